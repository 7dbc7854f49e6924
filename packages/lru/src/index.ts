export type { EvictionReason, MemoryCache } from "@cache/core/memory-cache";
export type { LruLimits, LruOptions, LruStats } from "./lru-cache.ts";
export { LruCache } from "./lru-cache.ts";
