import { hasExpired, NEVER } from "@cache/core/expiry-queue";
import { badVictim, type EvictionPolicy } from "../policies/policy.ts";
import { HashIndex } from "../policies/structures/hash-index.ts";

// What a request does to a shadow, as bits: if it holds the key, and if it does not.
const COUNT = 1;
const TOUCH = 2;
const REMOVE = 4;
const STORE = 8;
const ACTION_BITS = 4;

/** Requests that wait to be played. One policy at a time over a batch stays in the CPU's caches. */
const BATCH = 128;

/** One policy's miniature cache. It holds nodes of the shared index, and has no values to return. */
class Shadow {
  hits = 0;
  private readonly policy: EvictionPolicy;
  /** The slot of each node, or 0, and the node in each slot. */
  private readonly slotOf: Uint16Array;
  private readonly nodeAt: Int32Array;
  private readonly vacant: number[];

  constructor(policy: EvictionPolicy, capacity: number, nodes: number) {
    policy.grow?.(capacity);
    this.policy = policy;
    this.slotOf = new Uint16Array(nodes + 1);
    this.nodeAt = new Int32Array(capacity + 1);
    this.vacant = Array.from({ length: capacity }, (_, at) => capacity - at);
  }

  play(batch: Int32Array, count: number, index: HashIndex): void {
    const { policy, slotOf, nodeAt, vacant } = this;
    for (let at = 0; at < count; at++) {
      const request = batch[at]!;
      const node = request >> ACTION_BITS;
      const held = slotOf[node]!;
      if (held === 0) {
        if ((request & STORE) === 0) continue;
        const hash = index.hashAt(node);
        const slot = vacant.length > 0 ? vacant.pop()! : this.free(policy.evict(hash), index);
        slotOf[node] = slot;
        nodeAt[slot] = node;
        index.hold(node);
        policy.insert(slot, hash);
      } else if (request & TOUCH) {
        this.hits += request & COUNT;
        policy.hit(held);
      } else if (request & REMOVE) {
        policy.remove(held);
        vacant.push(this.free(held, index));
      }
    }
  }

  private free(slot: number, index: HashIndex): number {
    const node = this.nodeAt[slot];
    if (!node) throw badVictim(slot);
    this.nodeAt[slot] = 0;
    this.slotOf[node] = 0;
    index.release(node);
    return slot;
  }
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

  /** `capacity` is each shadow's, and below 65,536. */
  constructor(policies: EvictionPolicy[], capacity: number, now: () => number) {
    this.nodes = policies.length * capacity + BATCH + 1;
    this.shadows = policies.map((policy) => new Shadow(policy, capacity, this.nodes));
    this.index = new HashIndex(this.nodes);
    this.now = now;
  }

  /** A policy's hits since the last `resetHits`. */
  hitsOf(policy: number): number {
    this.flush();
    return this.shadows[policy]!.hits;
  }

  resetHits(): void {
    for (const shadow of this.shadows) shadow.hits = 0;
  }

  /** A read that the cache hit. No write will follow, so the shadows that miss it store the key. */
  hit(hash: number, expiry: number): void {
    this.request(hash, expiry, COUNT | TOUCH | STORE);
  }

  /** A read that the cache missed. The shadows that miss it too wait for the caller's write. */
  miss(hash: number): void {
    const node = this.index.find(hash);
    if (node === 0) return;
    const expired = hasExpired(this.expiries?.[node], this.now);
    this.enqueue(node, expired ? REMOVE : COUNT | TOUCH);
  }

  /** A write of a key that the cache lacked. For the shadows that have it, `miss` was the use. */
  fill(hash: number, expiry: number): void {
    this.request(hash, expiry, STORE);
  }

  overwrite(hash: number, expiry: number): void {
    this.request(hash, expiry, TOUCH | STORE);
  }

  delete(hash: number): void {
    const node = this.index.find(hash);
    if (node !== 0) this.enqueue(node, REMOVE);
  }

  private request(hash: number, expiry: number, actions: number): void {
    const node = this.index.find(hash) || this.index.add(hash);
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
