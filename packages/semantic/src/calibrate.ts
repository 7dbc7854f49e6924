import { checkCount, checkNumber, checkObject, outOfRange, wrongType } from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";
import { englishGuard, rememberingGuard } from "./guard/english-guard.ts";
import { SemanticCache } from "./semantic-cache.ts";
import { type SemanticOptions, settingsOf } from "./semantic-options.ts";
import { unitVector, type Vector } from "./vector.ts";

const OPTIONS: readonly string[] = ["maxWrongShare", "minHits", "minThreshold", "match", "guard"];

/** A query whose right answer is known. */
export interface LabelledExample {
  vector: Vector;
  /** Equal for examples that one answer serves. */
  label: string | number;
  /** For the guard. */
  text?: string;
  /** `false` for a query that is only looked up, such as one on a topic new to the cache. */
  cached?: boolean;
}

/** Give `match` and `guard` as the cache has them: both change the result. */
export interface CalibrateOptions extends Pick<SemanticOptions, "match" | "guard"> {
  /** The highest share of hits that may be wrong, from 0 to 1. */
  maxWrongShare: number;
  /** A threshold with fewer hits is not chosen, since its share says little. Default: 1. */
  minHits?: number;
  /** The lowest threshold to try, from 0 to 1. A higher one saves time. Default: 0. */
  minThreshold?: number;
}

/** What the examples gave at one threshold. */
export interface CurvePoint {
  threshold: number;
  hits: number;
  wrongHits: number;
  /** Hits, right and wrong, as a share of the examples. */
  hitRate: number;
  /** Wrong hits as a share of the hits; 0 with no hits. */
  wrongShare: number;
  /** The upper end of the 95% Wilson interval of `wrongShare`: how bad it may be with so few hits. */
  wrongShareBound: number;
}

/** The chosen point, or the reason that there is none. `curve` runs up to 1 in steps of 0.001. */
export type Calibration =
  | (CurvePoint & {
      reached: true;
      curve: CurvePoint[];
      /**
       * The point chosen by `wrongShareBound` instead, if there are examples enough for one. The
       * plain choice lands on the limit, so new traffic exceeds it about half the time.
       */
      cautious: CurvePoint | undefined;
    })
  | { reached: false; curve: CurvePoint[]; reason: string; threshold?: undefined };

const STEPS = 1000;
/** The normal quantile of a two-sided 95% interval. */
const Z = 1.96;

/**
 * Finds the threshold with the most hits whose share of wrong ones is at most `maxWrongShare`; of
 * thresholds with the same hits, the highest. The examples, oldest first, are stored in a real
 * cache, and each is looked up among the others. The result holds for traffic of the same mix and a
 * cache of about the same size. Synchronous, and O(examples squared).
 */
export function calibrate(
  examples: readonly LabelledExample[],
  options: CalibrateOptions,
): Calibration {
  const {
    maxWrongShare,
    minHits = 1,
    minThreshold = 0,
  } = knownOptions("calibrate", options, OPTIONS);
  for (const [name, value] of Object.entries({ maxWrongShare, minThreshold })) {
    if (checkNumber(name, value) < 0 || value > 1) throw outOfRange(name, "from 0 to 1", value);
  }
  if (checkCount("minHits", minHits) < 1) throw outOfRange("minHits", "1 or more", minHits);
  checkExamples(examples);

  const curve = curveOf(examples, options, Math.round(minThreshold * STEPS));
  const usable = curve.filter((point) => point.hits >= minHits);
  // Hits never rise with the threshold, so the first point that is allowed has the most.
  const choose = (share: "wrongShare" | "wrongShareBound"): CurvePoint | undefined => {
    const allowed = usable.filter((point) => point[share] <= maxWrongShare);
    return allowed.findLast((point) => point.hits === allowed[0]?.hits);
  };
  const chosen = choose("wrongShare");
  if (chosen) return { reached: true, ...chosen, cautious: choose("wrongShareBound"), curve };

  const least = Math.min(...usable.map((point) => point.wrongShare));
  const reason =
    usable.length === 0
      ? `no threshold gives ${minHits} or more hits`
      : `no threshold keeps wrong hits to ${percent(maxWrongShare)}; the least is ${percent(least)}`;
  return { reached: false, reason, curve };
}

function checkExamples(examples: readonly LabelledExample[]): void {
  if (!Array.isArray(examples)) throw wrongType("examples", "a list", examples);
  if (examples.length < 2) throw outOfRange("the number of examples", "2 or more", examples.length);
  let unit: Float64Array | undefined;
  for (const [i, example] of examples.entries()) {
    const { vector, label, text = "", cached = true } = checkObject(`examples[${i}]`, example);
    if (typeof label !== "string" && !Number.isFinite(label)) {
      throw wrongType(`examples[${i}].label`, "a string or a number", label);
    }
    if (typeof text !== "string") throw wrongType(`examples[${i}].text`, "a string", text);
    if (typeof cached !== "boolean") throw wrongType(`examples[${i}].cached`, "a boolean", cached);
    try {
      unit = unitVector(vector, unit?.length, unit);
    } catch (error) {
      (error as Error).message = `examples[${i}]: ${(error as Error).message}`;
      throw error;
    }
  }
}

function curveOf(
  examples: readonly LabelledExample[],
  options: CalibrateOptions,
  firstStep: number,
): CurvePoint[] {
  const { match, guard: given } = settingsOf({ match: options.match, guard: options.guard });
  const guard = given === englishGuard ? rememberingGuard() : given;
  // The cache's texts are positions in `examples`, so that its guard can keep each from itself.
  const cache = new SemanticCache<LabelledExample>({
    maxEntries: examples.length,
    match,
    guard(query, candidate): boolean {
      if (query === candidate) return false;
      const asked = examples[Number(query)]?.text;
      const stored = examples[Number(candidate)]?.text;
      return !guard || asked === undefined || stored === undefined || guard(asked, stored);
    },
  });
  for (const [i, example] of examples.entries()) {
    if (example.cached !== false) cache.set("", example.vector, [], example, { text: `${i}` });
  }

  const counts = Array.from({ length: STEPS + 1 }, () => ({ hits: 0, wrongHits: 0 }));
  for (const [i, { vector, label }] of examples.entries()) {
    // A winner stays the winner up to its own similarity, so only then is another lookup needed.
    for (let step = firstStep; step <= STEPS; ) {
      const hit = cache.get("", vector, [], { threshold: step / STEPS, text: `${i}` });
      if (!hit) break;
      for (; step <= STEPS && step / STEPS <= hit.similarity; step++) {
        counts[step]!.hits++;
        if (hit.value.label !== label) counts[step]!.wrongHits++;
      }
    }
  }
  return counts
    .map(({ hits, wrongHits }, step) => ({
      threshold: step / STEPS,
      hits,
      wrongHits,
      hitRate: hits / examples.length,
      wrongShare: hits === 0 ? 0 : wrongHits / hits,
      wrongShareBound: wilsonUpperBound(wrongHits, hits),
    }))
    .slice(firstStep);
}

function wilsonUpperBound(wrong: number, total: number): number {
  if (total === 0) return 1;
  const spread = Z * Math.sqrt((wrong * (total - wrong)) / total + Z ** 2 / 4);
  return Math.min(1, (wrong + Z ** 2 / 2 + spread) / (total + Z ** 2));
}

function percent(share: number): string {
  return `${Number((share * 100).toPrecision(3))}%`;
}
