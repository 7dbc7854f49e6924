import { PerformanceObserver } from "node:perf_hooks";
import { setTimeout } from "node:timers/promises";
import { AdaptiveCache, type PolicyName } from "@cache/adaptive";
import type { Contenders } from "../../harness/contender.ts";
import { type KeyKind, makeKeys } from "../lru/keys.ts";
import { type Key, missesOf } from "./caches.ts";

export interface WorstCallParams {
  entries: number;
  kind: KeyKind;
}

/** The cache is made to switch to each in turn, one an epoch. */
const TOUR: PolicyName[] = [
  ...(["s3fifo", "lirs-2x", "w-tinylfu", "arc", "sieve"] as const),
  ...(["2q", "lfu", "random", "fifo", "lru"] as const),
];

/** Requests shorter than this, in milliseconds, are only counted as a group. */
const NOTABLE = 0.2;

/** How long the observer gets to hear of the last collection, in milliseconds. */
const OBSERVER_DELAY = 10;

type Span = [start: number, end: number];

async function tour(entries: number, keys: Key[]): Promise<{ ms: number; switches: number }> {
  let turn = 0;
  const bandit = { record: () => {}, select: () => TOUR[++turn % TOUR.length] as string };
  const epoch = Math.ceil(entries / 4);
  const cache = new AdaptiveCache<Key, number>({
    maxEntries: entries,
    policies: TOUR,
    bandit,
    epoch,
  });
  // Every entry is read once it is in, which gives the policies that scan the most to pass over.
  const held = keys.slice(0, entries);
  for (const key of held) missesOf(cache, [key, key, key]);

  const collections: Span[] = [];
  const observer = new PerformanceObserver((list) => {
    for (const gc of list.getEntries())
      collections.push([gc.startTime, gc.startTime + gc.duration]);
  });
  observer.observe({ entryTypes: ["gc"] });
  const slow: Span[] = [];
  let longestQuick = 0;
  let start = performance.now();
  for (let at = 0; at < (TOUR.length + 1) * epoch; at++) {
    const key = keys[(Math.imul(at, 0x9e3779b1) >>> 0) % keys.length] as Key;
    if (cache.get(key) === undefined) cache.set(key, at);
    const end = performance.now();
    if (end - start >= NOTABLE) slow.push([start, end]);
    else longestQuick = Math.max(longestQuick, end - start);
    start = end;
  }
  await setTimeout(OBSERVER_DELAY);
  observer.disconnect();

  const withoutCollections = ([from, to]: Span): number =>
    collections.reduce(
      (ms, [a, b]) => ms - Math.max(Math.min(to, b) - Math.max(from, a), 0),
      to - from,
    );
  const ms = slow.map(withoutCollections).reduce((a, b) => Math.max(a, b), longestQuick);
  return { ms, switches: cache.stats().switches };
}

export default {
  "@cache/adaptive"({ entries, kind }) {
    const keys = makeKeys(kind, 2 * entries);
    return { round: () => tour(entries, keys) };
  },
} satisfies Contenders<WorstCallParams>;
