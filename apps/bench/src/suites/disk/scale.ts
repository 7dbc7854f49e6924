import { join } from "node:path";
import { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { DiskCache } from "@cache/disk";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { nanosecondsPer } from "../../harness/meters.ts";
import { microsecondsPerCall } from "./workload.ts";

export interface ScaleParams {
  dir: string;
  /** Entries in the larger cache. The smaller has a tenth of them. */
  entries: number;
}

/** Bytes that one of these entries counts against the cap: a 4 KiB block, and its part of the index and of a shard. */
const ENTRY_BYTES = 4096 + 113 + 60;
const LOW_WATER = 0.8;
/** Milliseconds after which the cache believes that a shard has not changed. */
const QUIET = 150;

/**
 * A cache that evicts down to `entries`. A round adds as many as one eviction removes from the
 * larger cache, so at both sizes it pays for its share of evictions and index saves.
 */
async function fullCache(dir: string, entries: number, perRound: number): Promise<Contender> {
  const options = { dir, maxBytes: (entries * ENTRY_BYTES) / LOW_WATER };
  let cache = await DiskCache.open(options);
  let serial = 0;
  const keyOf = (number: number): string => String(number).padStart(9, "0");
  const add = (): Promise<boolean> => cache.set(keyOf(serial++), "a small value");
  // Just past the low-water mark, so that every round crosses the cap.
  await microsecondsPerCall(Math.ceil(entries * 1.05), add);
  return {
    async round() {
      const set = await microsecondsPerCall(perRound, add);
      if (cache.stats().evictions === 0) throw new Error("the cache was not full");
      const recent = cache.stats().entries >> 1;
      const get = await microsecondsPerCall(perRound, async (index) => {
        if (!(await cache.get(keyOf(serial - 1 - (index % recent)))))
          throw new Error("a recent entry was gone");
      });
      const sweepNs = await nanosecondsPer(1, () => cache.deletePrefix("no such key"));
      await setTimeout(QUIET);
      const list = (): Promise<unknown> =>
        Readable.from(cache.keys(keyOf(serial - 11).slice(0, -1))).toArray();
      await list();
      const listNs = await nanosecondsPer(1, list);
      await cache.close();
      const openNs = await nanosecondsPer(1, async () => {
        cache = await DiskCache.open(options);
      });
      const held = cache.stats().entries;
      return { set, get, held, open: openNs / 1e6, sweep: sweepNs / 1e6, list: listNs / 1e6 };
    },
    close: () => cache.close(),
  };
}

export default {
  larger: ({ dir, entries }) => fullCache(join(dir, "larger"), entries, entries / 4),
  smaller: ({ dir, entries }) => fullCache(join(dir, "smaller"), entries / 10, entries / 4),
} satisfies Contenders<ScaleParams>;
