import { warnProcess } from "../../support/errors.ts";
import { backgroundTimer, MAX_DELAY, type Timer } from "../../support/timers.ts";
import type { ExpiryQueue } from "./expiry-queue.ts";

/** Milliseconds between sweeps, at the least. */
const LEAST_PAUSE = 50;
/** Milliseconds within which a sweep follows each new expiry, which may come before all others. */
const PAUSE_AFTER_WRITE = 1000;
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
  #timer: Timer | undefined;
  #pause = 0;
  /**
   * The longest next pause. It doubles while nothing expires, so a clock that jumps is noticed soon
   * after a write, and an entry that lasts a day costs some twenty sweeps.
   */
  #patience = LEAST_PAUSE;
  #lastTime: number | undefined;

  constructor(cache: Sweepable) {
    this.#cache = cache;
  }

  /** Call it after giving an entry an expiry. */
  watch(): void {
    this.#patience = Math.min(this.#patience, PAUSE_AFTER_WRITE);
    if (this.#timer === undefined || this.#pause > PAUSE_AFTER_WRITE) this.#arm(LEAST_PAUSE);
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
    clearTimeout(this.#timer);
    this.#pause = pause;
    this.#timer = backgroundTimer(ExpirySweeper.#waker(new WeakRef(this)), pause);
  }

  /** Static, so that the timer's callback cannot capture the sweeper. */
  static #waker(reference: WeakRef<ExpirySweeper>): () => void {
    return () => {
      const sweeper = reference.deref();
      if (sweeper) sweeper.#wake();
    };
  }

  #wake(): void {
    let pause: number | undefined = LEAST_PAUSE;
    try {
      pause = this.#pauseAfter(this.sweep(SLICE));
    } catch (error) {
      warnProcess("CACHE_CALLBACK_FAILED", `a callback threw while an entry expired: ${error}`);
    }
    if (pause !== undefined) this.#arm(pause);
    else {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
  }

  /** `undefined` when there is nothing to wait for. */
  #pauseAfter(removed: number): number | undefined {
    const queue = this.#cache.queue();
    this.#patience = removed > 0 || !queue?.size ? LEAST_PAUSE : 2 * this.#patience;
    if (!queue?.size) return undefined;
    if (removed === SLICE) return 0;
    const now = this.#cache.now();
    const standsStill = now === this.#lastTime;
    this.#lastTime = now;
    // A test's clock may never reach the expiry, and its runner may run timers until there is none.
    if (standsStill) return this.#patience > MAX_DELAY ? undefined : this.#patience;
    return Math.min(Math.max(queue.at(queue.first) + 1 - now, LEAST_PAUSE), this.#patience);
  }
}
