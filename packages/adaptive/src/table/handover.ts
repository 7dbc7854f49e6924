import type { EvictionPolicy } from "../policies/policy.ts";
import { grownBytes } from "../policies/structures/slot-queues.ts";

/** Entries that a warm migration moves in the call that starts it, if that is all of them. */
const AT_ONCE = 4096;

/** Entries moved per call: by a larger warm migration, and by each write of a gradual one. */
const WARM_STEP = 128;
const GRADUAL_STEP = 4;

/** The slots of a table, as far as a handover needs them. */
export interface Slots {
  readonly size: number;
  readonly capacity: number;
  /** Gives a policy an entry that was another's. */
  handTo(policy: EvictionPolicy, slot: number): void;
  /** Returns the result of a policy's `evict`, or throws if it is no occupied slot. */
  checkVictim(slot: number): number;
}

/**
 * Stands for two policies while the slots pass from one to the other, a few in each call so that no
 * call is slow. Each slot is in exactly one of them, and values never move. The old policy gives up
 * its slots in the order in which it would evict them, so the new one learns which matter most.
 */
export class Handover implements EvictionPolicy {
  /** Slots that the old policy still has. */
  remaining: number;
  private readonly slots: Slots;
  private readonly from: EvictionPolicy;
  private readonly to: EvictionPolicy;
  private moved: Uint8Array;
  /** Slots that the new policy has. */
  private received = 0;
  private gradual = true;

  constructor(slots: Slots, from: EvictionPolicy, to: EvictionPolicy) {
    this.slots = slots;
    this.from = from;
    this.to = to;
    this.remaining = slots.size;
    this.moved = new Uint8Array(slots.capacity + 1);
  }

  /** Changes from the gradual pace to the warm one. */
  hurry(): void {
    this.gradual = false;
    this.move(this.remaining <= AT_ONCE ? AT_ONCE : WARM_STEP);
  }

  grow(slots: number): void {
    this.from.grow?.(slots);
    this.to.grow?.(slots);
    this.moved = grownBytes(this.moved, slots);
  }

  insert(slot: number, hash: number): void {
    this.moved[slot] = 1;
    this.received++;
    this.to.insert(slot, hash);
    this.written();
  }

  /** Moves the entries that are due with a write. */
  written(): void {
    this.move(this.gradual ? GRADUAL_STEP : WARM_STEP);
  }

  hit(slot: number): void {
    if (this.gradual && this.moved[slot] === 0) {
      this.from.remove(slot);
      this.receive(slot);
    }
    (this.moved[slot] === 0 ? this.from : this.to).hit(slot);
    if (!this.gradual) this.move(WARM_STEP);
  }

  evict(incoming?: number): number {
    if (this.received === 0) this.move(1);
    this.received--;
    return this.to.evict(incoming);
  }

  /** Undoes the eviction of a slot. */
  giveBack(slot: number): void {
    this.received++;
    this.slots.handTo(this.to, slot);
  }

  remove(slot: number): void {
    if (this.moved[slot] === 0) {
      this.from.remove(slot);
      this.remaining--;
    } else {
      this.to.remove(slot);
      this.received--;
    }
  }

  private move(count: number): void {
    for (let left = Math.min(count, this.remaining); left > 0; left--) {
      this.receive(this.slots.checkVictim(this.from.evict()));
    }
  }

  private receive(slot: number): void {
    this.moved[slot] = 1;
    this.remaining--;
    this.giveBack(slot);
  }
}
