import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { simulate } from "@cache/adaptive/simulator";
import type { Bench } from "../../harness/bench.ts";
import { mean } from "../../harness/statistics.ts";

const RIVALS = ["lru", "gdsf", "caffeine"] as const;

/** A row of sized-reference.json. Each figure is a pair: percent of requests, and of bytes. */
type Cell = { trace: string; maxBytes: number } & Record<(typeof RIVALS)[number], [number, number]>;

/** What `maximize` is set to, the result that shows it, and the goal for its mean. */
const AIMS = [
  ["hits", "hitRatios", 52.5],
  ["bytes", "byteHitRatios", 17.6],
] as const;

/** Reads a gzipped trace with a key and its size on each line. */
function readSized(path: string): { trace: Int32Array; bytes: number[] } {
  const bytes: number[] = [];
  const lines = gunzipSync(readFileSync(path)).toString().trim().split("\n");
  const trace = Int32Array.from(lines, (line) => {
    const [key = 0, size = 0] = line.split(" ").map(Number);
    bytes[key] = size;
    return key;
  });
  return { trace, bytes };
}

/** The default cache under `maxBytes`, beside the reference figures. */
export function sized(bench: Bench): void {
  const cells: Cell[] = JSON.parse(
    readFileSync(bench.dataPath("traces/sized-reference.json"), "utf8"),
  );
  for (const [column, [maximize, figure, atLeast]] of AIMS.entries()) {
    const rows = cells.map((cell) => {
      const { trace, bytes } = readSized(bench.dataPath(`traces/${cell.trace}.sized.txt.gz`));
      const [result] = simulate(trace, {
        sizes: [cell.maxBytes],
        bytes,
        maximize,
        policies: ["lru"],
      });
      return [
        ...RIVALS.map((name) => Number(cell[name][column])),
        100 * Number(result?.[figure]?.adaptive),
      ];
    });
    const means = [...RIVALS, "adaptive"].map((_, at) => mean(rows.map((row) => Number(row[at]))));
    const labels = [
      ...cells.map(({ trace, maxBytes }) => [trace, `${maxBytes / 1e6} MB`]),
      ["Mean", ""],
    ];
    bench.table({
      title: `Percent of ${maximize === "hits" ? "requests" : "bytes"} served, with maximize: "${maximize}"`,
      columns: ["Trace", "maxBytes", ...RIVALS, "adaptive"],
      rows: [...rows, means].map((row, at) => [
        ...(labels[at] ?? []),
        ...row.map((each) => each.toFixed(2)),
      ]),
    });
    bench.value({
      label: `Mean under maxBytes, ${maximize}`,
      value: Number(means.at(-1)),
      unit: "%",
      atLeast,
    });
  }
}
