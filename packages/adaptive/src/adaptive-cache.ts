import { checkNumber, outOfRange } from "@cache/core/arguments";
import { limitsOf, SET_OPTIONS } from "@cache/core/bounded-map";
import { NEVER } from "@cache/core/expiry-queue";
import type { Loader } from "@cache/core/loads";
import type { LoadOptions, MemoryCache, MemoryLimits, SetOptions } from "@cache/core/memory-cache";
import { setOwn } from "@cache/core/own-property";
import { knownOptions } from "@cache/core/unknown-option";
import { type AdaptiveOptions, type GivenOptions, settingsOf } from "./options.ts";
import type { Selector } from "./selection/selector.ts";
import type { AdaptiveStats } from "./stats.ts";
import { AdaptiveMap } from "./table/adaptive-map.ts";

const WRITE_OPTIONS: readonly string[] = [...SET_OPTIONS, "cost"];

/**
 * A cache that tries several eviction policies on a sample of its keys, and follows the one that
 * scores best. Keys compare as in `Map`. Operations on one key are amortised O(1), and memory grows
 * with use.
 */
export class AdaptiveCache<K, V> implements MemoryCache<K, V> {
  readonly #map: AdaptiveMap<K, V>;
  readonly #selector: Selector;

  /** Under `maxBytes`, `maxEntries` may be left out. */
  constructor(options: Partial<AdaptiveOptions<K, V>> & { maxBytes: number });
  constructor(options: AdaptiveOptions<K, V>);
  constructor(options: GivenOptions<K, V>) {
    this.#map = new AdaptiveMap(options, settingsOf(options), this);
    this.#selector = this.#map.selector;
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

  /** The name of the policy that decides what is evicted. */
  get activePolicy(): string {
    return this.#selector.active.name;
  }

  /** Returns the value and counts as one request. The first request of an epoch may switch policy. */
  get(key: K): V | undefined {
    const selector = this.#selector;
    if (--selector.readsUntilCheck < 0) this.#map.checkEpoch();
    const table = this.#map.table;
    const slot = table.find(key);
    if (slot === 0) return this.#miss(key);
    if (table.expiries !== undefined && this.#map.isExpired(slot)) return this.#expire(key, slot);
    selector.hits++;
    table.touch(slot);
    const hash = table.hashes[slot]!;
    if (hash >>> 2 < selector.sampleBelow) this.#sampleHit(slot);
    return table.values[slot];
  }

  /** Returns the value with no promotion and no statistics. */
  peek(key: K): V | undefined {
    return this.#map.peek(key);
  }

  /** Whether the key has a live value, with no promotion and no statistics. */
  has(key: K): boolean {
    return this.peek(key) !== undefined;
  }

  /**
   * Stores the value, in place of any load in flight. A new key is never its own victim, and no
   * live entry is while an expired one is held.
   *
   * @param options `cost` is what a miss would cost, for `maximize: "cost"`: in milliseconds where
   * `getOrLoad` is used too, or else in any unit. Default: the key's last cost, or the recent mean.
   * @returns false when the entry alone exceeds a limit, or its TTL is 0. Only the key's older value
   * is then removed.
   */
  set(key: K, value: V, options: (SetOptions & { cost?: number }) | undefined): boolean;
  set(key: K, value: V, options?: { ttl?: number }): boolean;
  set(key: K, value: V, options?: SetOptions & { cost?: number }): boolean {
    const map = this.#map;
    const table = map.table;
    const plain = map.isPlain === true && options === undefined && value !== undefined;
    if (!plain || !table.canDisplace(map.maxEntries) || table.findForWrite(key) !== 0) {
      return this.#store(key, value, options);
    }
    // A new key in a full cache with no extras: kept small enough for V8 to inline into the caller.
    const hash = map.hasher.hash(key);
    if (hash >>> 2 < this.#selector.sampleBelow) this.#selector.sample().fill(hash, NEVER, 0, 1);
    table.displace(key, value, hash);
    map.evictions++;
    return true;
  }

  /**
   * The value, or else the result of `load`, which runs once for any number of concurrent callers.
   * It counts as one request, and the time that `load` takes is the entry's cost. A
   * failure is not cached. A load that began before a `set`, `delete` or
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

  /** Removes every entry and disowns every load. The counters and the active policy stay. */
  clear(): void {
    this.#map.empty();
  }

  /**
   * Changes the limits that are given, keeps the other, and returns the number evicted, expired entries
   * first. The policy keeps the order of the entries and their uses, and forgets evicted keys. O(size).
   */
  resize(limits: number | MemoryLimits): number;
  /** Changes `maxEntries`, given alone or in an object. */
  resize(limit: number | { maxEntries: number }): number;
  resize(limit: number | MemoryLimits): number {
    return this.#map.changeLimits(limitsOf("AdaptiveCache.resize", limit));
  }

  /** Stops adapting and frees the shadows. The cache goes on working with its active policy. */
  close(): void {
    this.#selector.close();
  }

  /** The counters and the present state. O(policies). */
  stats(): AdaptiveStats {
    const { evictions, expirations, loads, switches, maxBytes } = this.#map;
    const { size: entries, bytes } = this.#map.table;
    return {
      hits: this.#selector.hits,
      misses: this.#selector.misses,
      evictions,
      expirations,
      loads: loads?.started ?? 0,
      switches,
      entries,
      ...((bytes > 0 || Number.isFinite(maxBytes)) && { bytes }),
      activePolicy: this.activePolicy,
      policies: this.#selector.standings(),
    };
  }

  /**
   * The live entries in no particular order, with no promotion. The first step copies the keys, in
   * O(n), so the loop may change the cache: it skips keys that have left since, sees current values,
   * and does not visit new keys.
   */
  entries(): IterableIterator<[K, V]> {
    return this.#map.entries(this);
  }

  /** The keys of `entries()`. */
  *keys(): IterableIterator<K> {
    for (const entry of this.entries()) yield entry[0];
  }

  /** The values of `entries()`. */
  *values(): IterableIterator<V> {
    for (const entry of this.entries()) yield entry[1];
  }

  /** The same as `entries()`. */
  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  #sampleHit(slot: number): void {
    const table = this.#map.table;
    this.#selector
      .sampleRead()
      .hit(table.hashes[slot]!, table.expiryAt(slot), table.sizeAt(slot), table.gainAt(slot));
  }

  #miss(key: K): undefined {
    const selector = this.#selector;
    selector.misses++;
    if (selector.sampleBelow === 0) return;
    const hash = this.#map.hasher.hash(key);
    if (hash >>> 2 < selector.sampleBelow) selector.sampleRead().miss(hash);
  }

  #expire(key: K, slot: number): undefined {
    this.#miss(key);
    this.#map.drop(slot, "expired");
  }

  #store(key: K, value: V, options: (SetOptions & { cost?: number }) | undefined): boolean {
    if (options === undefined) return this.#map.store(key, value);
    const { bytes, ttl, cost } = knownOptions("AdaptiveCache.set", options, WRITE_OPTIONS);
    if (
      cost !== undefined &&
      !(checkNumber("cost", cost) >= 0 && cost <= Number.MAX_SAFE_INTEGER)
    ) {
      throw outOfRange("cost", "zero or more, and below 2^53", cost);
    }
    return this.#map.store(key, value, bytes, ttl, cost);
  }
}
