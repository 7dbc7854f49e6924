import { copiedInto, type SlotArray, slotArray } from "@cache/core/grow";

/** Queues in one `SlotQueues`, numbered from 0. */
const QUEUES = 3;

/** A slot's node is the slot plus this; the nodes below it are the queues' own. */
const OFFSET = QUEUES - 1;

/**
 * Three queues of slots, each slot in at most one. Every operation on one slot is O(1).
 *
 * Layout: `links[2 * node]` is the next older node and `links[2 * node + 1]` the next newer one. Each
 * queue is a ring closed by the node of its own number, so no link needs a special case.
 */
export class SlotQueues {
  private links: SlotArray = slotArray(2 * QUEUES, 0).map((_, at) => at >> 1);
  private queues = new Uint8Array(1);
  private readonly sizes = new Int32Array(QUEUES);

  /** Makes slots 1 to `slots` usable. */
  grow(slots: number): void {
    this.links = copiedInto(slotArray(2 * (slots + QUEUES), slots + OFFSET), this.links);
    this.queues = grownBytes(this.queues, slots);
  }

  sizeOf(queue: number): number {
    return this.sizes[queue]!;
  }

  queueOf(slot: number): number {
    return this.queues[slot]!;
  }

  /** The slot that has been in the queue longest; below 1 when it is empty. */
  oldest(queue: number): number {
    return this.links[(queue << 1) | 1]! - OFFSET;
  }

  /** The slot that entered the queue after this one; below 1 for the newest. */
  newer(slot: number): number {
    return this.links[((slot + OFFSET) << 1) | 1]! - OFFSET;
  }

  /** Adds a slot that is in no queue, as the newest. */
  push(queue: number, slot: number): void {
    const links = this.links;
    const node = slot + OFFSET;
    const newest = links[queue << 1]!;
    links[node << 1] = newest;
    links[(node << 1) | 1] = queue;
    links[(newest << 1) | 1] = node;
    links[queue << 1] = node;
    this.queues[slot] = queue;
    this.sizes[queue]!++;
  }

  remove(slot: number): void {
    const links = this.links;
    const at = (slot + OFFSET) << 1;
    const older = links[at]!;
    const newer = links[at | 1]!;
    links[(older << 1) | 1] = newer;
    links[newer << 1] = older;
    this.sizes[this.queues[slot]!]!--;
  }

  /** Makes a queued slot the newest of `queue`. */
  move(queue: number, slot: number): void {
    this.remove(slot);
    this.push(queue, slot);
  }

  /** Removes and returns the oldest slot of a queue that is not empty. */
  shift(queue: number): number {
    const links = this.links;
    const node = links[(queue << 1) | 1]!;
    const newer = links[(node << 1) | 1]!;
    links[(queue << 1) | 1] = newer;
    links[newer << 1] = queue;
    this.sizes[queue]!--;
    return node - OFFSET;
  }
}

/** A copy of a byte per slot, with room for slots up to `slots`. */
export function grownBytes(bytes: Uint8Array, slots: number): Uint8Array<ArrayBuffer> {
  const grown = new Uint8Array(slots + 1);
  grown.set(bytes);
  return grown;
}

/** A copy of a 32-bit integer per slot, with room for slots up to `slots`. */
export function grownWords(words: Int32Array, slots: number): Int32Array<ArrayBuffer> {
  const grown = new Int32Array(slots + 1);
  grown.set(words);
  return grown;
}
