import {
  checkCount,
  checkMilliseconds,
  checkObject,
  checkOptionalFunction,
  undefinedValue,
} from "@cache/core/arguments";
import { expiryAfter, hasExpired, NEVER } from "@cache/core/expiry-queue";
import { ExpirySweeper } from "@cache/core/expiry-sweeper";
import { checkLoad, type Loader, Loads } from "@cache/core/loads";
import type { MemoryCache } from "@cache/core/memory-cache";
import { notifyAll } from "@cache/core/notify";
import type { LoadOptions } from "./load-options.ts";
import { type AdaptiveOptions, type EvictionReason, type Settings, settingsOf } from "./options.ts";
import type { PolicyDefinition } from "./policies/policy.ts";
import { Selector } from "./selection/selector.ts";
import type { AdaptiveStats } from "./stats.ts";
import type { Departure, EntryTable } from "./table/entry-table.ts";
import { KeyHasher } from "./table/key-hasher.ts";
import { tableFor } from "./table/large-entry-table.ts";

/**
 * A cache that tries several eviction policies on a sample of its keys, and follows the one that
 * scores best. Keys compare as in `Map`. Operations on one key are amortised O(1), and memory grows
 * with use.
 */
export class AdaptiveCache<K, V> implements MemoryCache<K, V> {
  readonly #settings: Settings;
  readonly #onEvict: AdaptiveOptions<K, V>["onEvict"];
  readonly #onSwitch: AdaptiveOptions<K, V>["onSwitch"];
  readonly #hasher: KeyHasher;
  readonly #selector: Selector;
  /** Whether there is neither `onEvict` nor `ttl`. */
  readonly #isPlain: boolean;
  #table: EntryTable<K, V>;
  #loads: Loads<V, K> | undefined;
  #sweeper: ExpirySweeper | undefined;
  #maxEntries: number;
  #evictions = 0;
  #expirations = 0;
  #switches = 0;

  constructor(options: AdaptiveOptions<K, V>) {
    this.#settings = settingsOf(options);
    this.#maxEntries = Math.max(checkCount("maxEntries", options.maxEntries), 0);
    this.#onEvict = checkOptionalFunction("onEvict", options.onEvict);
    this.#onSwitch = checkOptionalFunction("onSwitch", options.onSwitch);
    this.#isPlain = this.#onEvict === undefined && this.#settings.ttl === NEVER;
    this.#hasher = new KeyHasher(this.#settings.seed);
    this.#selector = new Selector(this.#settings, this.#maxEntries);
    this.#table = this.#emptyTable(this.#selector.active);
  }

  /** The number of entries, expired ones that have not been freed yet included. */
  get size(): number {
    return this.#table.size;
  }

  /** The name of the policy that decides what is evicted. */
  get activePolicy(): string {
    return this.#selector.active.name;
  }

  /** Returns the value and counts as one request. The first request of an epoch may switch policy. */
  get(key: K): V | undefined {
    const selector = this.#selector;
    if (--selector.readsUntilCheck < 0) this.#checkEpoch();
    const table = this.#table;
    const slot = table.find(key);
    if (slot === 0) return this.#miss(key);
    if (table.expiries !== undefined && this.#isExpired(slot)) return this.#expire(key, slot);
    selector.hits++;
    table.touch(slot);
    const hash = table.hashes[slot]!;
    if (hash >>> 2 < selector.sampleBelow) this.#sampleHit(slot);
    return table.values[slot];
  }

  /** Returns the value with no promotion and no statistics. */
  peek(key: K): V | undefined {
    const slot = this.#table.find(key);
    return slot === 0 || this.#isExpired(slot) ? undefined : this.#table.values[slot];
  }

  /** Whether the key has a live value, with no promotion and no statistics. */
  has(key: K): boolean {
    return this.peek(key) !== undefined;
  }

  /**
   * Stores the value, in place of any load in flight. A new key is never its own victim, and no
   * live entry is while an expired one is held.
   *
   * @param options `ttl` replaces the cache's for this entry.
   * @returns false when `maxEntries` or the TTL is zero; any older value of the key is then gone.
   */
  set(key: K, value: V, options?: { ttl?: number }): boolean {
    if (value === undefined) throw undefinedValue();
    if (!this.#isPlain || options !== undefined) return this.#store(key, value, options);
    this.#loads?.disown(key);
    const table = this.#table;
    const slot = table.findForWrite(key);
    if (slot !== 0) return this.#update(slot, value, NEVER);
    if (!table.canDisplace(this.#maxEntries)) return this.#store(key, value, undefined);
    // A new key in a full cache with no extras: kept small enough for V8 to inline into the caller.
    const hash = this.#hasher.hash(key);
    if (hash >>> 2 < this.#selector.sampleBelow) this.#selector.sample().fill(hash, NEVER);
    table.displace(key, value, hash);
    this.#evictions++;
    return true;
  }

  /**
   * The value, or else the result of `load`, which runs once for any number of concurrent callers.
   * It counts as one request. A failure is not cached. A load that began before a `set`, `delete` or
   * `clear` of its key answers the callers it already had, and is neither stored nor joined.
   */
  async getOrLoad(key: K, load: Loader<V>, options: LoadOptions = {}): Promise<V> {
    // The shared check also takes a function for `ttl`, which this cache does not.
    if (options?.ttl !== undefined) checkMilliseconds("ttl", options.ttl);
    checkLoad(load, options);
    const value = this.get(key);
    if (value !== undefined) return value;
    this.#loads ??= new Loads();
    return this.#loads.load(key, load, options, {
      keep: (loaded, ttl) => this.set(key, loaded, { ttl }),
    });
  }

  /** Removes the entry and disowns its load in flight. Returns whether it had a live value. */
  delete(key: K): boolean {
    this.#loads?.disown(key);
    return this.#discard(key, "deleted");
  }

  /** Removes every entry and disowns every load. The counters and the active policy stay. */
  clear(): void {
    const old = this.#table;
    this.#table = this.#emptyTable(this.#selector.active);
    this.#selector.restart(this.#maxEntries);
    this.#loads?.disownAll();
    if (this.#onEvict) this.#notify(old, old.slots(), "cleared");
  }

  /**
   * Changes `maxEntries`, given alone or in an object, and returns the number evicted, expired
   * entries first. The policy keeps the order of the entries and forgets the rest of its history.
   * O(size).
   */
  resize(limit: number | { maxEntries: number }): number {
    const given = typeof limit === "object" && limit !== null ? limit.maxEntries : limit;
    const maxEntries = Math.max(checkCount("maxEntries", given), 0);
    if (maxEntries === this.#maxEntries) return 0;
    const old = this.#table;
    const departures: Departure<K, V>[] = [];
    while (old.size > maxEntries) {
      const expired = old.expiries?.expired(this.#settings.now);
      if (expired === undefined) break;
      departures.push(this.#takeExpired(expired));
    }
    const table = this.#emptyTable(this.#selector.active, maxEntries);
    const dropped = old.emptyInto(table, maxEntries);
    this.#table = table;
    this.#maxEntries = maxEntries;
    this.#selector.restart(maxEntries);
    this.#evictions += dropped.length;
    for (const slot of dropped) departures.push(old.departureAt(slot, "capacity"));
    if (this.#onEvict) notifyAll(this.#onEvict, departures);
    return departures.length;
  }

  /** Stops adapting and frees the shadows. The cache goes on working with its active policy. */
  close(): void {
    this.#selector.close();
  }

  /** The counters and the present state. O(policies). */
  stats(): AdaptiveStats {
    return {
      hits: this.#selector.hits,
      misses: this.#selector.misses,
      evictions: this.#evictions,
      expirations: this.#expirations,
      loads: this.#loads?.started ?? 0,
      switches: this.#switches,
      entries: this.size,
      activePolicy: this.activePolicy,
      policies: this.#selector.standings(),
    };
  }

  /**
   * The live entries in no particular order, with no promotion. The first step copies the keys, in
   * O(n), so the loop may change the cache: it skips keys that have left since, sees current values,
   * and does not visit new keys.
   */
  *entries(): IterableIterator<[K, V]> {
    for (const key of this.#table.slots().map((slot) => this.#table.keyAt(slot))) {
      const value = this.peek(key);
      if (value !== undefined) yield [key, value];
    }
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
    this.#selector.sampledHits++;
    this.#selector.sampleRead().hit(this.#table.hashes[slot]!, this.#table.expiryAt(slot));
  }

  #miss(key: K): undefined {
    const selector = this.#selector;
    selector.misses++;
    if (selector.sampleBelow === 0) return;
    const hash = this.#hasher.hash(key);
    if (hash >>> 2 < selector.sampleBelow) selector.sampleRead().miss(hash);
  }

  #expire(key: K, slot: number): undefined {
    this.#miss(key);
    this.#remove(slot, "expired");
  }

  #store(key: K, value: V, options: { ttl?: number } = {}): boolean {
    const { ttl = this.#settings.ttl } = checkObject("options", options);
    const expiry = expiryAfter(ttl, this.#settings.now);
    this.#loads?.disown(key);
    if (ttl === 0 || this.#maxEntries === 0) {
      this.#discard(key, "replaced");
      return false;
    }
    if (expiry !== NEVER) this.#watchExpiries();
    const slot = this.#table.findForWrite(key);
    if (slot !== 0) return this.#update(slot, value, expiry);
    this.#insert(key, value, expiry);
    return true;
  }

  #insert(key: K, value: V, expiry: number): void {
    const table = this.#table;
    const hash = this.#hasher.hash(key);
    if (hash >>> 2 < this.#selector.sampleBelow) this.#selector.sample().fill(hash, expiry);
    const isFull = table.size >= this.#maxEntries;
    const expired = isFull ? table.expiries?.expired(this.#settings.now) : undefined;
    if (!isFull || expired !== undefined) {
      const departure = expired === undefined ? undefined : this.#takeExpired(expired);
      // `add` takes the key that the table last missed, and a removal disturbs that.
      if (departure) table.findForWrite(key);
      table.setExpiry(table.add(key, value, hash, this.#maxEntries), expiry);
      if (departure) this.#onEvict?.(...departure);
      return;
    }
    const slot = table.takeVictim(hash);
    const departure = this.#onEvict && table.departureAt(slot, "capacity");
    table.reassign(slot, key, value);
    table.setExpiry(slot, expiry);
    table.enlist(slot, hash);
    this.#evictions++;
    if (departure) this.#onEvict?.(...departure);
  }

  #update(slot: number, value: V, expiry: number): true {
    const table = this.#table;
    const old = table.values[slot] as V;
    const hash = table.hashes[slot]!;
    const expired = this.#isExpired(slot);
    if (expired) this.#expirations++;
    table.setExpiry(slot, expiry);
    table.overwrite(slot, value);
    if (hash >>> 2 < this.#selector.sampleBelow) this.#selector.sample().overwrite(hash, expiry);
    if (this.#onEvict && !Object.is(old, value)) {
      this.#onEvict(table.keyAt(slot), old, expired ? "expired" : "replaced");
    }
    return true;
  }

  /** Takes a key out of the shadows and the table, and returns whether it had a live value. */
  #discard(key: K, reason: EvictionReason): boolean {
    const selector = this.#selector;
    if (selector.sampleBelow !== 0) {
      const hash = this.#hasher.hash(key);
      if (hash >>> 2 < selector.sampleBelow) selector.sample().delete(hash);
    }
    const slot = this.#table.find(key);
    if (slot === 0) return false;
    const live = !this.#isExpired(slot);
    this.#remove(slot, live ? reason : "expired");
    return live;
  }

  #remove(slot: number, reason: EvictionReason): void {
    const departure = this.#table.departureAt(slot, reason);
    this.#table.remove(slot);
    if (reason === "expired") this.#expirations++;
    this.#onEvict?.(...departure);
  }

  /** Removes an expired entry that no call has asked for, from the shadows too. */
  #takeExpired(slot: number): Departure<K, V> {
    const departure = this.#table.departureAt(slot, "expired");
    const hash = this.#table.hashes[slot]!;
    if (hash >>> 2 < this.#selector.sampleBelow) this.#selector.sample().delete(hash);
    this.#table.remove(slot);
    this.#expirations++;
    return departure;
  }

  #watchExpiries(): void {
    this.#sweeper ??= new ExpirySweeper({
      now: this.#settings.now,
      queue: () => this.#table.expiries,
      remove: (slot) => {
        const departure = this.#takeExpired(slot);
        this.#onEvict?.(...departure);
      },
    });
    this.#sweeper.watch();
  }

  #isExpired(slot: number): boolean {
    return hasExpired(this.#table.expiryAt(slot), this.#settings.now);
  }

  #checkEpoch(): void {
    if (!this.#selector.endsEpoch()) return;
    const table = this.#table;
    table.hurry();
    const next = this.#selector.decide(
      table.handover === undefined && (table.filled || this.#settings.switchBeforeFull),
    );
    // A bandit that called the cache may have started a migration of its own.
    if (next && this.#table.handover === undefined) this.#switchTo(next);
  }

  #switchTo(next: PolicyDefinition): void {
    const { migration } = this.#settings;
    const old = this.#table;
    const from = this.activePolicy;
    if (migration === "cold") {
      this.#table = this.#emptyTable(next);
      this.#evictions += old.size;
    } else {
      old.migrate(this.#selector.create(next, this.#maxEntries), migration === "warm");
    }
    this.#selector.active = next;
    this.#switches++;
    const callbacks: [() => void][] = [[() => this.#onSwitch?.(from, next.name)]];
    if (migration === "cold" && this.#onEvict) {
      callbacks.push([() => this.#notify(old, old.slots(), "switched")]);
    }
    notifyAll((callback) => callback(), callbacks);
  }

  #emptyTable(policy: PolicyDefinition, limit: number = this.#maxEntries): EntryTable<K, V> {
    return tableFor(limit, this.#selector.create(policy, limit), this.#hasher);
  }

  /** Reports entries of a table that the cache no longer uses. */
  #notify(old: EntryTable<K, V>, slots: number[], reason: EvictionReason): void {
    if (this.#onEvict === undefined) return;
    const departures = slots.map((slot) => old.departureAt(slot, reason));
    notifyAll(this.#onEvict, departures);
  }
}
