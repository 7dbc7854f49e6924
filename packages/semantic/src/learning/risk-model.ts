import { ChangeAlarm } from "./change-alarm.ts";
import { FEATURES } from "./features.ts";
import { chanceOf, fit, type Lesson } from "./logistic.ts";

/** The latest lessons are kept, and the risks of the latest lookups. */
export const MAX_LESSONS = 4000;
export const MAX_RISKS = 600;

/** The lessons between two fits, and the lookups between two choices of the cutoff, at most. */
const FIT_INTERVAL = 25;
const CHOICE_INTERVAL = 200;

// The next five were chosen on Banking77, for the limit to hold in every shuffle.

/** Room for chance: the limit is to hold over this many hits, by two standard deviations. */
const SPAN = 1500;
/** Standard deviations by which the count of wrong lessons is taken to be too low. */
const CAUTION = 1;
/** No single hit may have a risk of more than this many times the limit. */
const MAX_RISK = 5;
/** The risk of a hit is at least this part of the limit, whatever the fit says. */
const MIN_RISK = 0.1;
/** The lessons under the cutoff must be enough to hold this many wrong ones at the limit. */
const MIN_EVIDENCE = 2;

/**
 * The share x for which x + 2 * sqrt(x / SPAN) is the limit. It is a third of the limit at least, and
 * three quarters at most, which leaves room for the error of the estimate itself.
 */
function aimOf(limit: number): number {
  const share = (Math.sqrt(limit + 1 / SPAN) - Math.sqrt(1 / SPAN)) ** 2;
  return Math.min(Math.max(share, limit / 3), 0.75 * limit);
}

/**
 * Estimates the chance that a would-be hit is wrong, and serves those up to a cutoff.
 *
 * The estimate is a logistic regression on the latest lessons. The cutoff is the highest at which
 * the recent lookups under it have a mean risk within the aim. A fit can be too hopeful just where
 * it matters, so that mean is scaled by how the lessons under the cutoff really turned out.
 */
export class RiskModel {
  readonly lessons: Lesson[];
  /** What was estimated for recent lookups, served or not: the mix that the cutoff has to suit. */
  readonly risks: number[];
  readonly #limit: number;
  readonly #alarm: ChangeAlarm;
  readonly #aim: number;
  readonly #weights = new Float64Array(FEATURES + 1);
  /** The highest risk that is served. Negative while nothing is. */
  #cutoff = -1;
  /** Feature 0 of the furthest lesson that was right. The fit says nothing of what lies beyond. */
  #reach = Number.NEGATIVE_INFINITY;
  /** Wrong lessons under the cutoff, over the number that the fit expected. */
  #correction = 1;
  #unfitted = 0;
  #unweighed = 0;

  constructor(limit: number, lessons: Lesson[] = [], risks: number[] = []) {
    this.#limit = limit;
    this.#alarm = new ChangeAlarm(limit);
    this.#aim = aimOf(limit);
    this.lessons = lessons;
    this.risks = risks;
    if (lessons.length > 0) this.#refit();
  }

  /** The fitted chance that a hit with these features is wrong. */
  riskOf(features: readonly number[]): number {
    if (features[0]! > this.#reach) return 1;
    return Math.max(chanceOf(this.#weights, features), MIN_RISK * this.#limit);
  }

  /** Whether a hit with this risk may be served. */
  allows(risk: number): boolean {
    return risk <= this.#cutoff && !this.#alarm.isOn;
  }

  /** The best guess at how often hits with this risk are wrong, with no caution added. */
  expect(risk: number): number {
    return Math.min(1, risk * this.#correction);
  }

  /** Notes the risk of one lookup. */
  observe(risk: number): void {
    this.risks.push(risk);
    if (++this.#unweighed >= CHOICE_INTERVAL) this.#chooseCutoff();
  }

  /** Takes a lesson. One that would have been a wrong hit takes effect at once. */
  learn(lesson: Lesson): void {
    this.lessons.push(lesson);
    const risk = this.riskOf(lesson.features);
    if (this.#cutoff > 0 || this.#alarm.isOn) this.#alarm.weigh(risk, lesson.isWrong);
    const isSurprise = lesson.isWrong && this.allows(risk);
    if (++this.#unfitted >= FIT_INTERVAL || isSurprise) this.#refit();
  }

  #refit(): void {
    this.#unfitted = 0;
    this.lessons.splice(0, this.lessons.length - MAX_LESSONS);
    fit(this.#weights, this.lessons);
    this.#reach = Number.NEGATIVE_INFINITY;
    for (const { features, isWrong } of this.lessons) {
      if (!isWrong) this.#reach = Math.max(this.#reach, features[0]!);
    }
    this.#chooseCutoff();
  }

  #chooseCutoff(): void {
    this.#unweighed = 0;
    this.risks.splice(0, this.risks.length - MAX_RISKS);
    const highest = Math.min(MAX_RISK * this.#limit, (1 + this.#limit) / 2);
    const judged: { risk: number; isWrong: boolean }[] = [];
    for (const { features, isWrong } of this.lessons) {
      const risk = this.riskOf(features);
      if (risk <= highest) judged.push({ risk, isWrong });
    }

    for (let cutoff = highest; cutoff >= MIN_RISK * this.#limit && cutoff > 0; cutoff *= 0.9) {
      let [count, wrong, expected] = [0, 0, 0];
      for (const { risk, isWrong } of judged) {
        if (risk > cutoff) continue;
        count++;
        expected += risk;
        if (isWrong) wrong++;
      }
      if (count * this.#limit < MIN_EVIDENCE) break;
      // With one wrong lesson more than was seen, a lucky run of few lessons proves little.
      const feared = (wrong + 1 + CAUTION * Math.sqrt(wrong + 1)) / (expected + 0.25);
      if (this.#meanRisk(cutoff) * Math.max(feared, 1) > this.#aim) continue;
      this.#cutoff = cutoff;
      this.#correction = (wrong + 1) / (expected + 1);
      return;
    }
    this.#cutoff = -1;
  }

  /** The mean over recent lookups under a cutoff, and one more that is at it. */
  #meanRisk(cutoff: number): number {
    let [sum, count] = [cutoff, 1];
    for (const risk of this.risks) {
      if (risk > cutoff) continue;
      sum += risk;
      count++;
    }
    return sum / count;
  }
}
