import type { Bench } from "../../harness/bench.ts";
import { readTrace } from "../../harness/data.ts";
import { nanosecondsPer } from "../../harness/meters.ts";
import type { Suite } from "../../harness/suite.ts";
import { type KeyKind, makeKeys } from "../lru/keys.ts";
import { eachCache, type Key, missesOf } from "./caches.ts";

interface Params {
  trace: Int32Array;
  capacity: number;
  kind: KeyKind;
}

/** A case that times `subject` beside lru-cache on the oltp trace. */
export function replayCase(
  subject: string,
  label: string,
  { kind, target, capacity = 15_000 }: { kind: KeyKind; target?: number; capacity?: number },
): Suite[string] {
  return async (bench: Bench) => {
    const trace = readTrace(bench.dataPath("traces/oltp.txt.gz"));
    const samples = await bench.measure<Params>({
      module: "replay",
      contenders: [subject, "lru-cache"],
      params: { trace, kind, capacity: bench.size(capacity, 50) },
    });
    bench.ratio(samples, { label, target });
  };
}

// Each round starts cold: a frequency policy would remember the whole trace from the round before.
export default eachCache<Params>((create, { trace, capacity, kind }) => {
  const keys = makeKeys(kind, trace.reduce((a, b) => Math.max(a, b)) + 1);
  const requests = Array.from(trace, (id) => keys[id] as Key);
  return {
    round: async () => ({
      ns: await nanosecondsPer(requests.length, () => missesOf(create(capacity), requests)),
    }),
  };
});
