import type { EvictionPolicy, Recall } from "./policy.ts";
import { FrequencySketch } from "./structures/frequency-sketch.ts";
import { grownWords, SlotQueues } from "./structures/slot-queues.ts";

const WINDOW = 0;
const PROBATION = 1;
const PROTECTED = 2;

/** The protected segment's share of the main space, from the paper. */
const PROTECTED_SHARE = 0.8;

/** Uses between two steps of the window, per entry. */
const SAMPLE_PER_ENTRY = 10;

/** The first step as a share of the capacity, and what each step keeps of the one before. */
const FIRST_STEP = 0.0625;
const STEP_DECAY = 0.98;

/** A change in hit ratio that means a new workload, so that steps are large again. */
const RESTART_CHANGE = 0.05;

/** The window's largest share of the capacity. */
const MAX_WINDOW = 0.8;

/** Entries that one call moves between queues: more than it adds, so that sizes reach their targets. */
const MOVES_PER_CALL = 2;

/** A sketch also knows keys that were seen long ago, so only one that it has seen this often is recalled. */
const MIN_RECALLED = 2;

const recallFrom =
  (sketch: FrequencySketch): Recall =>
  (hash) => {
    const uses = sketch.estimate(hash);
    return uses < MIN_RECALLED ? 0 : uses;
  };

/** The settings of W-TinyLFU. */
export interface TinyLfuTuning {
  /** The window's share of the capacity at the start. */
  window: number;
  /** Whether the window's share then follows the hit ratio. */
  climbs: boolean;
}

/**
 * W-TinyLFU (Einziger, Friedman and Manes, ACM ToS 2017). New keys pass through an LRU window, then
 * enter a segmented LRU only if a sketch has seen them more often than its victim. The window is
 * sized by hill climbing (Einziger et al., Middleware 2018): keep going while the hit ratio rises.
 */
export class WTinyLfu implements EvictionPolicy {
  private readonly capacity: number;
  private readonly climbs: boolean;
  private queues = new SlotQueues();
  private sketch = new FrequencySketch(1);
  private sketchIsFullSize = false;
  private hashes = new Int32Array(0);
  private windowShare = 0;
  private windowTarget = 0;
  private protectedTarget = 0;

  private step = FIRST_STEP;
  private hits = 0;
  private uses = 0;
  private lastHitRatio = 0;

  constructor(capacity: number, { window, climbs }: TinyLfuTuning) {
    this.capacity = capacity;
    this.climbs = climbs;
    this.setWindow(window);
  }

  grow(slots: number): void {
    this.queues.grow(slots);
    this.hashes = grownWords(this.hashes, slots);
    // Memory follows use, so counting starts for good when the cache could be half full.
    if (this.sketchIsFullSize || 2 * slots < this.capacity) return;
    this.sketch = new FrequencySketch(this.capacity);
    this.sketchIsFullSize = true;
  }

  insert(slot: number, hash: number): void {
    this.hashes[slot] = hash;
    this.queues.push(WINDOW, slot);
    this.spill(WINDOW, this.windowTarget);
    this.count(hash);
  }

  adopt(slot: number, hash: number, uses = 1): void {
    this.hashes[slot] = hash;
    this.remember(hash, uses);
    this.queues.push(PROTECTED, slot);
    this.spill(PROTECTED, this.protectedTarget);
  }

  inherit(previous: EvictionPolicy): boolean {
    if (!(previous instanceof WTinyLfu) || previous.capacity !== this.capacity) return false;
    this.queues = previous.queues;
    this.sketch = previous.sketch;
    this.sketchIsFullSize = previous.sketchIsFullSize;
    this.hashes = previous.hashes;
    return true;
  }

  remember(hash: number, uses: number): void {
    for (let known = this.sketch.estimate(hash); known < uses; known++) this.sketch.add(hash);
  }

  history(): Recall {
    return recallFrom(this.sketch);
  }

  hit(slot: number): void {
    const queue = this.queues.queueOf(slot);
    this.queues.move(queue === WINDOW ? WINDOW : PROTECTED, slot);
    this.spill(PROTECTED, this.protectedTarget);
    this.hits++;
    this.count(this.hashes[slot]!);
  }

  evict(): number {
    const { queues, sketch, hashes } = this;
    const victim = queues.oldest(queues.sizeOf(PROBATION) > 0 ? PROBATION : PROTECTED);
    if (victim < 1) return queues.shift(WINDOW);
    if (queues.sizeOf(WINDOW) >= this.windowTarget) {
      const candidate = queues.shift(WINDOW);
      if (sketch.estimate(hashes[candidate]!) <= sketch.estimate(hashes[victim]!)) return candidate;
      queues.push(PROBATION, candidate);
    }
    queues.remove(victim);
    return victim;
  }

  remove(slot: number): void {
    this.queues.remove(slot);
  }

  private spill(queue: number, target: number): void {
    const queues = this.queues;
    for (let moves = 0; moves < MOVES_PER_CALL && queues.sizeOf(queue) > target; moves++) {
      queues.move(PROBATION, queues.oldest(queue));
    }
  }

  private count(hash: number): void {
    if (!this.sketchIsFullSize) {
      this.hits = 0;
      return;
    }
    this.sketch.add(hash);
    if (this.climbs && ++this.uses >= SAMPLE_PER_ENTRY * this.capacity) this.climb();
  }

  private climb(): void {
    const hitRatio = this.hits / this.uses;
    const change = hitRatio - this.lastHitRatio;
    const size = Math.abs(change) >= RESTART_CHANGE ? FIRST_STEP : Math.abs(this.step) * STEP_DECAY;
    this.step = Math.sign(this.step) * (change < 0 ? -size : size);
    this.setWindow(Math.min(Math.max(this.windowShare + this.step, 0), MAX_WINDOW));
    this.lastHitRatio = hitRatio;
    this.hits = 0;
    this.uses = 0;
  }

  private setWindow(share: number): void {
    this.windowShare = share;
    this.windowTarget = Math.max(Math.floor(this.capacity * share), 1);
    this.protectedTarget = Math.floor((this.capacity - this.windowTarget) * PROTECTED_SHARE);
  }
}
