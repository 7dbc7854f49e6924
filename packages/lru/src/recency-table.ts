import { copiedInto, slotArray } from "@cache/core/grow";
import { OrderedTable } from "@cache/core/ordered-table";

/**
 * Entries linked in order of use.
 *
 * Layout: `links[2 * slot]` is the next older slot and `links[2 * slot + 1]` the next newer one.
 * The links close into a ring, where the oldest slot follows the newest. Reusing the oldest slot for
 * a new key therefore only turns the ring. Indices use shifts, which V8 need not check for overflow.
 */
export class RecencyTable<K, V> extends OrderedTable<K, V> {
  private links = slotArray(2, 0);
  /** 0 while no slot is linked. */
  private newest = 0;

  /** Makes a slot the most recently used. */
  promote(slot: number): void {
    // Written out, not as unlist and list: V8's inlining budget often leaves one of them a call.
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

  /** Hands the oldest slot to the key that `find` last missed, which makes it the newest, and returns it. */
  recycleOldest(key: K, value: V): number {
    const slot = this.links[(this.newest << 1) | 1]!;
    this.replaceKey(slot, key);
    this.newest = slot;
    this.values[slot] = value;
    return slot;
  }

  list(slot: number): void {
    const links = this.links;
    const newest = this.newest === 0 ? slot : this.newest;
    const oldest = this.newest === 0 ? slot : links[(newest << 1) | 1]!;
    links[slot << 1] = newest;
    links[(slot << 1) | 1] = oldest;
    links[(newest << 1) | 1] = slot;
    links[oldest << 1] = slot;
    this.newest = slot;
  }

  unlist(slot: number): void {
    const links = this.links;
    const older = links[slot << 1]!;
    const newer = links[(slot << 1) | 1]!;
    links[newer << 1] = older;
    links[(older << 1) | 1] = newer;
    if (slot === this.newest) this.newest = older === slot ? 0 : older;
  }

  /** The slot to spare has just been written, so it is the newest. */
  takeNext(): number {
    const slot = this.links[(this.newest << 1) | 1]!;
    this.unlist(slot);
    return slot;
  }

  rewritten(slot: number): void {
    this.promote(slot);
  }

  slots(): number[] {
    const slots: number[] = [];
    for (let slot = this.newest; slots.length < this.size; slot = this.links[slot << 1]!) {
      slots.push(slot);
    }
    return slots;
  }

  /** The same entries in a table with no spare slots. */
  compacted(): RecencyTable<K, V> {
    const table = new RecencyTable<K, V>();
    for (const slot of this.slots().reverse()) table.list(table.copy(this, slot, this.size));
    return table;
  }

  protected override grown(capacity: number): void {
    super.grown(capacity);
    this.links = copiedInto(slotArray(2 * (capacity + 1), capacity), this.links);
  }
}
