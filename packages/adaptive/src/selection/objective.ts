/** What the cache tries to save: requests, bytes, or the cost of loading. */
export type Maximize = "hits" | "bytes" | "cost";

/** What each new cost keeps of the mean of those before. */
const COST_MEMORY = 0.99;

/** A cost of nothing counts as this, so that such entries can still be told apart by use and size. */
const MIN_COST = 1e-6;

/** What a hit on an entry gains, and what the entry takes up. */
export class Objective {
  readonly maximize: Maximize;
  maxEntries = Number.POSITIVE_INFINITY;
  maxBytes = Number.POSITIVE_INFINITY;
  private costSum = 0;
  private costCount = 0;

  constructor(maximize: Maximize) {
    this.maximize = maximize;
  }

  /** Whether entries can differ in what they gain or take up. */
  get weighs(): boolean {
    return this.maximize !== "hits" || this.maxBytes !== Number.POSITIVE_INFINITY;
  }

  /** The gain of a hit on a new entry. One with no cost is taken to have the mean of the recent ones. */
  gainOf(bytes: number, cost: number | undefined): number {
    if (this.maximize === "hits") return 1;
    if (this.maximize === "bytes") return Math.max(bytes, 1);
    if (cost === undefined) return this.costCount === 0 ? 1 : this.costSum / this.costCount;
    const gain = Math.max(cost, MIN_COST);
    this.costSum = this.costSum * COST_MEMORY + gain;
    this.costCount = this.costCount * COST_MEMORY + 1;
    return gain;
  }

  /** The gain for the room taken. Under both limits, an entry takes its share of each. */
  worthOf(gain: number, bytes: number): number {
    if (this.maxBytes === Number.POSITIVE_INFINITY) return gain;
    return gain / Math.max(bytes + this.maxBytes / this.maxEntries, 1);
  }
}
