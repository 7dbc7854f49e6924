import { ExpiryQueue, NEVER } from "@cache/core/expiry-queue";
import { SlotTable } from "@cache/core/slot-table";
import type { EvictionReason } from "../options.ts";
import { badVictim, type EvictionPolicy } from "../policies/policy.ts";
import { grownWords } from "../policies/structures/slot-queues.ts";
import { adopt, Handover } from "./handover.ts";

/** The arguments of `onEvict`. */
export type Departure<K, V> = [key: K, value: V, reason: EvictionReason];

/**
 * The cache's only copy of its keys and values, and the policy that orders their slots. It knows
 * nothing of shadows, clocks or callbacks.
 */
export class EntryTable<K, V> extends SlotTable<K, V> {
  /** Each slot's `KeyHasher` hash, so that a hit need not compute it. */
  hashes = new Int32Array(1);
  /** Each slot's expiry; absent until an entry has one. */
  expiries: ExpiryQueue | undefined = undefined;
  /** Whether `size` has ever reached the limit. */
  filled = false;
  /** Takes the policy's place during a migration. Kept apart so that calls to `policy` stay inline. */
  handover: Handover | undefined = undefined;
  private policy: EvictionPolicy;

  constructor(policy: EvictionPolicy) {
    super();
    this.policy = policy;
  }

  expiryAt(slot: number): number {
    return this.expiries === undefined ? NEVER : this.expiries.at(slot);
  }

  setExpiry(slot: number, expiry: number): void {
    if (this.expiries === undefined) {
      if (expiry === NEVER) return;
      this.expiries = new ExpiryQueue();
    }
    this.expiries.set(slot, expiry);
  }

  /** The arguments of `onEvict` for an occupied slot. */
  departureAt(slot: number, reason: EvictionReason): Departure<K, V> {
    return [this.keyAt(slot), this.values[slot] as V, reason];
  }

  /** The occupied slots, in ascending order. */
  slots(): number[] {
    const slots: number[] = [];
    for (let slot = 1; slots.length < this.size; slot++) {
      if (this.values[slot] !== undefined) slots.push(slot);
    }
    return slots;
  }

  /** Counts a use of an occupied slot. */
  touch(slot: number): void {
    if (this.handover === undefined) {
      this.policy.hit(slot);
    } else {
      this.handover.hit(slot);
      this.settle();
    }
  }

  /** Changes the value in an occupied slot, which counts as a use. */
  overwrite(slot: number, value: V): void {
    this.values[slot] = value;
    this.handover?.written();
    this.touch(slot);
  }

  /** Adds the key that `find` last missed to a table that holds fewer than `limit`. */
  add(key: K, value: V, hash: number, limit: number): number {
    const slot = this.occupy(key, value, limit);
    if (this.size === limit) this.filled = true;
    this.enlist(slot, hash);
    return slot;
  }

  /** Has the policy give up a slot for a new key. `reassign` and `enlist` must follow. */
  takeVictim(incoming: number): number {
    const { handover } = this;
    return this.checkVictim(handover ? handover.evict(incoming) : this.policy.evict(incoming));
  }

  /** Whether the table is full, with no migration and no expiries to see to. */
  canDisplace(limit: number): boolean {
    return (
      this.size === limit &&
      this.filled &&
      this.handover === undefined &&
      this.expiries === undefined
    );
  }

  /** Gives the victim's slot to the key that `find` last missed, in a table that `canDisplace`. */
  displace(key: K, value: V, hash: number): void {
    const policy = this.policy;
    const slot = this.checkVictim(policy.evict(hash));
    policy.insert(slot, hash);
    this.hashes[slot] = hash;
    this.reassign(slot, key, value);
  }

  /** Tells the policy of a slot's new key. */
  enlist(slot: number, hash: number): void {
    this.hashes[slot] = hash;
    if (this.handover === undefined) {
      this.policy.insert(slot, hash);
    } else {
      this.handover.insert(slot, hash);
      this.settle();
    }
  }

  remove(slot: number): void {
    (this.handover ?? this.policy).remove(slot);
    this.expiries?.set(slot, NEVER);
    this.vacate(slot);
    this.settle();
  }

  /** Starts a warm or a gradual migration. None may be under way. */
  migrate(policy: EvictionPolicy, warm: boolean): void {
    if (!(warm && policy.inherit?.(this.policy))) {
      policy.grow?.(this.capacity);
      this.handover = new Handover(this, this.policy, policy);
    }
    this.policy = policy;
    if (warm) this.hurry();
    else this.settle();
  }

  /** Makes a gradual migration, if there is one, a warm one. */
  hurry(): void {
    this.handover?.hurry();
    this.settle();
  }

  /**
   * Copies the entries that the policy values most, up to `limit`, into an empty table.
   * Returns the slots left out. This table can then only be read. O(size).
   */
  emptyInto(table: EntryTable<K, V>, limit: number): number[] {
    while (this.handover) this.hurry();
    const order = Array.from({ length: this.size }, () => this.checkVictim(this.policy.evict()));
    const kept = order.splice(Math.max(order.length - limit, 0));
    for (const from of kept) {
      const key = this.keyAt(from);
      const hash = this.hashes[from]!;
      table.find(key);
      const slot = table.occupy(key, this.values[from] as V, limit);
      table.hashes[slot] = hash;
      table.setExpiry(slot, this.expiryAt(from));
      adopt(table.policy, slot, hash);
    }
    table.filled = limit > 0 && table.size === limit;
    return order;
  }

  checkVictim(slot: number): number {
    if (this.values[slot] !== undefined) return slot;
    throw badVictim(slot);
  }

  protected override grown(capacity: number): void {
    this.hashes = grownWords(this.hashes, capacity);
    (this.handover ?? this.policy).grow?.(capacity);
  }

  private settle(): void {
    if (this.handover?.remaining === 0) this.handover = undefined;
  }
}
