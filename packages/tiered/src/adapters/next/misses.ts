import { RecentMap } from "@cache/core/recent-map";
import type { Moment } from "../../invalidation/ledger.ts";

/** Keys whose misses are remembered, and misses of one key. Many are followed by no write. */
const MAX_KEYS = 10_000;
const MAX_PER_KEY = 16;

/** A read after which Next.js may render, and then write. */
export interface Miss {
  moment: Moment;
  /** The number of the handler that read, or the time of the read. */
  by: number;
}

/** The misses that wait for their write. Next.js does not say which miss a write follows. */
export class Misses {
  readonly #byKey = new RecentMap<string, Miss[]>(MAX_KEYS);

  add(key: string, miss: Miss): void {
    const misses = this.#byKey.get(key) ?? [];
    // The first stays, since the earliest moment is the safe one.
    if (misses.push(miss) > MAX_PER_KEY) misses.splice(1, 1);
    this.#byKey.set(key, misses);
  }

  /** Forgets and returns the miss whose place `choose` gives, or for -1 the earliest. */
  take(key: string, choose: (misses: Miss[]) => number): Moment | undefined {
    const misses = this.#byKey.get(key) ?? [];
    const [miss] = misses.splice(Math.max(choose(misses), 0), 1);
    if (misses.length === 0) this.#byKey.delete(key);
    return miss?.moment;
  }
}
