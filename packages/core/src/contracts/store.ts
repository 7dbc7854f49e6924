import {
  checkMilliseconds,
  checkNumber,
  checkString,
  undefinedValue,
} from "../support/arguments.ts";
import { knownOptions } from "../support/unknown-option.ts";
import type { Shared } from "./shared-watermarks.ts";

/** A value and the last moment at which its store serves it, in epoch milliseconds. */
export interface StoreEntry<V> {
  value: V;
  expiresAt?: number;
}

/** How long a store keeps a value. With neither option it stays until it is evicted. */
export interface StoreSetOptions {
  /** Milliseconds from now. A value exactly this old is still served. */
  ttl?: number;
  /**
   * The same moment in epoch milliseconds, for copying an entry between stores without extending
   * its life. It comes with a `ttl`, so a store may ignore it; one that reads it prefers it.
   */
  expiresAt?: number;
}

/** Narrows a `deletePrefix`. A store may ignore it, and remove more. */
export interface DeletePrefixOptions {
  /** Of the keys that have the prefix, those to remove. Default: all. */
  only?: (key: string) => boolean;
}

/**
 * An asynchronous key-value cache. Methods reject; they never throw. Within a process, writes to
 * one key, by `clear` and `deletePrefix` too, take effect in the order they were called.
 */
export interface Store<V> {
  /** Resolves to `undefined` on a miss. */
  get(key: string): Promise<V | undefined>;
  /** As `get`, with the expiry. */
  getEntry(key: string): Promise<StoreEntry<V> | undefined>;
  /** Resolves to false when the value was not stored; any older value of the key is then gone. */
  set(key: string, value: V, options?: StoreSetOptions): Promise<boolean>;
  /** Resolves to whether the key was held. */
  delete(key: string): Promise<boolean>;
  /** Removes every entry. */
  clear(): Promise<void>;
  /**
   * Removes every entry whose key starts with `prefix`, as lastingly as `delete` does. A store
   * without this method is cleared instead.
   */
  deletePrefix?(prefix: string): Promise<void>;
  /** As `get`, for each key and in their order, in one round trip. */
  getMany?(keys: readonly string[]): Promise<(V | undefined)[]>;
  /** The keys that start with `prefix`, in no order. One that changes meanwhile may be missing. */
  keys?(prefix: string): AsyncIterable<string>;
  /** What the processes on this store coordinate through. The store owns it, and closes it. */
  shared?(): Shared;
}

/** The methods that every store has. */
export const STORE_METHODS = ["get", "getEntry", "set", "delete", "clear"] as const;

/**
 * Removes at least the keys that start with `prefix`. A tombstone would spare the other keys of a
 * store that cannot do this itself, but evicting the tombstone would bring the dead entries back.
 */
export function deletePrefixOrClear(
  store: Store<unknown>,
  prefix: string,
  options?: DeletePrefixOptions,
): Promise<void> {
  const remove: ((prefix: string, options?: DeletePrefixOptions) => Promise<void>) | undefined =
    store.deletePrefix;
  if (remove === undefined) return store.clear();
  return options?.only ? remove.call(store, prefix, options) : remove.call(store, prefix);
}

/** Throws for bad arguments to `Store.set`. */
export function checkWrite(key: string, value: unknown, options: StoreSetOptions): void {
  checkString("key", key);
  if (value === undefined) throw undefinedValue();
  const { ttl, expiresAt } = knownOptions("set", options, ["ttl", "expiresAt"]);
  if (ttl !== undefined) checkMilliseconds("ttl", ttl);
  if (expiresAt !== undefined) checkNumber("expiresAt", expiresAt);
}
