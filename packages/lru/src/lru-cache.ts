import { checkObject } from "@cache/core/arguments";
import { BoundedMap, limitsOf, MEMORY_OPTIONS, SET_OPTIONS } from "@cache/core/bounded-map";
import type { Loader } from "@cache/core/loads";
import type {
  EvictionReason,
  LoadOptions,
  MemoryCache,
  MemoryOptions,
  SetOptions,
} from "@cache/core/memory-cache";
import { knownOptions } from "@cache/core/unknown-option";
import { RecencyTable } from "./recency-table.ts";

/** A limit of zero or less stores nothing, and `Infinity` is no limit. */
export interface LruLimits {
  /** Upper bound on the sum of the entries' sizes. Default: none. */
  maxBytes?: number;
  /** Upper bound on the number of entries. Default: none. */
  maxEntries?: number;
}

/** At least one limit is required. */
export interface LruOptions<K, V> extends LruLimits {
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
  onEvict?: (key: K, value: V, reason: EvictionReason) => void;
}

/** Counters since construction, and the present size. */
export interface LruStats {
  hits: number;
  misses: number;
  /** Entries pushed out by a limit. */
  evictions: number;
  entries: number;
  bytes: number;
  /** Entries removed because their TTL had passed. Absent until the cache has a TTL. */
  expirations?: number;
  /** Loads started by `getOrLoad`. Absent until the first. */
  loads?: number;
}

/**
 * A least-recently-used cache bounded by bytes, by entries or by both. Keys compare as in `Map`.
 * Operations on one key are amortised O(1), and memory grows with use.
 */
export class LruCache<K, V> implements MemoryCache<K, V> {
  readonly #map: BoundedMap<K, V, RecencyTable<K, V>>;
  #hits = 0;
  #misses = 0;

  /** With a `ttl`, which may be `Infinity`, the type of `onEvict`'s reason includes `"expired"`. */
  constructor(options: MemoryOptions<K, V> & { ttl: number });
  constructor(options: LruOptions<K, V>);
  constructor(options: LruOptions<K, V>) {
    knownOptions("LruCache", options, MEMORY_OPTIONS);
    this.#map = new BoundedMap(options as MemoryOptions<K, V>, new RecencyTable());
  }

  /** The number of entries, expired ones that have not been freed yet included. */
  get size(): number {
    return this.#map.table.size;
  }

  /** The sum of the entries' sizes. An entry stored with no size and no `sizeOf` counts as 0. */
  get bytes(): number {
    return this.#map.table.bytes;
  }

  /** Returns the value and makes it the most recently used. */
  get(key: K): V | undefined {
    const table = this.#map.table;
    const slot = table.find(key);
    if (slot === 0) {
      this.#misses++;
      return undefined;
    }
    if (table.expiries !== undefined && this.#map.isExpired(slot)) return this.#expire(slot);
    this.#hits++;
    table.promote(slot);
    return table.values[slot];
  }

  /** Returns the value with no promotion and no statistics. */
  peek(key: K): V | undefined {
    return this.#map.peek(key);
  }

  /** Whether the key has a live value, with no promotion and no statistics. */
  has(key: K): boolean {
    return this.#map.findLive(key) !== 0;
  }

  /**
   * Stores the value as the most recently used, in place of any load in flight. Expired entries and
   * then the least recently used leave until the limits hold. A cache with `maxBytes` needs `bytes`
   * or `sizeOf`.
   *
   * @returns false when the entry alone exceeds a limit, or its TTL is 0. Only the key's older value
   * is then removed.
   */
  set(key: K, value: V, options: SetOptions | number | undefined): boolean;
  /** The same. The number is the entry's size and never a TTL, which goes in `{ ttl }`. */
  set(key: K, value: V, bytes?: number): boolean;
  set(key: K, value: V, options?: SetOptions | number): boolean {
    const map = this.#map;
    const table = map.table;
    const plain = map.isPlain === true && options === undefined && value !== undefined;
    if (!plain || table.size !== map.maxEntries) return this.#store(key, value, options);

    // A full, count-bounded cache has a path of its own, small enough for V8 to compile flat.
    const slot = table.findForWrite(key);
    if (slot === 0) {
      table.recycleOldest(key, value);
      map.evictions++;
    } else {
      table.promote(slot);
      table.values[slot] = value;
    }
    return true;
  }

  /**
   * The value, or else the result of `load`, which runs once for any number of concurrent callers.
   * It counts as one request. A failure is not cached. A load that began before a `set`, `delete` or
   * `clear` of its key answers the callers it already had, and is neither stored nor joined.
   */
  getOrLoad(key: K, load: Loader<V>, options?: LoadOptions): Promise<V> {
    return this.#map.getOrLoad(this, key, load, options);
  }

  /** Milliseconds until the entry expires, `Infinity` if it never does, and `undefined` for a miss. */
  remainingTtl(key: K): number | undefined {
    return this.#map.remainingTtl(key);
  }

  /** Frees the expired entries now, ahead of the timer that would, and returns how many. */
  purge(): number {
    return this.#map.purge();
  }

  /** Removes the entry and disowns its load in flight. Returns whether it had a live value. */
  delete(key: K): boolean {
    return this.#map.discard(key, "deleted");
  }

  /** Removes every entry, disowns every load and frees the table. The counters keep their values. */
  clear(): void {
    this.#map.clear(new RecencyTable());
  }

  /** Changes the limits that are given, keeps the other, and returns the number evicted. */
  resize(limits: LruLimits): number {
    const checked = limitsOf("LruCache.resize", checkObject("limits", limits));
    return this.#map.resize(
      checked,
      (table) => (table.isSparse ? table.compacted() : table),
      false,
    );
  }

  /** The counters and the present size. O(1). */
  stats(): LruStats {
    return {
      hits: this.#hits,
      misses: this.#misses,
      evictions: this.#map.evictions,
      entries: this.size,
      bytes: this.bytes,
      ...this.#map.featureStats(),
    };
  }

  /**
   * Entries from the most to the least recently used, with no promotion. The first step copies the
   * order, in O(n), so the loop may change the cache: it skips keys that have left since, sees
   * current values, and does not visit new keys.
   */
  entries(): IterableIterator<[K, V]> {
    return this.#map.entries(this);
  }

  /** The keys of `entries()`. */
  *keys(): IterableIterator<K> {
    for (const [key] of this.entries()) yield key;
  }

  /** The values of `entries()`. */
  *values(): IterableIterator<V> {
    for (const [, value] of this.entries()) yield value;
  }

  /** The same as `entries()`. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  #expire(slot: number): undefined {
    this.#misses++;
    this.#map.drop(slot, "expired");
  }

  /** The short path of `set`, for a full cache with a TTL. Returns false if it does not apply. */
  #recycle(key: K, value: V): boolean {
    const map = this.#map;
    const expiry = map.quickExpiry();
    if (expiry === undefined) return false;
    const table = map.table;
    let slot = table.findForWrite(key);
    if (slot === 0) {
      slot = table.recycleOldest(key, value);
      map.evictions++;
    } else {
      table.promote(slot);
      table.values[slot] = value;
    }
    table.setExpiry(slot, expiry);
    return true;
  }

  #store(key: K, value: V, options: SetOptions | number | undefined): boolean {
    const map = this.#map;
    if (map.isTimed && options === undefined && value !== undefined && this.#recycle(key, value))
      return true;
    const named = typeof options === "object" && options !== null;
    const bytes = named ? knownOptions("LruCache.set", options, SET_OPTIONS).bytes : options;
    if (bytes === undefined && value !== undefined && map.estimates) throw sizeRequired();
    return map.store(key, value, bytes, named ? options.ttl : undefined);
  }
}

function sizeRequired(): TypeError {
  return new TypeError(
    "bytes is required when the cache has maxBytes and no sizeOf; sizeOf: estimateSize weighs any value",
  );
}
