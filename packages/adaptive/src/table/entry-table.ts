import { copiedInto } from "@cache/core/grow";
import { OrderedTable } from "@cache/core/ordered-table";
import { badVictim, type EvictionPolicy, MAX_USES } from "../policies/policy.ts";
import { grownBytes, grownWords } from "../policies/structures/slot-queues.ts";
import type { Objective } from "../selection/objective.ts";
import { Handover } from "./handover.ts";
import { Legacy } from "./legacy.ts";

/**
 * The cache's only copy of its keys and values, and the policy that orders their slots. It knows
 * nothing of shadows, clocks or callbacks.
 */
export class EntryTable<K, V> extends OrderedTable<K, V> {
  /** Each slot's `KeyHasher` hash, so that a hit need not compute it. */
  hashes = new Int32Array(1);
  /** Whether a limit has ever been reached. */
  filled = false;
  /** Takes the policy's place during a migration. Kept apart so that calls to `policy` stay inline. */
  handover: Handover | undefined = undefined;
  private legacy: Legacy | undefined = undefined;
  private policy: EvictionPolicy;
  private readonly objective: Objective;
  /** How often each slot's key has been used. It is kept here so that it outlasts a policy. */
  private uses = new Uint8Array(1);
  /** What a hit on each slot gains; absent if all gain and take up the same. */
  private gains: Float64Array | undefined;
  /** The write under way, as `expect` described it. */
  private incoming: number | undefined = undefined;
  private incomingGain = 1;
  private incomingUses = 1;

  constructor(policy: EvictionPolicy, objective: Objective) {
    super();
    this.policy = policy;
    this.objective = objective;
    this.gains = objective.weighs ? new Float64Array(1) : undefined;
  }

  gainAt(slot: number): number {
    return this.gains === undefined ? 1 : this.gains[slot]!;
  }

  slots(): number[] {
    const slots: number[] = [];
    for (let slot = 1; slots.length < this.size; slot++) {
      if (this.values[slot] !== undefined) slots.push(slot);
    }
    return slots;
  }

  /** Counts a use of an occupied slot. */
  touch(slot: number): void {
    const uses = this.uses[slot]!;
    // Adds 1 below the maximum, with no branch to mispredict.
    this.uses[slot] = uses + ((uses - MAX_USES) >>> 31);
    if (this.handover === undefined) {
      this.policy.hit(slot);
    } else {
      this.handover.hit(slot);
      this.settle();
    }
  }

  /** Halves every count of uses, rounding up, so that a switch carries recent ones. O(size). */
  halveUses(): void {
    const uses = this.uses;
    for (let slot = 1; slot < uses.length; slot++) uses[slot] = (uses[slot]! + 1) >> 1;
  }

  /** Describes the write that `takeNext`, and then `list` or `rewritten`, will be part of. */
  expect(hash: number, gain: number, isNew: boolean): void {
    this.incoming = hash;
    this.incomingGain = gain;
    this.incomingUses = 1;
    const { legacy } = this;
    if (legacy === undefined || !isNew) return;
    const uses = Math.min(legacy.recall(hash), MAX_USES - 1);
    if (uses > 0) this.policy.remember?.(hash, uses);
    this.incomingUses += uses;
    if (legacy.left === 0) this.legacy = undefined;
  }

  list(slot: number): void {
    this.hashes[slot] = this.incoming!;
    this.uses[slot] = this.incomingUses;
    if (this.size === this.objective.maxEntries) this.filled = true;
    if (this.gains !== undefined) this.gain(slot, this.gains);
    if (this.handover === undefined) {
      this.policy.insert(slot, this.incoming!);
    } else {
      this.handover.insert(slot, this.incoming!);
      this.settle();
    }
  }

  rewritten(slot: number): void {
    if (this.gains !== undefined) this.gain(slot, this.gains);
    this.handover?.written();
    this.touch(slot);
  }

  unlist(slot: number): void {
    (this.handover ?? this.policy).remove(slot);
    this.settle();
  }

  takeNext(spared: number): number {
    this.filled = true;
    const slot = this.victim();
    if (slot !== spared) return slot;
    const other = this.victim();
    if (this.handover) this.handover.giveBack(spared);
    else this.handTo(this.policy, spared);
    return other;
  }

  /** Whether the table is full, with nothing of an earlier policy to see to. */
  canDisplace(limit: number): boolean {
    return this.size === limit && this.handover === undefined && this.legacy === undefined;
  }

  /** Gives the victim's slot to the key that `find` last missed, in a table that `canDisplace`. */
  displace(key: K, value: V, hash: number): void {
    const policy = this.policy;
    const slot = this.checkVictim(policy.evict(hash));
    policy.insert(slot, hash);
    this.hashes[slot] = hash;
    this.uses[slot] = 1;
    this.reassign(slot, key, value);
  }

  /** Starts a warm or a gradual migration. None may be under way. */
  migrate(policy: EvictionPolicy, warm: boolean): void {
    if (!(warm && policy.inherit?.(this.policy))) {
      const recall = this.policy.history?.();
      if (recall) this.legacy = new Legacy(recall, this.legacy, this.size);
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

  /** Ends any migration, and readies the policy to give up its entries with no key waiting for the room. */
  drain(): void {
    while (this.handover) this.hurry();
    this.incoming = undefined;
  }

  /** Takes all the entries of a drained table, in its policy's order. That can then only be read. O(size). */
  fillFrom(old: EntryTable<K, V>): void {
    const order = Array.from({ length: old.size }, () => old.victim());
    for (const from of order) {
      const slot = this.copy(old, from, this.objective.maxEntries);
      this.hashes[slot] = old.hashes[from]!;
      this.uses[slot] = old.uses[from]!;
      if (this.gains) this.gains[slot] = old.gainAt(from);
      this.handTo(this.policy, slot);
    }
    this.filled = this.size > 0 && this.size === this.objective.maxEntries;
  }

  /** Gives a policy an entry that was another's. */
  handTo(policy: EvictionPolicy, slot: number): void {
    if (this.gains) policy.weigh?.(slot, this.worthAt(slot));
    if (policy.adopt) policy.adopt(slot, this.hashes[slot]!, this.uses[slot]!);
    else policy.insert(slot, this.hashes[slot]!);
  }

  checkVictim(slot: number): number {
    if (this.values[slot] !== undefined) return slot;
    throw badVictim(slot);
  }

  protected override grown(capacity: number): void {
    super.grown(capacity);
    this.hashes = grownWords(this.hashes, capacity);
    this.uses = grownBytes(this.uses, capacity);
    this.gains &&= copiedInto<Float64Array>(new Float64Array(capacity + 1), this.gains);
    (this.handover ?? this.policy).grow?.(capacity);
  }

  private victim(): number {
    const { handover, incoming } = this;
    return this.checkVictim(handover ? handover.evict(incoming) : this.policy.evict(incoming));
  }

  private gain(slot: number, gains: Float64Array): void {
    gains[slot] = this.incomingGain;
    this.policy.weigh?.(slot, this.worthAt(slot));
  }

  private worthAt(slot: number): number {
    return this.objective.worthOf(this.gainAt(slot), this.sizeAt(slot));
  }

  private settle(): void {
    if (this.handover?.remaining === 0) this.handover = undefined;
  }
}
