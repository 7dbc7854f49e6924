import { type Bandit, type EpochStats, highest } from "./bandit.ts";

// Reads and hits are counted in capacities, so that the rule is the same for any size and any epoch.
// The next three lie on a plateau: a factor of two in one moved the mean by under 0.2 points.

/** Reads after which evidence has faded to 1/e. */
const MEMORY = 100;

/** The most hits that a policy can trail by, so that a long lead does not delay the next switch. */
const MAX_DEFICIT = 2;

/** The lead in hits that pays for a switch, which loses the old policy's history. */
const SWITCH_COST = 0.03;

/**
 * A cache can be stuck where its own policy's shadow is not, because it came there by another road.
 * So, this many reads after a switch, the active policy is credited with no more than the cache's
 * real hit ratio plus the tolerance, which covers the error of a small shadow.
 */
const SETTLING = 10;
const TOLERANCE = 0.15;

/** Smaller caches count as this many entries, or a hit or two would decide. */
const MIN_CAPACITY = 128;

/**
 * Follows the policy with the most recent hits, once its lead is worth a switch. Shadows show every
 * policy's result in every epoch, so nothing is gained by trying one that is behind. Each recent
 * switch raises the price of the next, which calms workloads whose phases are too short to follow.
 */
export class LeaderBandit implements Bandit {
  private names: string[] = [];
  private scores: number[] = [];
  private active = 0;
  private recentSwitches = 0;
  private sinceSwitch = 0;

  record({ active, capacity, served, policies }: EpochStats): void {
    const unit = Math.max(capacity, MIN_CAPACITY);
    const { hits, misses } = policies[0]!;
    const kept = Math.max(1 - (hits + misses) / (unit * MEMORY), 0);
    this.sinceSwitch += (hits + misses) / unit;
    const credible =
      this.sinceSwitch < SETTLING ? hits + misses : served + TOLERANCE * (hits + misses);
    const scores = policies.map((policy, at) => {
      const credited = policy.name === active ? Math.min(policy.hits, credible) : policy.hits;
      return (this.scores[at] ?? 0) * kept + credited / unit;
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
    if (lead <= SWITCH_COST * (1 + this.recentSwitches)) return this.names[this.active]!;
    this.recentSwitches++;
    this.sinceSwitch = 0;
    return this.names[leader]!;
  }
}
