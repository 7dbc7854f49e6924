import { outOfRange } from "@cache/core/arguments";

/**
 * Decides which entry leaves. A policy never sees keys or values: it orders slots, which are small
 * integers from 1 up that the cache reuses. Its methods must not throw or call the cache.
 */
export interface EvictionPolicy {
  /** A new key is in `slot`. `hash` is a 32-bit hash of the key, for remembering it after it left. */
  insert(slot: number, hash: number): void;
  /** The entry in `slot` was read or overwritten. */
  hit(slot: number): void;
  /**
   * Forgets one slot and returns it. It is called only when the policy holds one.
   *
   * @param incoming The hash of the key that needs the room, if there is one. There is none when a
   * switch or `resize` empties the policy to learn its order; it is then thrown away.
   */
  evict(incoming?: number): number;
  /** The entry in `slot` was deleted, or is no longer this policy's. */
  remove(slot: number): void;
  /** Called before slots up to `slots` are first used, for a policy that keeps typed arrays. */
  grow?(slots: number): void;
  /** Takes over an entry from the policy before, the least valuable first. Default: `insert`. */
  adopt?(slot: number, hash: number): void;
  /** The same. `uses` is how often the key has been used, from 1 to 15. */
  adopt?(slot: number, hash: number, uses: number): void;
  /**
   * Under `maxBytes` or `maximize`, says what a hit on the entry in `slot` gains for each byte that it
   * takes up. Only ratios between entries mean anything. `insert`, `adopt` or `hit` usually follows.
   */
  weigh?(slot: number, worth: number): void;
  /** What this policy knows of evicted keys, for the one that is about to take its place. */
  history?(): Recall | undefined;
  /** The key that is inserted next was used `uses` times before an earlier policy evicted it. */
  remember?(hash: number, uses: number): void;
  /** Shows a policy that is about to become active its own shadow, for one that learns. */
  study?(shadow: EvictionPolicy): void;
  /**
   * Offers a new policy the whole state of the one before, at a warm switch. One that takes it, as
   * it might from its own class, returns true, and then gets no `grow` or `adopt` for those slots.
   */
  inherit?(previous: EvictionPolicy): boolean;
}

/** Returns how often the key with this hash was used before it was evicted, or 0 if it is not remembered. */
export type Recall = (hash: number) => number;

/** Uses of a key are counted up to this many. */
export const MAX_USES = 15;

/** What a policy is created with. */
export interface PolicyContext {
  /**
   * The most entries it will hold: at least 1, and smaller for a shadow than for the cache. Under
   * `maxBytes` it is an estimate, and the policy is created anew when that is far out.
   */
  capacity: number;
  /** Numbers from 0 to just under 1, repeatable from the cache's `seed`. */
  random: () => number;
}

/** A named policy. `create` is called for its shadow, and each time it becomes active. */
export interface PolicyDefinition {
  /** Shown in `activePolicy`, `stats()` and `onSwitch`; unique within a cache. */
  name: string;
  create(context: PolicyContext): EvictionPolicy;
}

/** The error for a user's policy that names a slot which it does not hold. */
export function badVictim(slot: unknown): RangeError {
  return outOfRange("the result of a policy's evict()", "a slot that it holds", slot);
}

/**
 * Most entries that one eviction passes over before it takes the next, used or not. Without a limit,
 * one call could walk a whole large cache. It moves no reference cell by 0.2 points.
 */
export const MAX_SCAN = 256;
