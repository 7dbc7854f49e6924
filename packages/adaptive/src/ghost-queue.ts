import { slotArray } from "@cache/core/grow";
import { HashIndex } from "./hash-index.ts";

/**
 * The hashes of evicted keys, oldest first. It allocates at the first `add`, when the cache is full.
 *
 * Layout: `links[2 * node]` is the next older node, `links[2 * node + 1]` the next newer one, and
 * node 0 closes the ring.
 */
export class GhostQueue {
  readonly capacity: number;
  private index = new HashIndex(0);
  private links = slotArray(2, 0);

  constructor(capacity: number) {
    this.capacity = Math.max(Math.floor(capacity), 1);
  }

  get size(): number {
    return this.index.size;
  }

  has(hash: number): boolean {
    return this.index.find(hash) !== 0;
  }

  /** Remembers a hash, forgetting the oldest when full. Returns its node, from 1 to `capacity`. */
  add(hash: number): number {
    if (this.links.length === 2) this.allocate();
    // Two keys can share a hash, and copies of it would make one long chain.
    this.take(hash);
    if (this.index.size === this.capacity) this.dropOldest();
    const links = this.links;
    const node = this.index.add(hash);
    const newest = links[0]!;
    links[node << 1] = newest;
    links[(node << 1) | 1] = 0;
    links[(newest << 1) | 1] = node;
    links[0] = node;
    return node;
  }

  /** Forgets a hash, and returns the node it had, or 0. */
  take(hash: number): number {
    const node = this.index.find(hash);
    if (node !== 0) this.drop(node);
    return node;
  }

  /** Forgets the oldest hash, if there is one. */
  dropOldest(): void {
    const node = this.links[1]!;
    if (node !== 0) this.drop(node);
  }

  private drop(node: number): void {
    const links = this.links;
    const older = links[node << 1]!;
    const newer = links[(node << 1) | 1]!;
    links[(older << 1) | 1] = newer;
    links[newer << 1] = older;
    this.index.remove(node);
  }

  private allocate(): void {
    this.index = new HashIndex(this.capacity);
    this.links = slotArray(2 * (this.capacity + 1), this.capacity);
  }
}
