import { attempt, deadline, isTimeout } from "../../support/deadline.ts";
import { codedError, codeOf, ignore } from "../../support/errors.ts";
import { backgroundTimer, type Timer } from "../../support/timers.ts";
import { doubled } from "../backoff.ts";

/** Failures in a row after which a store is bypassed. One timeout or slow failure is enough. */
const FAILURE_LIMIT = 3;
/** Milliseconds from which a failure costs a caller about as much as a timeout. */
const SLOW_FAILURE = 100;
/** Milliseconds between probes of a bypassed store, doubled by each one that fails. */
const FIRST_PROBE = 50;
const LAST_PROBE = 500;
/** Timeouts that a call may wait in all, behind earlier calls that are being answered. */
const MAX_PERIODS = 20;

/** Lets a guard bypass its store. */
export interface Breaker {
  /** A harmless call that succeeds when the store can be used again. */
  probe(): Promise<unknown>;
  /** Hears the cause when the bypass begins, and nothing when it ends. */
  onChange(failure?: { error: unknown }): void;
}

/** All optional. */
export interface CallOptions {
  /** Replaces the guard's timeout. */
  timeout?: number | undefined;
  /** Nobody waits for the call, so it does not keep the process alive. */
  background?: boolean | undefined;
  /** Try a bypassed store all the same, if it fails quickly rather than hangs. */
  insist?: boolean | undefined;
}

/** Whether a store refused a value, which says nothing of its health. */
export function isBadValue(error: unknown): boolean {
  const code = codeOf(error);
  return code === "CACHE_UNSUPPORTED_VALUE" || code === "CACHE_VALUE_TOO_LARGE";
}

/**
 * Stands before a store, its lease and its watermarks, any of which may be slow, fail or hang. Each
 * call has a time limit. With a breaker, a store that is away is bypassed until a probe succeeds.
 */
export class StoreGuard {
  /** Milliseconds for a call. */
  readonly timeout: number;
  /** Calls that failed, and those of them that ran out of time. */
  readonly counts = { errors: 0, timeouts: 0 };
  readonly #breaker: Breaker | undefined;
  /** Why the store is bypassed, if it is. */
  #outage: { error: unknown; isSlow: boolean } | undefined;
  #failures = 0;
  #probeTimer: Timer | undefined;
  #probesWith: unknown;
  #isClosed = false;
  /** Calls are numbered. `#oldest` is the first that is still waiting, and `#ended` are past it. */
  #calls = 0;
  #oldest = 1;
  readonly #ended = new Set<number>();
  /** Times that the oldest waiting call was answered. */
  #progress = 0;

  /** The last flush, as the watermarks gave it and as it is guarded. */
  #flush: { round: Promise<void>; result: Promise<void> } | undefined;

  constructor(timeout: number, breaker?: Breaker) {
    this.timeout = timeout;
    this.#breaker = breaker;
  }

  get isBypassed(): boolean {
    if (this.#outage === undefined) return false;
    // A test's fake timers may have come or gone, and taken the next probe with them.
    if (this.#probesWith !== setTimeout && this.#breaker)
      this.#probeLater(this.#breaker, this.#outage, 0);
    return true;
  }

  /**
   * Makes a call. It rejects with the code `CACHE_TIMEOUT` at the limit, and at once with
   * `CACHE_UNAVAILABLE` while the store is bypassed. In a burst, a store that is working through
   * earlier calls is busy and not away, so the limit is extended.
   */
  call<T>(what: string, work: () => Promise<T>, options?: CallOptions): Promise<T> {
    const outage = this.#outage;
    if (outage && (outage.isSlow || !options?.insist)) {
      const message = `${what} was skipped, because the store is away`;
      return Promise.reject(codedError("CACHE_UNAVAILABLE", message, outage.error));
    }
    const call = ++this.#calls;
    const began = this.#breaker ? performance.now() : 0;
    let progress = this.#progress;
    let periods = 1;
    const extend = (): boolean => {
      const isBusy = this.#progress !== progress && periods++ < MAX_PERIODS;
      progress = this.#progress;
      return isBusy;
    };
    const limit = deadline(attempt(work), options?.timeout ?? this.timeout, what, extend);
    const result = options?.background ? limit.result : limit.wait();
    result.then(
      () => this.#succeed(call),
      (error: unknown) => this.#fail(call, error, began),
    );
    return result;
  }

  /** As `call`, for a flush. Callers whom the watermarks give one promise share one time limit. */
  flush(watermarks: { flush(): Promise<void> }, options?: CallOptions): Promise<void> {
    const what = "a flush of the watermarks";
    if (this.#outage) return this.call(what, () => watermarks.flush(), options);
    const round = attempt(() => watermarks.flush());
    if (this.#flush?.round !== round) {
      const flush = { round, result: this.call(what, () => round, options) };
      this.#flush = flush;
      flush.result.catch(() => {
        if (this.#flush === flush) this.#flush = undefined;
      });
    }
    return this.#flush.result;
  }

  /** Stops probing. */
  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#probeTimer);
  }

  #succeed(call: number): void {
    if (call === this.#oldest) this.#progress++;
    this.#end(call);
    this.#failures = 0;
    // Only a call that insisted can have begun during an outage of quick failures.
    if (this.#outage?.isSlow === false) this.#recover();
  }

  #fail(call: number, error: unknown, began: number): void {
    this.#end(call);
    this.counts.errors++;
    if (isTimeout(error)) this.counts.timeouts++;
    if (!this.#breaker || isBadValue(error)) return;
    const isSlow = isTimeout(error) || performance.now() - began >= SLOW_FAILURE;
    if (this.#outage) this.#outage.isSlow ||= isSlow;
    else if (isSlow || ++this.#failures >= FAILURE_LIMIT) {
      this.#outage = { error, isSlow };
      this.#probeLater(this.#breaker, this.#outage, 0);
      this.#breaker.onChange({ error });
    }
  }

  #end(call: number): void {
    if (call !== this.#oldest) {
      this.#ended.add(call);
      return;
    }
    this.#oldest++;
    while (this.#ended.size > 0 && this.#ended.delete(this.#oldest)) this.#oldest++;
  }

  #probeLater(breaker: Breaker, outage: object, failed: number): void {
    if (this.#isClosed || this.#outage !== outage) return;
    const probe = (): void => {
      const answered = attempt(() => breaker.probe());
      deadline(answered, this.timeout, "a probe")
        .result.then(
          () => this.#outage === outage && this.#recover(),
          () => this.#probeLater(breaker, outage, failed + 1),
        )
        .catch(ignore);
    };
    this.#probesWith = setTimeout;
    this.#probeTimer = backgroundTimer(probe, doubled(FIRST_PROBE, failed, LAST_PROBE));
  }

  #recover(): void {
    clearTimeout(this.#probeTimer);
    this.#outage = undefined;
    this.#failures = 0;
    this.#breaker?.onChange();
  }
}
