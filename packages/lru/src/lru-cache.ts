import {
  checkCount,
  checkNumber,
  checkObject,
  checkOptionalFunction,
  outOfRange,
  undefinedValue,
} from "@cache/core/arguments";
import type { Departure, EvictionReason, MemoryCache } from "@cache/core/memory-cache";
import { notifyAll } from "@cache/core/notify";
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
}

/** `resize` gives memory back when fewer than one in this many slots is in use. */
const SPARSE_RATIO = 4;

/**
 * A least-recently-used cache bounded by bytes, by entries or by both. Keys compare as in `Map`.
 * Operations on one key are amortised O(1), and memory grows with use.
 */
export class LruCache<K, V> implements MemoryCache<K, V> {
  readonly #sizeOf: LruOptions<K, V>["sizeOf"];
  readonly #onEvict: LruOptions<K, V>["onEvict"];
  #table = new RecencyTable<K, V>();
  #maxBytes = Number.POSITIVE_INFINITY;
  #maxEntries = Number.POSITIVE_INFINITY;
  /** Whether `maxEntries` is positive and the only option in force. */
  #countsOnly = false;
  #hits = 0;
  #misses = 0;
  #evictions = 0;

  constructor(options: LruOptions<K, V>) {
    checkObject("options", options);
    this.#sizeOf = checkOptionalFunction("sizeOf", options.sizeOf);
    this.#onEvict = checkOptionalFunction("onEvict", options.onEvict);
    this.#setLimits(options);
  }

  /** The number of entries. */
  get size(): number {
    return this.#table.size;
  }

  /** The sum of the entries' sizes. An entry stored with no size and no `sizeOf` counts as 0. */
  get bytes(): number {
    return this.#table.bytes;
  }

  /** Returns the value and makes it the most recently used. */
  get(key: K): V | undefined {
    const table = this.#table;
    const slot = table.find(key);
    if (slot === 0) {
      this.#misses++;
      return undefined;
    }
    this.#hits++;
    table.promote(slot);
    return table.valueAt(slot);
  }

  /** Returns the value with no promotion and no statistics. */
  peek(key: K): V | undefined {
    return this.#table.valueAt(this.#table.find(key));
  }

  /** Whether the key is held, with no promotion and no statistics. */
  has(key: K): boolean {
    return this.#table.find(key) !== 0;
  }

  /**
   * Stores the value as the most recently used, evicting from the cold end until the limits hold.
   *
   * @param bytes The entry's size, rounded up to a whole number of at least 1. Default: `sizeOf`.
   * A cache with `maxBytes` needs one of the two.
   * @returns false when the entry alone exceeds a limit. Only the key's older value is then removed.
   */
  set(key: K, value: V, bytes?: number): boolean {
    const table = this.#table;
    const plain = this.#countsOnly === true && bytes === undefined && value !== undefined;
    if (!plain || table.size !== this.#maxEntries) return this.#store(key, value, bytes);

    // A full, count-bounded cache has a path of its own, small enough for V8 to compile flat.
    const slot = table.findForWrite(key);
    if (slot === 0) {
      table.recycleOldest(key, value, 0);
      this.#evictions++;
    } else {
      table.promote(slot);
      table.write(slot, value, 0);
    }
    return true;
  }

  /** Returns whether the key was held. */
  delete(key: K): boolean {
    const slot = this.#table.find(key);
    if (slot !== 0) this.#drop(slot, "deleted");
    return slot !== 0;
  }

  /** Removes every entry and frees the table. The counters keep their values. */
  clear(): void {
    const table = this.#table;
    this.#table = new RecencyTable();
    if (this.#onEvict === undefined) return;
    const slots = table.slots().reverse();
    notifyAll(
      this.#onEvict,
      slots.map((slot): Departure<K, V> => [table.keyAt(slot), table.valueAt(slot), "cleared"]),
    );
  }

  /** Changes the limits that are given, keeps the other, and returns the number evicted. */
  resize(limits: LruLimits): number {
    this.#setLimits(checkObject("limits", limits));
    const departures = this.#onEvict && [];
    const evicted = this.#trim(departures);
    if (this.#table.size * SPARSE_RATIO < this.#table.capacity)
      this.#table = this.#table.compacted();
    this.#notify(departures);
    return evicted;
  }

  /** The counters and the present size. O(1). */
  stats(): LruStats {
    return {
      hits: this.#hits,
      misses: this.#misses,
      evictions: this.#evictions,
      entries: this.size,
      bytes: this.bytes,
    };
  }

  /**
   * Entries from the most to the least recently used, with no promotion. The first step copies the
   * order, in O(n), so the loop may change the cache: it skips keys that have left since, sees
   * current values, and does not visit new keys.
   */
  *entries(): IterableIterator<[K, V]> {
    const keys = this.#table.slots().map((slot) => this.#table.keyAt(slot));
    for (const key of keys) {
      const value = this.peek(key);
      if (value !== undefined) yield [key, value];
    }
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

  #setLimits({ maxBytes, maxEntries }: LruLimits): void {
    if (maxBytes === undefined && maxEntries === undefined) {
      throw new TypeError("maxBytes or maxEntries is required, got neither");
    }
    const bytes = maxBytes === undefined ? this.#maxBytes : checkNumber("maxBytes", maxBytes);
    if (maxEntries !== undefined) this.#maxEntries = checkCount("maxEntries", maxEntries);
    // Any limit below 1 becomes -1, which even entries with no size exceed.
    this.#maxBytes = bytes < 1 ? -1 : bytes;
    this.#countsOnly =
      this.#maxEntries > 0 && bytes === Number.POSITIVE_INFINITY && !this.#sizeOf && !this.#onEvict;
  }

  /**
   * The general `set`. It is one method on purpose: V8 inlines none of over 460 bytes of bytecode,
   * so the calls made while a cache fills cannot use up the inlining budget of the caller's loop.
   */
  #store(key: K, value: V, bytes: number | undefined): boolean {
    if (value === undefined) throw undefinedValue();
    let size = 0;
    if (bytes !== undefined) {
      size = wholeBytes("bytes", bytes);
    } else if (this.#sizeOf !== undefined) {
      size = wholeBytes("sizeOf's result", this.#sizeOf(value, key));
    } else if (this.#maxBytes !== Number.POSITIVE_INFINITY && this.#maxBytes >= 0) {
      throw new TypeError("bytes is required when the cache has maxBytes and no sizeOf");
    }

    // Only now, because sizeOf may call the cache.
    const table = this.#table;
    const slot = table.findForWrite(key);
    if (size > this.#maxBytes || this.#maxEntries <= 0) {
      if (slot !== 0) this.#drop(slot, "replaced");
      return false;
    }
    if (slot !== 0) {
      this.#update(slot, value, size);
      return true;
    }
    if (table.size < this.#maxEntries && table.bytes + size <= this.#maxBytes) {
      table.insert(key, value, size, this.#maxEntries);
      return true;
    }

    const onEvict = this.#onEvict;
    const oldKey = table.keyAt(table.oldest());
    const oldValue = table.valueAt(table.oldest());
    table.recycleOldest(key, value, size);
    this.#evictions++;
    if (table.bytes <= this.#maxBytes) {
      onEvict?.(oldKey, oldValue, "capacity");
      return true;
    }
    const departures: Departure<K, V>[] | undefined = onEvict && [[oldKey, oldValue, "capacity"]];
    this.#trim(departures);
    this.#notify(departures);
    return true;
  }

  #update(slot: number, value: V, size: number): void {
    const table = this.#table;
    const old = table.valueAt(slot);
    table.promote(slot);
    table.write(slot, value, size);
    const departures: Departure<K, V>[] | undefined = this.#onEvict && [];
    if (departures && !Object.is(old, value)) departures.push([table.keyAt(slot), old, "replaced"]);
    this.#trim(departures);
    this.#notify(departures);
  }

  /** Evicts until the limits hold, and returns how many entries that took. */
  #trim(departures: Departure<K, V>[] | undefined): number {
    const table = this.#table;
    const before = table.size;
    while (table.size > 0 && (table.size > this.#maxEntries || table.bytes > this.#maxBytes)) {
      const slot = table.oldest();
      departures?.push([table.keyAt(slot), table.valueAt(slot), "capacity"]);
      table.remove(slot);
      this.#evictions++;
    }
    return before - table.size;
  }

  #drop(slot: number, reason: EvictionReason): void {
    const key = this.#table.keyAt(slot);
    const value = this.#table.valueAt(slot);
    this.#table.remove(slot);
    this.#onEvict?.(key, value, reason);
  }

  #notify(departures: Departure<K, V>[] | undefined): void {
    if (this.#onEvict && departures) notifyAll(this.#onEvict, departures);
  }
}

/** Whole numbers keep the running total exact, however many entries come and go. */
function wholeBytes(name: string, bytes: number): number {
  if (typeof bytes === "number" && bytes <= Number.MAX_SAFE_INTEGER) {
    return bytes > 1 ? Math.ceil(bytes) : 1;
  }
  throw outOfRange(name, "below 2^53", checkNumber(name, bytes));
}
