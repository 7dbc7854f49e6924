import { type EvictionPolicy, MAX_SCAN, type Recall } from "./policy.ts";
import { GhostQueue } from "./structures/ghost-queue.ts";
import { grownBytes, grownWords } from "./structures/slot-queues.ts";
import { SlotRing } from "./structures/slot-ring.ts";

/** The paper's two-bit counter. */
const MAX_USES = 3;

/** Keys remembered after they left the small queue, as a share of the capacity: the paper's. */
const GHOST_SHARE = 0.9;

/** The settings of S3-FIFO. */
export interface S3FifoTuning {
  /** The small queue's share of the capacity. */
  small: number;
  /** Hits in the small queue that earn a place in the main one. */
  promoteAt: number;
}

/**
 * S3-FIFO (Yang et al., SOSP 2023). New keys pass through a small queue, and most leave from it.
 * Those that were hit there, or return soon after, enter the main queue, where each hit buys one
 * more round. A hit only changes a counter.
 */
export class S3Fifo implements EvictionPolicy {
  private small = new SlotRing();
  private main = new SlotRing();
  private ghosts: GhostQueue;
  private readonly mainShare: number;
  private mainTarget: number;
  private isWeighed = false;
  private readonly promoteAt: number;
  private hashes = new Int32Array(0);
  private uses = new Uint8Array(0);

  constructor(capacity: number, { small, promoteAt }: S3FifoTuning) {
    this.mainShare = 1 - small;
    this.mainTarget = Math.ceil(capacity * this.mainShare);
    this.ghosts = new GhostQueue(capacity * GHOST_SHARE);
    this.promoteAt = promoteAt;
  }

  grow(slots: number): void {
    this.small.grow(slots);
    this.main.grow(slots);
    this.hashes = grownWords(this.hashes, slots);
    this.uses = grownBytes(this.uses, slots);
  }

  /** Entries differ in size, so how many fit is known only at each eviction. */
  weigh(): void {
    this.isWeighed = true;
  }

  insert(slot: number, hash: number): void {
    this.hashes[slot] = hash;
    this.uses[slot] = 0;
    (this.ghosts.take(hash) < 0 ? this.small : this.main).push(slot);
  }

  adopt(slot: number, hash: number, uses = 1): void {
    this.hashes[slot] = hash;
    this.uses[slot] = Math.min(uses - 1, MAX_USES);
    this.main.push(slot);
    if (this.main.size > this.mainTarget) this.small.push(this.main.shift());
  }

  inherit(previous: EvictionPolicy): boolean {
    if (!(previous instanceof S3Fifo) || previous.ghosts.cells !== this.ghosts.cells) return false;
    this.small = previous.small;
    this.main = previous.main;
    this.ghosts = previous.ghosts;
    this.hashes = previous.hashes;
    this.uses = previous.uses;
    return true;
  }

  remember(hash: number): void {
    this.ghosts.renew(hash);
  }

  history(): Recall {
    return this.ghosts.recall();
  }

  hit(slot: number): void {
    const uses = this.uses[slot]!;
    // Adds 1 below the maximum, with no branch to mispredict.
    this.uses[slot] = uses + ((uses - MAX_USES) >>> 31);
  }

  evict(incoming?: number): number {
    const { small, main, uses } = this;
    let budget = MAX_SCAN;
    if (this.isWeighed) this.mainTarget = Math.ceil((small.size + main.size) * this.mainShare);
    if (main.size <= this.mainTarget) {
      while (small.size > 0) {
        const slot = small.shift();
        if (uses[slot]! < this.promoteAt || --budget === 0) {
          if (incoming !== undefined) this.ghosts.add(this.hashes[slot]!);
          return slot;
        }
        uses[slot] = 0;
        main.push(slot);
      }
    }
    for (;;) {
      const slot = main.shift();
      if (uses[slot] === 0 || --budget === 0) return slot;
      uses[slot]!--;
      main.push(slot);
    }
  }

  remove(slot: number): void {
    this.small.remove(slot);
    this.main.remove(slot);
  }
}
