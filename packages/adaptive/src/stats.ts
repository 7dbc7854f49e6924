/** One policy's standing. */
export interface PolicyStats {
  name: string;
  /** From 0 to 1, over about the last 20 epochs of sampled reads; 0 before the first. */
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
  activePolicy: string;
  /** Each policy's recent hit ratio, measured on the same sampled keys. */
  policies: PolicyStats[];
}
