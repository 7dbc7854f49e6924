import type {
  Departure,
  LoadOptions,
  MemoryLimits,
  MemoryOptions,
} from "../contracts/memory-cache.ts";
import { checkLoad, type Loader, Loads } from "../read-through/loads.ts";
import {
  checkCount,
  checkMilliseconds,
  checkNumber,
  checkOptionalFunction,
  undefinedValue,
} from "../support/arguments.ts";
import { notifyAll } from "../support/notify.ts";
import { knownOptions } from "../support/unknown-option.ts";
import { hasExpired, NEVER } from "./expiry/expiry-queue.ts";
import { ExpirySweeper } from "./expiry/expiry-sweeper.ts";
import type { OrderedTable } from "./ordered-table.ts";
import { unslice, unsliced } from "./weights/unslice.ts";
import { estimateEntry, wholeBytes } from "./weights/weigher.ts";

/** The names in `MemoryOptions`. */
export const MEMORY_OPTIONS: readonly string[] = [
  "maxEntries",
  "maxBytes",
  "sizeOf",
  "ttl",
  "now",
  "onEvict",
];

/** The names in `SetOptions`. */
export const SET_OPTIONS: readonly string[] = ["ttl", "bytes"];

/** The limits that `resize` was given. A lone number is `maxEntries`. */
export function limitsOf(owner: string, given: number | MemoryLimits): MemoryLimits {
  if (typeof given !== "object" || given === null) return { maxEntries: given };
  return knownOptions(owner, given, ["maxEntries", "maxBytes"]);
}

const UNLIMITED = Number.POSITIVE_INFINITY;

type Departures<K, V> = Departure<K, V>[] | undefined;

/**
 * All that the memory caches share: limits, sizes, expiry, loads and `onEvict`. A cache adds a table
 * that orders the entries, and its own short paths for a read and for a write while `isPlain`.
 */
export class BoundedMap<K, V, T extends OrderedTable<K, V>> {
  table: T;
  maxEntries = UNLIMITED;
  /** A limit below 1 is kept as -1, so that an entry of 0 bytes does not fit either. */
  maxBytes = UNLIMITED;
  /** Whether a positive `maxEntries` is all that has been asked for, so that a write can skip `store`. */
  isPlain = false;
  /** The same, with the cache's own `ttl` too, so that a write can use `quickExpiry`. */
  isTimed = false;
  evictions = 0;
  expirations = 0;
  loads: Loads<V, K> | undefined = undefined;
  readonly now: () => number;
  readonly onEvict: MemoryOptions<K, V>["onEvict"];
  private readonly sizeOf: MemoryOptions<K, V>["sizeOf"];
  private readonly ttl: number;
  private sweeper: ExpirySweeper | undefined = undefined;

  constructor(options: MemoryOptions<K, V>, table: T) {
    const { ttl = NEVER } = options;
    this.table = table;
    this.sizeOf = checkOptionalFunction("sizeOf", options.sizeOf);
    this.onEvict = checkOptionalFunction("onEvict", options.onEvict);
    this.now = checkOptionalFunction("now", options.now) ?? (() => Date.now());
    this.ttl = checkMilliseconds("ttl", ttl);
    this.setLimits(options);
    this.isPlain = this.countsOnly && !this.onEvict && ttl === NEVER;
    this.isTimed = this.countsOnly && !this.onEvict && ttl > 0 && ttl !== NEVER;
  }

  /** Whether an entry that is given no size would have to be estimated. */
  get estimates(): boolean {
    return this.sizeOf === undefined && this.maxBytes !== UNLIMITED && this.maxBytes >= 0;
  }

  /** How many entries the limits allow, if all are of the mean size of those held. */
  get entriesThatFit(): number {
    const { size, bytes } = this.table;
    return bytes === 0
      ? this.maxEntries
      : Math.min(this.maxEntries, (size * this.maxBytes) / bytes);
  }

  /** The counters of the features that have been used. */
  featureStats(): { expirations?: number; loads?: number } {
    return {
      ...((this.sweeper || this.ttl !== NEVER) && { expirations: this.expirations }),
      ...(this.loads && { loads: this.loads.started }),
    };
  }

  isExpired(slot: number): boolean {
    return hasExpired(this.table.expiryAt(slot), this.now);
  }

  /** The key's slot if its value is live, or else 0. It changes nothing. */
  findLive(key: K): number {
    const slot = this.table.find(key);
    return slot === 0 || this.isExpired(slot) ? 0 : slot;
  }

  peek(key: K): V | undefined {
    return this.table.values[this.findLive(key)];
  }

  remainingTtl(key: K): number | undefined {
    const slot = this.table.find(key);
    if (slot === 0) return undefined;
    const expiry = this.table.expiryAt(slot);
    const left = expiry === NEVER ? NEVER : expiry - this.now();
    return left < 0 ? undefined : left;
  }

  /** The live entries. The keys are copied at the first step, so the loop may change the cache. */
  *entries(reader: { peek(key: K): V | undefined } = this): IterableIterator<[K, V]> {
    for (const key of this.table.slots().map((slot) => this.table.keyAt(slot))) {
      const value = reader.peek(key);
      if (value !== undefined) yield [key, value];
    }
  }

  /**
   * The general `set`. A key is never its own victim, and no live entry is while an expired one is
   * held. It is one method on purpose: V8 inlines none of over 460 bytes of bytecode, so the calls
   * made while a cache fills cannot use up the inlining budget of the caller's loop.
   *
   * @param cost Passed on to `admit`.
   */
  store(key: K, given: V, bytes?: number, givenTtl?: number, cost?: number): boolean {
    if (given === undefined) throw undefinedValue();
    const value = this.maxBytes === UNLIMITED ? given : unsliced(given);
    if (this.maxBytes !== UNLIMITED) unslice(key);
    const ttl = givenTtl === undefined ? this.ttl : checkMilliseconds("ttl", givenTtl);
    const size = this.weigh(key, value, bytes);
    const time = ttl === NEVER && this.table.expiries === undefined ? 0 : this.now();
    // The table is read only from here on, because `sizeOf` and `now` may call the cache.
    if (ttl === 0 || size > this.maxBytes || this.maxEntries <= 0) {
      this.discard(key, "replaced");
      return false;
    }
    this.loads?.disown(key);
    if (ttl !== NEVER) this.watchExpiries();
    const table = this.table;
    const departures: Departures<K, V> = this.onEvict && [];
    let slot = table.findForWrite(key);
    this.admit(key, slot, size, time + ttl, cost);
    if (slot !== 0) {
      const isExpired = table.expiryAt(slot) < time;
      if (isExpired) this.expirations++;
      if (departures && !Object.is(table.values[slot], value)) {
        departures.push(this.departureAt(slot, isExpired ? "expired" : "replaced"));
      }
      table.values[slot] = value;
      table.setSize(slot, size);
      table.setExpiry(slot, time + ttl);
      table.rewritten(slot);
      while (table.bytes > this.maxBytes) table.vacate(this.takeVictim(slot, time, departures));
    } else {
      const room = this.maxBytes - size;
      while (table.size >= this.maxEntries || table.bytes > room) {
        slot = this.takeVictim(0, time, departures);
        if (table.bytes - table.sizeAt(slot) <= room) break;
        table.vacate(slot);
      }
      // The last victim hands its slot straight to the new key.
      if (slot === 0) slot = table.occupy(key, value, this.maxEntries);
      else table.reassign(slot, key, value);
      table.setSize(slot, size);
      table.setExpiry(slot, time + ttl);
      table.list(slot);
    }
    if (departures !== undefined) this.notify(departures);
    return true;
  }

  /**
   * The expiry for a write that can simply take the next victim's slot, because the cache `isTimed`,
   * is full and holds nothing expired. `undefined` for a write that needs `store`.
   */
  quickExpiry(): number | undefined {
    if (this.table.size !== this.maxEntries) return undefined;
    const time = this.now();
    // Asked again, because `now` may call the cache.
    if (!this.isTimed || this.table.size !== this.maxEntries || this.expiredAt(time) !== 0)
      return undefined;
    this.watchExpiries();
    return time + this.ttl;
  }

  /** `get` is the cache's own, so that the call counts as one request. */
  async getOrLoad(
    cache: { get(key: K): V | undefined },
    key: K,
    load: Loader<V>,
    options: LoadOptions | undefined,
  ): Promise<V> {
    // The shared check also takes a function for `ttl`, which these caches do not.
    if (options?.ttl !== undefined) checkMilliseconds("ttl", options.ttl);
    checkLoad(load, options);
    const value = cache.get(key);
    return value === undefined ? this.load(key, load, options) : value;
  }

  /** Removes the key's entry and disowns its load. Returns whether it had a live value. */
  discard(key: K, reason: "deleted" | "replaced"): boolean {
    this.loads?.disown(key);
    const slot = this.table.find(key);
    if (slot === 0) return false;
    const isLive = !this.isExpired(slot);
    this.drop(slot, isLive ? reason : "expired");
    return isLive;
  }

  /** Removes the entry in an occupied slot, and reports it. */
  drop(slot: number, reason: Departure<K, V>[2]): void {
    const departure = this.onEvict && this.departureAt(slot, reason);
    if (reason === "expired") this.expire(slot);
    else this.table.unlist(slot);
    this.table.vacate(slot);
    if (departure) this.onEvict?.(...departure);
  }

  /** Removes every expired entry, and returns how many. */
  purge(): number {
    if (this.table.expiries === undefined) return 0;
    const time = this.now();
    const { table, expirations } = this;
    const departures: Departures<K, V> = this.onEvict && [];
    while (this.expiredAt(time) !== 0) table.vacate(this.takeVictim(0, time, departures));
    const removed = this.expirations - expirations;
    this.notify(departures);
    return removed;
  }

  /** Goes on with an empty table, and disowns every load. */
  clear(empty: T): void {
    const old = this.table;
    this.table = empty;
    this.loads?.disownAll();
    if (this.onEvict === undefined) return;
    const slots = old.slots().reverse();
    this.notify(slots.map((slot) => this.departureAt(slot, "cleared", old)));
  }

  /**
   * Changes the limits that are given, and returns the number of entries that had to go.
   *
   * @param refit Gives the table to go on with, before `onEvict` is called.
   * @param weighsHeld Whether a new `maxBytes` has the entries that have no size estimated.
   */
  resize(limits: MemoryLimits, refit: (table: T) => T, weighsHeld = true): number {
    const time = this.table.expiries === undefined ? 0 : this.now();
    const wasUnlimited = this.maxBytes === UNLIMITED;
    this.setLimits(limits);
    this.isPlain &&= this.countsOnly;
    this.isTimed &&= this.countsOnly;
    const table = this.table;
    for (const slot of weighsHeld && wasUnlimited && this.estimates ? table.slots() : []) {
      table.setSize(
        slot,
        table.sizeAt(slot) || estimateEntry(table.values[slot], table.keyAt(slot)),
      );
    }
    const before = table.size;
    const departures: Departures<K, V> = this.onEvict && [];
    while (table.size > 0 && (table.size > this.maxEntries || table.bytes > this.maxBytes)) {
      table.vacate(this.takeVictim(0, time, departures));
    }
    const removed = before - table.size;
    this.table = refit(table);
    this.notify(departures);
    return removed;
  }

  /** Hears of a write that will be stored, before the table changes. `slot` is 0 for a new key. */
  protected admit(_key: K, _slot: number, _bytes: number, _expiry: number, _cost?: number): void {}

  /** Takes an expired entry's slot out of the order. */
  protected expire(slot: number): void {
    this.expirations++;
    this.table.unlist(slot);
  }

  /** Joins the key's load or starts one. `costOf` says what the load cost, once it has ended. */
  protected load(
    key: K,
    load: Loader<V>,
    options?: LoadOptions,
    costOf?: () => number,
  ): Promise<V> {
    this.isPlain = this.isTimed = false;
    this.loads ??= new Loads();
    return this.loads.load(key, load, options, {
      keep: (value, ttl) => this.keep(key, value, ttl, costOf?.()),
    });
  }

  /** Stores a loaded value. */
  protected keep(key: K, value: V, ttl?: number, cost?: number): void {
    this.store(key, value, undefined, ttl, cost);
  }

  private get countsOnly(): boolean {
    return this.maxEntries > 0 && this.maxBytes === UNLIMITED && this.sizeOf === undefined;
  }

  private setLimits({ maxEntries, maxBytes }: MemoryLimits): void {
    if (maxBytes === undefined && maxEntries === undefined) {
      throw new TypeError(
        "maxBytes or maxEntries is required: with no maxBytes, maxEntries must be a number, got undefined",
      );
    }
    const bytes = maxBytes === undefined ? this.maxBytes : checkNumber("maxBytes", maxBytes);
    if (maxEntries !== undefined) this.maxEntries = checkCount("maxEntries", maxEntries);
    this.maxBytes = bytes < 1 ? -1 : bytes;
  }

  private weigh(key: K, value: V, bytes: number | undefined): number {
    if (bytes !== undefined) {
      this.isPlain = this.isTimed = false;
      return wholeBytes("bytes", bytes);
    }
    if (this.sizeOf !== undefined) return wholeBytes("sizeOf's result", this.sizeOf(value, key));
    return this.estimates ? estimateEntry(value, key) : 0;
  }

  /** The slot that expired first, or 0 if none had at that time. */
  private expiredAt(time: number): number {
    const { expiries } = this.table;
    if (expiries === undefined || expiries.size === 0) return 0;
    const slot = expiries.first;
    return expiries.at(slot) < time ? slot : 0;
  }

  /** Takes the next slot to leave out of the order. The caller empties it, or hands it on. */
  private takeVictim(spared: number, time: number, departures: Departures<K, V>): number {
    const expired = this.expiredAt(time);
    const slot = expired === 0 ? this.table.takeNext(spared) : expired;
    if (expired === 0) this.evictions++;
    else this.expire(slot);
    departures?.push(this.departureAt(slot, expired === 0 ? "capacity" : "expired"));
    return slot;
  }

  private watchExpiries(): void {
    (this.sweeper ?? this.startSweeper()).watch();
  }

  private startSweeper(): ExpirySweeper {
    this.isPlain = false;
    this.sweeper = new ExpirySweeper({
      now: this.now,
      queue: () => this.table.expiries,
      remove: (slot) => this.drop(slot, "expired"),
    });
    return this.sweeper;
  }

  private departureAt(
    slot: number,
    reason: Departure<K, V>[2],
    table: T = this.table,
  ): Departure<K, V> {
    return [table.keyAt(slot), table.values[slot] as V, reason];
  }

  private notify(departures: Departures<K, V>): void {
    if (this.onEvict && departures?.length) notifyAll(this.onEvict, departures);
  }
}
