import type { Bench } from "../../harness/bench.ts";
import type { Suite } from "../../harness/suite.ts";
import type { KeyKind } from "../lru/keys.ts";
import { choices, curves, hitRatio } from "./hit-ratio.ts";
import type { MemoryParams } from "./memory.ts";
import { replayCase } from "./replay.ts";
import { sized } from "./sized.ts";
import type { WorstCallParams } from "./worst-call.ts";

const SUBJECT = "@cache/adaptive";

/** At most 1.5 times lru-cache's memory. */
const MEMORY_TARGET = 1 / 1.5;

function memory(label: string, kind: KeyKind): Suite[string] {
  return async (bench: Bench) => {
    const samples = await bench.measure<MemoryParams>({
      module: "memory",
      contenders: [SUBJECT, "lru-cache"],
      params: { kind, entries: bench.size(1_000_000, 20_000) },
      rounds: 1,
      warmups: 0,
    });
    for (const figure of ["filled", "churned"]) {
      const title = `Memory per entry, ${figure}, ${label}`;
      bench.ratio(samples, { label: title, figure, unit: "bytes", target: MEMORY_TARGET });
    }
  };
}

function worstCall(label: string, kind: KeyKind): Suite[string] {
  return async (bench: Bench) => {
    const samples = await bench.measure<WorstCallParams>({
      module: "worst-call",
      contenders: [SUBJECT],
      params: { kind, entries: bench.size(1_000_000, 400) },
      rounds: 1,
      warmups: 0,
    });
    const switches = samples.median(SUBJECT, "switches");
    const value = samples.median(SUBJECT, "both");
    const title = `Slowest request over ${switches} switches, ${label}`;
    bench.value({ label: title, value, unit: "ms", atMost: 10 });
    const either = samples.median(SUBJECT, "either");
    bench.value({
      label: "The same, counting pauses that did not repeat",
      value: either,
      unit: "ms",
    });
  };
}

export default {
  "hit-ratio": hitRatio,
  sized,
  curves,
  choices,
  integers: replayCase(SUBJECT, "Integer keys", { kind: "integer", target: 1.3 }),
  "short-strings": replayCase(SUBJECT, "15-character strings", { kind: "short", target: 0.9 }),
  "long-strings": replayCase(SUBJECT, "64-character strings", { kind: "long" }),
  small: replayCase(SUBJECT, "Integer keys, 1,000 entries", {
    kind: "integer",
    capacity: 1000,
    target: 0.7,
  }),
  "memory-integers": memory("integer keys", "integer"),
  "memory-short": memory("15-character strings", "short"),
  "worst-integers": worstCall("integer keys", "integer"),
  "worst-short": worstCall("15-character strings", "short"),
  "worst-long": worstCall("64-character strings", "long"),
} satisfies Suite;
