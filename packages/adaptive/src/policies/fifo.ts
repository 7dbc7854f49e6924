import type { EvictionPolicy } from "./policy.ts";
import { SlotQueues } from "./structures/slot-queues.ts";

/** First in, first out. */
export class Fifo implements EvictionPolicy {
  protected readonly queues = new SlotQueues();

  grow(slots: number): void {
    this.queues.grow(slots);
  }

  insert(slot: number): void {
    this.queues.push(0, slot);
  }

  hit(_slot: number): void {
    // Use does not change the order.
  }

  evict(): number {
    return this.queues.shift(0);
  }

  remove(slot: number): void {
    this.queues.remove(slot);
  }
}
