import { hasExpired, NEVER } from "@cache/core/expiry-queue";
import type { EvictionPolicy } from "../policies/policy.ts";
import { HashIndex } from "../policies/structures/hash-index.ts";
import type { Objective } from "./objective.ts";
import {
  ACTION_BITS,
  COUNT,
  REMOVE,
  Shadow,
  STORE,
  TOUCH,
  WeighedShadow,
  type Weights,
} from "./shadow.ts";

/** Requests that wait to be played. One policy at a time over a batch stays in the CPU's caches. */
const BATCH = 128;

/** Under `maxBytes`, a shadow has slots for this many times the entries that are expected. */
const SPARE_SLOTS = 4;

/** What each epoch keeps of the sums behind the mean gain. */
const GAIN_MEMORY = 0.98;

/** The shadows' size. */
export interface Scale {
  /** The entries that one is expected to hold: at most 8,192. */
  capacity: number;
  /** The share of the keys that they see. */
  share: number;
}

/**
 * Runs every policy, the active one too, on the same sample of keys in a cache that is smaller in
 * the same proportion: the miniature simulations of Waldspurger et al. (USENIX ATC 2017). The
 * shadows share one index of key hashes, so a request is looked up once for all of them.
 */
export class Shadows {
  private readonly shadows: Shadow[];
  private readonly index: HashIndex;
  private readonly nodes: number;
  private readonly now: () => number;
  private expiries: Float64Array | undefined = undefined;
  /** Each waiting request is `node << ACTION_BITS | actions`. */
  private readonly batch = new Int32Array(BATCH);
  private waiting = 0;
  private readonly weights: Weights | undefined = undefined;
  /** The gains of the cache's own hits since the last `resetHits`. */
  private served = 0;
  private gainSum = 0;
  private gainCount = 0;

  constructor(
    policies: EvictionPolicy[],
    { capacity, share }: Scale,
    objective: Objective,
    now: () => number,
  ) {
    const { maxEntries, maxBytes } = objective;
    const slots = Number.isFinite(maxBytes)
      ? Math.min(SPARE_SLOTS * capacity, Math.ceil(maxEntries * share))
      : capacity;
    const nodes = policies.length * slots + BATCH + 1;
    const byNode = (): Float64Array => new Float64Array(nodes + 1);
    const weights = objective.weighs
      ? { objective, maxBytes: maxBytes * share, sizes: byNode(), gains: byNode() }
      : undefined;
    this.shadows = policies.map((policy) =>
      weights ? new WeighedShadow(policy, slots, nodes, weights) : new Shadow(policy, slots, nodes),
    );
    this.weights = weights;
    this.nodes = nodes;
    this.index = new HashIndex(nodes);
    this.now = now;
  }

  policyOf(policy: number): EvictionPolicy {
    return this.shadows[policy]!.policy;
  }

  /** A policy's hits since the last `resetHits`. Each counts by its gain, and one of mean gain as 1. */
  hitsOf(policy: number): number {
    this.flush();
    return this.inHits(this.shadows[policy]!.hits);
  }

  /** The same for the cache itself. */
  get ownHits(): number {
    return this.inHits(this.served);
  }

  resetHits(): void {
    for (const shadow of this.shadows) shadow.hits = 0;
    this.served = 0;
    this.gainSum *= GAIN_MEMORY;
    this.gainCount *= GAIN_MEMORY;
  }

  /** A read that the cache hit. No write will follow, so the shadows that miss it store the key. */
  hit(hash: number, expiry: number, bytes: number, gain: number): void {
    this.served += gain;
    this.request(hash, expiry, bytes, gain, COUNT | TOUCH | STORE);
  }

  /** A read that the cache missed. The shadows that miss it too wait for the caller's write. */
  miss(hash: number): void {
    const node = this.index.find(hash);
    if (node === 0) return;
    const expired = hasExpired(this.expiries?.[node], this.now);
    this.enqueue(node, expired ? REMOVE : COUNT | TOUCH);
  }

  /** A write of a key that the cache lacked. For the shadows that have it, `miss` was the use. */
  fill(hash: number, expiry: number, bytes: number, gain: number): void {
    this.request(hash, expiry, bytes, gain, STORE);
  }

  overwrite(hash: number, expiry: number, bytes: number, gain: number): void {
    this.request(hash, expiry, bytes, gain, TOUCH | STORE);
  }

  delete(hash: number): void {
    const node = this.index.find(hash);
    if (node !== 0) this.enqueue(node, REMOVE);
  }

  private inHits(gains: number): number {
    return this.gainSum === 0 ? gains : (gains * this.gainCount) / this.gainSum;
  }

  private weigh({ sizes, gains }: Weights, node: number, bytes: number, gain: number): void {
    sizes[node] = bytes;
    gains[node] = gain;
    this.gainSum += gain;
    this.gainCount++;
  }

  private request(
    hash: number,
    expiry: number,
    bytes: number,
    gain: number,
    actions: number,
  ): void {
    const node = this.index.find(hash) || this.index.add(hash);
    if (this.weights !== undefined) this.weigh(this.weights, node, bytes, gain);
    if (expiry !== NEVER) this.expiries ??= new Float64Array(this.nodes + 1).fill(NEVER);
    if (this.expiries !== undefined) this.expiries[node] = expiry;
    // A miss and its write are played as one.
    const last = this.waiting - 1;
    const miss = (node << ACTION_BITS) | COUNT | TOUCH;
    if (actions === STORE && last >= 0 && this.batch[last] === miss)
      this.batch[last] = miss | STORE;
    else this.enqueue(node, actions);
  }

  private enqueue(node: number, actions: number): void {
    this.index.hold(node);
    this.batch[this.waiting++] = (node << ACTION_BITS) | actions;
    if (this.waiting === BATCH) this.flush();
  }

  private flush(): void {
    const { batch, waiting, index } = this;
    if (waiting === 0) return;
    this.waiting = 0;
    try {
      for (const shadow of this.shadows) shadow.play(batch, waiting, index);
    } finally {
      for (let at = 0; at < waiting; at++) index.release(batch[at]! >> ACTION_BITS);
    }
  }
}
