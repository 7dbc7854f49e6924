import { RecentMap } from "../tables/recent-map.ts";

/** Milliseconds after a key's first failed refresh. The wait doubles with each further one. */
const FIRST_WAIT = 1000;
const LONGEST_WAIT = 5 * 60_000;

/** Failing keys remembered. Forgetting one only lets its next refresh come early. */
const MAX_KEYS = 10_000;

/** `first`, doubled so many times, up to `longest`. */
export function doubled(first: number, times: number, longest: number): number {
  return Math.min(first * 2 ** times, longest);
}

/** Spaces out the refreshes of keys whose origin keeps failing. */
export class Backoff {
  readonly #failing = new RecentMap<string, { failures: number; failedAt: number }>(MAX_KEYS);
  readonly #now: () => number;

  constructor(now: () => number) {
    this.#now = now;
  }

  /** Whether the key may be loaded again. A clock that went back ends the wait. */
  allows(key: string): boolean {
    const failing = this.#failing.get(key);
    if (failing === undefined) return true;
    const waited = this.#now() - failing.failedAt;
    return waited < 0 || waited >= doubled(FIRST_WAIT, failing.failures - 1, LONGEST_WAIT);
  }

  recordFailure(key: string): void {
    const failures = (this.#failing.get(key)?.failures ?? 0) + 1;
    this.#failing.set(key, { failures, failedAt: this.#now() });
  }

  forget(key: string): void {
    this.#failing.delete(key);
  }
}
