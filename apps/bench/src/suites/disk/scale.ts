import { join } from "node:path";
import { DiskCache } from "@cache/disk";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { nanosecondsPer } from "../../harness/meters.ts";
import { microsecondsPerCall } from "./workload.ts";

export interface ScaleParams {
  dir: string;
  /** Entries in the larger cache. The smaller has a tenth of them. */
  entries: number;
}

/** Bytes that one of these entries counts against the cap, with its place in the index. */
const ENTRY_BYTES = 151;
const LOW_WATER = 0.8;

/**
 * A cache that evicts down to `entries`. A round adds as many as one eviction removes from the
 * larger cache, so at both sizes it pays for its share of evictions and index saves.
 */
async function fullCache(dir: string, entries: number, perRound: number): Promise<Contender> {
  const options = { dir, maxBytes: (entries * ENTRY_BYTES) / LOW_WATER };
  let cache = await DiskCache.open(options);
  let serial = 0;
  const add = (): Promise<boolean> => cache.set(String(serial++).padStart(9, "0"), "a small value");
  // Just past the low-water mark, so that every round crosses the cap.
  await microsecondsPerCall(Math.ceil(entries * 1.02), add);
  return {
    async round() {
      const set = await microsecondsPerCall(perRound, add);
      if (cache.stats().evictions === 0) throw new Error("the cache was not full");
      await cache.close();
      const openNs = await nanosecondsPer(1, async () => {
        cache = await DiskCache.open(options);
      });
      const sweepNs = await nanosecondsPer(1, () => cache.deletePrefix("no such key"));
      return { set, open: openNs / 1e6, sweep: sweepNs / 1e6, held: cache.stats().entries };
    },
    close: () => cache.close(),
  };
}

export default {
  larger: ({ dir, entries }) => fullCache(join(dir, "larger"), entries, entries / 4),
  smaller: ({ dir, entries }) => fullCache(join(dir, "smaller"), entries / 10, entries / 4),
} satisfies Contenders<ScaleParams>;
