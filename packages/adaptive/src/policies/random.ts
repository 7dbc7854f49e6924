import type { EvictionPolicy } from "./policy.ts";
import { grownWords } from "./structures/slot-queues.ts";

/** Evicts any entry with equal chance. */
export class Random implements EvictionPolicy {
  private readonly random: () => number;
  /** The slots held, with no gaps, and each slot's place among them. */
  private held = new Int32Array(0);
  private placeOf = new Int32Array(0);
  private size = 0;

  constructor(random: () => number) {
    this.random = random;
  }

  grow(slots: number): void {
    this.held = grownWords(this.held, slots);
    this.placeOf = grownWords(this.placeOf, slots);
  }

  insert(slot: number): void {
    this.placeOf[slot] = this.size;
    this.held[this.size++] = slot;
  }

  hit(): void {
    // Use does not change the odds.
  }

  evict(): number {
    const slot = this.held[Math.floor(this.random() * this.size)]!;
    this.remove(slot);
    return slot;
  }

  remove(slot: number): void {
    const place = this.placeOf[slot]!;
    const last = this.held[--this.size]!;
    this.held[place] = last;
    this.placeOf[last] = place;
  }
}
