export type { EvictionReason, MemoryCache } from "@cache/core/memory-cache";
export type { LfuOptions, LfuStats } from "./lfu-cache.ts";
export { LfuCache } from "./lfu-cache.ts";
