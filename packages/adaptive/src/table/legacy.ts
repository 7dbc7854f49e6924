import type { Recall } from "../policies/policy.ts";

/** Insertions for which a policy's ghosts are consulted after it has gone, for each entry of the cache. */
const LIFETIME = 1;

/** The most policies whose ghosts are kept. */
const MAX_POLICIES = 2;

/**
 * What the policies before the active one knew of evicted keys. They are asked as each new key comes,
 * so a switch copies nothing, and a sketch that cannot list its keys can answer too.
 */
export class Legacy {
  /** Insertions until it is of no more use. */
  left: number;
  private readonly recalls: Recall[];

  constructor(recall: Recall, earlier: Legacy | undefined, entries: number) {
    this.recalls = [recall, ...(earlier?.recalls ?? [])].slice(0, MAX_POLICIES);
    this.left = Math.max(LIFETIME * entries, 1);
  }

  /** How often a key that is being inserted was used before, or 0 if nobody remembers it. */
  recall(hash: number): number {
    this.left--;
    let uses = 0;
    for (const recall of this.recalls) uses = Math.max(uses, recall(hash));
    return uses;
  }
}
