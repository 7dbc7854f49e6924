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
