import { setTimeout } from "node:timers/promises";

/** What an upstream allows. */
export interface RateLimit {
  requests: number;
  /** Milliseconds in which at most `requests` may start. */
  per: number;
  /** Requests in flight at once. */
  concurrency: number;
}

/** The time, and a way to let it pass. */
export interface Clock {
  now(): number;
  sleep(milliseconds: number, signal: AbortSignal): Promise<void>;
}

/** The real one. */
export const systemClock: Clock = {
  now: () => Date.now(),
  sleep: (milliseconds, signal) => setTimeout(milliseconds, undefined, { signal }),
};

/** The longest wait for a turn, in milliseconds: one of arXiv's intervals. Past it a call fails. */
const MAX_WAIT = 3000;

/** How often a call looks for a free connection, in milliseconds. */
const POLL_INTERVAL = 20;

/** No upstream's quota lasts longer than a day, so a longer pause is a wrong header. */
const MAX_SUSPENSION = 24 * 60 * 60 * 1000;

/** Keeps the calls to one upstream within its rate limit, and away while it has asked for a pause. */
export class RateGate {
  readonly clock: Clock;
  readonly #fixed: Partial<RateLimit>;
  #limit: RateLimit;
  #starts: number[] = [];
  #inFlight = 0;
  #suspendedUntil = 0;

  /** @param fixed The operator's limits, which stand whatever `limit` is or becomes. */
  constructor(limit: RateLimit, clock: Clock, fixed: Partial<RateLimit> = {}) {
    this.clock = clock;
    this.#fixed = fixed;
    this.#limit = limit;
  }

  /** May be set, for an upstream that tells its limits in its replies. */
  get limit(): RateLimit {
    return { ...this.#limit, ...this.#fixed };
  }

  set limit(limit: RateLimit) {
    this.#limit = limit;
  }

  /** Milliseconds until a pause ends, or 0. */
  get suspendedFor(): number {
    return Math.max(0, this.#suspendedUntil - this.clock.now());
  }

  /** Lets no call through for this many milliseconds. It never shortens a pause. */
  suspend(milliseconds: number): void {
    if (!(milliseconds > this.suspendedFor)) return;
    this.#suspendedUntil = this.clock.now() + Math.min(milliseconds, MAX_SUSPENSION);
  }

  /** Runs the call when its turn comes, or rejects at once if that is too far off. */
  async run<T>(signal: AbortSignal, call: () => Promise<T>): Promise<T> {
    const giveUpAt = this.clock.now() + MAX_WAIT;
    for (let wait = this.#wait(); wait > 0; wait = this.#wait()) {
      if (this.clock.now() + wait > giveUpAt) throw new Error("rate limit reached");
      await this.clock.sleep(wait, signal);
    }
    this.#starts.push(this.clock.now());
    this.#inFlight++;
    try {
      return await call();
    } finally {
      this.#inFlight--;
    }
  }

  #wait(): number {
    if (this.suspendedFor > 0) throw new Error("Suspended: too many requests");
    const { requests, per, concurrency } = this.limit;
    const now = this.clock.now();
    this.#starts = this.#starts.filter((start) => start + per > now);
    const oldest = this.#starts.at(-requests);
    if (oldest !== undefined) return oldest + per - now;
    return this.#inFlight >= concurrency ? POLL_INTERVAL : 0;
  }
}
