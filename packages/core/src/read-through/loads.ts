import type { Watermarks } from "../contracts/watermarks.ts";
import { checkMilliseconds, checkObject, undefinedValue, wrongType } from "../support/arguments.ts";
import { Dependencies, type Destination } from "./dependencies.ts";
import { Flight } from "./flight.ts";

/** Reads a value from its origin. The signal aborts when every caller has aborted. */
export type Loader<V> = (signal: AbortSignal) => V | PromiseLike<V>;

/** Options of `getOrLoad`. Those of the caller who starts a load decide how it is stored. */
export interface LoadOptions<V> {
  /** Replaces the cache's `ttl`. A function gets the loaded value, and returns 0 to not store it. */
  ttl?: number | ((value: V) => number);
  /** Rejects this call with the signal's reason. Other callers of the same load go on waiting. */
  signal?: AbortSignal;
}

interface Load<V> {
  flight: Flight<V>;
  dependencies: Dependencies;
}

/** Checks the arguments of a `getOrLoad`, and throws the reason of a signal that has aborted. */
export function checkLoad<V>(load: Loader<V>, options: LoadOptions<V> | undefined): void {
  if (typeof load !== "function") throw wrongType("load", "a function", load);
  if (options === undefined) return;
  const { ttl, signal } = checkObject("options", options);
  if (ttl !== undefined && typeof ttl !== "function") checkMilliseconds("ttl", ttl);
  if (signal === undefined) return;
  if (typeof signal?.throwIfAborted !== "function") {
    throw wrongType("signal", "an AbortSignal", signal);
  }
  signal.throwIfAborted();
}

/**
 * A cache's loads in flight, by key. One that is overtaken by a watermark, or disowned, answers the
 * callers it already had, and is neither stored nor joined by later ones.
 */
export class Loads<V, K = string> {
  readonly #running = new Map<K, Load<V>>();
  readonly #watermarks: Watermarks;
  /** How many loads have been started. */
  started = 0;

  constructor(watermarks: Watermarks) {
    this.#watermarks = watermarks;
  }

  /**
   * Joins the key's load, or takes the watermarks and starts one.
   *
   * @param store Called with the result of a load that this call started, if it is still current.
   */
  run(
    key: K,
    destination: Destination,
    load: Loader<V>,
    signal: AbortSignal | undefined,
    store?: (value: V, dependencies: Dependencies) => void,
  ): Promise<V> {
    const running = this.#running.get(key);
    if (
      running?.dependencies.areCurrent(this.#watermarks) &&
      running.dependencies.cover(destination)
    ) {
      return running.flight.join(signal, () => this.#release(key, running));
    }

    const dependencies = new Dependencies(destination, this.#watermarks);
    const started: Load<V> = { flight: new Flight(), dependencies };
    this.#running.set(key, started);
    this.started++;
    const result = started.flight.join(signal, () => this.#release(key, started));
    started.flight.start(async (loadSignal) => {
      try {
        const value = await load(loadSignal);
        if (value === undefined) throw undefinedValue("load's result");
        if (this.#running.get(key) === started && dependencies.areCurrent(this.#watermarks)) {
          store?.(value, dependencies);
        }
        return value;
      } finally {
        this.#release(key, started);
      }
    });
    return result;
  }

  /** Disowns the key's load. */
  delete(key: K): void {
    this.#running.delete(key);
  }

  /** Disowns every load. */
  clear(): void {
    this.#running.clear();
  }

  #release(key: K, load: Load<V>): void {
    if (this.#running.get(key) === load) this.#running.delete(key);
  }
}
