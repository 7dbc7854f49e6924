import { bytesPer } from "../../harness/meters.ts";
import { eachLibrary } from "./caches.ts";
import { type KeyKind, makeKeys } from "./keys.ts";

export interface MemoryParams {
  entries: number;
  keys: KeyKind;
  byteBounded?: boolean;
}

// The keys exist beforehand and the values are small integers, so only the cache itself is weighed.
export default eachLibrary<MemoryParams>((create, { entries, keys: kind, byteBounded }) => {
  const keys = makeKeys(kind, entries);
  return {
    round: async () => ({
      bytes: await bytesPer(entries, () => {
        const cache = create(entries, byteBounded);
        for (const [i, key] of keys.entries()) cache.set(key, i);
        if (cache.size !== entries) throw new Error(`holds ${cache.size} of ${entries} entries`);
        return cache;
      }),
    }),
  };
});
