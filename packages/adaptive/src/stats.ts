/** One policy's standing. */
export interface PolicyStats {
  name: string;
  /** From 0 to 1, over about the last 20 epochs of sampled reads, each counted as `maximize` says. */
  hitRatio: number;
}

/** Counters since construction, and the present state. */
export interface AdaptiveStats {
  hits: number;
  /** Reads that found no live value, callers who joined a load included. */
  misses: number;
  /** Entries pushed out by the limit, or dropped by a cold migration. */
  evictions: number;
  /** Entries removed because their TTL had passed. */
  expirations: number;
  /** Loads started by `getOrLoad`. */
  loads: number;
  switches: number;
  entries: number;
  /** The sum of the entries' sizes. Absent with no `maxBytes`, while that is 0. */
  bytes?: number;
  activePolicy: string;
  /** Each policy's recent hit ratio, measured on the same sampled keys. */
  policies: PolicyStats[];
}
