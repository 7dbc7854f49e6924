import { warnProcess } from "../support/errors.ts";
import { backgroundTimer } from "../support/timers.ts";
import type { ExpiryQueue } from "./expiry-queue.ts";

/** Milliseconds between sweeps. The upper bound is for a clock that jumps, or that a test sets. */
const LEAST_PAUSE = 50;
const LONGEST_PAUSE = 1000;
/** Entries freed in one turn of the event loop: about a millisecond of work. */
const SLICE = 2000;

/** What a sweeper needs of its cache. */
export interface Sweepable {
  now: () => number;
  /** The queue in use, if any entry has had an expiry. */
  queue(): ExpiryQueue | undefined;
  /** Removes an expired entry, from the queue too. */
  remove(slot: number): void;
}

/**
 * Frees a cache's expired entries, so that they neither push out live ones nor stay in an idle
 * cache. Its one timer runs only while an entry has an expiry, and keeps neither the process nor
 * the cache alive, so there is nothing to close.
 */
export class ExpirySweeper {
  readonly #cache: Sweepable;
  #isArmed = false;

  constructor(cache: Sweepable) {
    this.#cache = cache;
  }

  /** Call it after giving an entry an expiry. */
  watch(): void {
    if (!this.#isArmed) this.#arm(LEAST_PAUSE);
  }

  /** Removes up to `limit` expired entries, and returns how many. */
  sweep(limit: number = Number.POSITIVE_INFINITY): number {
    const cache = this.#cache;
    let removed = 0;
    for (; removed < limit; removed++) {
      const slot = cache.queue()?.expired(cache.now);
      if (slot === undefined) break;
      cache.remove(slot);
    }
    return removed;
  }

  #arm(pause: number): void {
    this.#isArmed = true;
    backgroundTimer(ExpirySweeper.#waker(new WeakRef(this)), pause);
  }

  /** Static, so that the timer's callback cannot capture the sweeper. */
  static #waker(reference: WeakRef<ExpirySweeper>): () => void {
    return () => {
      const sweeper = reference.deref();
      if (sweeper) sweeper.#wake();
    };
  }

  #wake(): void {
    const cache = this.#cache;
    let pause: number | undefined = LEAST_PAUSE;
    try {
      const hasMore = this.sweep(SLICE) === SLICE;
      const queue = cache.queue();
      if (!queue?.size) pause = undefined;
      else if (hasMore) pause = 0;
      else pause = Math.max(queue.at(queue.first) + 1 - cache.now(), LEAST_PAUSE);
    } catch (error) {
      warnProcess("CACHE_CALLBACK_FAILED", `a callback threw while an entry expired: ${error}`);
    }
    this.#isArmed = false;
    if (pause !== undefined) this.#arm(Math.min(pause, LONGEST_PAUSE));
  }
}
