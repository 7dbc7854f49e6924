import { calibrate, SemanticCache, type SemanticOptions } from "@cache/semantic";
import type { Bench } from "../../harness/bench.ts";
import { mean } from "../../harness/statistics.ts";
import { loadBanking, type Question } from "./banking.ts";
import { shuffled } from "./vectors.ts";

const MAX_WRONG_SHARE = 0.02;
/** How far the test questions' share may be above the calibrated one, in percentage points. */
const TOLERANCE = 1;
const FIXED_THRESHOLD = 0.9;
const MIN_THRESHOLD = 0.88;
/** Every fourth intent is left out, so there are four ways to choose them. */
const FOLDS = 4;
const DEALS = 12;

interface Outcome {
  hitRate: number;
  wrongShare: number;
}

/** Looks each question up in a cache of `stored`. A hit of another intent is wrong. In percent. */
function replay(stored: Question[], questions: Question[], options: SemanticOptions): Outcome {
  const cache = new SemanticCache<string>({ ...options, maxEntries: stored.length });
  for (const { vector, label, text } of stored) cache.set("", vector, "faq", label, { text });
  let hits = 0;
  let wrong = 0;
  for (const { vector, label, text } of questions) {
    const hit = cache.get("", vector, "faq", { text });
    if (hit) hits++;
    if (hit && hit.value !== label) wrong++;
  }
  return { hitRate: (100 * hits) / questions.length, wrongShare: hits && (100 * wrong) / hits };
}

/** Calibrates with one quarter of the intents left out, and gives the questions to be cached. */
function calibrateFold(
  train: Question[],
  fold: number,
  guard: boolean,
): { stored: Question[]; plain: number; cautious: number | undefined } {
  const intents = [...new Set(train.map(({ label }) => label))].sort();
  const leftOut = new Set(intents.filter((_, i) => i % FOLDS === fold));
  const examples = train.map((each) => ({ ...each, cached: !leftOut.has(each.label) }));
  const options = { guard, maxWrongShare: MAX_WRONG_SHARE, minThreshold: MIN_THRESHOLD };
  const result = calibrate(examples, options);
  if (!result.reached) throw new Error(result.reason);
  const stored = examples.filter(({ cached }) => cached);
  return { stored, plain: result.threshold, cautious: result.cautious?.threshold };
}

/** Calibrates on the training questions and replays the test questions, for each quarter left out. */
export async function quality(bench: Bench, guard: boolean): Promise<void> {
  const name = guard ? "with the guard" : "without the guard";
  const { train, test } = await loadBanking(bench);
  const results = new Map<string, (Outcome & { threshold?: number })[]>();
  for (let fold = 0; fold < FOLDS; fold++) {
    const { stored, plain, cautious } = calibrateFold(shuffled(train, 1), fold, guard);
    if (cautious === undefined) throw new Error("too few hits for a cautious threshold");
    const thresholds = { cautious, plain, default: undefined, fixed: FIXED_THRESHOLD };
    for (const [setting, threshold] of Object.entries(thresholds)) {
      const outcome = { threshold, ...replay(stored, test, { guard, threshold }) };
      results.set(setting, [...(results.get(setting) ?? []), outcome]);
    }
  }

  bench.table({
    title: `Banking77, ${name}`,
    columns: ["Threshold", "Value", "Hits %", "Wrong % of hits", "Wrong %, by quarter left out"],
    rows: [...results].map(([setting, folds]) => [
      setting,
      setting === "default" ? "" : mean(folds.map(({ threshold = 0 }) => threshold)),
      mean(folds.map(({ hitRate }) => hitRate)),
      mean(folds.map(({ wrongShare }) => wrongShare)),
      folds.map(({ wrongShare }) => wrongShare.toFixed(2)).join(", "),
    ]),
  });
  for (const setting of ["cautious", "plain"]) {
    const shares = results.get(setting)?.map(({ wrongShare }) => wrongShare) ?? [];
    bench.value({
      label: `Wrong hits in the worst quarter, ${setting} calibration, ${name}`,
      value: Math.max(...shares),
      unit: "%",
      atMost: 100 * MAX_WRONG_SHARE + TOLERANCE,
    });
  }
}

/**
 * One test set has about twenty wrong hits, so its share is noisy. This deals all the questions out
 * again many times, which gives both sets the same mix and shows whether calibration is biased.
 */
export async function redealt(bench: Bench): Promise<void> {
  const { train, test } = await loadBanking(bench);
  const shares = Array.from({ length: bench.size(DEALS, 1) }, (_, deal) => {
    const all = shuffled([...train, ...test], deal + 1);
    const { stored, plain } = calibrateFold(all.slice(0, train.length), deal % FOLDS, false);
    return replay(stored, all.slice(train.length), { guard: false, threshold: plain }).wrongShare;
  });
  bench.value({
    label: `Wrong hits, mean of ${shares.length} random deals, plain calibration, without the guard`,
    value: mean(shares),
    unit: "%",
    atLeast: 100 * MAX_WRONG_SHARE - TOLERANCE,
    atMost: 100 * MAX_WRONG_SHARE + TOLERANCE,
  });
  const sorted = shares.toSorted((a, b) => a - b).map((share) => share.toFixed(1));
  bench.note(`Wrong hits in each random deal, in percent: ${sorted.join(", ")}.`);
}
