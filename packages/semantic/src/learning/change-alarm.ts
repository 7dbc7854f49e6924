/** The change that is watched for: odds of a wrong answer this many times those estimated... */
const ODDS = 4;
/** ...and a chance of at least this many times the limit. */
const LIMITS = 3;

/** The evidence, as a log-likelihood ratio, that sets the alarm off. No more than that is kept. */
const ALARM = 7;

/**
 * Notices when lessons turn out worse than their estimated risks, as they do when new topics arrive
 * that look like old ones. A fit on thousands of lessons is slow to follow that. This takes about
 * ten, since it also hears the many lookups that were too risky to serve.
 *
 * It is a cumulative sum (CUSUM; Page, 1954). The alarm stays on until the sum is back at zero.
 */
export class ChangeAlarm {
  isOn = false;
  readonly #least: number;
  #evidence = 0;

  constructor(limit: number) {
    this.#least = Math.min(LIMITS * limit, (1 + limit) / 2);
  }

  /** Takes the outcome of a lesson, with the risk that was estimated before it was known. */
  weigh(risk: number, isWrong: boolean): void {
    if (risk >= 1) return;
    const changed = Math.max((ODDS * risk) / (1 + (ODDS - 1) * risk), this.#least);
    const ratio = isWrong ? changed / risk : (1 - changed) / (1 - risk);
    this.#evidence = Math.min(Math.max(this.#evidence + Math.log(ratio), 0), ALARM);
    this.isOn = this.#evidence === ALARM || (this.isOn && this.#evidence > 0);
  }
}
