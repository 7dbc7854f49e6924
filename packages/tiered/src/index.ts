export type { Duration } from "@cache/core/duration";
export type { HeldLease, Lease } from "@cache/core/lease";
export type { Logger } from "@cache/core/logger";
export type { MemoryCache } from "@cache/core/memory-cache";
export type { ChangeListener, Shared, StoreWatermarks } from "@cache/core/shared-watermarks";
export type { Store, StoreEntry, StoreSetOptions } from "@cache/core/store";
export type {
  LoadEntry,
  Loader,
  LoadOptions,
  ManyLoader,
  Memoized,
  MemoizeOptions,
  SetOptions,
  Tags,
} from "./calls.ts";
export type { TieredEvent, TieredStats } from "./observer.ts";
export type { Codec, Lifetimes, MemoryOptions, TieredOptions } from "./options.ts";
export { TieredCache } from "./tiered-cache.ts";
