/** Counters since construction, and the present size. A cache and its namespaces share them. */
export interface TieredStats {
  /** Reads that found a fresh value: `memoryHits` and `storeHits` together. */
  hits: number;
  memoryHits: number;
  storeHits: number;
  /** Reads that found nothing to serve, callers who joined a load included. */
  misses: number;
  /** Old values served, under `staleFor` or `staleIfError`. */
  staleHits: number;
  /** Loads started, refreshes and repeated attempts included. A batch counts one for each key. */
  loads: number;
  /** Loads that failed or timed out. */
  loadErrors: number;
  /** Loads that another instance made in this one's place. */
  sharedLoads: number;
  /** Calls to the store, its lease or its watermarks that failed or timed out, and unreadable entries. */
  storeErrors: number;
  /** Those of them that timed out. */
  storeTimeouts: number;
  /** Writes that were not sent, because the store was bypassed or had too many waiting. */
  droppedWrites: number;
  /** 1 while the store is bypassed, and otherwise 0. */
  storeBypassed: number;
  /** Entries in memory, old ones that have not been freed yet included. */
  entries: number;
  /** The sum of their sizes; 0 if the memory does not weigh them. */
  bytes: number;
  /** Entries that a limit pushed out of memory. */
  evictions: number;
}

/** A message on the `diagnostics_channel` named `@cache/tiered`. */
export interface TieredEvent {
  type:
    | "hit"
    | "stale"
    | "miss"
    | "load"
    | "load-error"
    | "set"
    | "delete"
    | "invalidate"
    | "expire"
    | "clear"
    | "store-error"
    | "store-down"
    | "store-up";
  /** The `TieredCache` that was constructed, also for a call on one of its namespaces. */
  cache: object;
  key?: string;
  /** Where a `hit` or a `stale` value was found. */
  tier?: "memory" | "store";
  tags?: readonly string[];
  /** The milliseconds that a `load` took. */
  duration?: number;
  error?: unknown;
}

/** Where there is no such module, as in a browser, nothing is published. */
const channel = globalThis.process
  ?.getBuiltinModule?.("node:diagnostics_channel")
  .channel("@cache/tiered");

/** Counts what a cache does, and publishes it. */
export class Observer {
  readonly counts = {
    memoryHits: 0,
    storeHits: 0,
    misses: 0,
    staleHits: 0,
    loads: 0,
    loadErrors: 0,
    sharedLoads: 0,
  };
  readonly #cache: object;

  constructor(cache: object) {
    this.#cache = cache;
  }

  /** Counts a read. With no subscriber it allocates nothing. */
  read(type: "hit" | "stale" | "miss", key: string, tier: "memory" | "store"): void {
    const { counts } = this;
    if (type === "miss") counts.misses++;
    else if (type === "stale") counts.staleHits++;
    else if (tier === "memory") counts.memoryHits++;
    else counts.storeHits++;
    if (channel?.hasSubscribers)
      this.publish(type === "miss" ? { type, key } : { type, key, tier });
  }

  publish(event: Omit<TieredEvent, "cache">): void {
    if (channel?.hasSubscribers) channel.publish({ ...event, cache: this.#cache });
  }
}
