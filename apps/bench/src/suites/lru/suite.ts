import type { Bench } from "../../harness/bench.ts";
import { readTrace } from "../../harness/data.ts";
import type { Suite } from "../../harness/suite.ts";
import type { MemoryParams } from "./memory.ts";
import type { ReplayParams } from "./replay.ts";

const WITH_SIZES = ["@cache/lru", "lru-cache"];
const ALL = [...WITH_SIZES, "mnemonist"];

/** The ratio that no workload may fall below. */
const FLOOR = 0.9;

type Workload = Omit<ReplayParams, "trace" | "capacity">;

/** An hour: nothing expires during a run, so every library scores the same hits. */
const TTL = 3_600_000;

/** By default lru-cache reuses a reading of the clock until a timer fires. This one reads it each time, as we do. */
const EXACT_TTL = ["@cache/lru", "lru-cache, exact"];

function replay(
  label: string,
  target: number,
  workload: Workload,
  contenders: string[] = workload.byteBounded || workload.ttl ? WITH_SIZES : ALL,
): Suite[string] {
  return async (bench: Bench) => {
    const trace = readTrace(bench.dataPath("traces/oltp.txt.gz"));
    const samples = await bench.measure<ReplayParams>({
      module: "replay",
      contenders,
      params: { ...workload, trace, capacity: bench.size(15_000, 50) },
      rounds: 9,
    });
    samples.checkAgreement("hits");
    bench.ratio(samples, { label, target });
  };
}

function memory(label: string, workload: Omit<MemoryParams, "entries">): Suite[string] {
  return async (bench: Bench) => {
    const samples = await bench.measure<MemoryParams>({
      module: "memory",
      contenders: WITH_SIZES,
      params: { ...workload, entries: bench.size(1_000_000, 20_000) },
      rounds: 1,
      warmups: 0,
    });
    bench.ratio(samples, { label: `Memory per entry, ${label}`, figure: "bytes", target: 1 });
  };
}

export default {
  integers: replay("Integer keys", 3, { keys: "integer" }),
  "scattered-integers": replay("Integer keys scattered over 32 bits", FLOOR, { keys: "scattered" }),
  "short-strings": replay("15-character strings", 1.5, { keys: "short" }),
  "id-first-strings": replay("15-character strings that all end alike", 1.5, { keys: "id-first" }),
  "long-strings": replay("64-character strings", FLOOR, { keys: "long" }),
  objects: replay("Object keys", FLOOR, { keys: "object" }),
  "hits-integers": replay("All hits, integer keys", FLOOR, { keys: "integer", allHits: true }),
  "hits-short": replay("All hits, 15-character strings", FLOOR, { keys: "short", allHits: true }),
  "hits-long": replay("All hits, 64-character strings", FLOOR, { keys: "long", allHits: true }),
  updates: replay("Updates, 15-character strings", FLOOR, {
    keys: "short",
    allHits: true,
    updates: true,
  }),
  "bytes-short": replay("Byte-bounded, 15-character strings", FLOOR, {
    keys: "short",
    byteBounded: true,
  }),
  "bytes-long": replay("Byte-bounded, 64-character strings", FLOOR, {
    keys: "long",
    byteBounded: true,
  }),
  "ttl-integers": replay("With a TTL, integer keys", 2, { keys: "integer", ttl: TTL }),
  "ttl-short": replay("With a TTL, 15-character strings", 1.3, { keys: "short", ttl: TTL }),
  "exact-ttl-integers": replay(
    "With an exact TTL, integer keys",
    2,
    { keys: "integer", ttl: TTL },
    EXACT_TTL,
  ),
  async slices(bench: Bench) {
    const samples = await bench.measure({
      module: "slices",
      contenders: ["@cache/lru", "@cache/lru, by entries", "lru-cache"],
      params: { writes: bench.size(200_000, 200) },
    });
    for (const name of ["@cache/lru", "@cache/lru, by entries", "lru-cache"]) {
      bench.value({
        label: `Setting a new 40-character slice: ${name}`,
        value: samples.median(name, "ns"),
        unit: "ns",
      });
    }
  },
  "memory-short": memory("15-character strings", { keys: "short" }),
  "memory-long": memory("64-character strings", { keys: "long" }),
  "memory-bytes": memory("byte-bounded, 64-character strings", {
    keys: "long",
    byteBounded: true,
  }),
} satisfies Suite;
