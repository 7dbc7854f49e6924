import { LRUCache } from "lru-cache";

/** Wait after a key's first failed refresh, in milliseconds. It doubles with each further one. */
const FIRST_DELAY = 1000;
const MAX_DELAY = 5 * 60_000;

/** Failing keys remembered. Forgetting one only lets its next refresh come early. */
const MAX_KEYS = 10_000;

/** Spaces out the refreshes of keys whose engine keeps failing. */
export class RefreshBackoff {
  // Bounded by size, because lru-cache allocates for `max` up front.
  readonly #failing = new LRUCache<string, { delay: number; retryAt: number }>({
    maxSize: MAX_KEYS,
    sizeCalculation: () => 1,
  });

  allows(key: string, now: number): boolean {
    return now >= (this.#failing.get(key)?.retryAt ?? now);
  }

  recordFailure(key: string, now: number): void {
    const last = this.#failing.get(key)?.delay;
    const delay = last === undefined ? FIRST_DELAY : Math.min(2 * last, MAX_DELAY);
    this.#failing.set(key, { delay, retryAt: now + delay });
  }

  recordSuccess(key: string): void {
    this.#failing.delete(key);
  }
}
