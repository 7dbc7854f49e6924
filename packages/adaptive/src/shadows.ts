import { NEVER } from "./entry-table.ts";
import { HashIndex } from "./hash-index.ts";
import type { EvictionPolicy } from "./policy.ts";

/** One policy's miniature cache. It holds nodes of the shared index, and has no values to return. */
class Shadow {
  hits = 0;
  readonly policy: EvictionPolicy;
  /** The slot of each node, or 0, and the node in each slot. */
  readonly slotOf: Uint16Array;
  readonly nodeAt: Int32Array;
  readonly vacant: number[];

  constructor(policy: EvictionPolicy, capacity: number, nodes: number) {
    policy.grow?.(capacity);
    this.policy = policy;
    this.slotOf = new Uint16Array(nodes + 1);
    this.nodeAt = new Int32Array(capacity + 1);
    this.vacant = Array.from({ length: capacity }, (_, at) => capacity - at);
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
  /** How many shadows hold each node. */
  private readonly holders: Uint16Array;
  private readonly now: () => number;
  private expiries: Float64Array | undefined = undefined;

  /** `capacity` is each shadow's, and below 65,536. */
  constructor(policies: EvictionPolicy[], capacity: number, now: () => number) {
    const nodes = policies.length * capacity + 1;
    this.shadows = policies.map((policy) => new Shadow(policy, capacity, nodes));
    this.index = new HashIndex(nodes);
    this.holders = new Uint16Array(nodes + 1);
    this.now = now;
  }

  /** A policy's hits since the last `resetHits`. */
  hitsOf(policy: number): number {
    return this.shadows[policy]!.hits;
  }

  resetHits(): void {
    for (const shadow of this.shadows) shadow.hits = 0;
  }

  /** A read that the cache missed. The shadows that miss it too wait for the caller's write. */
  miss(hash: number): void {
    const node = this.findLive(hash);
    if (node === 0) return;
    for (const shadow of this.shadows) {
      const slot = shadow.slotOf[node]!;
      if (slot === 0) continue;
      shadow.hits++;
      shadow.policy.hit(slot);
    }
  }

  /**
   * A read that the cache hit (`counts` is 1), or an overwrite (0). No write will follow the read, so
   * the shadows that miss it store the key now.
   */
  use(hash: number, expiry: number, counts: 0 | 1): void {
    const node = this.nodeFor(hash, expiry);
    for (const shadow of this.shadows) {
      const slot = shadow.slotOf[node]!;
      if (slot === 0) {
        this.store(shadow, node, hash);
      } else {
        shadow.hits += counts;
        shadow.policy.hit(slot);
      }
    }
  }

  /** A write of a key that the cache lacked. For the shadows that have it, `miss` was the use. */
  fill(hash: number, expiry: number): void {
    const node = this.nodeFor(hash, expiry);
    for (const shadow of this.shadows) {
      if (shadow.slotOf[node] === 0) this.store(shadow, node, hash);
    }
  }

  delete(hash: number): void {
    const node = this.index.find(hash);
    if (node === 0) return;
    for (const shadow of this.shadows) {
      const slot = shadow.slotOf[node]!;
      if (slot === 0) continue;
      shadow.policy.remove(slot);
      shadow.vacant.push(slot);
      this.release(shadow, node);
    }
  }

  private findLive(hash: number): number {
    const node = this.index.find(hash);
    if (node === 0 || this.expiries === undefined || this.now() <= this.expiries[node]!)
      return node;
    this.delete(hash);
    return 0;
  }

  private nodeFor(hash: number, expiry: number): number {
    const node = this.index.find(hash) || this.index.add(hash);
    if (expiry !== NEVER) this.expiries ??= new Float64Array(this.holders.length).fill(NEVER);
    if (this.expiries !== undefined) this.expiries[node] = expiry;
    return node;
  }

  private store(shadow: Shadow, node: number, hash: number): void {
    let slot = shadow.vacant.pop();
    if (slot === undefined) {
      slot = shadow.policy.evict(hash);
      this.release(shadow, shadow.nodeAt[slot] ?? 0);
    }
    shadow.slotOf[node] = slot;
    shadow.nodeAt[slot] = node;
    this.holders[node]!++;
    shadow.policy.insert(slot, hash);
  }

  private release(shadow: Shadow, node: number): void {
    // A user's policy may have named a slot that it does not hold.
    if (shadow.slotOf[node] === 0)
      throw new RangeError("a policy's evict() returned no slot of its own");
    shadow.slotOf[node] = 0;
    if (--this.holders[node]! === 0) this.index.remove(node);
  }
}
