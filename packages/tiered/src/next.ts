export { type NextCacheHandler, nextCacheHandler } from "./adapters/next/cache-handler.ts";
export {
  type NextUseCacheHandler,
  nextUseCacheHandler,
} from "./adapters/next/use-cache-handler.ts";
