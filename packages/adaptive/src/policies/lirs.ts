import type { EvictionPolicy, Recall } from "./policy.ts";
import { GhostQueue } from "./structures/ghost-queue.ts";
import { grownWords, SlotQueues } from "./structures/slot-queues.ts";

/** The paper's resident HIR blocks (its list Q), and its LIR blocks in order of use. */
const COLD = 0;
const HOT = 1;

/** The settings of LIRS. */
export interface LirsTuning {
  /** The cold entries' share of the capacity. */
  cold: number;
  /** Evicted keys remembered, as a share of the capacity. The paper sets no bound. */
  ghosts: number;
}

/**
 * LIRS (Jiang and Zhang, SIGMETRICS 2002). A key becomes hot when it is used twice since the least
 * recently used hot key was last used, and takes that key's place. Only cold keys are evicted.
 *
 * The paper's stack S holds exactly the keys used since then. Here each key has the time of its last
 * use instead, so "is in S" is a comparison, and there is no pruning, which can take O(n).
 */
export class Lirs implements EvictionPolicy {
  private readonly queues = new SlotQueues();
  private readonly ghosts: GhostQueue;
  private readonly hotShare: number;
  private hotTarget = 0;
  private isWeighed = false;
  private hashes = new Int32Array(0);
  private usedAt = new Int32Array(0);
  private ghostUsedAt = new Int32Array(0);
  /** Counts uses, and wraps round: only differences are compared. */
  private clock = 0;

  constructor(capacity: number, { cold, ghosts }: LirsTuning) {
    this.hotShare = 1 - cold;
    this.fit(capacity);
    this.ghosts = new GhostQueue(capacity * ghosts);
  }

  grow(slots: number): void {
    this.queues.grow(slots);
    this.hashes = grownWords(this.hashes, slots);
    this.usedAt = grownWords(this.usedAt, slots);
  }

  /** Entries differ in size, so how many fit is known only at each eviction. */
  weigh(): void {
    this.isWeighed = true;
  }

  insert(slot: number, hash: number): void {
    const ghost = this.ghosts.take(hash);
    this.hashes[slot] = hash;
    this.place(slot, ghost >= 0 && this.isInStack(this.ghostUsedAt[ghost]!));
  }

  adopt(slot: number, hash: number): void {
    this.hashes[slot] = hash;
    this.place(slot, true);
  }

  remember(hash: number): void {
    if (this.ghosts.find(hash) < 0) this.addGhost(hash, this.clock);
  }

  history(): Recall {
    return this.ghosts.recall();
  }

  hit(slot: number): void {
    const hot = this.queues.queueOf(slot) === HOT || this.isInStack(this.usedAt[slot]!);
    this.queues.remove(slot);
    this.place(slot, hot);
  }

  evict(incoming?: number): number {
    const { queues } = this;
    if (this.isWeighed) this.fit(queues.sizeOf(COLD) + queues.sizeOf(HOT));
    if (queues.sizeOf(COLD) === 0) return queues.shift(HOT);
    const slot = queues.shift(COLD);
    const usedAt = this.usedAt[slot]!;
    if (incoming !== undefined && this.isInStack(usedAt)) this.addGhost(this.hashes[slot]!, usedAt);
    return slot;
  }

  remove(slot: number): void {
    this.queues.remove(slot);
  }

  private fit(entries: number): void {
    this.hotTarget = Math.min(Math.ceil(entries * this.hotShare), entries - 1);
  }

  private addGhost(hash: number, usedAt: number): void {
    if (this.ghostUsedAt.length === 0) this.ghostUsedAt = new Int32Array(this.ghosts.cells);
    this.ghostUsedAt[this.ghosts.add(hash)] = usedAt;
  }

  private isInStack(usedAt: number): boolean {
    const bottom = this.queues.oldest(HOT);
    return bottom > 0 && (this.clock - usedAt) >>> 0 < (this.clock - this.usedAt[bottom]!) >>> 0;
  }

  private place(slot: number, hot: boolean): void {
    const queues = this.queues;
    const full = queues.sizeOf(HOT) >= this.hotTarget;
    this.clock = (this.clock + 1) | 0;
    this.usedAt[slot] = this.clock;
    queues.push(hot || !full ? HOT : COLD, slot);
    if (hot && full) queues.move(COLD, queues.oldest(HOT));
  }
}
