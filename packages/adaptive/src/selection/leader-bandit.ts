import { type Bandit, type EpochStats, highest } from "./bandit.ts";

// Reads and hits are counted in capacities, so that the rule is the same for any size and any epoch.
// The next three lie on a plateau: a factor of two in one moved the mean by under 0.2 points.

/** Reads after which evidence has faded to 1/e. */
const MEMORY = 100;

/** The most hits that a policy can trail by, so that a long lead does not delay the next switch. */
const MAX_DEFICIT = 2;

/**
 * The lead in hits that pays for a switch, and what each recent switch multiplies it by. Where entries
 * differ in size or cost, a few of them decide, so a sample says less and the lead must be larger.
 */
const SWITCH_COST = 0.015;
const WEIGHED_SWITCH_COST = 0.3;
const COST_GROWTH = 3;

/**
 * A cache can be stuck where its own policy's shadow is not, because it came there by another road.
 * So, this many reads after a switch, the active policy is credited with no more than the cache's
 * real hit ratio plus the tolerance, which covers the error of a small shadow. The slack, in hits, is
 * for a loop, where the two hold different keys and so score in different epochs.
 */
const SETTLING = 10;
const TOLERANCE = 0.15;
const SLACK = 1;

/** Smaller caches count as this many entries, or a hit or two would decide. */
const MIN_CAPACITY = 128;

/**
 * Follows the policy with the most recent hits, once its lead is worth a switch. Shadows show every
 * policy's result in every epoch, so nothing is gained by trying one that is behind. Each recent
 * switch raises the price of the next, which calms workloads whose phases are too short to follow.
 */
export class LeaderBandit implements Bandit {
  private readonly switchCost: number;
  private names: string[] = [];
  private scores: number[] = [];
  private active = 0;
  private recentSwitches = 0;
  private sinceSwitch = 0;
  /** The hits by which the active shadow has lately outdone the cache and the tolerance. */
  private excess = 0;

  constructor(weighs: boolean) {
    this.switchCost = weighs ? WEIGHED_SWITCH_COST : SWITCH_COST;
  }

  record({ active, capacity, served, policies }: EpochStats): void {
    const unit = Math.max(capacity, MIN_CAPACITY);
    const { hits, misses } = policies[0]!;
    const kept = Math.max(1 - (hits + misses) / (unit * MEMORY), 0);
    this.sinceSwitch += (hits + misses) / unit;
    const claimed = policies.find(({ name }) => name === active)?.hits ?? 0;
    const gap = (claimed - served - TOLERANCE * (hits + misses)) / unit;
    const excess = this.sinceSwitch < SETTLING ? 0 : Math.max(this.excess + gap, 0);
    this.excess = Math.min(excess, SLACK);
    const scores = policies.map((policy, at) => {
      const doubted = policy.name === active ? excess - this.excess : 0;
      return (this.scores[at] ?? 0) * kept + policy.hits / unit - doubted;
    });
    const floor = Math.max(...scores) - MAX_DEFICIT;
    this.scores = scores.map((score) => Math.max(score, floor));
    this.names = policies.map(({ name }) => name);
    this.active = this.names.indexOf(active);
    this.recentSwitches *= kept;
  }

  select(): string {
    const leader = highest(this.scores);
    const lead = this.scores[leader]! - this.scores[this.active]!;
    const price = Math.min(this.switchCost * COST_GROWTH ** this.recentSwitches, MAX_DEFICIT / 2);
    if (lead <= price) return this.names[this.active]!;
    this.recentSwitches++;
    this.sinceSwitch = 0;
    return this.names[leader]!;
  }
}
