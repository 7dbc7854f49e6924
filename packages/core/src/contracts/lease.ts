/** A lease that this process holds. */
export interface HeldLease {
  /** Lets the next process have it. Idempotent. */
  release(): Promise<void>;
}

/**
 * Lets one process of many do a piece of work. It saves effort and guards nothing: after a fault,
 * two processes may hold the same key.
 */
export interface Lease {
  /**
   * Takes the key's lease, or resolves at once to `undefined` while another holds it. It lasts
   * until it is released or its holder dies.
   */
  acquire(key: string): Promise<HeldLease | undefined>;
}
