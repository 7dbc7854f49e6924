import { copiedInto } from "@cache/core/grow";
import { MinHeap } from "@cache/core/min-heap";
import type { EvictionPolicy } from "./policy.ts";

/**
 * Greedy-Dual-Size-Frequency (Cherkasova, HP Labs 1998). An entry's rank is its uses times its worth,
 * on top of the rank of the last victim, so that what is no longer used sinks. O(log n).
 */
export class Gdsf implements EvictionPolicy {
  private heap = new MinHeap();
  private ranks = new Float64Array(0);
  private uses = new Float64Array(0);
  private worths = new Float64Array(0);
  /** The paper's Clock. */
  private floor = 0;

  grow(slots: number): void {
    this.ranks = copiedInto(new Float64Array(slots + 1), this.ranks);
    this.uses = copiedInto(new Float64Array(slots + 1), this.uses);
    this.worths = copiedInto(new Float64Array(slots + 1).fill(1), this.worths);
  }

  weigh(slot: number, worth: number): void {
    this.worths[slot] = worth;
  }

  insert(slot: number): void {
    this.adopt(slot, 0, 1);
  }

  adopt(slot: number, _hash: number, uses = 1): void {
    this.rank(slot, uses);
    this.heap.add(slot, this.ranks);
  }

  inherit(previous: EvictionPolicy): boolean {
    if (!(previous instanceof Gdsf)) return false;
    Object.assign(this, previous);
    return true;
  }

  hit(slot: number): void {
    this.rank(slot, this.uses[slot]! + 1);
    this.heap.update(slot, this.ranks);
  }

  evict(): number {
    const slot = this.heap.first;
    this.floor = this.ranks[slot]!;
    this.remove(slot);
    return slot;
  }

  remove(slot: number): void {
    this.heap.remove(slot, this.ranks);
  }

  private rank(slot: number, uses: number): void {
    this.uses[slot] = uses;
    this.ranks[slot] = this.floor + uses * this.worths[slot]!;
  }
}
