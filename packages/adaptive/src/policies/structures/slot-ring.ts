import { slotArray } from "@cache/core/grow";

/**
 * A FIFO queue of slots in a circular array. It is quicker than a linked queue, because the next slot
 * is known without reading the last one's memory. The price is in `remove`.
 */
export class SlotRing {
  size = 0;
  /** The slots from `first` on, wrapping round, and each slot's place among them. */
  private slots = slotArray(1, 0);
  private placeOf = slotArray(1, 0);
  private first = 0;
  private mask = 0;

  /** Makes slots 1 to `capacity` usable. */
  grow(capacity: number): void {
    const held = Array.from({ length: this.size }, () => this.shift());
    this.mask = -1 >>> Math.clz32(capacity);
    this.slots = slotArray(this.mask + 1, capacity);
    this.placeOf = slotArray(capacity + 1, this.mask);
    this.first = 0;
    for (const slot of held) this.push(slot);
  }

  push(slot: number): void {
    const place = (this.first + this.size++) & this.mask;
    this.slots[place] = slot;
    this.placeOf[slot] = place;
  }

  /** Removes and returns the oldest slot of a ring that is not empty. */
  shift(): number {
    const first = this.first;
    this.first = (first + 1) & this.mask;
    this.size--;
    return this.slots[first]!;
  }

  /** Removes a slot if the ring has it. The oldest slot fills the gap, and so leaves later. */
  remove(slot: number): void {
    const place = this.placeOf[slot]!;
    if (this.slots[place] !== slot || ((place - this.first) & this.mask) >= this.size) return;
    const oldest = this.shift();
    this.slots[place] = oldest;
    this.placeOf[oldest] = place;
  }
}
