import {
  checkCount,
  checkObject,
  checkOptionalFunction,
  outOfRange,
  undefinedValue,
} from "@cache/core/arguments";
import type { Departure, EvictionReason, MemoryCache } from "@cache/core/memory-cache";
import { notifyAll } from "@cache/core/notify";
import { FrequencyTable } from "./frequency-table.ts";

/** Only `maxEntries` is required. */
export interface LfuOptions<K, V> {
  /** Upper bound on the number of entries. Zero or less stores nothing; `Infinity` is no limit. */
  maxEntries: number;
  /**
   * Halves every frequency, rounding up, after this many uses; `true` means ten times `maxEntries`.
   * A use is a `get` that hits, or a write. Each halving is O(size). Default: no ageing.
   */
  ageing?: boolean | number;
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
}

/** Uses between two halvings, per entry, with `ageing: true`: the sample size of TinyLFU. */
const USES_PER_ENTRY = 10;

/** `resize` gives memory back when fewer than one in this many slots is in use. */
const SPARSE_RATIO = 4;

/**
 * A least-frequently-used cache; among equal frequencies the least recently used leaves first. Keys
 * compare as in `Map`. Operations on one key are amortised O(1), and memory grows with use.
 */
export class LfuCache<K, V> implements MemoryCache<K, V> {
  readonly #onEvict: LfuOptions<K, V>["onEvict"];
  readonly #ageing: boolean | number;
  #table: FrequencyTable<K, V>;
  #maxEntries: number;
  #usesSinceHalving = 0;
  #hits = 0;
  #misses = 0;
  #evictions = 0;

  constructor(options: LfuOptions<K, V>) {
    const { maxEntries, ageing = false, onEvict } = checkObject("options", options);
    this.#maxEntries = checkCount("maxEntries", maxEntries);
    if (typeof ageing !== "boolean" && checkCount("ageing", ageing) < 1) {
      throw outOfRange("ageing", "a boolean or at least 1", ageing);
    }
    this.#ageing = ageing;
    this.#onEvict = checkOptionalFunction("onEvict", onEvict);
    this.#table = new FrequencyTable(ageing !== false);
  }

  /** The number of entries. */
  get size(): number {
    return this.#table.size;
  }

  /** Returns the value and adds 1 to its frequency. */
  get(key: K): V | undefined {
    const table = this.#table;
    const slot = table.find(key);
    if (slot === 0) {
      this.#misses++;
      return undefined;
    }
    this.#hits++;
    table.order.increment(slot);
    if (this.#ageing !== false) this.#age(slot);
    return table.values[slot];
  }

  /** Returns the value with no promotion and no statistics. */
  peek(key: K): V | undefined {
    return this.#table.values[this.#table.find(key)];
  }

  /** Whether the key is held, with no promotion and no statistics. */
  has(key: K): boolean {
    return this.#table.find(key) !== 0;
  }

  /** The key's frequency, or 0 when it is not held. No promotion and no statistics. */
  frequency(key: K): number {
    return this.#table.order.countAt(this.#table.find(key));
  }

  /**
   * Stores the value. A new key starts with a frequency of 1, after any eviction that makes room for
   * it; a held key gains 1.
   *
   * @returns false when `maxEntries` is zero or less.
   */
  set(key: K, value: V): boolean {
    if (value === undefined) throw undefinedValue();
    const table = this.#table;
    const held = table.findForWrite(key);
    if (held !== 0) return this.#update(held, value);
    if (table.size < this.#maxEntries) return this.#insert(key, value);

    const order = table.order;
    const slot = order.first();
    if (slot === 0) return false;
    const departure = this.#onEvict && departureAt(table, slot, "capacity");
    table.reassign(slot, key, value);
    order.restartFirst();
    this.#evictions++;
    if (this.#ageing !== false) this.#age(slot);
    if (departure) this.#onEvict?.(...departure);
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

  /** The entry that would be evicted next, or `undefined` when the cache is empty. */
  peekVictim(): [key: K, value: V] | undefined {
    const table = this.#table;
    const slot = table.order.first();
    return slot === 0 ? undefined : [table.keyAt(slot), table.values[slot] as V];
  }

  /** Removes and returns the entry of `peekVictim()`. It counts as an eviction. */
  evict(): [key: K, value: V] | undefined {
    if (this.size === 0) return undefined;
    const [key, value, reason] = this.#evictFirst();
    this.#onEvict?.(key, value, reason);
    return [key, value];
  }

  /** Returns whether the key was held. Its frequency is forgotten. */
  delete(key: K): boolean {
    const slot = this.#table.find(key);
    if (slot === 0) return false;
    const departure = this.#remove(slot, "deleted");
    this.#onEvict?.(...departure);
    return true;
  }

  /** Removes every entry and frees the table. The counters keep their values. */
  clear(): void {
    const table = this.#table;
    this.#table = new FrequencyTable(this.#ageing !== false);
    this.#usesSinceHalving = 0;
    if (this.#onEvict === undefined) return;
    const departures = table.ascending().map((slot) => departureAt(table, slot, "cleared"));
    notifyAll(this.#onEvict, departures);
  }

  /** Changes `maxEntries`, given alone or in an object, and returns the number evicted. */
  resize(limit: number | { maxEntries: number }): number {
    const maxEntries = typeof limit === "object" && limit !== null ? limit.maxEntries : limit;
    this.#maxEntries = checkCount("maxEntries", maxEntries);
    const departures: Departure<K, V>[] = [];
    while (this.size > Math.max(maxEntries, 0)) departures.push(this.#evictFirst());
    if (this.size * SPARSE_RATIO < this.#table.capacity) this.#table = this.#table.compacted();
    if (this.#onEvict) notifyAll(this.#onEvict, departures);
    return departures.length;
  }

  /** The counters and the present size. O(1). */
  stats(): LfuStats {
    const entries = this.size;
    return { hits: this.#hits, misses: this.#misses, evictions: this.#evictions, entries };
  }

  /**
   * Entries with their frequencies, the most frequent first and the next victim last, with no
   * promotion. The first step copies the order, in O(n), so the loop may change the cache: it skips
   * keys that have left since, sees current values, and does not visit new keys.
   */
  *frequencies(): IterableIterator<[key: K, value: V, frequency: number]> {
    const keys = Array.from(this.#table.order.descending(), (slot) => this.#table.keyAt(slot));
    for (const key of keys) {
      const table = this.#table;
      const slot = table.find(key);
      if (slot !== 0) yield [key, table.values[slot] as V, table.order.countAt(slot)];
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

  #insert(key: K, value: V): true {
    const slot = this.#table.occupy(key, value, this.#maxEntries);
    this.#table.order.add(slot);
    if (this.#ageing !== false) this.#age(slot);
    return true;
  }

  #update(slot: number, value: V): true {
    const table = this.#table;
    const old = table.values[slot] as V;
    table.values[slot] = value;
    table.order.increment(slot);
    if (this.#ageing !== false) this.#age(slot);
    if (!Object.is(old, value)) this.#onEvict?.(table.keyAt(slot), old, "replaced");
    return true;
  }

  #age(usedSlot: number): void {
    const ageing = this.#ageing;
    const period = typeof ageing === "number" ? ageing : USES_PER_ENTRY * this.#maxEntries;
    this.#table.stamp(usedSlot);
    if (++this.#usesSinceHalving < period) return;
    this.#usesSinceHalving = 0;
    this.#table.halve();
  }

  #evictFirst(): Departure<K, V> {
    this.#evictions++;
    return this.#remove(this.#table.order.first(), "capacity");
  }

  #remove(slot: number, reason: EvictionReason): Departure<K, V> {
    const departure = departureAt(this.#table, slot, reason);
    this.#table.order.remove(slot);
    this.#table.vacate(slot);
    return departure;
  }
}

function departureAt<K, V>(
  table: FrequencyTable<K, V>,
  slot: number,
  reason: EvictionReason,
): Departure<K, V> {
  return [table.keyAt(slot), table.values[slot] as V, reason];
}
