import { type EvictionPolicy, MAX_SCAN } from "./policy.ts";
import { grownBytes, SlotQueues } from "./structures/slot-queues.ts";

/**
 * SIEVE (Zhang et al., NSDI 2024). A hand moves from the oldest entry to the newest, unmarks those
 * that were used, and evicts the first that was not. Survivors keep their place.
 */
export class Sieve implements EvictionPolicy {
  private readonly queues = new SlotQueues();
  private visited = new Uint8Array(0);
  /** The next slot to look at; below 1 to start from the oldest. */
  private hand = 0;

  grow(slots: number): void {
    this.queues.grow(slots);
    this.visited = grownBytes(this.visited, slots);
  }

  insert(slot: number): void {
    this.visited[slot] = 0;
    this.queues.push(0, slot);
  }

  hit(slot: number): void {
    this.visited[slot] = 1;
  }

  evict(): number {
    const { queues, visited } = this;
    let slot = this.hand;
    for (let scanned = 0; ; scanned++) {
      if (slot < 1) slot = queues.oldest(0);
      if (visited[slot] === 0 || scanned === MAX_SCAN) break;
      visited[slot] = 0;
      slot = queues.newer(slot);
    }
    this.hand = slot;
    this.remove(slot);
    return slot;
  }

  remove(slot: number): void {
    if (this.hand === slot) this.hand = this.queues.newer(slot);
    this.queues.remove(slot);
  }
}
