import { wrongType } from "@cache/core/arguments";
import type { Logger } from "@cache/core/logger";
import { reasonOf } from "../embedders/embedder.ts";
import type { Match } from "../entry-table.ts";
import type { Guarded } from "../guard/entry-guard.ts";
import { AnswerGroup } from "./answer-group.ts";
import { featuresOf } from "./features.ts";
import type { LearnOptions } from "./learn-options.ts";
import { RiskModel } from "./risk-model.ts";
import { restore, type SavedLearning, save } from "./saved-learning.ts";

/** The lessons after which the log says that answers do not agree: none of them, or under `RARE`. */
const HOPELESS = 100;
const NEARLY_HOPELESS = 1000;
const RARE = 0.02;

/** About the number of latest hits that the estimated wrong share is of. */
const ESTIMATE_SPAN = 2000;

/** What a lookup found, and what became of it. */
export interface Verdict<V> {
  /** The nearest fresh entries, the nearest first. */
  neighbours: Match<V>[];
  risks: RiskModel;
  /** Whether the guard lets a neighbour answer. */
  passes(entry: Guarded): boolean;
  /** The nearest neighbour that the guard has not refused. */
  rank: number;
  /** The neighbour to serve, if any, and the chance that it is wrong. */
  match?: Match<V>;
  risk: number;
  isIdentical?: boolean;
}

/** The counters of a cache that learns. */
export interface LearningStats {
  lessons: number;
  audits: number;
  wrongAudits: number;
  estimatedWrongShare: number;
}

/** Decides which neighbour to serve in place of a threshold, and learns from each load. */
export class Learner<V> {
  readonly stats: LearningStats = { lessons: 0, audits: 0, wrongAudits: 0, estimatedWrongShare: 0 };
  readonly #settings: Required<LearnOptions<V>>;
  readonly #logger: Logger;
  /** By the name of the embedding model. */
  readonly #models = new Map<string, { dimensions: number; risks: RiskModel }>();
  #random: number;
  #hits = 0;
  #agreements = 0;
  #hasWarned = false;
  #hasFailed = false;

  constructor(settings: Required<LearnOptions<V>>, logger: Logger) {
    this.#settings = settings;
    this.#logger = logger;
    this.#random = settings.seed | 0;
  }

  /** The lessons of a model. Vectors of another length are another model's, so they start afresh. */
  risksOf(model: string, dimensions: number): RiskModel {
    let known = this.#models.get(model);
    if (known?.dimensions !== dimensions) {
      if (known?.risks.lessons.length) {
        const message = `what was learned is for vectors of ${known.dimensions} dimensions, not ${dimensions}, so it is dropped`;
        this.#logger.warn({ code: "CACHE_OTHER_MODEL" }, message);
      }
      known = { dimensions, risks: new RiskModel(this.#settings.maxWrongShare) };
      this.#models.set(model, known);
    }
    return known.risks;
  }

  /** Serves an entry of the very same text, or else the nearest that the guard passes, if it is safe. */
  judge(
    neighbours: Match<V>[],
    text: string | undefined,
    risks: RiskModel,
    passes: (entry: Guarded) => boolean,
  ): Verdict<V> {
    const verdict: Verdict<V> = { neighbours, risks, passes, rank: 0, risk: 0 };
    const identical = neighbours.find(({ entry, similarity }) =>
      text === undefined || entry.text === undefined ? similarity === 1 : text === entry.text,
    );
    if (identical && passes(identical.entry))
      return { ...verdict, match: identical, isIdentical: true };

    // The guard costs more than the estimate, so it sees only what would be served.
    for (; verdict.rank < neighbours.length; verdict.rank++) {
      verdict.risk = risks.riskOf(featuresAt(neighbours, verdict.rank));
      const match = neighbours[verdict.rank]!;
      const isSafe = risks.allows(verdict.risk);
      if (isSafe && !passes(match.entry)) continue;
      if (isSafe) verdict.match = match;
      risks.observe(verdict.risk);
      break;
    }
    return verdict;
  }

  /** Draws whether a would-be hit is loaded anyway. */
  audits({ match, isIdentical }: Verdict<V>): boolean {
    if (match === undefined || isIdentical) return false;
    // The linear congruential generator of Numerical Recipes.
    this.#random = (Math.imul(this.#random, 1_664_525) + 1_013_904_223) >>> 0;
    return this.#random / 2 ** 32 < this.#settings.auditShare;
  }

  /** Counts a hit in the estimated wrong share. */
  served({ risks, risk }: Verdict<V>): void {
    const { stats } = this;
    const weight = 1 / Math.min(++this.#hits, ESTIMATE_SPAN);
    stats.estimatedWrongShare += weight * (risks.expect(risk) - stats.estimatedWrongShare);
  }

  /** Compares a loaded value with the one that would have been served. Returns the value's group. */
  learn(verdict: Verdict<V>, value: V): AnswerGroup {
    const { neighbours, risks, match } = verdict;
    const rank = match
      ? verdict.rank
      : neighbours.findIndex(
          (each, i) => i >= verdict.rank && this.#ask(() => verdict.passes(each.entry)),
        );
    if (rank < 0) return this.groupOf(value, neighbours);
    // Both before the value joins any groups: the lesson must see what the lookup saw.
    const features = featuresAt(neighbours, rank);
    const { entry } = neighbours[rank]!;
    const isWrong = !this.#isSame(entry.value, value);
    entry.group!.note(risks.riskOf(features.with(-1, 0)), isWrong);
    risks.learn({ features, isWrong });
    this.#count(isWrong, match !== undefined);
    return this.groupOf(value, neighbours, neighbours[rank], !isWrong);
  }

  /** A value's group, by one comparison with each group among the neighbours but that of `asked`. */
  groupOf(value: V, neighbours: Match<V>[], asked?: Match<V>, agreed = false): AnswerGroup {
    const seen = new Set([asked?.entry.group?.root]);
    let own = agreed ? asked?.entry.group : undefined;
    for (const { entry } of neighbours) {
      const group = entry.group!.root;
      if (seen.has(group)) continue;
      seen.add(group);
      if (!this.#isSame(entry.value, value)) continue;
      own ??= group;
      own.join(group);
    }
    return own?.root ?? new AnswerGroup();
  }

  save(model: string): SavedLearning {
    const { dimensions = 0, risks = new RiskModel(0) } = this.#models.get(model) ?? {};
    return save(model, dimensions, risks);
  }

  restore(saved: SavedLearning, model: string, dimensions: number | undefined): void {
    const risks = restore(saved, model, dimensions, this.#settings.maxWrongShare);
    this.#models.set(model, { dimensions: saved.dimensions, risks });
    this.#agreements += risks.lessons.filter(({ isWrong }) => !isWrong).length;
  }

  #isSame(stored: V, loaded: V): boolean {
    const { sameAnswer } = this.#settings;
    return this.#ask(() => {
      const isSame = sameAnswer(stored, loaded);
      // A promise is truthy, so with an async function every answer would agree.
      if (typeof isSame !== "boolean") throw wrongType("sameAnswer's result", "a boolean", isSame);
      return isSame;
    });
  }

  #count(isWrong: boolean, isAudit: boolean): void {
    this.stats.lessons++;
    if (isAudit) this.stats.audits++;
    if (isAudit && isWrong) this.stats.wrongAudits++;
    if (!isWrong) this.#agreements++;
    const { lessons } = this.stats;
    const isHopeless =
      (lessons === HOPELESS && this.#agreements === 0) ||
      (lessons === NEARLY_HOPELESS && this.#agreements < RARE * lessons);
    if (!isHopeless || this.#hasWarned) return;
    this.#hasWarned = true;
    this.#logger.warn(
      { code: "CACHE_ANSWERS_NEVER_AGREE" },
      `${this.#agreements} of ${lessons} loaded answers agreed with the nearest stored one, so ` +
        "hardly any but identical texts hit; for free text, give learn.sameAnswer",
    );
  }

  /** A callback that throws counts as a no: it must not cost the caller a value that has loaded. */
  #ask(question: () => boolean): boolean {
    try {
      return question();
    } catch (err) {
      if (!this.#hasFailed) {
        const message = `sameAnswer or the guard failed, which counts as false: ${reasonOf(err)}`;
        this.#logger.warn({ code: "CACHE_COMPARISON_FAILED", err }, message);
      }
      this.#hasFailed = true;
      return false;
    }
  }
}

function featuresAt<V>(neighbours: Match<V>[], rank: number): number[] {
  const { value, group } = neighbours[rank]!.entry;
  const { root } = group!;
  return featuresOf(
    neighbours.map(({ similarity }) => similarity),
    rank,
    (i) => neighbours[i]!.entry.group!.root === root || neighbours[i]!.entry.value === value,
    root.record,
  );
}
