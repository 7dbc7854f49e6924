/** A synchronous in-process cache. Keys compare as in `Map`, and `undefined` means a miss. */
export interface MemoryCache<K, V> extends Iterable<[K, V]> {
  /** Returns the value and counts as a use of it. */
  get(key: K): V | undefined;
  /** Returns the value with no promotion and no statistics. */
  peek(key: K): V | undefined;
  /** Whether the key is held, with no promotion and no statistics. */
  has(key: K): boolean;
  /** Returns false when the value was not stored; any older value of the key is then gone. */
  set(key: K, value: V): boolean;
  /** Returns whether the key was held. */
  delete(key: K): boolean;
  /** Removes every entry. */
  clear(): void;
  /** The keys held. */
  keys(): IterableIterator<K>;
  /** The values held. */
  values(): IterableIterator<V>;
  /** The key and value of each entry. */
  entries(): IterableIterator<[K, V]>;
  /** The number of entries. */
  readonly size: number;
}

/**
 * Why a value left: the cache evicted it (`capacity`), `set` was called with another value for
 * its key (`replaced`), or `delete` or `clear` removed it.
 */
export type EvictionReason = "capacity" | "replaced" | "deleted" | "cleared";

/** The arguments of an `onEvict` call that waits until the cache is consistent. */
export type Departure<K, V> = [key: K, value: V, reason: EvictionReason];
