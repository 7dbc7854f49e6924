import { bytesPer } from "../../harness/meters.ts";
import { type KeyKind, makeKeys } from "../lru/keys.ts";
import { eachCache, missesOf } from "./caches.ts";

export interface MemoryParams {
  entries: number;
  kind: KeyKind;
}

/** Keys that pass through the cache, per entry: enough to fill every ghost queue. */
const TURNOVER = 4;

// The keys exist beforehand and the values are small integers, so only the cache itself is weighed.
export default eachCache<MemoryParams>((create, { entries, kind }) => {
  const keys = makeKeys(kind, TURNOVER * entries);
  const first = keys.slice(0, entries);
  const weigh = (requests: typeof keys): Promise<number> =>
    bytesPer(entries, () => {
      const cache = create(entries);
      missesOf(cache, requests);
      if (cache.size !== entries) throw new Error(`holds ${cache.size} of ${entries} entries`);
      return cache;
    });
  return { round: async () => ({ filled: await weigh(first), churned: await weigh(keys) }) };
});
