/** What the shadows scored in one epoch. Each saw the same sampled reads. */
export interface EpochStats {
  /** The name of the policy that was active. */
  active: string;
  /** The entries that one shadow holds: the scale of the counts. */
  capacity: number;
  /** The hits of the cache itself on those reads. */
  served: number;
  /** Every policy, the active one too, in the order of the `policies` option. */
  policies: { name: string; hits: number; misses: number }[];
}

/** Chooses the policy for the next epoch. An error from either method reaches the caller of `get`. */
export interface Bandit {
  /** Called at the end of each epoch. */
  record(stats: EpochStats): void;
  /** Called after `record` when a switch is allowed. Returns the name of a policy. */
  select(): string;
}

/** The place of the first of the highest scores. */
export function highest(scores: readonly number[]): number {
  return scores.indexOf(Math.max(...scores));
}
