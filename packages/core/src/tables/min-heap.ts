import { copiedInto } from "./grow.ts";

/**
 * Nodes by their rank, the lowest first: an indexed binary min-heap. The ranks are the caller's.
 *
 * Layout: `heap[1..size]` holds nodes, with the children of place `p` at `2p` and `2p + 1`.
 * `places[node]` is a node's place in the heap.
 */
export class MinHeap {
  size = 0;
  private places = new Int32Array(0);
  private heap = new Int32Array(1);

  /** The lowest node of a heap that is not empty. */
  get first(): number {
    return this.heap[1]!;
  }

  add(node: number, ranks: Float64Array): void {
    if (this.places.length < ranks.length) {
      this.places = copiedInto(new Int32Array(ranks.length), this.places);
      this.heap = copiedInto(new Int32Array(ranks.length + 1), this.heap);
    }
    this.settle(node, ++this.size, ranks);
  }

  /** Call it after a node's rank has changed. */
  update(node: number, ranks: Float64Array): void {
    this.settle(node, this.places[node]!, ranks);
  }

  remove(node: number, ranks: Float64Array): void {
    const last = this.heap[this.size--]!;
    if (last !== node) this.settle(last, this.places[node]!, ranks);
  }

  /** Puts a node at a free place, or as far above or below it as its rank demands. */
  private settle(node: number, free: number, ranks: Float64Array): void {
    const { heap, size } = this;
    const rank = ranks[node]!;
    let place = free;
    while (place > 1 && ranks[heap[place >> 1]!]! > rank) {
      this.put(heap[place >> 1]!, place);
      place >>= 1;
    }
    for (let child = place << 1; child <= size; child = place << 1) {
      if (child < size && ranks[heap[child + 1]!]! < ranks[heap[child]!]!) child++;
      if (ranks[heap[child]!]! >= rank) break;
      this.put(heap[child]!, place);
      place = child;
    }
    this.put(node, place);
  }

  private put(node: number, place: number): void {
    this.heap[place] = node;
    this.places[node] = place;
  }
}
