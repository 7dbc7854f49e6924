import { grownArray, MAX_NARROW_SLOT, slotArray } from "./grow.ts";
import { bucketOf, hashString, MAX_HASHED_LENGTH, randomSeed, SUFFIX_LENGTH } from "./key-hash.ts";

/**
 * Least buckets per slot. Emptier chains mean fewer mispredicted branches: 8 was a tenth faster
 * than 4 on the oltp replay. A large table is bound by memory reads, so it keeps to 2.
 */
const NARROW_BUCKETS_PER_SLOT = 8;
const WIDE_BUCKETS_PER_SLOT = 2;

/** Short-string lookups between two reviews, per slot. It spreads the cost of moving every key. */
const REVIEW_LOOKUPS_PER_SLOT = 4;

/** Least lookups between two reviews, so that a small index has a fair sample. */
const MIN_REVIEW_LOOKUPS = 1024;

/**
 * Removals per lookup at which short strings move to the table, and back to the `Map`. On the oltp
 * replay with 15-character keys the table is 1.8x as fast at 0.35 and 0.7x at none, which puts
 * break-even near 0.1. The gap between the two stops keys from moving back and forth.
 */
const CHURN_FOR_TABLE = 1 / 8;
const CHURN_FOR_MAP = 1 / 16;

/** Where a key is kept: two bits. */
const IN_MAP = 0;
const INTEGER = 1;
const STRING = 2;
const NO_KEY = 3;

/**
 * Maps keys to the integer slots of a cache's table, and back. Keys compare as in `Map`. Slots
 * start at 1, and 0 means "absent"; the subclass chooses them. It is a base class with plain
 * members because an extra indirection, or a `#private` check, shows in a lookup this short.
 *
 * Each key goes where it is found fastest:
 * - 32-bit integers go in a chained hash table, which never rehashes after deletions as `Map` does.
 * - Long strings and all other keys go in a `Map`, which reuses a string's cached hash.
 * - Short strings go in the table while keys come and go, and in the `Map` while nearly every
 *   lookup hits. Past 65,535 slots they stay in the table, whose fewer memory reads then make up
 *   for the hashing. The table hashes only their ends, until it meets two that end alike.
 *
 * Layout: `buckets` holds the first slot of each chain. `cells[2 * slot]` is the slot's tag: an
 * integer key itself, or a string's hash. `cells[2 * slot + 1]` is `next << 2 | kind`: the next slot
 * of the chain, and where the key is kept. `keys` holds every key but the integers. `cells` stays
 * empty until a key needs the table.
 */
export class KeyIndex<K> {
  private readonly seed = randomSeed();
  private readonly firstFactor = randomSeed();
  private readonly secondFactor = randomSeed();
  private readonly map = new Map<K, number>();
  private keys = grownArray<K>([], 1);
  private cells = new Int32Array(0);
  private buckets = slotArray(2, 0);
  private shift = 31;
  private tableCapacity = 0;

  private shortStringKind = STRING;
  private hashedSpan = SUFFIX_LENGTH;
  private lookupsUntilReview = MIN_REVIEW_LOOKUPS;
  private stringRemovals = 0;

  // The last miss, so that the insertion which usually follows it need not hash or search again.
  private missedKind = NO_KEY;
  private missedTag = 0;
  private missedKey: K | undefined = undefined;

  /** The slot of `key`, or 0. The last key missed stays referenced until the next miss. */
  find(key: K): number {
    if (typeof key === "string") {
      if (key.length <= MAX_HASHED_LENGTH) {
        if (--this.lookupsUntilReview === 0) this.review();
        if (this.shortStringKind === STRING) return this.findString(key);
      }
    } else if (typeof key === "number" && (key | 0) === key) {
      return this.findInteger(key | 0);
    }
    const slot = this.map.get(key);
    if (slot !== undefined) return slot;
    this.missedKind = IN_MAP;
    this.missedKey = key;
    return 0;
  }

  /** As `find`, and faster when `key` is the last one missed. */
  findForWrite(key: K): number {
    const kind = this.missedKind;
    const missed =
      kind === INTEGER ? key === this.missedTag : kind !== NO_KEY && key === this.missedKey;
    return missed ? 0 : this.find(key);
  }

  /** The key in an occupied slot. */
  keyAt(slot: number): K {
    return (this.kindAt(slot) === INTEGER ? this.cells[slot << 1] : this.keys[slot]) as K;
  }

  /** Puts `key` in a vacant slot. The last lookup must have been a miss on this key. */
  protected addMissedKey(key: K, slot: number): void {
    const kind = this.missedKind;
    this.missedKind = NO_KEY;
    if (kind === IN_MAP) this.map.set(key, slot);
    else this.chain(slot, this.missedTag, kind);
    if (kind === INTEGER) return;
    this.keys[slot] = key;
    this.missedKey = undefined;
  }

  /** Vacates an occupied slot. */
  protected removeKey(slot: number): void {
    const kind = this.kindAt(slot);
    if (kind === IN_MAP) this.map.delete(this.keys[slot] as K);
    else this.unchain(slot);
    if (kind === INTEGER) return;
    if (kind === STRING || isShortString(this.keys[slot])) this.stringRemovals++;
    this.keys[slot] = undefined;
  }

  /** The same as `removeKey` and then `addMissedKey`, and faster when both keys are of one kind. */
  protected replaceKey(slot: number, key: K): void {
    const kind = this.missedKind;
    if (kind !== this.kindAt(slot)) {
      this.removeKey(slot);
      this.addMissedKey(key, slot);
      return;
    }
    this.missedKind = NO_KEY;
    if (kind !== IN_MAP) this.rechain(slot, this.missedTag, kind);
    if (kind === INTEGER) return;
    const old = this.keys[slot] as K;
    if (kind === IN_MAP) {
      this.map.delete(old);
      this.map.set(key, slot);
    }
    if (kind === STRING || isShortString(old)) this.stringRemovals++;
    this.keys[slot] = key;
    this.missedKey = undefined;
  }

  /** Makes slots 1 to `capacity` usable. O(capacity). */
  protected growKeys(capacity: number): void {
    this.keys = grownArray(this.keys, capacity + 1);
    if (this.tableCapacity !== 0) this.growTable();
    // A large index takes its strings into the table at the next lookup: doing it here would
    // outdate the miss that is being inserted.
    this.lookupsUntilReview = capacity > MAX_NARROW_SLOT ? 1 : reviewPeriod(capacity);
  }

  private kindAt(slot: number): number {
    return this.tableCapacity === 0 ? IN_MAP : this.cells[(slot << 1) | 1]! & 3;
  }

  private findInteger(key: number): number {
    const cells = this.cells;
    let slot = this.buckets[bucketOf(key, this.seed, this.shift)]!;
    while (slot !== 0) {
      const link = cells[(slot << 1) | 1]!;
      if (cells[slot << 1] === key && (link & 3) === INTEGER) return slot;
      slot = link >> 2;
    }
    this.missedKind = INTEGER;
    this.missedTag = key;
    return 0;
  }

  private findString(key: K & string): number {
    const tag = hashString(key, this.hashedSpan, this.firstFactor, this.secondFactor);
    const cells = this.cells;
    let slot = this.buckets[bucketOf(tag, this.seed, this.shift)]!;
    while (slot !== 0) {
      if (cells[slot << 1] === tag) {
        if (this.keys[slot] === key) return slot;
        if (this.widenHash(key, this.keys[slot])) return this.findString(key);
      }
      slot = cells[(slot << 1) | 1]! >> 2;
    }
    this.missedKind = STRING;
    this.missedTag = tag;
    this.missedKey = key;
    return 0;
  }

  /**
   * Rehashes every string in full, once and for good, if two keys with one tag end alike. Any
   * number of such keys would otherwise share a bucket. Returns whether it did.
   */
  private widenHash(key: string, other: K | undefined): boolean {
    if (this.hashedSpan === MAX_HASHED_LENGTH) return false;
    if (!isShortString(other) || !other.endsWith(key.slice(-SUFFIX_LENGTH))) return false;
    this.hashedSpan = MAX_HASHED_LENGTH;
    this.missedKind = NO_KEY;
    for (let slot = 1; slot <= this.tableCapacity; slot++) {
      if (this.kindAt(slot) !== STRING) continue;
      const held = this.keys[slot] as string;
      const tag = hashString(held, MAX_HASHED_LENGTH, this.firstFactor, this.secondFactor);
      this.rechain(slot, tag, STRING);
    }
    return true;
  }

  private chain(slot: number, tag: number, kind: number): void {
    if (this.tableCapacity === 0) this.growTable();
    const { cells, buckets } = this;
    const bucket = bucketOf(tag, this.seed, this.shift);
    cells[slot << 1] = tag;
    cells[(slot << 1) | 1] = (buckets[bucket]! << 2) | kind;
    buckets[bucket] = slot;
  }

  private unchain(slot: number): void {
    const { cells, buckets } = this;
    const bucket = bucketOf(cells[slot << 1]!, this.seed, this.shift);
    const next = cells[(slot << 1) | 1]! >> 2;
    const first = buckets[bucket]!;
    cells[(slot << 1) | 1] = IN_MAP;
    if (first === slot) buckets[bucket] = next;
    else bypass(cells, first, slot, next);
  }

  /** The same as `unchain` and then `chain`, with each array fetched once. */
  private rechain(slot: number, tag: number, kind: number): void {
    const { cells, buckets } = this;
    const from = bucketOf(cells[slot << 1]!, this.seed, this.shift);
    const to = bucketOf(tag, this.seed, this.shift);
    const next = cells[(slot << 1) | 1]! >> 2;
    const first = buckets[from]!;
    if (first === slot) buckets[from] = next;
    else bypass(cells, first, slot, next);
    cells[slot << 1] = tag;
    cells[(slot << 1) | 1] = (buckets[to]! << 2) | kind;
    buckets[to] = slot;
  }

  private growTable(): void {
    const { cells, tableCapacity } = this;
    const capacity = this.keys.length - 1;
    const perSlot = capacity > MAX_NARROW_SLOT ? WIDE_BUCKETS_PER_SLOT : NARROW_BUCKETS_PER_SLOT;
    this.tableCapacity = capacity;
    this.cells = new Int32Array(2 * (capacity + 1));
    this.shift = Math.clz32(capacity * perSlot - 1);
    this.buckets = slotArray(2 ** (32 - this.shift), capacity);
    for (let slot = 1; slot <= tableCapacity; slot++) {
      const kind = cells[(slot << 1) | 1]! & 3;
      if (kind !== IN_MAP) this.chain(slot, cells[slot << 1]!, kind);
    }
  }

  /** Moves the short strings to wherever the lookups since the last review would have been faster. */
  private review(): void {
    const capacity = this.keys.length - 1;
    const period = reviewPeriod(capacity);
    const enough = period * (this.shortStringKind === STRING ? CHURN_FOR_MAP : CHURN_FOR_TABLE);
    const kind = capacity > MAX_NARROW_SLOT || this.stringRemovals >= enough ? STRING : IN_MAP;
    this.lookupsUntilReview = period;
    this.stringRemovals = 0;
    if (kind === this.shortStringKind) return;

    this.shortStringKind = kind;
    this.missedKind = NO_KEY;
    for (let slot = 1; slot <= capacity; slot++) {
      const key = this.keys[slot];
      if (!isShortString(key)) continue;
      if (kind === STRING) {
        this.map.delete(key);
        // A lookup, which notices keys that end alike.
        this.findString(key);
        this.addMissedKey(key, slot);
      } else {
        this.unchain(slot);
        this.map.set(key, slot);
      }
    }
  }
}

/** Takes `slot` out of the chain that starts at `first`, where it is not the first. */
function bypass(cells: Int32Array, first: number, slot: number, next: number): void {
  let at = (first << 1) | 1;
  while (cells[at]! >> 2 !== slot) at = ((cells[at]! >> 2) << 1) | 1;
  cells[at] = (next << 2) | (cells[at]! & 3);
}

function reviewPeriod(capacity: number): number {
  return Math.max(capacity * REVIEW_LOOKUPS_PER_SLOT, MIN_REVIEW_LOOKUPS);
}

function isShortString(key: unknown): key is string {
  return typeof key === "string" && key.length <= MAX_HASHED_LENGTH;
}
