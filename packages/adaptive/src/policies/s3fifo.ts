import { GhostQueue } from "../ghost-queue.ts";
import { type EvictionPolicy, MAX_SCAN } from "../policy.ts";
import { grownBytes, grownWords, SlotQueues } from "../slot-queues.ts";

const SMALL = 0;
const MAIN = 1;

/** The paper's two-bit counter. */
const MAX_USES = 3;

/** The settings of S3-FIFO. */
export interface S3FifoTuning {
  /** The small queue's share of the capacity. */
  small: number;
  /** Keys remembered after they left the small queue, as a share of the capacity. */
  ghosts: number;
  /** Hits in the small queue that earn a place in the main one. */
  promoteAt: number;
}

/**
 * S3-FIFO (Yang et al., SOSP 2023). New keys pass through a small queue, and most leave from it.
 * Those that were hit there, or return soon after, enter the main queue, where each hit buys one
 * more round. A hit only changes a counter.
 */
export class S3Fifo implements EvictionPolicy {
  private readonly queues = new SlotQueues();
  private readonly ghosts: GhostQueue;
  private readonly mainTarget: number;
  private readonly promoteAt: number;
  private hashes = new Int32Array(0);
  private uses = new Uint8Array(0);

  constructor(capacity: number, { small, ghosts, promoteAt }: S3FifoTuning) {
    this.mainTarget = Math.ceil(capacity * (1 - small));
    this.ghosts = new GhostQueue(capacity * ghosts);
    this.promoteAt = promoteAt;
  }

  grow(slots: number): void {
    this.queues.grow(slots);
    this.hashes = grownWords(this.hashes, slots);
    this.uses = grownBytes(this.uses, slots);
  }

  insert(slot: number, hash: number): void {
    this.hashes[slot] = hash;
    this.uses[slot] = 0;
    this.queues.push(this.ghosts.take(hash) === 0 ? SMALL : MAIN, slot);
  }

  adopt(slot: number, hash: number): void {
    const queues = this.queues;
    this.hashes[slot] = hash;
    this.uses[slot] = 0;
    queues.push(MAIN, slot);
    if (queues.sizeOf(MAIN) > this.mainTarget) queues.move(SMALL, queues.oldest(MAIN));
  }

  hit(slot: number): void {
    const uses = this.uses[slot]!;
    if (uses < MAX_USES) this.uses[slot] = uses + 1;
  }

  evict(incoming?: number): number {
    const { queues, uses } = this;
    let budget = MAX_SCAN;
    if (queues.sizeOf(MAIN) <= this.mainTarget) {
      while (queues.sizeOf(SMALL) > 0) {
        const slot = queues.shift(SMALL);
        if (uses[slot]! < this.promoteAt || budget-- === 0) {
          if (incoming !== undefined) this.ghosts.add(this.hashes[slot]!);
          return slot;
        }
        uses[slot] = 0;
        queues.push(MAIN, slot);
      }
    }
    for (;;) {
      const slot = queues.shift(MAIN);
      if (uses[slot] === 0 || budget-- === 0) return slot;
      uses[slot]!--;
      queues.push(MAIN, slot);
    }
  }

  remove(slot: number): void {
    this.queues.remove(slot);
  }
}
