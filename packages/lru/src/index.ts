export type { MemoryCache } from "@cache/core/memory-cache";
export type { EvictionReason, LruLimits, LruOptions, LruStats } from "./lru-cache.ts";
export { LruCache } from "./lru-cache.ts";
