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
export type Departure<K, V> = [key: K, value: V, reason: EvictionReason | "expired"];

/** A limit of zero or less stores nothing, and `Infinity` is no limit. */
export interface MemoryLimits {
  /** Upper bound on the number of entries. Default: none. */
  maxEntries?: number;
  /** Upper bound on the sum of the entries' sizes. Default: none. */
  maxBytes?: number;
}

/** The options that the three memory caches share. At least one limit is required. */
export interface MemoryOptions<K, V> extends MemoryLimits {
  /** Size in bytes of an entry that `set` is given no size for. */
  sizeOf?: (value: V, key: K) => number;
  /** Greatest age at which an entry is served, in milliseconds. 0 stores nothing. Default: none. */
  ttl?: number;
  /** The clock, in milliseconds. Default: `Date.now`. */
  now?: () => number;
  /**
   * Called once for each value that leaves, after the cache is consistent again. It may call the
   * cache. If it throws, the remaining calls are still made and the first error is rethrown.
   */
  onEvict?: (key: K, value: V, reason: EvictionReason | "expired") => void;
}

/** Options of `set`. */
export interface SetOptions {
  /** Replaces the cache's `ttl` for this entry. */
  ttl?: number;
  /** The entry's size, rounded up to a whole number of at least 1. Default: `sizeOf`. */
  bytes?: number;
}

/** Options of `getOrLoad`. */
export interface LoadOptions {
  /** Replaces the cache's `ttl`. That of the caller who starts the load counts. */
  ttl?: number;
  /** Rejects this call with the signal's reason. Other callers of the same load go on waiting. */
  signal?: AbortSignal;
  /**
   * Milliseconds after which the load fails with the code `CACHE_TIMEOUT`. Until then it goes on,
   * and is stored, even if every caller has left. Default: none.
   */
  timeout?: number;
}
