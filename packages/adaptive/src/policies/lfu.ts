import { FrequencyOrder } from "@cache/core/frequency-order";
import type { EvictionPolicy } from "./policy.ts";

/** Least frequently used since it entered; ties go to the least recently used. */
export class Lfu implements EvictionPolicy {
  private readonly order = new FrequencyOrder();

  grow(slots: number): void {
    this.order.grow(slots);
  }

  insert(slot: number): void {
    this.order.add(slot);
  }

  adopt(slot: number, _hash: number, uses = 1): void {
    this.order.add(slot);
    for (let count = 1; count < uses; count++) this.order.increment(slot);
  }

  hit(slot: number): void {
    this.order.increment(slot);
  }

  evict(): number {
    const slot = this.order.first();
    this.order.remove(slot);
    return slot;
  }

  remove(slot: number): void {
    this.order.remove(slot);
  }
}
