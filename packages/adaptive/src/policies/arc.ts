import type { EvictionPolicy, Recall } from "./policy.ts";
import { GhostQueue } from "./structures/ghost-queue.ts";
import { grownWords, SlotQueues } from "./structures/slot-queues.ts";

/** The paper's T1 and T2. */
const ONCE = 0;
const OFTEN = 1;

/**
 * ARC (Megiddo and Modha, FAST 2003). Keys seen once and keys seen more often have an LRU queue
 * each, and each queue remembers what it evicted. A key that returns makes its old queue grow.
 */
export class Arc implements EvictionPolicy {
  private readonly capacity: number;
  private readonly queues = new SlotQueues();
  /** The paper's B1 and B2. */
  private readonly onceGhosts: GhostQueue;
  private readonly oftenGhosts: GhostQueue;
  /** The paper's p: the wanted size of `ONCE`. */
  private target = 0;
  private hashes = new Int32Array(0);

  constructor(capacity: number) {
    this.capacity = capacity;
    // One more than the paper's bound: a returning key's ghost goes only after its victim's came.
    this.onceGhosts = new GhostQueue(capacity + 1);
    this.oftenGhosts = new GhostQueue(capacity + 1);
  }

  grow(slots: number): void {
    this.queues.grow(slots);
    this.hashes = grownWords(this.hashes, slots);
  }

  insert(slot: number, hash: number): void {
    const { queues, onceGhosts, oftenGhosts, capacity } = this;
    const returned = onceGhosts.take(hash) >= 0 || oftenGhosts.take(hash) >= 0;
    this.hashes[slot] = hash;
    queues.push(returned ? OFTEN : ONCE, slot);
    if (queues.sizeOf(ONCE) + onceGhosts.size > capacity) onceGhosts.dropOldest();
    if (onceGhosts.size + oftenGhosts.size > capacity) oftenGhosts.dropOldest();
  }

  adopt(slot: number, hash: number): void {
    this.hashes[slot] = hash;
    this.queues.push(OFTEN, slot);
  }

  remember(hash: number, uses: number): void {
    if (this.onceGhosts.find(hash) >= 0 || this.oftenGhosts.find(hash) >= 0) return;
    (uses > 1 ? this.oftenGhosts : this.onceGhosts).add(hash);
  }

  history(): Recall {
    const [once, often] = [this.onceGhosts.recall(1), this.oftenGhosts.recall(2)];
    return (hash) => once(hash) || often(hash);
  }

  hit(slot: number): void {
    this.queues.move(OFTEN, slot);
  }

  evict(incoming?: number): number {
    const { queues, onceGhosts, oftenGhosts } = this;
    const wasOften = incoming !== undefined && oftenGhosts.find(incoming) >= 0;
    if (wasOften) {
      this.target = Math.max(this.target - Math.max(onceGhosts.size / oftenGhosts.size, 1), 0);
    } else if (incoming !== undefined && onceGhosts.find(incoming) >= 0) {
      const step = Math.max(oftenGhosts.size / onceGhosts.size, 1);
      this.target = Math.min(this.target + step, this.capacity);
    }
    const once = queues.sizeOf(ONCE);
    const overTarget = once > this.target || (wasOften && once === this.target);
    const fromOnce = (once > 0 && overTarget) || queues.sizeOf(OFTEN) === 0;
    const slot = queues.shift(fromOnce ? ONCE : OFTEN);
    if (incoming !== undefined) (fromOnce ? onceGhosts : oftenGhosts).add(this.hashes[slot]!);
    return slot;
  }

  remove(slot: number): void {
    this.queues.remove(slot);
  }
}
