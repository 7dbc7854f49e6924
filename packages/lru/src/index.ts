export { estimateSize } from "@cache/core/estimate-size";
export type { Loader } from "@cache/core/loads";
export type {
  EvictionReason,
  LoadOptions,
  MemoryCache,
  MemoryOptions,
  SetOptions,
} from "@cache/core/memory-cache";
export type { LruLimits, LruOptions, LruStats } from "./lru-cache.ts";
export { LruCache } from "./lru-cache.ts";
