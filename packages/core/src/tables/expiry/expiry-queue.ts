import { checkMilliseconds } from "../../support/arguments.ts";
import { copiedInto } from "../grow.ts";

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

/**
 * The expiry of each slot of a table, and which comes first: an indexed binary min-heap. Changes
 * are O(log n), and O(1) when expiries only rise, as with one TTL.
 *
 * Layout: `heap[1..size]` holds slots, with the children of place `p` at `2p` and `2p + 1`.
 * `places[slot]` is a slot's place in the heap, or 0 if it has no expiry.
 */
export class ExpiryQueue {
  /** The number of slots that have an expiry. */
  size = 0;
  private times = new Float64Array(0);
  private places = new Int32Array(0);
  private heap = new Int32Array(1);

  /** The slot that expires first, in a queue that is not empty. */
  get first(): number {
    return this.heap[1]!;
  }

  /** A slot's expiry, or `NEVER`. */
  at(slot: number): number {
    return slot < this.times.length ? this.times[slot]! : NEVER;
  }

  /** The slot that expired first, or `undefined` if none has. */
  expired(now: () => number): number | undefined {
    return this.size > 0 && hasExpired(this.at(this.first), now) ? this.first : undefined;
  }

  /** Sets a slot's expiry. `NEVER` takes the slot out. */
  set(slot: number, expiry: number): void {
    if (expiry === this.at(slot)) return;
    if (slot >= this.times.length) this.grow(2 * slot + 1);
    this.times[slot] = expiry;
    const place = this.places[slot] || ++this.size;
    if (expiry !== NEVER) {
      this.settle(slot, place);
      return;
    }
    this.places[slot] = 0;
    const last = this.heap[this.size--]!;
    if (last !== slot) this.settle(last, place);
  }

  /** Puts a slot at a free place, or as far above or below it as its expiry demands. */
  private settle(slot: number, free: number): void {
    const { heap, times, size } = this;
    const time = times[slot]!;
    let place = free;
    while (place > 1 && times[heap[place >> 1]!]! > time) {
      this.put(heap[place >> 1]!, place);
      place >>= 1;
    }
    for (let child = place << 1; child <= size; child = place << 1) {
      if (child < size && times[heap[child + 1]!]! < times[heap[child]!]!) child++;
      if (times[heap[child]!]! >= time) break;
      this.put(heap[child]!, place);
      place = child;
    }
    this.put(slot, place);
  }

  private put(slot: number, place: number): void {
    this.heap[place] = slot;
    this.places[slot] = place;
  }

  private grow(slots: number): void {
    this.times = copiedInto(new Float64Array(slots).fill(NEVER), this.times);
    this.places = copiedInto(new Int32Array(slots), this.places);
    this.heap = copiedInto(new Int32Array(slots + 1), this.heap);
  }
}
