import type { Watermarks } from "../contracts/watermarks.ts";
import { checkSignal } from "../support/abort.ts";
import { checkMilliseconds, checkTimeout, wrongType } from "../support/arguments.ts";
import { knownOptions } from "../support/unknown-option.ts";
import { Flights } from "./flights.ts";
import { Dependencies, type Destination } from "./invalidation/dependencies.ts";

/**
 * Reads a value from its origin. The signal aborts at the `timeout`, or without one when every
 * caller has aborted, and when another attempt has answered first.
 */
export type Loader<V> = (signal: AbortSignal) => V | PromiseLike<V>;

/** Options of `getOrLoad`. Those of the caller who starts a load decide how it is stored. */
export interface LoadOptions<V> {
  /** Replaces the cache's `ttl`. A function gets the loaded value, and returns 0 to not store it. */
  ttl?: number | ((value: V) => number);
  /** Rejects this call with the signal's reason. Other callers of the same load go on waiting. */
  signal?: AbortSignal;
  /**
   * Milliseconds after which the load fails with the code `CACHE_TIMEOUT`. Until then it goes on,
   * and is stored, even if every caller has left. Default: none.
   */
  timeout?: number;
}

/** The names in `LoadOptions`. */
export const LOAD_OPTIONS: readonly string[] = ["ttl", "signal", "timeout"];

/** Checks the arguments of a `getOrLoad`, and throws the reason of a signal that has aborted. */
export function checkLoad<V>(
  load: Loader<V>,
  options: LoadOptions<V> | undefined,
  known: readonly string[] = LOAD_OPTIONS,
): void {
  if (typeof load !== "function") throw wrongType("load", "a function", load);
  if (options === undefined) return;
  const { ttl, signal, timeout } = knownOptions("getOrLoad", options, known);
  if (ttl !== undefined && typeof ttl !== "function") checkMilliseconds("ttl", ttl);
  if (timeout !== undefined) checkTimeout("timeout", timeout);
  checkSignal(signal);
}

/** How a cache takes part in one `getOrLoad`. */
export interface LoadSteps<V> {
  /** What the value is read from. Default: nothing, so only `disown` overtakes the load. */
  destination?: Destination;
  /** Looks in a store that has to be waited for, once for all callers. */
  find?(): Promise<V | undefined>;
  /** Gets a loaded value that is still current, with the `ttl` that its caller chose, if any. */
  keep?(value: V, ttl: number | undefined, dependencies: Dependencies): unknown;
}

const NO_WATERMARKS: Watermarks = { current: () => 0, advance: () => 0 };

/**
 * The flights of a cache that has one tier. A load that is overtaken by a watermark, or disowned,
 * answers the callers it already had, and is neither stored nor joined by later ones.
 */
export class Loads<V, K = string> extends Flights<K, V, Dependencies> {
  readonly #watermarks: Watermarks;
  /** How many loads have been started. */
  started = 0;

  constructor(watermarks: Watermarks = NO_WATERMARKS) {
    super();
    this.#watermarks = watermarks;
  }

  /** Joins the key's load, or takes the watermarks and starts one. */
  load(
    key: K,
    load: Loader<V>,
    options: LoadOptions<V> = {},
    steps: LoadSteps<V> = {},
  ): Promise<V> {
    const { ttl, signal, timeout } = options;
    const { destination = [], find, keep } = steps;
    const watermarks = this.#watermarks;
    return this.run(key, {
      signal,
      timeout,
      begin: () => new Dependencies(destination, watermarks),
      mayJoin: (taken) => taken.areCurrent(watermarks) && taken.cover(destination),
      prepare: find,
      load: (_, loadSignal) => {
        this.started++;
        return load(loadSignal);
      },
      keep: (taken, value) => {
        if (keep === undefined || !taken.areCurrent(watermarks)) return undefined;
        const chosen = typeof ttl === "function" ? checkMilliseconds("ttl", ttl(value)) : ttl;
        return keep(value, chosen, taken);
      },
    });
  }
}
