import { checkMethods, checkOptionalFunction } from "@cache/core/arguments";
import { LayeredStore } from "@cache/core/layered-store";
import { type Logger, safeLogger } from "@cache/core/logger";
import { STORE_METHODS, type StoreEntry } from "@cache/core/store";
import { knownOptions } from "@cache/core/unknown-option";
import type { Store } from "./store.ts";

/** All optional. */
export interface TieredOptions {
  /** The clock, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
  /** Hears of failures that `tiered` works around. */
  logger?: Logger;
}

/** A stack of stores. */
export interface Tiers<V> extends Required<Store<V>> {
  /**
   * Reads the lowest store, where another process may have put something newer. An entry that
   * `accept` takes replaces the copies above it; any other is a miss.
   */
  reload(key: string, accept: (value: V) => boolean): Promise<StoreEntry<V> | undefined>;
}

/**
 * Stacks a fast store on a larger or more lasting one; nest calls for more. A read falls through,
 * and copies the entry upward with its original expiry. A change goes to both, and rejects if
 * either fails. It does not own the stores, so close them yourself.
 */
export function tiered<V>(upper: Store<V>, lower: Store<V>, options: TieredOptions = {}): Tiers<V> {
  checkMethods("upper", upper, STORE_METHODS);
  checkMethods("lower", lower, STORE_METHODS);
  const { now, logger } = knownOptions("tiered", options, ["now", "logger"]);
  const clock = checkOptionalFunction("now", now) ?? (() => Date.now());
  return new LayeredStore(upper, lower, clock, safeLogger(logger));
}
