import { checkCount, outOfRange, undefinedValue } from "@cache/core/arguments";
import { BoundedMap, limitsOf, MEMORY_OPTIONS, SET_OPTIONS } from "@cache/core/bounded-map";
import type { Loader } from "@cache/core/loads";
import type {
  EvictionReason,
  LoadOptions,
  MemoryCache,
  MemoryLimits,
  MemoryOptions,
  SetOptions,
} from "@cache/core/memory-cache";
import { setOwn } from "@cache/core/own-property";
import { knownOptions } from "@cache/core/unknown-option";
import { FrequencyTable } from "./frequency-table.ts";

/** The options of a cache that is bounded by entries. Only `maxEntries` is required. */
export interface LfuOptions<K, V> {
  /** Upper bound on the number of entries. Zero or less stores nothing; `Infinity` is no limit. */
  maxEntries: number;
  /**
   * Halves every frequency, rounding up, after this many uses; `true` means ten for each entry
   * that fits. A use is a `get` that hits, or a write. Each halving is O(size). Default: no ageing.
   */
  ageing?: boolean | number;
  /** Upper bound on the sum of the entries' sizes. Default: none. */
  maxBytes?: number;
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
export interface LfuStats {
  hits: number;
  misses: number;
  /** Entries pushed out by the limit or by `evict`. */
  evictions: number;
  entries: number;
  /** The sum of the entries' sizes. Absent with no `maxBytes`, while that is 0. */
  bytes?: number;
  /** Entries removed because their TTL had passed. Absent until the cache has a TTL. */
  expirations?: number;
  /** Loads started by `getOrLoad`. Absent until the first. */
  loads?: number;
}

/** Uses between two halvings, per entry, with `ageing: true`: the sample size of TinyLFU. */
const USES_PER_ENTRY = 10;

const OPTIONS: readonly string[] = [...MEMORY_OPTIONS, "ageing"];

/**
 * A least-frequently-used cache; among equal frequencies the least recently used leaves first. Keys
 * compare as in `Map`. Operations on one key are amortised O(1), and memory grows with use.
 */
export class LfuCache<K, V> implements MemoryCache<K, V> {
  readonly #map: BoundedMap<K, V, FrequencyTable<K, V>>;
  #hits = 0;
  #misses = 0;

  /**
   * With `maxBytes` and no `sizeOf`, sizes are estimated. Here the type of `onEvict`'s reason includes
   * `"expired"`; a `ttl` may be `Infinity`.
   */
  constructor(
    options: MemoryOptions<K, V> & { ageing?: boolean | number } & (
        | { maxBytes: number }
        | { ttl: number }
      ),
  );
  constructor(options: LfuOptions<K, V>);
  constructor(options: MemoryLimits & { ageing?: boolean | number }) {
    const { ageing = false } = knownOptions("LfuCache", options, OPTIONS);
    if (typeof ageing !== "boolean" && checkCount("ageing", ageing) < 1) {
      throw outOfRange("ageing", "a boolean or at least 1", ageing);
    }
    const period = (): number =>
      ageing === true ? USES_PER_ENTRY * this.#map.entriesThatFit : Number(ageing);
    this.#map = new BoundedMap(options, new FrequencyTable(ageing === false ? undefined : period));
  }

  /** The number of entries, expired ones that have not been freed yet included. */
  get size(): number {
    return this.#map.table.size;
  }

  /** The sum of the entries' sizes. With no `maxBytes` and no `sizeOf`, an entry counts as 0. */
  get bytes(): number {
    return this.#map.table.bytes;
  }

  /** For a subclass with a `bytes` of its own. It changes nothing in the cache. */
  set bytes(own: number) {
    setOwn(this, "bytes", own);
  }

  /** Returns the value and adds 1 to its frequency. */
  get(key: K): V | undefined {
    const table = this.#map.table;
    const slot = table.find(key);
    if (slot === 0) {
      this.#misses++;
      return undefined;
    }
    if (table.expiries !== undefined && this.#map.isExpired(slot)) return this.#expire(slot);
    this.#hits++;
    table.order.increment(slot);
    if (table.period !== undefined) table.age(slot);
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

  /** The key's frequency, or 0 when it has no live value. No promotion and no statistics. */
  frequency(key: K): number {
    return this.#map.table.order.countAt(this.#map.findLive(key));
  }

  /**
   * Stores the value, in place of any load in flight. A new key starts with a frequency of 1, after
   * any eviction that makes room for it; a held key gains 1. Expired entries leave before live ones.
   *
   * @returns false when the entry alone exceeds a limit, or its TTL is 0. Only the key's older value
   * is then removed.
   */
  set(key: K, value: V, options: SetOptions | undefined): boolean;
  set(key: K, value: V): boolean;
  set(key: K, value: V, options?: SetOptions): boolean {
    const map = this.#map;
    const table = map.table;
    const plain = map.isPlain === true && options === undefined && value !== undefined;
    if (!plain || table.size !== map.maxEntries) return this.#store(key, value, options);

    // A full, count-bounded cache has a path of its own, small enough for V8 to compile flat.
    const order = table.order;
    let slot = table.findForWrite(key);
    if (slot === 0) {
      slot = order.first();
      table.reassign(slot, key, value);
      order.restartFirst();
      map.evictions++;
    } else {
      table.values[slot] = value;
      order.increment(slot);
    }
    if (table.period !== undefined) table.age(slot);
    return true;
  }

  /** Returns whether the key was held, with no promotion. If it was not, stores the value. */
  hasOrSet(key: K, value: V): boolean {
    return this.peekOrSet(key, value) !== undefined;
  }

  /** Returns the key's value with no promotion. With none, stores `value` and returns `undefined`. */
  peekOrSet(key: K, value: V): V | undefined {
    if (value === undefined) throw undefinedValue();
    const held = this.peek(key);
    if (held === undefined) this.set(key, value);
    return held;
  }

  /** The live entry that would be evicted next, or `undefined` when there is none. */
  peekVictim(): [key: K, value: V] | undefined {
    const table = this.#map.table;
    const slot = this.#firstLive();
    return slot === 0 ? undefined : [table.keyAt(slot), table.values[slot] as V];
  }

  /** Removes and returns the entry of `peekVictim()`. It counts as an eviction. */
  evict(): [key: K, value: V] | undefined {
    const victim = this.peekVictim();
    if (victim === undefined) return undefined;
    this.#map.evictions++;
    this.#map.drop(this.#map.table.find(victim[0]), "capacity");
    return victim;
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
    this.#map.clear(new FrequencyTable(this.#map.table.period));
  }

  /** Changes the limits that are given, keeps the other, and returns the number evicted. */
  resize(limits: number | MemoryLimits): number;
  /** Changes `maxEntries`, given alone or in an object. */
  resize(limit: number | { maxEntries: number }): number;
  resize(limit: number | MemoryLimits): number {
    const limits = limitsOf("LfuCache.resize", limit);
    return this.#map.resize(limits, (table) => (table.isSparse ? table.compacted() : table));
  }

  /** The counters and the present size. O(1). */
  stats(): LfuStats {
    const { evictions, maxBytes } = this.#map;
    const { size: entries, bytes } = this.#map.table;
    return {
      hits: this.#hits,
      misses: this.#misses,
      evictions,
      entries,
      ...((bytes > 0 || Number.isFinite(maxBytes)) && { bytes }),
      ...this.#map.featureStats(),
    };
  }

  /**
   * Entries with their frequencies, the most frequent first and the next victim last, with no
   * promotion. The first step copies the order, in O(n), so the loop may change the cache: it skips
   * keys that have left since, sees current values, and does not visit new keys.
   */
  *frequencies(): IterableIterator<[key: K, value: V, frequency: number]> {
    for (const [key, value] of this.#map.entries()) {
      const table = this.#map.table;
      yield [key, value, table.order.countAt(table.find(key))];
    }
  }

  /** The keys and values of `frequencies()`. */
  *entries(): IterableIterator<[K, V]> {
    for (const [key, value] of this.frequencies()) yield [key, value];
  }

  /** The keys of `frequencies()`. */
  *keys(): IterableIterator<K> {
    for (const [key] of this.frequencies()) yield key;
  }

  /** The values of `frequencies()`. */
  *values(): IterableIterator<V> {
    for (const [, value] of this.frequencies()) yield value;
  }

  /** The same as `entries()`. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  #expire(slot: number): undefined {
    this.#misses++;
    this.#map.drop(slot, "expired");
  }

  #firstLive(): number {
    const { order } = this.#map.table;
    let slot = order.first();
    while (slot !== 0 && this.#map.isExpired(slot)) slot = order.after(slot);
    return slot;
  }

  #store(key: K, value: V, options: SetOptions | undefined): boolean {
    // Any other third argument is ignored, since Keyv and `forEach` pass one to programs that work.
    if (typeof options !== "object" || options === null || Symbol.iterator in options) {
      return this.#map.store(key, value);
    }
    const { bytes, ttl } = knownOptions("LfuCache.set", options, SET_OPTIONS);
    return this.#map.store(key, value, bytes, ttl);
  }
}
