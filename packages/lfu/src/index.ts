export { estimateSize } from "@cache/core/estimate-size";
export type { Loader } from "@cache/core/loads";
export type {
  EvictionReason,
  LoadOptions,
  MemoryCache,
  MemoryOptions,
  SetOptions,
} from "@cache/core/memory-cache";
export type { LfuOptions, LfuStats } from "./lfu-cache.ts";
export { LfuCache } from "./lfu-cache.ts";
