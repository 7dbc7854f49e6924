import type { HeldLease } from "../contracts/lease.ts";
import { closedError, ignore } from "../support/errors.ts";
import { Backoff } from "./backoff.ts";
import { type Caller, Flights } from "./flights.ts";
import { type Activity, KeyActivities } from "./invalidation/key-activities.ts";
import type { Lookup, Reading, Served } from "./lookup.ts";
import { type Fleet, release, takeTurn } from "./turns.ts";

/** Reads of a key that changes during each of them, before the call takes it for a miss. */
const MAX_READS = 3;

/** One flight. */
interface Run<E, O> {
  readonly origin: O;
  readonly activity: KeyActivity<E, O>;
  /** The key's version when the load began, or `undefined` until then. */
  version: number | undefined;
  entry: E | undefined;
  held: HeldLease | undefined;
  stored: Promise<unknown> | undefined;
}

interface KeyActivity<E, O> extends Activity {
  /** The last flight that succeeded, for a call whose read began before its entry was stored. */
  landed?: Run<E, O>;
}

/** An entry that a read found, and the key's version during that read. */
interface Found<E> {
  entry: E | undefined;
  version: number;
}

/**
 * The read of a cache that has a store: read, judge, join a flight, take the lease, load, keep.
 * A cache says what its entries, tiers and watermarks are through a `Lookup`.
 */
export class ReadThrough<E, O> {
  /** A change by another process is reported here. One by this process goes to `supersede`. */
  readonly activities = new KeyActivities();
  readonly #flights = new Flights<string, Run<E, O>, Run<E, O>>();
  readonly #fleet: Fleet | undefined;
  readonly #backoff: Backoff;
  #isClosed = false;

  constructor(now: () => number, fleet: Fleet | undefined) {
    this.#fleet = fleet;
    this.#backoff = new Backoff(now);
  }

  /** The entry that the tiers have, unless the key kept changing. It neither judges nor counts. */
  async find(reading: Pick<Reading<E>, "key" | "read">): Promise<E | undefined> {
    const activity = this.activities.enter(reading.key);
    try {
      return (await this.#read(activity, () => reading.read())).entry;
    } finally {
      this.activities.leave(activity);
    }
  }

  /** A fresh entry; a stale one, with a refresh behind it; or else the result of one load for all. */
  async get(lookup: Lookup<E, O>): Promise<Served<E>> {
    const activity: KeyActivity<E, O> = this.activities.enter(lookup.key);
    try {
      for (let isFirst = true; ; isFirst = false) {
        const landedBefore = activity.landed;
        // The first read is written out: it spares a hit a promise, and a miss in memory any wait.
        // No object is made before that wait either. V8 would see such objects survive, and make them
        // in its old space, where each would keep its value from being collected young.
        let { version } = activity;
        const reading = lookup.read();
        let entry = reading instanceof Promise ? await reading : reading;
        if (activity.version !== version)
          ({ entry, version } = await this.#read(activity, () => lookup.read()));
        const freshness = entry === undefined ? "unusable" : lookup.judge(entry);
        const landed = activity.landed === landedBefore ? undefined : activity.landed;
        const isBackingOff = freshness === "fallback" && !this.#backoff.allows(lookup.key);
        if (
          entry !== undefined &&
          (freshness === "fresh" || freshness === "stale" || isBackingOff)
        ) {
          const status = freshness === "fresh" ? "hit" : "stale";
          if (isFirst) lookup.count(status);
          if (freshness === "stale" && !landed) this.#refresh(lookup, { entry, version });
          return { entry, status, isSuperseded: false };
        }

        if (isFirst) lookup.count("miss");
        let run = landed && mayShare(landed, lookup) ? landed : undefined;
        try {
          run ??= await this.#fly(lookup, { entry, version }, false, freshness === "fallback");
        } catch (error) {
          const hasLeft = this.#isClosed || lookup.signal?.aborted;
          if (entry === undefined || activity.version !== version || hasLeft) throw error;
          if (lookup.judge(entry) === "unusable") throw error;
          lookup.count("stale");
          return { entry, status: "stale", isSuperseded: false };
        }
        const loaded = run.entry as E;
        const isSuperseded = run.version !== activity.version;
        if (lookup.accepts(loaded)) return { entry: loaded, status: "miss", isSuperseded };
      }
    } finally {
      this.activities.leave(activity);
    }
  }

  /** Notes that this process has set or deleted the key. Its flight is neither kept nor joined. */
  supersede(key: string): void {
    this.activities.supersede(key);
    this.#flights.disown(key);
    this.#backoff.forget(key);
  }

  /** As `supersede`, for every key that matches. */
  supersedeAll(matches: (key: string) => boolean): void {
    this.activities.supersedeAll(matches);
    this.#flights.disownAll(matches);
  }

  /** Throws after `close`. */
  checkOpen(): void {
    if (this.#isClosed) throw closedError();
  }

  /** Aborts the flights, and refuses new ones. */
  close(): void {
    this.#isClosed = true;
    this.#flights.abortAll(closedError());
  }

  /** A read that overlaps a change of its key may return the value from before it, so it is repeated. */
  async #read(activity: Activity, read: Reading<E>["read"]): Promise<Found<E>> {
    for (let reads = 0; reads < MAX_READS; reads++) {
      const { version } = activity;
      const entry = await read();
      if (activity.version === version) return { entry, version };
    }
    return { entry: undefined, version: activity.version };
  }

  #refresh(lookup: Lookup<E, O>, stale: Found<E>): void {
    if (this.#isClosed || !this.#backoff.allows(lookup.key)) return;
    const running = this.#flights.stateOf(lookup.key);
    if (!running || !mayShare(running, lookup)) this.#fly(lookup, stale, true, true).catch(ignore);
  }

  #fly(
    lookup: Lookup<E, O>,
    found: Found<E>,
    background: boolean,
    isRefresh: boolean,
  ): Promise<Run<E, O>> {
    this.checkOpen();
    const { key } = lookup;
    const caller: Caller<Run<E, O>, Run<E, O>> = {
      label: lookup.label,
      signal: background ? undefined : lookup.signal,
      timeout: lookup.timeout,
      background,
      isRetry: lookup.isRetry,
      begin: () => ({
        origin: lookup.origin(),
        activity: this.activities.enter(key),
        version: undefined,
        entry: undefined,
        held: undefined,
        stored: undefined,
      }),
      mayJoin: (run) => {
        const may = mayShare(run, lookup);
        if (may) lookup.onWait?.();
        return may;
      },
      // A later attempt takes no turn: the first may hold the lease, and be the one that hangs.
      prepare: (run, signal, isRetry) =>
        isRetry ? undefined : this.#takeTurn(run, lookup, signal),
      load: async (run, signal) => {
        if (run.version === undefined) {
          lookup.begin(run.origin);
          run.version = run.activity.version;
        }
        const previous = (): E | undefined =>
          run.activity.version === found.version ? found.entry : undefined;
        const entry = await lookup.load(signal, run.origin, previous);
        if (!signal.aborted) run.entry ??= entry;
        return run;
      },
      keep: (run) => {
        if (run.version !== run.activity.version) return undefined;
        const kept = lookup.keep(run.entry as E, run.origin);
        run.stored = kept?.stored;
        return kept?.awaited;
      },
      onOverdue: (error) => this.#noteFailure(lookup, error, isRefresh),
      end: (run, failure) => this.#end(run, lookup, failure, isRefresh),
    };
    return this.#flights.run(key, caller);
  }

  #takeTurn(
    run: Run<E, O>,
    lookup: Lookup<E, O>,
    signal: AbortSignal,
  ): Promise<Run<E, O> | undefined> | undefined {
    const fleet = this.#fleet;
    if (!fleet || !lookup.isShareable || fleet.guard.isBypassed) return undefined;
    const { key, timeout: patience } = lookup;
    let version = 0;
    const findFresh = async (): Promise<E | undefined> => {
      const found = await this.#read(run.activity, () => lookup.reload());
      version = found.version;
      const { entry } = found;
      return entry !== undefined && lookup.judge(entry) === "fresh" ? entry : undefined;
    };
    const request = { key, signal, patience, leaseName: () => lookup.leaseName(), findFresh };
    return takeTurn(fleet, request, () => lookup.onWait?.()).then(({ entry, held }) => {
      if (signal.aborted) release(held);
      else run.held = held;
      if (entry === undefined || signal.aborted || run.entry !== undefined) return undefined;
      lookup.onShared();
      run.entry = entry;
      run.version = version;
      return run;
    });
  }

  #end(
    run: Run<E, O>,
    lookup: Lookup<E, O>,
    failure: { error: unknown } | undefined,
    isRefresh: boolean,
  ): void {
    const { activity, held, stored } = run;
    if (held && stored) void stored.then(() => release(held));
    else release(held);
    if (failure === undefined) {
      activity.landed = run;
      this.#backoff.forget(activity.key);
    } else this.#noteFailure(lookup, failure.error, isRefresh);
    this.activities.leave(activity);
  }

  #noteFailure(lookup: Lookup<E, O>, error: unknown, isRefresh: boolean): void {
    if (this.#isClosed) return;
    if (isRefresh) this.#backoff.recordFailure(lookup.key);
    lookup.onFailure(error, isRefresh);
  }
}

/** Whether neither a change of the key nor a watermark has overtaken a flight. */
function mayShare<E, O>(run: Run<E, O>, lookup: Lookup<E, O>): boolean {
  const { version = run.activity.version } = run;
  return version === run.activity.version && lookup.mayJoin(run.origin);
}
