import { checkString } from "../support/arguments.ts";

/** A rising counter per destination. An entry is stale once a counter it recorded has moved. */
export interface Watermarks {
  /** The destination's counter: 0 until the first advance. */
  current(destination: string): number;
  /** Raises the destination's counter and returns the new value. */
  advance(destination: string): number;
}

/**
 * In-process watermarks, O(1) per call. One can serve several caches. It keeps a number for every
 * destination ever advanced, because forgetting one would make stale entries fresh again.
 */
export class WatermarkStore implements Watermarks {
  readonly #counters = new Map<string, number>();

  /** The destination's counter: 0 until the first advance. */
  current(destination: string): number {
    return this.#counters.get(destination) ?? 0;
  }

  /** Raises the destination's counter by one and returns the new value. */
  advance(destination: string): number {
    const next = this.current(checkString("destination", destination)) + 1;
    this.#counters.set(destination, next);
    return next;
  }
}
