import { AdaptiveCache } from "@cache/adaptive";
import { LfuCache } from "@cache/lfu";
import { LRUCache } from "lru-cache";
import type { Contender, Contenders } from "../../harness/contender.ts";
import type { Cache } from "../lru/caches.ts";

export type Key = NonNullable<unknown>;

/** One contender for each cache, all with the same workload. */
export function eachCache<P>(
  workload: (create: (maxEntries: number) => Cache, params: P) => Contender,
): Contenders<P> {
  return {
    "@cache/adaptive": (params) =>
      workload((maxEntries) => new AdaptiveCache({ maxEntries }), params),
    "@cache/lfu": (params) => workload((maxEntries) => new LfuCache({ maxEntries }), params),
    "lru-cache": (params) => workload((max) => new LRUCache<Key, number>({ max }), params),
  };
}

/** Gets each key, sets it on a miss, and returns the number of misses. */
export function missesOf(cache: Cache, requests: readonly Key[]): number {
  let misses = 0;
  for (let at = 0; at < requests.length; at++) {
    if (cache.get(requests[at] as Key) !== undefined) continue;
    cache.set(requests[at] as Key, at);
    misses++;
  }
  return misses;
}
