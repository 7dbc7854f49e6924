import { checkMilliseconds } from "../../support/arguments.ts";
import { copiedInto } from "../grow.ts";
import { MinHeap } from "../min-heap.ts";

/** The expiry of an entry with no TTL. */
export const NEVER = Number.POSITIVE_INFINITY;

/** The last moment at which an entry that is stored now is served. With no TTL it reads no clock. */
export function expiryAfter(ttl: number, now: () => number): number {
  return checkMilliseconds("ttl", ttl) === NEVER ? NEVER : now() + ttl;
}

/** Whether an expiry has passed. An entry is still served at that very moment. */
export function hasExpired(expiry: number | undefined, now: () => number): boolean {
  return expiry !== undefined && expiry !== NEVER && now() > expiry;
}

/** Stands in `links[2 * node]` for a node that is in the heap and not in the list. */
const IN_HEAP = -1;

/**
 * The expiry of each slot of a table, and which comes first. Expiries that arrive in order, as with
 * one TTL, are listed, and each change is O(1). The others go in a heap, at O(log n).
 *
 * Layout: a slot's node is the slot plus 1. `links[2 * node]` is the node that expires before it, and
 * `links[2 * node + 1]` the one after. Node 0 closes the ring, and `times[0]` precedes every expiry.
 */
export class ExpiryQueue {
  /** The number of slots that have an expiry. */
  size = 0;
  private times = Float64Array.of(-NEVER);
  private links = new Int32Array(2);
  private heap: MinHeap | undefined = undefined;

  /** The slot that expires first, in a queue that is not empty. */
  get first(): number {
    const { heap, times } = this;
    const listed = this.links[1]!;
    if (heap === undefined || heap.size === 0) return listed - 1;
    return (listed === 0 || times[heap.first]! < times[listed]! ? heap.first : listed) - 1;
  }

  /** A slot's expiry, or `NEVER`. */
  at(slot: number): number {
    return slot + 1 < this.times.length ? this.times[slot + 1]! : NEVER;
  }

  /** The slot that expired first, or `undefined` if none has. */
  expired(now: () => number): number | undefined {
    return this.size > 0 && hasExpired(this.at(this.first), now) ? this.first : undefined;
  }

  /** Sets a slot's expiry. `NEVER` takes the slot out. */
  set(slot: number, expiry: number): void {
    const old = this.at(slot);
    if (expiry === old) return;
    const node = slot + 1;
    if (old !== NEVER) this.take(node);
    else if (node >= this.times.length) this.grow(2 * node);
    this.times[node] = expiry;
    if (expiry === NEVER) return;
    this.size++;
    if (this.times[this.links[0]!]! > expiry && !this.makeWay(node)) return;
    const links = this.links;
    const last = links[0]!;
    links[node << 1] = last;
    links[(node << 1) | 1] = 0;
    links[(last << 1) | 1] = node;
    links[0] = node;
  }

  /**
   * Moves the last listed node to the heap, or one lasting entry would send all later ones there.
   * Returns whether `node` can now be listed; if not, it is in the heap too.
   */
  private makeWay(node: number): boolean {
    const last = this.links[0]!;
    this.unlink(last);
    this.addToHeap(last);
    if (this.times[this.links[0]!]! <= this.times[node]!) return true;
    this.addToHeap(node);
    return false;
  }

  private addToHeap(node: number): void {
    this.links[node << 1] = IN_HEAP;
    this.heap ??= new MinHeap();
    this.heap.add(node, this.times);
  }

  private take(node: number): void {
    this.size--;
    if (this.links[node << 1] === IN_HEAP) this.heap?.remove(node, this.times);
    else this.unlink(node);
  }

  private unlink(node: number): void {
    const links = this.links;
    const earlier = links[node << 1]!;
    const later = links[(node << 1) | 1]!;
    links[(earlier << 1) | 1] = later;
    links[later << 1] = earlier;
  }

  private grow(nodes: number): void {
    this.times = copiedInto(new Float64Array(nodes).fill(NEVER), this.times);
    this.links = copiedInto(new Int32Array(2 * nodes), this.links);
  }
}
