import { readFileSync } from "node:fs";
import { SemanticCache, type SemanticOptions } from "@cache/semantic";
import type { Bench } from "../../harness/bench.ts";
import { mean } from "../../harness/statistics.ts";
import { isAscii, loadBanking, type Question, withVectors } from "./banking.ts";
import type { CostParams } from "./learning-cost.ts";
import { shuffled } from "./vectors.ts";

const STREAM = 8000;
const SHUFFLES = 10;

/** What became of one question. */
type Outcome = "miss" | "right" | "wrong";

interface Run {
  outcomes: Outcome[];
  /** The cache's own estimate at the end, in percent. */
  estimate: number;
}

/** Asks a cold cache each question in turn. The label is the answer. */
async function run(stream: Question[], options: SemanticOptions): Promise<Run> {
  const cache = new SemanticCache<string>({ ...options, maxEntries: stream.length });
  const outcomes: Outcome[] = [];
  for (const { vector, text, label } of stream) {
    const { hit } = await cache.answer("", vector, "faq", () => label, { text });
    outcomes.push(hit ? (hit.value === label ? "right" : "wrong") : "miss");
  }
  return { outcomes, estimate: 100 * (cache.stats().estimatedWrongShare ?? 0) };
}

async function runAll(streams: Question[][], options: SemanticOptions): Promise<Run[]> {
  const runs: Run[] = [];
  for (const stream of streams) runs.push(await run(stream, options));
  return runs;
}

/** The percentages of one part of the streams, which runs `from` one fraction of them `to` another. */
function score(
  runs: Run[],
  from: number,
  to: number,
): { served: number; wrong: number; worst: number } {
  const scores = runs.map(({ outcomes }) => {
    const part = outcomes.slice(from * outcomes.length, to * outcomes.length);
    const hits = part.filter((outcome) => outcome !== "miss");
    const wrong = hits.filter((outcome) => outcome === "wrong");
    return { asked: part.length, hits: hits.length, wrong: wrong.length };
  });
  const percent = (part: number, whole: number): number => whole && (100 * part) / whole;
  const average = (name: "asked" | "hits" | "wrong"): number =>
    mean(scores.map((each) => each[name]));
  return {
    served: percent(average("hits"), average("asked")),
    wrong: percent(average("wrong"), average("hits")),
    worst: Math.max(...scores.map(({ hits, wrong }) => percent(wrong, hits))),
  };
}

const COLUMNS = ["Served %", "Wrong % of hits", "In the worst shuffle"];

function streamsOf(bench: Bench, deal: (seed: number) => Question[]): Question[][] {
  return Array.from({ length: bench.size(SHUFFLES, 1) }, (_, i) => deal(i + 1).slice(0, STREAM));
}

async function allBanking(bench: Bench): Promise<Question[]> {
  return Object.values(await loadBanking(bench)).flat();
}

/** Scores the second half of each stream, at each limit and, for `undefined`, at the default threshold. */
async function compare(
  bench: Bench,
  name: string,
  questions: Question[],
  limits: (number | undefined)[],
  minServed?: number,
): Promise<void> {
  const streams = streamsOf(bench, (seed) => shuffled(questions, seed));
  const rows: (string | number)[][] = [];
  for (const maxWrongShare of limits) {
    const runs = await runAll(streams, maxWrongShare ? { learn: { maxWrongShare } } : {});
    const { served, wrong, worst } = score(runs, 0.5, 1);
    if (maxWrongShare === undefined) {
      rows.push(["default threshold", served, wrong, worst, ""]);
      continue;
    }
    const atMost = 100 * maxWrongShare;
    rows.push([`${atMost}%`, served, wrong, worst, mean(runs.map(({ estimate }) => estimate))]);
    const label = `${name}, limit of ${atMost}%`;
    bench.value({ label: `${label}: wrong in the worst shuffle`, value: worst, unit: "%", atMost });
    if (minServed)
      bench.value({ label: `${label}: served`, value: served, unit: "%", atLeast: minServed });
  }
  bench.table({
    title: `Learning, ${name}`,
    columns: ["Limit", ...COLUMNS, "Its own estimate"],
    rows,
  });
}

/** Banking77 with the intent as the answer. A case with a goal also shows the default threshold. */
export async function learning(bench: Bench, limit: number, minServed?: number): Promise<void> {
  const limits = minServed ? [undefined, limit] : [limit];
  await compare(bench, "Banking77", await allBanking(bench), limits, minServed);
}

/** Bing's distinct queries with the country that first asked as the answer, which they say little of. */
export async function learningBing(bench: Bench): Promise<void> {
  const countries = new Map<string, string>();
  const lines = readFileSync(bench.dataPath("bing-queries/2020-01.tsv"), "utf8")
    .trim()
    .split(/\r?\n/);
  for (const line of lines.slice(1)) {
    const [, text = "", , country = ""] = line.split("\t");
    if (!countries.has(text)) countries.set(text, country);
  }
  const rows = [...countries].map(([text, label]) => ({ text, label })).filter(isAscii);
  await compare(bench, "Bing queries", await withVectors(bench, rows), [
    undefined,
    0.02,
    0.05,
    0.1,
  ]);
}

/** Half of the intents make the first half of the stream, and the others the second. */
export async function learningDrift(bench: Bench): Promise<void> {
  const questions = await allBanking(bench);
  const intents = [...new Set(questions.map(({ label }) => label))];
  const streams = streamsOf(bench, (seed) => {
    const early = new Set(shuffled(intents, seed + 50).slice(0, intents.length / 2));
    return [true, false].flatMap((isEarly) =>
      shuffled(questions, seed)
        .filter(({ label }) => early.has(label) === isEarly)
        .slice(0, STREAM / 2),
    );
  });
  const runs = await runAll(streams, { learn: { maxWrongShare: 0.02 } });
  const parts = [
    ["The quarter before", 0.25, 0.5],
    ["The eighth after", 0.5, 0.625],
    ["The next eighth", 0.625, 0.75],
    ["The last quarter", 0.75, 1],
    ["All after", 0.5, 1],
  ] as const;
  bench.table({
    title: "Learning at 2%, when every topic changes midway",
    columns: ["Part of the stream", ...COLUMNS],
    rows: parts.map(([name, from, to]) => [name, ...Object.values(score(runs, from, to))]),
  });
}

/** The time of a `get` with `learn`, beside one with the default threshold. */
export async function learningCost(bench: Bench): Promise<void> {
  // Copies, so that a contender is not sent the whole buffer of each vector.
  const questions = shuffled(await allBanking(bench), 1)
    .slice(0, STREAM + 1000)
    .map((question) => ({ ...question, vector: question.vector.slice() }));
  const cut = Math.floor((questions.length * STREAM) / (STREAM + 1000));
  const [stream, queries] = [questions.slice(0, cut), questions.slice(cut)];
  for (const hasText of [true, false]) {
    const samples = await bench.measure<CostParams>({
      module: "learning-cost",
      contenders: ["learn", "learn, holding every question", "threshold"],
      params: { stream, queries, hasText },
    });
    for (const subject of samples.contenders.slice(0, 2)) {
      const label = `Lookup ${hasText ? "with" : "without"} the guard: ${subject}`;
      bench.ratio(samples, {
        label,
        subject,
        peers: ["threshold"],
        figure: "us",
        unit: "µs",
        target: 1 / 3,
      });
    }
  }
}
