/** Wrong lessons, seen and expected alike, that every record starts with. */
const PRIOR = 2;

/** A lookup that was likely to be wrong says little about the answer that it came near. */
const MAX_NOTED_RISK = 0.6;

/**
 * Entries known to have the same answer, as a union-find forest. Answers are compared when one is
 * stored, so a lookup compares groups and never calls `sameAnswer`.
 */
export class AnswerGroup {
  #parent: AnswerGroup = this;
  /** In a root: the lessons in which this answer was wrong, and the number that was expected. */
  #wrong = 0;
  #expected = 0;

  /** The one member that stands for the whole group. */
  get root(): AnswerGroup {
    let group: AnswerGroup = this;
    while (group.#parent !== group) {
      group.#parent = group.#parent.#parent;
      group = group.#parent;
    }
    return group;
  }

  /** Makes one group of two. */
  join(other: AnswerGroup): void {
    const [root, joined] = [this.root, other.root];
    if (root === joined) return;
    root.#wrong += joined.#wrong;
    root.#expected += joined.#expected;
    joined.#parent = root;
  }

  /** The logarithm of wrong lessons over expected ones. Some answers are easier to confuse than others. */
  get record(): number {
    const { root } = this;
    return Math.log((root.#wrong + PRIOR) / (root.#expected + PRIOR));
  }

  /** Adds a lesson to the record, with the risk that an answer without a record would have had. */
  note(risk: number, isWrong: boolean): void {
    if (risk >= MAX_NOTED_RISK) return;
    this.root.#wrong += Number(isWrong);
    this.root.#expected += risk;
  }
}
