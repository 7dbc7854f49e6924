import type { Figures } from "./contender.ts";
import { median } from "./statistics.ts";

/** What each contender reported in each measured round. */
export class Samples {
  readonly #rounds: Map<string, Figures[]>;

  constructor(rounds: Map<string, Figures[]>) {
    this.#rounds = rounds;
  }

  /** The names, in the order in which the suite gave them. */
  get contenders(): string[] {
    return [...this.#rounds.keys()];
  }

  /** One figure, round by round. */
  values(contender: string, figure: string): number[] {
    const rounds = this.#rounds.get(contender);
    if (!rounds) throw new Error(`"${contender}" was not measured`);
    return rounds.map((figures) => {
      const value = figures[figure];
      if (Number.isFinite(value)) return value as number;
      throw new Error(`${contender} reported ${value} for "${figure}"`);
    });
  }

  median(contender: string, figure: string): number {
    return median(this.values(contender, figure));
  }

  /** Throws unless all contenders reported the same figure in each round: proof of equal work. */
  checkAgreement(figure: string): void {
    const reports = this.contenders.map((name) => this.values(name, figure).join(" "));
    if (new Set(reports).size === 1) return;
    const details = this.contenders.map((name, i) => `${name}: ${reports[i]}`).join("; ");
    throw new Error(`the contenders disagree on "${figure}" (${details})`);
  }
}
