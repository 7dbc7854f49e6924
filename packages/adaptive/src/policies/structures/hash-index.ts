import { type SlotArray, slotArray } from "@cache/core/grow";

/** Least buckets per node. Shadows hold mostly the same keys, so most nodes stay unused. */
const BUCKETS_PER_NODE = 2;

/**
 * Gives each of a fixed number of 32-bit hashes a node, numbered from 1. It keeps a hash for as
 * long as anything holds it.
 *
 * Layout: `buckets` holds the first node of each chain, `cells[2 * node]` the node's hash, and
 * `cells[2 * node + 1]` the next node of its chain, or of the stack of vacated nodes.
 */
export class HashIndex {
  private size = 0;
  private readonly holders: Uint16Array;
  private readonly cells: Int32Array;
  private readonly buckets: SlotArray;
  private readonly shift: number;
  /** Random, so that nobody can choose keys for one chain. It never affects which node is given. */
  private readonly factor = (Math.random() * 2 ** 32) | 1;
  private vacated = 0;

  constructor(capacity: number) {
    this.holders = new Uint16Array(capacity + 1);
    this.cells = new Int32Array(2 * (capacity + 1));
    this.shift = Math.clz32(capacity * BUCKETS_PER_NODE - 1);
    this.buckets = slotArray(2 ** (32 - this.shift), capacity);
  }

  /** The node of a hash, or 0. */
  find(hash: number): number {
    const cells = this.cells;
    let node = this.buckets[Math.imul(hash, this.factor) >>> this.shift]!;
    while (node !== 0 && cells[node << 1] !== hash) node = cells[(node << 1) | 1]!;
    return node;
  }

  /** Adds a hash to an index that is not full, and returns its node. */
  add(hash: number): number {
    const { cells, buckets } = this;
    const bucket = Math.imul(hash, this.factor) >>> this.shift;
    let node = this.vacated;
    if (node === 0) node = this.size + 1;
    else this.vacated = cells[(node << 1) | 1]!;
    cells[node << 1] = hash;
    cells[(node << 1) | 1] = buckets[bucket]!;
    buckets[bucket] = node;
    this.size++;
    return node;
  }

  hashAt(node: number): number {
    return this.cells[node << 1]!;
  }

  hold(node: number): void {
    this.holders[node]!++;
  }

  /** Undoes one `hold`. The last removes the hash. */
  release(node: number): void {
    if (--this.holders[node]! === 0) this.remove(node);
  }

  private remove(node: number): void {
    const { cells, buckets } = this;
    const bucket = Math.imul(cells[node << 1]!, this.factor) >>> this.shift;
    const next = cells[(node << 1) | 1]!;
    let before = buckets[bucket]!;
    if (before === node) {
      buckets[bucket] = next;
    } else {
      while (cells[(before << 1) | 1] !== node) before = cells[(before << 1) | 1]!;
      cells[(before << 1) | 1] = next;
    }
    cells[(node << 1) | 1] = this.vacated;
    this.vacated = node;
    this.size--;
  }
}
