import { copiedInto, slotArray } from "./grow.ts";

/** Buckets allocated at first. There is one per distinct count, so few are ever needed. */
const FIRST_BUCKETS = 8;

/**
 * Slots in order of their count, and of their last use among equal counts. Every operation on one
 * slot is O(1), through the frequency buckets of Shah, Mitra and Matani, "An O(1) algorithm for
 * implementing the LFU cache eviction scheme" (2010). Here a bucket is a stretch of one list, so
 * buckets need no links of their own.
 *
 * Layout: `links[2 * slot]` is the slot that leaves before this one, and `links[2 * slot + 1]` the
 * one after. Slot 0 closes the ring and is alone in bucket 0, whose count is 0. `ends[bucket]` is a
 * bucket's last slot; vacated buckets are stacked through it.
 */
export class FrequencyOrder {
  private links = slotArray(2, 0);
  private bucketOf = slotArray(1, 0);
  private counts = new Float64Array(FIRST_BUCKETS);
  private ends = new Int32Array(FIRST_BUCKETS);
  private bucketsUsed = 1;
  private vacatedBucket = 0;

  /** Makes slots 1 to `capacity` usable. O(capacity). */
  grow(capacity: number): void {
    this.links = copiedInto(slotArray(2 * (capacity + 1), capacity), this.links);
    this.bucketOf = copiedInto(slotArray(capacity + 1, capacity), this.bucketOf);
  }

  /** The slot to leave first, or 0 when there is none. */
  first(): number {
    return this.links[1]!;
  }

  /** The slot to leave after a listed one, or 0 when there is none. */
  after(slot: number): number {
    return this.links[(slot << 1) | 1]!;
  }

  /** The count of a listed slot; 0 for slot 0. */
  countAt(slot: number): number {
    return this.counts[this.bucketOf[slot]!]!;
  }

  /** The listed slots, the last to leave first. The list must not change during the loop. */
  *descending(): IterableIterator<number> {
    for (let slot = this.links[0]!; slot !== 0; slot = this.links[slot << 1]!) yield slot;
  }

  /** Lists a slot with a count of 1. */
  add(slot: number): void {
    this.place(slot, 1, 0);
  }

  /** Lists a slot last. No listed slot may have a higher count. */
  append(slot: number, count: number): void {
    const last = this.links[0]!;
    const bucket = this.bucketOf[last]!;
    this.link(slot, this.counts[bucket] === count ? bucket : this.openBucket(count), last);
  }

  /** Adds 1 to a listed slot's count. */
  increment(slot: number): void {
    const { links, bucketOf } = this;
    const bucket = bucketOf[slot]!;
    const count = this.counts[bucket]! + 1;
    const end = this.ends[bucket]!;
    const before = links[slot << 1]!;
    // A hot slot is usually alone in its bucket, and then only the bucket's count changes.
    const alone = end === slot && bucketOf[before] !== bucket;
    if (alone && this.countAt(links[(slot << 1) | 1]!) !== count) {
      this.counts[bucket] = count;
      return;
    }
    this.remove(slot);
    this.place(slot, count, end === slot ? before : end);
  }

  /** The same as `remove` and then `add` of the first slot, and faster. */
  restartFirst(): void {
    const links = this.links;
    const slot = links[1]!;
    const bucket = this.bucketOf[slot]!;
    const end = this.ends[bucket]!;
    if (end === slot) {
      this.counts[bucket] = 1;
    } else if (this.counts[bucket] === 1) {
      const second = links[(slot << 1) | 1]!;
      links[1] = second;
      links[second << 1] = 0;
      this.link(slot, bucket, end);
    } else {
      this.bucketOf[slot] = this.openBucket(1);
      this.ends[this.bucketOf[slot]!] = slot;
    }
  }

  /** Takes a slot off the list. */
  remove(slot: number): void {
    const { links, bucketOf, ends } = this;
    const before = links[slot << 1]!;
    const after = links[(slot << 1) | 1]!;
    const bucket = bucketOf[slot]!;
    links[(before << 1) | 1] = after;
    links[after << 1] = before;
    if (ends[bucket] !== slot) return;
    if (bucketOf[before] === bucket) {
      ends[bucket] = before;
    } else {
      ends[bucket] = this.vacatedBucket;
      this.vacatedBucket = bucket;
    }
  }

  /** `lower` is the last slot with a count below `count`. */
  private place(slot: number, count: number, lower: number): void {
    let bucket = this.bucketOf[this.links[(lower << 1) | 1]!]!;
    let before = lower;
    if (this.counts[bucket] === count) before = this.ends[bucket]!;
    else bucket = this.openBucket(count);
    this.link(slot, bucket, before);
  }

  private link(slot: number, bucket: number, before: number): void {
    const links = this.links;
    const after = links[(before << 1) | 1]!;
    links[slot << 1] = before;
    links[(slot << 1) | 1] = after;
    links[(before << 1) | 1] = slot;
    links[after << 1] = slot;
    this.bucketOf[slot] = bucket;
    this.ends[bucket] = slot;
  }

  private openBucket(count: number): number {
    let bucket = this.vacatedBucket;
    if (bucket === 0) bucket = this.newBucket();
    else this.vacatedBucket = this.ends[bucket]!;
    this.counts[bucket] = count;
    return bucket;
  }

  private newBucket(): number {
    if (this.bucketsUsed === this.ends.length) {
      this.counts = copiedInto(new Float64Array(2 * this.bucketsUsed), this.counts);
      this.ends = copiedInto(new Int32Array(2 * this.bucketsUsed), this.ends);
    }
    return this.bucketsUsed++;
  }
}
