import { copiedInto, slotArray } from "@cache/core/grow";
import type { EvictionPolicy, Recall } from "./policy.ts";
import {
  bucketOf,
  classOf,
  HitDensity,
  NEXT_CLASS,
  NO_CLASS,
  rankOf,
  returnsOf,
  TURNOVER,
} from "./structures/hit-density.ts";
import { grownWords } from "./structures/slot-queues.ts";
import { GHOST_STAMP, StampGhosts } from "./structures/stamp-ghosts.ts";

/**
 * Entries that an eviction looks at, besides the newest and the last runner-up. On the reference
 * traces, two more of them gained 0.03 points. Sizes and costs spread the ranks
 * far wider, so they take more, as does putting all entries in order.
 */
const CANDIDATES = 4;
const MANY_CANDIDATES = 32;

/**
 * Insertions until the first review, as a share of the capacity and at the least. Each later period is
 * longer, until it is a turnover or `REVIEW_PERIOD`: a review takes as long as some 300 insertions.
 */
const FIRST_REVIEW_SHARE = 1 / 8;
const MIN_FIRST_REVIEW = 64;
const PERIOD_GROWTH = 1.2;
const REVIEW_PERIOD = 4096;

/** The most entries, and ghosts, that a review counts. Each stands for those that it passes over. */
const CENSUS = 2048;

/** The cell of a stamp, which is `time << 5 | class`. `now` is the stamp of this time and class 31. */
const cellOf = (stamp: number, now: number): number =>
  ((stamp & 31) << 5) | bucketOf((now - stamp) >>> 5);

/** The same for a ghost, which has only the low bits of the time. */
const ghostCellOf = (ghost: number, now: number): number =>
  ((ghost & 31) << 5) | bucketOf(((now - ghost) & GHOST_STAMP) >>> 5);

/** The amount if it is negative, and otherwise 0, with no branch to mispredict. */
const belowZero = (amount: number): number => amount & (amount >> 31);

/**
 * Least hit density (after Beckmann, Chen and Cidon, NSDI 2018): of a few entries, the one leaves that
 * promises the least gain for its room and time. What to expect of an entry is learnt from those that
 * had the same class and age. Unlike in the paper, ghosts show what evicted keys would have done, so
 * no entry is kept just to find out, and the candidates are taken in turn, which is kind to the CPU.
 */
export class Lhd implements EvictionPolicy {
  private readonly capacity: number;
  private readonly density = new HitDensity();
  private ghosts: StampGhosts | undefined = undefined;
  /** By slot. Slot 0 stands for no candidate. */
  private stamps = Int32Array.of(NO_CLASS);
  private hashes = new Int32Array(1);
  /** By slot, `rankOf` its worth; absent until an entry has one. */
  private worths: Int32Array | undefined = undefined;
  /** The slots held, with no gap but `hole`, and each slot's place among them. */
  private held = slotArray(0, 0);
  private placeOf = slotArray(0, 0);
  private places = 0;
  /** The last victim's place, which the next insertion takes, or -1. Slots thus stay in order in memory. */
  private hole = -1;
  private hand = 0;
  private newest = 0;
  private runnerUp = 0;

  private now = 31;
  /** Grows by `TURNOVER` with each insertion. A tick passes for each `capacity` of it. */
  private elapsed = 0;
  private period: number;
  private untilReview: number;
  /** What `remember` said of the key that is about to be inserted. */
  private earlierUses = 0;

  constructor(capacity: number) {
    this.capacity = capacity;
    this.period = Math.max(capacity * FIRST_REVIEW_SHARE, MIN_FIRST_REVIEW) | 0;
    this.untilReview = this.period;
  }

  grow(slots: number): void {
    this.stamps = grownWords(this.stamps, slots);
    this.hashes = grownWords(this.hashes, slots);
    this.worths &&= grownWords(this.worths, slots);
    this.held = copiedInto(slotArray(slots + 1, slots), this.held);
    this.placeOf = copiedInto(slotArray(slots + 1, slots), this.placeOf);
  }

  weigh(slot: number, worth: number): void {
    this.worths ??= new Int32Array(this.stamps.length);
    this.worths[slot] = rankOf(worth);
  }

  insert(slot: number, hash: number): void {
    for (this.elapsed += TURNOVER; this.elapsed >= this.capacity; this.elapsed -= this.capacity) {
      this.now = (this.now + 32) | 0;
    }
    const ghost = this.ghosts === undefined ? 0 : this.ghosts.take(hash);
    let keyClass = 0;
    if (ghost !== 0) keyClass = this.count(ghostCellOf(ghost, this.now));
    else if (this.earlierUses !== 0) keyClass = classOf(this.earlierUses, 2);
    this.earlierUses = 0;
    this.hold(slot, hash, (this.now & ~31) | keyClass);
    this.newest = slot;
    if (--this.untilReview === 0) this.review();
  }

  /** The entries come least valuable first, so each is given a lower age than the one before. */
  adopt(slot: number, hash: number, uses = 1): void {
    const age = Math.max(1 - this.places / this.capacity, 0) * TURNOVER;
    this.hold(slot, hash, ((this.now - (age << 5)) & ~31) | classOf(uses - 1));
  }

  remember(_hash: number, uses: number): void {
    this.earlierUses = uses;
  }

  history(): Recall | undefined {
    const { ghosts } = this;
    return (
      ghosts &&
      ((hash) => {
        const ghost = ghosts.take(hash);
        return ghost === 0 ? 0 : 1 + returnsOf(ghost & 31);
      })
    );
  }

  study(shadow: EvictionPolicy): void {
    if (shadow instanceof Lhd) this.density.learnFrom(shadow.density);
  }

  hit(slot: number): void {
    const { stamps, now } = this;
    stamps[slot] = (now & ~31) | this.count(cellOf(stamps[slot]!, now));
  }

  evict(incoming?: number): number {
    if (this.hole >= 0) this.closeHole();
    const isThorough = incoming === undefined || this.worths !== undefined;
    const slot = this.choose(Math.min(isThorough ? MANY_CANDIDATES : CANDIDATES, this.places));
    this.release(slot);
    if (incoming === undefined) return slot;
    this.ghosts ??= new StampGhosts(this.capacity);
    const replaced = this.ghosts.add(this.hashes[slot]!, this.stamps[slot]!);
    if (replaced !== 0) this.density.lost[ghostCellOf(replaced, this.now)]!++;
    return slot;
  }

  remove(slot: number): void {
    if (this.hole >= 0) this.closeHole();
    this.density.lost[cellOf(this.stamps[slot]!, this.now)]!++;
    this.release(slot);
  }

  /** Counts a use in a cell, and returns the key's new class. */
  private count(cell: number): number {
    this.density.used[cell]!++;
    return NEXT_CLASS[cell]!;
  }

  /** The lowest ranked of the newest entry, the last runner-up and the next `count` entries. */
  private choose(count: number): number {
    const { held, stamps, worths, places, hand, now } = this;
    const { ranks } = this.density;
    // A score is a candidate's rank, above its number in the low six bits.
    let lowest = 1 << 29;
    let second = 1 << 29;
    let slot = this.newest;
    let next = this.runnerUp;
    for (let number = 0, place = hand; number < count + 2; number++) {
      const rank = ranks[cellOf(stamps[slot]!, now)]! + (worths === undefined ? 0 : worths[slot]!);
      const score = (rank << 6) | number;
      const below = belowZero((score - lowest) | 0);
      lowest = (lowest + below) | 0;
      second = (second + belowZero((score - below - second) | 0)) | 0;
      slot = next;
      if (++place >= places) place = 0;
      next = held[place]!;
    }
    const victim = this.candidate(lowest & 63);
    this.runnerUp = this.candidate(second & 63);
    this.hand = hand + count < places ? hand + count : hand + count - places;
    return victim;
  }

  private candidate(number: number): number {
    if (number < 2) return number === 0 ? this.newest : this.runnerUp;
    const place = this.hand + number - 1;
    return this.held[place < this.places ? place : place - this.places]!;
  }

  private hold(slot: number, hash: number, stamp: number): void {
    const place = this.hole >= 0 ? this.hole : this.places++;
    this.hole = -1;
    this.held[place] = slot;
    this.placeOf[slot] = place;
    this.hashes[slot] = hash;
    this.stamps[slot] = stamp;
  }

  private release(slot: number): void {
    this.hole = this.placeOf[slot]!;
    if (this.newest === slot) this.newest = 0;
    if (this.runnerUp === slot) this.runnerUp = 0;
  }

  private closeHole(): void {
    const last = this.held[--this.places]!;
    this.held[this.hole] = last;
    this.placeOf[last] = this.hole;
    this.hole = -1;
    if (this.hand >= this.places) this.hand = 0;
  }

  private review(): void {
    const { held, stamps, places, now } = this;
    const { waiting } = this.density;
    waiting.fill(0);
    const stride = Math.ceil(places / CENSUS);
    for (let at = 0; at < places; at += stride) waiting[cellOf(stamps[held[at]!]!, now)]! += stride;
    const ghosts = this.ghosts?.cells ?? [];
    // A hash chooses a ghost's cell, so the first cells are a fair sample.
    const counted = Math.min(ghosts.length, CENSUS);
    for (let at = 0; at < counted; at++) {
      if (ghosts[at] !== 0) waiting[ghostCellOf(ghosts[at]!, now)]! += ghosts.length / counted;
    }
    this.density.review();
    this.period = Math.min(PERIOD_GROWTH * this.period, Math.max(this.capacity, REVIEW_PERIOD)) | 0;
    this.untilReview = this.period;
  }
}
