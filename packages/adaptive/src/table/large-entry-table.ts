import { grownArray } from "@cache/core/grow";
import { MAX_HASHED_LENGTH } from "@cache/core/key-hash";
import type { EvictionPolicy } from "../policies/policy.ts";
import { grownBytes } from "../policies/structures/slot-queues.ts";
import type { Objective } from "../selection/objective.ts";
import { EntryTable } from "./entry-table.ts";
import type { KeyHasher } from "./key-hasher.ts";

/** The largest limit for one `Map`, whose rehashing takes about 0.2 ms per thousand entries. */
const MAX_FOR_ONE_MAP = 1 << 15;

/** Maps in a large table; a shard's number fits in a byte. */
const SHARDS = 256;

/** The table that suits a cache of this limit. */
export function tableFor<K, V>(
  limit: number,
  policy: EvictionPolicy,
  objective: Objective,
  hasher: KeyHasher,
): EntryTable<K, V> {
  return limit > MAX_FOR_ONE_MAP
    ? new LargeEntryTable(policy, objective, hasher)
    : new EntryTable(policy, objective);
}

/**
 * `KeyIndex` keeps long strings and wide numbers in one `Map`, which stops to rehash all its entries
 * as keys come and go. This table spreads those keys over many, at the price of a hash per lookup.
 * Objects stay where they are: hashing them takes a `WeakMap`, which stops in the same way.
 */
class LargeEntryTable<K, V> extends EntryTable<K, V> {
  private readonly hasher: KeyHasher;
  private readonly shards: (Map<K, number> | undefined)[] = grownArray([], SHARDS);
  /** The key and the shard of each slot that is in a shard. Empty until there is one. */
  private shardedKeys: (K | undefined)[] = [];
  private shardAt = new Uint8Array(0);

  constructor(policy: EvictionPolicy, objective: Objective, hasher: KeyHasher) {
    super(policy, objective);
    this.hasher = hasher;
  }

  override find(key: K): number {
    return isSharded(key) ? (this.shards[this.shardOf(key)]?.get(key) ?? 0) : super.find(key);
  }

  override keyAt(slot: number): K {
    return this.isInShard(slot) ? (this.shardedKeys[slot] as K) : super.keyAt(slot);
  }

  protected override addMissedKey(key: K, slot: number): void {
    if (!isSharded(key)) {
      super.addMissedKey(key, slot);
      return;
    }
    if (this.shardedKeys.length === 0) this.growSharded(this.capacity);
    const shard = this.shardOf(key);
    this.shards[shard] ??= new Map();
    this.shards[shard].set(key, slot);
    this.shardedKeys[slot] = key;
    this.shardAt[slot] = shard;
  }

  protected override removeKey(slot: number): void {
    if (!this.isInShard(slot)) {
      super.removeKey(slot);
      return;
    }
    this.shards[this.shardAt[slot]!]!.delete(this.shardedKeys[slot] as K);
    this.shardedKeys[slot] = undefined;
  }

  protected override replaceKey(slot: number, key: K): void {
    if (isSharded(key) || this.isInShard(slot)) {
      this.removeKey(slot);
      this.addMissedKey(key, slot);
    } else {
      super.replaceKey(slot, key);
    }
  }

  protected override grown(capacity: number): void {
    super.grown(capacity);
    if (this.shardedKeys.length !== 0) this.growSharded(capacity);
  }

  private growSharded(capacity: number): void {
    this.shardedKeys = grownArray(this.shardedKeys, capacity + 1);
    this.shardAt = grownBytes(this.shardAt, capacity);
  }

  private isInShard(slot: number): boolean {
    return this.shardedKeys.length !== 0 && this.shardedKeys[slot] !== undefined;
  }

  private shardOf(key: K): number {
    return this.hasher.hash(key) & (SHARDS - 1);
  }
}

function isSharded(key: unknown): boolean {
  if (typeof key === "string") return key.length > MAX_HASHED_LENGTH;
  return typeof key === "number" ? (key | 0) !== key : typeof key === "bigint";
}
