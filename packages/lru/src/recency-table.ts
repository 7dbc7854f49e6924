import { copiedInto, grownArray, slotArray } from "@cache/core/grow";
import { KeyIndex } from "@cache/core/key-index";

/** Slots allocated by the first insertion. */
const FIRST_CAPACITY = 16;

/**
 * Entries in integer slots, linked in order of use. It knows nothing of limits or callbacks.
 *
 * Layout: `links[2 * slot]` is the next older slot and `links[2 * slot + 1]` the next newer one.
 * The links close into a ring, where the oldest slot follows the newest. Reusing the oldest slot for
 * a new key therefore only turns the ring. Vacated slots are stacked through their "older" link.
 * `sizes` stays empty until an entry has a size. Indices use shifts, which V8 need not check for
 * overflow.
 */
export class RecencyTable<K, V> extends KeyIndex<K> {
  /** Entries held. */
  size = 0;
  /** Sum of the entries' sizes. */
  bytes = 0;
  /** Slots allocated. */
  capacity = 0;
  private values = grownArray<V>([], 1);
  private links = slotArray(2, 0);
  private sizes = new Float64Array(0);
  private sized = false;
  private newest = 0;
  private vacated = 0;

  /** The value in a slot; `undefined` for slot 0. */
  valueAt(slot: number): V {
    return this.values[slot] as V;
  }

  sizeAt(slot: number): number {
    return this.sized ? this.sizes[slot]! : 0;
  }

  /** The least recently used slot of a table that is not empty. */
  oldest(): number {
    return this.links[(this.newest << 1) | 1]!;
  }

  /** The occupied slots, most recently used first. */
  slots(): number[] {
    const slots: number[] = [];
    for (let slot = this.newest; slots.length < this.size; slot = this.links[slot << 1]!) {
      slots.push(slot);
    }
    return slots;
  }

  /** Makes a slot the most recently used. */
  promote(slot: number): void {
    // Written out, not as unlink and linkNewest: V8's inlining budget often leaves one of them a call.
    const { links, newest } = this;
    if (slot === newest) return;
    const older = links[slot << 1]!;
    const newer = links[(slot << 1) | 1]!;
    links[newer << 1] = older;
    links[(older << 1) | 1] = newer;
    const oldest = links[(newest << 1) | 1]!;
    links[slot << 1] = newest;
    links[(slot << 1) | 1] = oldest;
    links[(newest << 1) | 1] = slot;
    links[oldest << 1] = slot;
    this.newest = slot;
  }

  /** Adds the key that `find` last missed. Growth stops at `maxCapacity`, which exceeds `size`. */
  insert(key: K, value: V, bytes: number, maxCapacity: number): void {
    if (this.size === this.capacity) this.grow(maxCapacity);
    const slot = this.vacated === 0 ? this.size + 1 : this.vacated;
    // First, because a full Map throws.
    this.addMissedKey(key, slot);
    this.vacated = this.links[slot << 1]!;
    this.linkNewest(slot);
    this.size++;
    this.write(slot, value, bytes);
  }

  /** Hands the oldest slot to the key that `find` last missed, which makes it the newest. */
  recycleOldest(key: K, value: V, bytes: number): void {
    const slot = this.oldest();
    this.replaceKey(slot, key);
    this.newest = slot;
    this.write(slot, value, bytes);
  }

  /** Sets a slot's value and size. */
  write(slot: number, value: V | undefined, bytes: number): void {
    this.values[slot] = value;
    if (this.sized === false) {
      if (bytes === 0) return;
      this.sizes = new Float64Array(this.capacity + 1);
      this.sized = true;
    }
    this.bytes += bytes - this.sizes[slot]!;
    this.sizes[slot] = bytes;
  }

  remove(slot: number): void {
    this.removeKey(slot);
    this.unlink(slot);
    this.write(slot, undefined, 0);
    this.links[slot << 1] = this.vacated;
    this.vacated = slot;
    this.size--;
  }

  /** The same entries in a table with no spare slots. */
  compacted(): RecencyTable<K, V> {
    const table = new RecencyTable<K, V>();
    for (const slot of this.slots().reverse()) {
      const key = this.keyAt(slot);
      table.find(key);
      table.insert(key, this.valueAt(slot), this.sizeAt(slot), this.size);
    }
    return table;
  }

  private unlink(slot: number): void {
    const links = this.links;
    const older = links[slot << 1]!;
    const newer = links[(slot << 1) | 1]!;
    links[newer << 1] = older;
    links[(older << 1) | 1] = newer;
    if (slot === this.newest) this.newest = older;
  }

  private linkNewest(slot: number): void {
    const links = this.links;
    const newest = this.size === 0 ? slot : this.newest;
    const oldest = this.size === 0 ? slot : this.oldest();
    links[slot << 1] = newest;
    links[(slot << 1) | 1] = oldest;
    links[(newest << 1) | 1] = slot;
    links[oldest << 1] = slot;
    this.newest = slot;
  }

  private grow(maxCapacity: number): void {
    const capacity = Math.min(Math.max(2 * this.capacity, FIRST_CAPACITY), maxCapacity);
    this.growKeys(capacity);
    this.values = grownArray(this.values, capacity + 1);
    this.links = copiedInto(slotArray(2 * (capacity + 1), capacity), this.links);
    if (this.sized) this.sizes = copiedInto(new Float64Array(capacity + 1), this.sizes);
    this.capacity = capacity;
  }
}
