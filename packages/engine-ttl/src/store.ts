import type { StoreEntry, StoreSetOptions } from "@cache/core/store";

/**
 * What this package needs of an asynchronous key-value cache. Methods reject; they never throw.
 * Within a process, writes to one key, by `clear` and `deletePrefix` too, take effect in the order
 * they were called.
 */
// Not core's `Store`: `Tiers` requires every member, so each new optional one there would break it.
export interface Store<V> {
  /** Resolves to `undefined` on a miss. */
  get(key: string): Promise<V | undefined>;
  /** As `get`, with the expiry. */
  getEntry(key: string): Promise<StoreEntry<V> | undefined>;
  /** Resolves to false when the value was not stored; any older value of the key is then gone. */
  set(key: string, value: V, options?: StoreSetOptions): Promise<boolean>;
  /** Resolves to whether the key was held. */
  delete(key: string): Promise<boolean>;
  /** Removes every entry. */
  clear(): Promise<void>;
  /** Removes every entry whose key starts with `prefix`. A store without it is cleared instead. */
  deletePrefix?(prefix: string): Promise<void>;
}
