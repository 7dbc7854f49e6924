import { checkCount, checkOptionalFunction, checkString, outOfRange } from "@cache/core/arguments";
import { deadline } from "@cache/core/deadline";
import { checkDestination, type Destination } from "@cache/core/dependencies";
import type { SharedWatermarks } from "@cache/core/shared-watermarks";
import type { ValkeyOptions } from "../connection/connection.ts";
import { checkTimeout } from "../connection/dispatcher.ts";
import { type ConnectionStats, checkOptions } from "../connection/options.ts";
import { type ValkeyError, valkeyError } from "../errors.ts";
import { Keyspace } from "../keyspace.ts";
import { AdvanceLog, PAGE } from "./advance-log.ts";
import { Marks } from "./marks.ts";
import { Subscription } from "./subscription.ts";

/** `keyPrefix` is required. */
export interface ValkeyWatermarksOptions extends ValkeyOptions {
  /**
   * Milliseconds for which an entry may be served after an advance that this process could not hear
   * of. Out of touch with the server, everything counts as advanced this often. Default: 5000.
   */
  maxStaleness?: number;
  /** About how many destinations are remembered. Past it, all count as advanced. Default: 100,000. */
  maxDestinations?: number;
  /** The clock, in milliseconds. Default: `Date.now`. */
  now?: () => number;
}

/** The present state, counters since construction, and the figures of the connection. */
export interface ValkeyWatermarksStats extends ConnectionStats {
  /** Whether the server has been heard from within `maxStaleness`. */
  synced: boolean;
  /** Advances made here. */
  advances: number;
  /** Advances heard of from other processes. */
  received: number;
  /** Destinations whose advance the server has not confirmed. */
  pending: number;
  /** Times that everything counted as advanced. */
  gaps: number;
  destinations: number;
}

/** Polls per `maxStaleness`, so that a few may fail with no effect. */
const POLLS = 5;
/** Milliseconds between polls, at most. */
const MAX_POLL_PAUSE = 1000;

/**
 * Watermarks that a fleet shares. Advances are announced at once, and each process also polls for
 * them, so a lost announcement costs only time. It starts to connect when it is constructed.
 */
export class ValkeyWatermarks implements SharedWatermarks {
  readonly #keyspace: Keyspace;
  readonly #log: AdvanceLog;
  readonly #marks: Marks;
  readonly #subscription: Subscription;
  readonly #now: () => number;
  readonly #pollPause: number;
  readonly #counts = { advances: 0, received: 0 };
  /** The latest round, and the one that has yet to begin. One runs at a time. */
  #last: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;
  #timer: NodeJS.Timeout | undefined;
  #refusal: string | undefined;
  #closed = false;

  constructor(options: ValkeyWatermarksOptions) {
    const { maxStaleness = 5000, maxDestinations = 100_000, now } = checkOptions(options);
    checkTimeout("maxStaleness", maxStaleness);
    if (checkCount("maxDestinations", maxDestinations) < 1) {
      throw outOfRange("maxDestinations", "1 or more", maxDestinations);
    }
    this.#now = checkOptionalFunction("now", now) ?? (() => Date.now());
    this.#keyspace = new Keyspace(options);
    this.#log = new AdvanceLog(this.#keyspace, maxDestinations);
    this.#marks = new Marks(maxStaleness, this.#now);
    this.#pollPause = Math.min(maxStaleness / POLLS, MAX_POLL_PAUSE);
    this.#subscription = new Subscription({
      channel: this.#log.key,
      patience: Math.max(this.#keyspace.timeout, MAX_POLL_PAUSE),
      pause: this.#pollPause / 2,
      onMessage: (message) => this.#hear(message),
      onSubscribed: () => this.#poll(),
    });
    this.#poll();
  }

  /**
   * A number that rises when the destination advances in any process, or may have. It means
   * something only in this process. Synchronous and O(1).
   */
  current(destination: string): number {
    return this.#marks.current(destination);
  }

  /** Takes effect here at once, and is sent in the background until the server has it. */
  advance(destination: string): number {
    const mark = this.#marks.advance(checkString("destination", destination));
    this.#counts.advances++;
    this.#poll();
    return mark;
  }

  /**
   * Resolves once the server has every advance made here so far, and this process has every one
   * that the server had. If it rejects, the advances are still sent when the server is back.
   */
  async flush(): Promise<void> {
    this.#keyspace.begin();
    const round = this.#schedule();
    await deadline(round, this.#keyspace.timeout, "a flush")
      .wait()
      .catch((error: ValkeyError) => {
        const message = `the watermarks were not flushed (${error.message})`;
        throw valkeyError(error.code ?? "CACHE_CORRUPT", message, "unknown", error);
      });
  }

  /** The destinations' state now, for an entry that other processes will read. */
  stamp(destination: Destination): string {
    return this.#marks.stamp(checkDestination(destination));
  }

  /** Whether none of the destinations has advanced since any process took the stamp. False if in doubt. */
  isCurrent(stamp: string, destination: Destination): boolean {
    return this.#marks.isCurrent(checkString("stamp", stamp), checkDestination(destination));
  }

  /** The counters and the state. It asks no server. */
  stats(): ValkeyWatermarksStats {
    const { synced, pending, gaps, destinations } = this.#marks;
    const connection = this.#keyspace.dispatcher.stats();
    return { synced, ...this.#counts, pending: pending.size, gaps, destinations, ...connection };
  }

  /** Tries once more to send what is pending, stops listening, and ends a connection of its own. Idempotent. */
  close(): Promise<void> {
    if (!this.#closed && this.#marks.pending.size > 0) this.#poll();
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#subscription.close();
    return this.#keyspace.close(this.#last);
  }

  #poll(): void {
    if (!this.#closed) this.#schedule();
  }

  /** A round that begins after this call. The advances of one tick therefore travel together. */
  #schedule(): Promise<void> {
    if (this.#next) return this.#next;
    const round = this.#last.then(() => {
      this.#next = undefined;
      return this.#round();
    });
    this.#next = round;
    this.#last = round.then(
      () => this.#listen(),
      (error: ValkeyError) => this.#report(error),
    );
    return round;
  }

  /** Exchanges until it has sent what was pending at its start, and read all there is. */
  async #round(): Promise<void> {
    const marks = this.#marks;
    const advances = [...marks.pending];
    try {
      for (let done = false; !done; ) {
        const page = advances.slice(0, PAGE);
        const began = this.#now();
        const { epoch, changes, top } = await this.#log.exchange(
          marks.epoch,
          marks.position,
          page.map(([destination]) => destination),
          performance.now() + this.#keyspace.timeout,
        );
        marks.enter(epoch);
        for (const [destination, position] of changes) this.#observe(destination, position);
        const reached = top === undefined ? (changes.at(-1)?.[1] ?? 0) : top + page.length;
        marks.position = Math.max(marks.position, reached);
        if (top === undefined) continue;
        for (const [i, [destination, mark]] of page.entries()) {
          marks.confirm(destination, mark, top + i + 1);
        }
        marks.syncedAt(began);
        advances.splice(0, PAGE);
        done = advances.length === 0;
      }
    } finally {
      clearTimeout(this.#timer);
      if (!this.#closed) this.#timer = setTimeout(() => this.#poll(), this.#pollPause).unref();
    }
  }

  #listen(): void {
    this.#refusal = undefined;
    const link = this.#keyspace.dispatcher.topology.linkOf(this.#log.key);
    if (link && !this.#closed) this.#subscription.maintain(link);
  }

  /** The connection reports outages. Anything else, such as a missing permission, is said once. */
  #report(error: ValkeyError): void {
    if (error.code === "CACHE_CLOSED") {
      clearTimeout(this.#timer);
      this.#subscription.close();
    } else if (!["CACHE_TIMEOUT", "CACHE_UNAVAILABLE"].includes(error.code)) {
      if (this.#refusal === error.message) return;
      this.#refusal = error.message;
      this.#keyspace.logger.warn({ err: error }, "the watermarks cannot be shared");
    }
  }

  #hear(message: string): void {
    const news = this.#log.parse(message);
    if (news === undefined) return;
    const marks = this.#marks;
    const { epoch, top, destinations } = news;
    if (epoch === marks.epoch) {
      for (const [i, destination] of destinations.entries())
        this.#observe(destination, top + i + 1);
    }
    if (epoch !== marks.epoch || top > marks.position) this.#poll();
    else marks.position = Math.max(marks.position, top + destinations.length);
  }

  #observe(destination: string, position: number): void {
    if (this.#marks.observe(destination, position)) this.#counts.received++;
  }
}
