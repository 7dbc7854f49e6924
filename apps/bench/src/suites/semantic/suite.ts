import { SemanticCache } from "@cache/semantic";
import type { Bench } from "../../harness/bench.ts";
import type { Suite } from "../../harness/suite.ts";
import { loadBanking } from "./banking.ts";
import { prepareHnswlib } from "./hnswlib.ts";
import { learning, learningBing, learningCost, learningDrift } from "./learning.ts";
import type { LookupParams } from "./lookup.ts";
import { nearCopies } from "./near-copies.ts";
import { quality, redealt } from "./quality.ts";
import type { ScopeParams } from "./scopes.ts";
import { pack, randomVectors, shuffled } from "./vectors.ts";

const OURS = "@cache/semantic";
const FALLBACK = "@cache/semantic without SIMD";
const PLAIN = "plain JavaScript";
const HNSWLIB = "hnswlib-node";

const THRESHOLD = 0.9;
const ROUND_MILLISECONDS = 60;
const MAX_BYTES_PER_DIMENSION = 6;

/** Measures one workload, and reports it against each peer. */
async function compare(
  bench: Bench,
  label: string,
  params: Omit<LookupParams, "milliseconds">,
  targets: { plain?: number; hnswlib?: number; fallback?: boolean } = {},
): Promise<void> {
  const missing = bench.size(prepareHnswlib, () => "a smoke test compiles nothing")();
  if (missing) bench.note(`**${HNSWLIB} is left out of "${label}"**: ${missing}.`);
  const samples = await bench.measure<LookupParams>({
    module: "lookup",
    contenders: [
      OURS,
      PLAIN,
      ...(missing ? [] : [HNSWLIB]),
      ...(targets.fallback ? [FALLBACK] : []),
    ],
    params: { ...params, milliseconds: bench.size(ROUND_MILLISECONDS, 0) },
    rounds: 9,
  });
  samples.checkAgreement("hits");
  const figure = { label, figure: "us", unit: "µs" };
  bench.ratio(samples, { ...figure, peers: [PLAIN], target: targets.plain });
  if (!missing) bench.ratio(samples, { ...figure, peers: [HNSWLIB], target: targets.hnswlib });
  if (targets.fallback)
    bench.ratio(samples, {
      ...figure,
      label: `${label}, without SIMD`,
      subject: FALLBACK,
      peers: [PLAIN],
    });
}

/** Training questions as the entries, and test questions that all hit or all miss as the queries. */
async function realWorkload(
  bench: Bench,
  threshold: number,
  hit: boolean,
): Promise<Omit<LookupParams, "milliseconds">> {
  const { train, test } = await loadBanking(bench);
  const entries = shuffled(train, 1)
    .slice(0, 10_000)
    .map(({ vector }) => vector);
  const cache = new SemanticCache({ threshold, maxEntries: entries.length });
  for (const vector of entries) cache.set("", vector, "faq", true);
  const queries = shuffled(test, 2)
    .map(({ vector }) => vector)
    .filter((vector) => (cache.get("", vector, "faq") !== undefined) === hit)
    .slice(0, 50);
  return { entries: pack(entries), queries: pack(queries), threshold };
}

export default {
  async miss(bench) {
    const params = await realWorkload(bench, THRESHOLD, false);
    await compare(bench, "Miss, 10,000 MiniLM vectors", params, {
      plain: 30,
      hnswlib: 4,
      fallback: true,
    });
  },

  async hit(bench) {
    await compare(bench, "Hit, 10,000 MiniLM vectors", await realWorkload(bench, THRESHOLD, true));
  },

  async "miss-loose"(bench) {
    const params = await realWorkload(bench, 0.7, false);
    await compare(bench, "Miss at a threshold of 0.7, 10,000 MiniLM vectors", params);
  },

  async "miss-large"(bench) {
    const entries = bench.size(100_000, 600);
    const params = { entries, queries: randomVectors(5, 2), threshold: THRESHOLD };
    await compare(bench, "Miss, 100,000 random vectors", params, { plain: 30 });
  },

  async scopes(bench) {
    const milliseconds = bench.size(ROUND_MILLISECONDS, 0);
    for (const own of [10, 1000]) {
      const samples = await bench.measure<ScopeParams>({
        module: "scopes",
        contenders: ["among other scopes", "alone"],
        params: { entries: bench.size(100_000, 2000), own, milliseconds },
      });
      const label = `Miss in a scope of ${own.toLocaleString("en")}, in a cache of 100,000`;
      bench.ratio(samples, { label, figure: "us", unit: "µs" });
    }
  },

  async storage(bench) {
    for (const entries of bench.size([1000, 50_000], [1000])) {
      const samples = await bench.measure<ScopeParams>({
        module: "scopes",
        contenders: ["a scope for each entry", "one scope"],
        params: { entries, own: 1, milliseconds: 0 },
        rounds: 3,
        warmups: 1,
      });
      const size = `${entries.toLocaleString("en")} entries`;
      bench.ratio(samples, { label: `Set, ${size}`, figure: "us", unit: "µs" });
      for (const name of samples.contenders) {
        bench.value({
          label: `Memory, ${size}, ${name}`,
          value: samples.median(name, "bytes"),
          unit: "bytes per dimension per entry",
          atMost: MAX_BYTES_PER_DIMENSION,
        });
      }
    }
  },

  quality: (bench) => quality(bench, true),
  "quality-unguarded": (bench) => quality(bench, false),
  "quality-redealt": redealt,
  "near-copies": nearCopies,
  "learn-1": (bench) => learning(bench, 0.01),
  "learn-2": (bench) => learning(bench, 0.02, 55),
  "learn-5": (bench) => learning(bench, 0.05),
  "learn-drift": learningDrift,
  "learn-bing": learningBing,
  "learn-cost": learningCost,
} satisfies Suite;
