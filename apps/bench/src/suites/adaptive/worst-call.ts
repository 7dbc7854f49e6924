import { PerformanceObserver } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { AdaptiveCache, type PolicyName } from "@cache/adaptive";
import type { Contenders } from "../../harness/contender.ts";
import { type KeyKind, makeKeys } from "../lru/keys.ts";
import type { Key } from "./caches.ts";

export interface WorstCallParams {
  entries: number;
  kind: KeyKind;
}

/** The cache is made to switch to each in turn, one an epoch. */
const TOUR: PolicyName[] = [
  ...(["s3fifo", "lirs-2x", "w-tinylfu", "arc", "sieve"] as const),
  ...(["2q", "lfu", "random", "fifo", "lhd", "gdsf", "lru"] as const),
];

/** Epochs are short, as a share of the entries, but long enough for a migration to end. */
const EPOCH_SHARE = 1 / 20;

/** How long the observer gets to hear of the last collection, in milliseconds. */
const OBSERVER_DELAY = 10;

/** The milliseconds of each request to a full cache, less those of garbage collection. */
async function tour(
  entries: number,
  keys: Key[],
): Promise<{ times: Float64Array; switches: number }> {
  let turn = 0;
  const bandit = { record: () => {}, select: () => TOUR[++turn % TOUR.length] as string };
  const epoch = Math.ceil(entries * EPOCH_SHARE);
  const cache = new AdaptiveCache<Key, number>({
    maxEntries: entries,
    policies: TOUR,
    bandit,
    epoch,
  });
  // Every entry is used again once it is in, which gives a policy that scans the most to pass over.
  for (const key of keys.slice(0, entries)) for (let use = 0; use < 3; use++) cache.set(key, use);

  const collections: { startTime: number; duration: number }[] = [];
  const observer = new PerformanceObserver((list) => collections.push(...list.getEntries()));
  observer.observe({ entryTypes: ["gc"] });
  const ends = new Float64Array((TOUR.length + 2) * epoch);
  const start = performance.now();
  for (let at = 0; at < ends.length; at++) {
    const key = keys[(Math.imul(at, 0x9e3779b1) >>> 0) % keys.length] as Key;
    if (cache.get(key) === undefined) cache.set(key, at);
    ends[at] = performance.now();
  }
  await setTimeout(OBSERVER_DELAY);
  observer.disconnect();

  const times = ends.map((end, at) => {
    const from = ends[at - 1] ?? start;
    let ms = end - from;
    for (const gc of collections) if (gc.startTime >= from && gc.startTime < end) ms -= gc.duration;
    return ms;
  });
  return { times, switches: cache.stats().switches };
}

// The collector's own threads also take the processor away, unreported. Two tours do exactly the same
// work, so a request that is slow by its own doing is slow in both.
export default {
  "@cache/adaptive"({ entries, kind }) {
    const keys = makeKeys(kind, 2 * entries);
    return {
      async round() {
        const first = await tour(entries, keys);
        const { times, switches } = await tour(entries, keys);
        const both = times.map((ms, at) => Math.min(ms, first.times[at] as number));
        const slowest = (all: Float64Array): number => all.reduce((a, b) => Math.max(a, b));
        return {
          both: slowest(both),
          either: Math.max(slowest(times), slowest(first.times)),
          switches,
        };
      },
    };
  },
} satisfies Contenders<WorstCallParams>;
