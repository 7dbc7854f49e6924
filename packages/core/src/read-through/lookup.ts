import type { Freshness } from "./freshness.ts";

/** How a call was answered: by a fresh entry, by an old one, or by a load. */
export type Status = "hit" | "stale" | "miss";

/** The reading half of one call, as a cache describes it to `ReadThrough`. `E` is the cache's entry. */
export interface Reading<E> {
  readonly key: string;
  /** Looks through the cache's tiers. It never fails, and answers at once if it need not wait. */
  read(): E | undefined | Promise<E | undefined>;
  /** What the entry is good for now, for this call. */
  judge(entry: E): Freshness;
  /** Hears the outcome of the read, and also `"stale"` when an old entry stands in for a failed load. */
  count(status: Status): void;
}

/**
 * One call that may load. `O` is the origin of a flight's value: the cache's note of the watermarks
 * that the load began under.
 */
export interface Lookup<E, O> extends Reading<E> {
  /** What an error calls the key. Default: `key`. */
  readonly label?: string;
  readonly signal: AbortSignal | undefined;
  /** See `Caller`. */
  readonly isRetry?: boolean | undefined;
  /** Milliseconds for the load, and also for the wait for another instance's. */
  readonly timeout: number;
  /** False when the value is never stored, so that there is nothing to take turns for. */
  readonly isShareable: boolean;
  /** As `read`, past any copy in this process, to what another instance may have stored. */
  reload(): Promise<E | undefined>;
  /** See `TurnRequest`. */
  leaseName(): string;
  /** Hears that the call is waiting for a load that is not its own. */
  onWait?: (() => void) | undefined;
  /** An origin whose watermarks have not been taken yet. */
  origin(): O;
  /** Takes the watermarks, just before the flight's first load. */
  begin(origin: O): void;
  /** Whether no watermark has overtaken the flight, so that this call may share it. */
  mayJoin(origin: O): boolean;
  /** @param previous Gives the entry that the read found, of whatever age, until the key changes. */
  load(signal: AbortSignal, origin: O, previous: () => E | undefined): Promise<E>;
  /** Stores a loaded entry whose key has not changed. The watermarks are this method's to check. */
  keep(entry: E, origin: O): Kept | undefined;
  /** False for a flight's result that an invalidation from before this call has overtaken. */
  accepts(entry: E): boolean;
  /** Hears that another instance's load has answered the flight that this call started. */
  onShared(): void;
  /** Hears that this flight has failed. `isRefresh` says that an old entry is served in its place. */
  onFailure(error: unknown, isRefresh: boolean): void;
}

/** A write of a loaded entry. Neither promise rejects. */
export interface Kept {
  /** The lease is held until this settles, or the next holder would load the key again. */
  stored: Promise<unknown>;
  /** What the flight's callers wait for. Default: nothing. */
  awaited?: Promise<unknown> | undefined;
}

/** The answer to a call. */
export interface Served<E> {
  entry: E;
  status: Status;
  /** Whether the key was set or deleted while this entry was being loaded. */
  isSuperseded: boolean;
}
