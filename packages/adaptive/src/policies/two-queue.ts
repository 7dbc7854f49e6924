import type { EvictionPolicy, Recall } from "./policy.ts";
import { GhostQueue } from "./structures/ghost-queue.ts";
import { grownWords, SlotQueues } from "./structures/slot-queues.ts";

/** The paper's A1in and Am. */
const NEW = 0;
const MAIN = 1;

/** Kin and Kout as shares of the capacity: the paper's recommendation. */
const NEW_SHARE = 0.25;
const GHOST_SHARE = 0.5;

/**
 * The full 2Q (Johnson and Shasha, VLDB 1994). New keys pass through a FIFO queue, where hits do not
 * count. A key that returns soon after it left that queue enters the main one, which is an LRU.
 */
export class TwoQueue implements EvictionPolicy {
  private readonly queues = new SlotQueues();
  private readonly ghosts: GhostQueue;
  private readonly newTarget: number;
  private readonly mainTarget: number;
  private hashes = new Int32Array(0);

  constructor(capacity: number) {
    this.newTarget = Math.floor(capacity * NEW_SHARE);
    this.mainTarget = Math.ceil(capacity * (1 - NEW_SHARE));
    this.ghosts = new GhostQueue(capacity * GHOST_SHARE);
  }

  grow(slots: number): void {
    this.queues.grow(slots);
    this.hashes = grownWords(this.hashes, slots);
  }

  insert(slot: number, hash: number): void {
    this.hashes[slot] = hash;
    this.queues.push(this.ghosts.take(hash) < 0 ? NEW : MAIN, slot);
  }

  adopt(slot: number, hash: number): void {
    const queues = this.queues;
    this.hashes[slot] = hash;
    queues.push(MAIN, slot);
    if (queues.sizeOf(MAIN) > this.mainTarget) queues.move(NEW, queues.oldest(MAIN));
  }

  remember(hash: number): void {
    this.ghosts.renew(hash);
  }

  history(): Recall {
    return this.ghosts.recall();
  }

  hit(slot: number): void {
    if (this.queues.queueOf(slot) === MAIN) this.queues.move(MAIN, slot);
  }

  evict(incoming?: number): number {
    const queues = this.queues;
    if (queues.sizeOf(NEW) <= this.newTarget && queues.sizeOf(MAIN) > 0) return queues.shift(MAIN);
    const slot = queues.shift(NEW);
    if (incoming !== undefined) this.ghosts.add(this.hashes[slot]!);
    return slot;
  }

  remove(slot: number): void {
    this.queues.remove(slot);
  }
}
