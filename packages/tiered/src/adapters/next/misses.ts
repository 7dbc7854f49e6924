import { RecentMap } from "@cache/core/recent-map";
import type { Moment } from "../../invalidation/ledger.ts";

/** Keys whose misses are remembered, and misses of one key. Many are followed by no write. */
const MAX_KEYS = 10_000;
const MAX_PER_KEY = 16;

/** Moments that a timeline remembers. */
const MAX_MOMENTS = 1000;

/** A moment among the invalidations, and the time at which it was noted. */
export interface Noted {
  moment: Moment;
  time: number;
}

/** The clock of Next.js's timestamps. */
export const preciseNow = (): number => performance.timeOrigin + performance.now();

/** The misses that wait for their write. Next.js does not say which miss a write follows. */
export class Misses {
  readonly #byKey = new RecentMap<string, Noted[]>(MAX_KEYS);

  add(key: string, miss: Noted): void {
    const misses = this.#byKey.get(key) ?? [];
    // The first stays, since an earlier moment is the safe one to go by.
    if (misses.push(miss) > MAX_PER_KEY) misses.splice(1, 1);
    this.#byKey.set(key, misses);
  }

  /** Forgets and returns the miss whose place `choose` gives, by default the earliest. */
  take(key: string, choose: (misses: Noted[]) => number = () => 0): Noted | undefined {
    const misses = this.#byKey.get(key) ?? [];
    const at = choose(misses);
    const [miss] = at < 0 ? [] : misses.splice(at, 1);
    if (misses.length === 0) this.#byKey.delete(key);
    return miss;
  }
}

/** Where the invalidations stood at past times, for a write that no miss of its key came before. */
export class Timeline {
  readonly #noted: Noted[] = [];

  add(noted: Noted): void {
    if (this.#noted.at(-1)?.moment.mark === noted.moment.mark) return;
    // The first stays, for any time before the others.
    if (this.#noted.push(noted) > MAX_MOMENTS) this.#noted.splice(1, 1);
  }

  /** The last moment noted by then. */
  at(time: number): Moment | undefined {
    return (this.#noted.findLast((noted) => noted.time <= time) ?? this.#noted[0])?.moment;
  }
}
