import { badVictim, type EvictionPolicy } from "../policies/policy.ts";
import type { HashIndex } from "../policies/structures/hash-index.ts";
import type { Objective } from "./objective.ts";

// What a request does to a shadow, as bits: if it holds the key, and if it does not.
export const COUNT = 1;
export const TOUCH = 2;
export const REMOVE = 4;
export const STORE = 8;
export const ACTION_BITS = 4;

/** One policy's miniature cache. It holds nodes of the shared index, and has no values to return. */
export class Shadow {
  hits = 0;
  readonly policy: EvictionPolicy;
  /** The slot of each node, or 0, and the node in each slot. */
  protected readonly slotOf: Uint16Array;
  protected readonly nodeAt: Int32Array;
  protected readonly vacant: number[];

  constructor(policy: EvictionPolicy, slots: number, nodes: number) {
    policy.grow?.(slots);
    this.policy = policy;
    this.slotOf = new Uint16Array(nodes + 1);
    this.nodeAt = new Int32Array(slots + 1);
    this.vacant = Array.from({ length: slots }, (_, at) => slots - at);
  }

  /** Each request is `node << ACTION_BITS | actions`. */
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

  protected free(slot: number, index: HashIndex): number {
    const node = this.nodeAt[slot];
    if (!node) throw badVictim(slot);
    this.nodeAt[slot] = 0;
    this.slotOf[node] = 0;
    index.release(node);
    return slot;
  }
}

/** The size and the gain of each node, as last written, and the bytes that a shadow may hold. */
export interface Weights {
  readonly objective: Objective;
  readonly maxBytes: number;
  readonly sizes: Float64Array;
  readonly gains: Float64Array;
}

/** A shadow whose entries differ in size or in gain. Its `hits` are the sum of their gains. */
export class WeighedShadow extends Shadow {
  private readonly weights: Weights;
  private readonly sizeAt: Float64Array;
  private bytes = 0;

  constructor(policy: EvictionPolicy, slots: number, nodes: number, weights: Weights) {
    super(policy, slots, nodes);
    this.weights = weights;
    this.sizeAt = new Float64Array(slots + 1);
  }

  override play(batch: Int32Array, count: number, index: HashIndex): void {
    const { policy, slotOf, nodeAt, vacant } = this;
    const { sizes, gains, maxBytes } = this.weights;
    for (let at = 0; at < count; at++) {
      const request = batch[at]!;
      const node = request >> ACTION_BITS;
      const held = slotOf[node]!;
      const hash = index.hashAt(node);
      const size = sizes[node]!;
      if (held === 0) {
        if ((request & STORE) === 0 || size > maxBytes) continue;
        while (vacant.length === 0 || this.bytes + size > maxBytes)
          this.vacate(policy.evict(hash), index);
        const slot = vacant.pop()!;
        slotOf[node] = slot;
        nodeAt[slot] = node;
        index.hold(node);
        this.weigh(slot, node);
        policy.insert(slot, hash);
      } else if (request & REMOVE || size > maxBytes) {
        policy.remove(held);
        this.vacate(held, index);
      } else {
        if (request & COUNT) this.hits += gains[node]!;
        this.weigh(held, node);
        if (request & TOUCH) policy.hit(held);
        while (this.bytes > maxBytes) this.vacate(policy.evict(hash), index);
      }
    }
  }

  private weigh(slot: number, node: number): void {
    const { sizes, gains, objective } = this.weights;
    this.bytes += sizes[node]! - this.sizeAt[slot]!;
    this.sizeAt[slot] = sizes[node]!;
    this.policy.weigh?.(slot, objective.worthOf(gains[node]!, sizes[node]!));
  }

  private vacate(slot: number, index: HashIndex): void {
    this.vacant.push(this.free(slot, index));
    this.bytes -= this.sizeAt[slot]!;
    this.sizeAt[slot] = 0;
  }
}
