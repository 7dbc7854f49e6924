import { nanosecondsPer } from "../../harness/meters.ts";
import { type Cache, eachLibrary } from "./caches.ts";
import { type KeyKind, makeKeys } from "./keys.ts";

export interface ReplayParams {
  trace: Int32Array;
  capacity: number;
  keys: KeyKind;
  /** Folds the trace onto as many keys as the cache holds, and stores them all first. */
  allHits?: boolean;
  /** Sets every key, where the replay would get it. */
  updates?: boolean;
  byteBounded?: boolean;
  ttl?: number;
}

/** Gets each key, sets it on a miss, and returns the number of hits. */
function replay(cache: Cache, requests: NonNullable<unknown>[]): number {
  let hits = 0;
  for (let i = 0; i < requests.length; i++) {
    const key = requests[i] as NonNullable<unknown>;
    if (cache.get(key) === undefined) cache.set(key, i);
    else hits++;
  }
  return hits;
}

/** Sets each key, and returns the number of hits that reading the last one back gives. */
function update(cache: Cache, requests: NonNullable<unknown>[]): number {
  for (let i = 0; i < requests.length; i++) cache.set(requests[i] as NonNullable<unknown>, i);
  return cache.get(requests.at(-1) as NonNullable<unknown>) === requests.length - 1 ? 1 : 0;
}

export default eachLibrary<ReplayParams>((create, params) => {
  const { trace, capacity, allHits, byteBounded } = params;
  const count = allHits ? capacity : trace.reduce((a, b) => Math.max(a, b)) + 1;
  const keys = makeKeys(params.keys, count);
  const requests = Array.from(trace, (id) => keys[id % count] as NonNullable<unknown>);
  const cache = create(capacity, byteBounded, params.ttl);
  const run = params.updates ? update : replay;
  if (allHits) run(cache, keys);
  return {
    async round() {
      let hits = 0;
      const ns = await nanosecondsPer(requests.length, () => {
        hits = run(cache, requests);
      });
      return { ns, hits };
    },
  };
});
