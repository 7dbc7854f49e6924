import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { AdaptiveCache, type AdaptiveOptions } from "@cache/adaptive";
import { curvesSvg, type SizeResult, simulate } from "@cache/adaptive/simulator";
import type { Bench } from "../../harness/bench.ts";
import { readTrace } from "../../harness/data.ts";
import { mean } from "../../harness/statistics.ts";
import { missesOf } from "./caches.ts";

/** A row of reference.json: hit ratios in percent, by policy. */
type Cell = { trace: string; capacity: number } & Record<string, number>;

const DOCS = fileURLToPath(new URL("../../../../../docs", import.meta.url));

/** The sizes of the curves, as multiples of a trace's middle reference size. None is a cell's. */
const CURVE_SCALES = [0.13, 0.4, 1.4, 4.5];

/** The policies of each tolerance, in points. */
const FIDELITY: [policies: string[], points: number][] = [
  [["lru", "fifo"], 0.01],
  [["arc", "2q", "sieve", "s3fifo", "lirs"], 1],
];

const percent = ({ hitRatios }: SizeResult, name: string): number => 100 * Number(hitRatios[name]);

/** The reference cells, whose own column for Caffeine is of an old version. */
function cellsOf(bench: Bench): Cell[] {
  const [cells = [], current = []] = ["reference", "caffeine-3.3.1"].map((name): Cell[] =>
    JSON.parse(readFileSync(bench.dataPath(`traces/${name}.json`), "utf8")),
  );
  return cells.map((cell) => {
    const same = current.find(
      ({ trace, capacity }) => trace === cell.trace && capacity === cell.capacity,
    );
    if (same === undefined)
      throw new Error(`Caffeine has no figure for ${cell.trace} at ${cell.capacity}`);
    return Object.assign(cell, same);
  });
}

function traceOf(bench: Bench, name: string): Int32Array {
  return readTrace(bench.dataPath(`traces/${name}.txt.gz`));
}

/** The highest of the columns that a real cache could reach. */
function bestOf(columns: Record<string, number>): [name: string, value: number] {
  const others = ["trace", "capacity", "adaptive", "belady"];
  const rivals = Object.entries(columns).filter(([name]) => !others.includes(name));
  return rivals.reduce((best, rival) => (rival[1] > best[1] ? rival : best));
}

/** Every policy on the reference cells, and how far each is from the reference. */
export function hitRatio(bench: Bench): void {
  const runs = cellsOf(bench).flatMap((cell) =>
    simulate(traceOf(bench, cell.trace), { sizes: [cell.capacity] }).map((result) => ({
      cell,
      result,
      of: (name: string): number =>
        name === "caffeine" ? Number(cell.caffeine) : percent(result, name),
    })),
  );
  const names = Object.keys(runs[0]?.result.hitRatios ?? {}).toSpliced(-2, 0, "caffeine");
  const meanOf = (name: string): number => mean(runs.map((run) => run.of(name)));
  bench.table({
    title: "Hit ratio in percent (caffeine: version 3.3.1, from the reference file)",
    columns: ["Trace", "Entries", ...names],
    rows: [
      ...runs.map(({ cell, of }) => [
        cell.trace,
        `${cell.capacity}`,
        ...names.map((name) => of(name).toFixed(2)),
      ]),
      ["Mean", "", ...names.map((name) => meanOf(name).toFixed(2))],
    ],
  });
  bench.value({ label: "Mean hit ratio", value: meanOf("adaptive"), unit: "%", atLeast: 63.1 });
  bench.value({
    label: "Furthest behind a cell's best reference column",
    value: Math.max(...runs.map(({ cell, of }) => bestOf(cell)[1] - of("adaptive"))),
    unit: "points",
    atMost: 1.5,
  });
  for (const [policies, atMost] of FIDELITY) {
    const gaps = runs.flatMap(({ cell, of }) =>
      policies.map((name) => of(name) - Number(cell[name])),
    );
    const label = `Furthest from the reference: ${policies.join(", ")}`;
    bench.value({ label, value: Math.max(...gaps.map(Math.abs)), unit: "points", atMost });
  }
}

/** The same traces at other sizes, as a table and as docs/hit-ratio-curves.svg. */
export async function curves(bench: Bench): Promise<void> {
  const cells = cellsOf(bench);
  const charts = [...new Set(cells.map((cell) => cell.trace))].map((title) => {
    const own = cells.filter((cell) => cell.trace === title);
    const middle = Math.exp(mean(own.map((cell) => Math.log(cell.capacity))));
    const sizes = CURVE_SCALES.map((scale) => Math.ceil(Number((scale * middle).toPrecision(2))));
    return { title, results: simulate(traceOf(bench, title), { sizes }) };
  });
  const leadOf = (result: SizeResult): string => {
    const [name] = bestOf(result.hitRatios);
    const lead = percent(result, "adaptive") - percent(result, name);
    return `${result.size}: ${lead < 0 ? "" : "+"}${lead.toFixed(2)} (${name})`;
  };
  bench.table({
    title: "Other sizes. Entries: the adaptive cache's lead in points (over the best fixed policy)",
    columns: ["Trace", ...CURVE_SCALES.map((_, at) => `Size ${at + 1}`)],
    rows: charts.map(({ title, results }) => [title, ...results.map(leadOf)]),
  });
  const results = charts.flatMap((chart) => chart.results);
  const names = Object.keys(results[0]?.hitRatios ?? {});
  bench.table({
    title: "Other sizes: mean hit ratio in percent",
    columns: names,
    rows: [names.map((name) => mean(results.map((result) => percent(result, name))).toFixed(2))],
  });
  const path = join(bench.size(DOCS, await bench.tempDir()), "hit-ratio-curves.svg");
  writeFileSync(path, curvesSvg(charts));
  bench.note("The curves are in docs/hit-ratio-curves.svg.");
}

/** What each other bandit and migration scores on the reference cells. */
export function choices(bench: Bench): void {
  const variants: Omit<AdaptiveOptions<unknown, number>, "maxEntries">[] = [
    {},
    { seed: 2 },
    { policies: ["lhd"] },
    { bandit: "thompson" },
    { migration: "gradual" },
    { migration: "cold" },
  ];
  const runs = cellsOf(bench).map(({ trace, capacity }) => {
    const requests = Array.from(traceOf(bench, trace));
    return variants.map((options) => {
      const cache = new AdaptiveCache({ ...options, maxEntries: capacity });
      const ratio = 1 - missesOf(cache, requests) / requests.length;
      return { ratio, switches: cache.stats().switches };
    });
  });
  bench.table({
    title: "Options, over the reference cells",
    columns: ["Option", "Mean hit ratio", "Switches"],
    rows: variants.map((options, at) => {
      const own = runs.flatMap((run) => run[at] ?? []);
      return [
        Object.entries(options)[0]?.join(": ") ?? "defaults",
        (100 * mean(own.map((run) => run.ratio))).toFixed(2),
        `${own.reduce((sum, run) => sum + run.switches, 0)}`,
      ];
    }),
  });
}
