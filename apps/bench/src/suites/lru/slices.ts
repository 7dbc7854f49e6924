import { LruCache } from "@cache/lru";
import { LRUCache } from "lru-cache";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { nanosecondsPer } from "../../harness/meters.ts";

interface Params {
  writes: number;
}

const LENGTH = 40;
const ENTRIES = 15_000;
const sizeOf = (value: string): number => value.length;

/** Each round cuts strings that no earlier one has seen, since letting go of a parent costs only once. */
function writing(
  cache: { set(key: number, value: string): unknown },
  { writes }: Params,
): Contender {
  let round = 0;
  return {
    async round() {
      round++;
      const page = Array.from({ length: writes }, (_, at) =>
        `${round} ${at}`.padEnd(LENGTH, "."),
      ).join("");
      const values = Array.from({ length: writes }, (_, at) =>
        page.slice(at * LENGTH, (at + 1) * LENGTH),
      );
      const ns = await nanosecondsPer(writes, () => {
        for (let at = 0; at < writes; at++) cache.set(at, values[at] as string);
      });
      return { ns };
    },
  };
}

// Only a cache with `maxBytes` makes a slice let go of its parent, so the first two differ by that alone.
export default {
  "@cache/lru": (params) => writing(new LruCache({ maxBytes: ENTRIES * LENGTH, sizeOf }), params),
  "@cache/lru, by entries": (params) =>
    writing(new LruCache({ maxEntries: ENTRIES, sizeOf }), params),
  "lru-cache": (params) =>
    writing(
      new LRUCache<number, string>({ maxSize: ENTRIES * LENGTH, sizeCalculation: sizeOf }),
      params,
    ),
} satisfies Contenders<Params>;
