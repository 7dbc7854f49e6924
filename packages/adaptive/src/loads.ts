import { checkMilliseconds, checkObject, undefinedValue, wrongType } from "@cache/core/arguments";
import { Flight } from "@cache/core/flight";

/** Produces a value for `getOrLoad`. The signal aborts when every caller has aborted. */
export type Loader<V> = (signal: AbortSignal) => V | PromiseLike<V>;

/** Options of `getOrLoad`. */
export interface LoadOptions {
  /** Replaces the cache's `ttl`. That of the caller who starts the load counts. */
  ttl?: number;
  /** Rejects this call with the signal's reason. Other callers of the same load go on waiting. */
  signal?: AbortSignal;
}

/** Throws for bad arguments of `getOrLoad`, and for a signal that has aborted. */
export function checkLoad(load: unknown, options: LoadOptions): void {
  if (typeof load !== "function") throw wrongType("load", "a function", load);
  const { ttl = 0, signal } = checkObject("options", options);
  checkMilliseconds("ttl", ttl);
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw wrongType("signal", "an AbortSignal", signal);
  }
  signal?.throwIfAborted();
}

/** The loads in flight, by key. One that is disowned answers its callers and stores nothing. */
export class Loads<K, V> {
  /** Loads started. */
  started = 0;
  private readonly flights = new Map<K, Flight<V>>();

  /** Joins the key's load, or starts one whose result goes to `store`. */
  run(key: K, load: Loader<V>, store: (value: V) => void, signal?: AbortSignal): Promise<V> {
    const running = this.flights.get(key);
    const flight = running ?? new Flight<V>();
    const release = (): boolean => this.flights.get(key) === flight && this.flights.delete(key);
    const result = flight.join(signal, release);
    if (running) return result;

    this.flights.set(key, flight);
    this.started++;
    flight.start(async (loadSignal) => {
      try {
        const value = await load(loadSignal);
        if (value === undefined) throw undefinedValue("load's result");
        if (release()) store(value);
        return value;
      } finally {
        release();
      }
    });
    return result;
  }

  disown(key: K): void {
    this.flights.delete(key);
  }

  disownAll(): void {
    this.flights.clear();
  }
}
