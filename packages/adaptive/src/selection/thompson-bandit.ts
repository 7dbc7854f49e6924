import { type Bandit, type EpochStats, highest } from "./bandit.ts";

/** What each epoch keeps of the evidence before it. */
const DISCOUNT = 0.98;

/**
 * Discounted Thompson sampling: draws a hit ratio for each policy from Beta(1 + hits, 1 + misses),
 * and takes the highest draw.
 */
export class ThompsonBandit implements Bandit {
  private readonly random: () => number;
  private evidence: EpochStats["policies"] = [];

  constructor(random: () => number) {
    this.random = random;
  }

  record({ policies }: EpochStats): void {
    this.evidence = policies.map(({ name, hits, misses }, at) => ({
      name,
      hits: hits + DISCOUNT * (this.evidence[at]?.hits ?? 0),
      misses: misses + DISCOUNT * (this.evidence[at]?.misses ?? 0),
    }));
  }

  select(): string {
    const draws = this.evidence.map(({ hits, misses }) => {
      const success = this.gamma(1 + hits);
      return success / (success + this.gamma(1 + misses));
    });
    return this.evidence[highest(draws)]!.name;
  }

  /** Marsaglia and Tsang's method (2000), for a shape of 1 or more. */
  private gamma(shape: number): number {
    const d = shape - 1 / 3;
    for (;;) {
      const normal =
        Math.sqrt(-2 * Math.log(1 - this.random())) * Math.cos(2 * Math.PI * this.random());
      const v = (1 + normal / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(this.random()) < normal ** 2 / 2 + d * (1 - v + Math.log(v))) {
        return d * v;
      }
    }
  }
}
