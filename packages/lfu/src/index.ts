export type { MemoryCache } from "@cache/core/memory-cache";
export type { EvictionReason, LfuOptions, LfuStats } from "./lfu-cache.ts";
export { LfuCache } from "./lfu-cache.ts";
