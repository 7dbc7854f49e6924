import { checkCount, checkOptionalFunction, checkString, outOfRange } from "@cache/core/arguments";
import { attempt } from "@cache/core/deadline";
import { checkDestination, type Destination } from "@cache/core/dependencies";
import { warnProcess } from "@cache/core/errors";
import { LogMarks } from "@cache/core/log-marks";
import { MAX_DESTINATIONS } from "@cache/core/marks";
import type { ChangeListener, SharedWatermarks } from "@cache/core/shared-watermarks";
import type { ValkeyOptions } from "../connection/connection.ts";
import { checkTimeout } from "../connection/dispatcher.ts";
import { type ConnectionStats, checkOptions } from "../connection/options.ts";
import { Subscription } from "../connection/subscription.ts";
import { type ValkeyError, valkeyError } from "../errors.ts";
import { Keyspace, literalPattern } from "../keyspace.ts";
import { clearTimeout, setTimeout } from "../requests/clock.ts";
import { AdvanceLog } from "./advance-log.ts";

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
/** Milliseconds within which two deadlines count as one. */
const SAME_DEADLINE = 10;

/**
 * Watermarks that a fleet shares. Changes are published at once, and each process also polls for
 * them, so a lost message costs only time. It starts to connect when it is constructed.
 */
export class ValkeyWatermarks implements SharedWatermarks {
  readonly #keyspace: Keyspace;
  readonly #log: AdvanceLog;
  readonly #marks: LogMarks;
  readonly #subscription: Subscription;
  readonly #poller: NodeJS.Timeout;
  #refusal: string | undefined;
  /** Why the channel cannot be listened to, if it cannot. */
  #subscribeError: string | undefined;
  #lastWait: { round: Promise<void>; deadline: number; result: Promise<void> } | undefined;
  #hasWarnedOfInfo = false;
  #closed = false;

  constructor(options: ValkeyWatermarksOptions) {
    const { maxStaleness = 5000, maxDestinations = MAX_DESTINATIONS, now } = checkOptions(options);
    checkTimeout("maxStaleness", maxStaleness);
    if (checkCount("maxDestinations", maxDestinations) < 1) {
      throw outOfRange("maxDestinations", "1 or more", maxDestinations);
    }
    const clock = checkOptionalFunction("now", now) ?? (() => Date.now());
    this.#keyspace = new Keyspace("ValkeyWatermarks", options, [
      "maxStaleness",
      "maxDestinations",
      "now",
    ]);
    this.#log = new AdvanceLog(this.#keyspace, maxDestinations);
    const pollPause = Math.min(maxStaleness / POLLS, MAX_POLL_PAUSE);
    this.#subscription = new Subscription({
      channel: this.#log.key,
      patience: Math.max(this.#keyspace.timeout, MAX_POLL_PAUSE),
      pause: pollPause / 2,
      onMessage: (message) => this.#hear(message),
      onSubscribed: () => {
        // The rule that was missing covers publishing too. If not, the next change will say so.
        if (this.#subscribeError !== undefined) this.#log.publishError = undefined;
        this.#subscribeError = undefined;
        this.#marks.poll();
      },
      onRefused: ({ message }) => {
        this.#subscribeError = message;
        this.#checkRights();
      },
    });
    this.#poller = setTimeout(() => this.#marks.poll(), pollPause).unref();
    this.#marks = new LogMarks({
      log: this.#log,
      maxStaleness,
      now: clock,
      onRound: (failure) => {
        if (this.#closed) return;
        this.#poller.refresh();
        if (failure) this.#report(failure.error as ValkeyError);
        else this.#listen();
      },
    });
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
    return this.#marks.advance(checkString("destination", destination));
  }

  /**
   * Resolves once the server has every advance made here so far, and this process has every one
   * that the server had. If it rejects, the advances are still sent when the server is back.
   */
  flush(): Promise<void> {
    return attempt(() => this.#inTime(this.#keyspace.begin(), this.#marks.flush()));
  }

  /** The destinations' state now, for an entry that other processes will read. */
  stamp(destination: Destination): string {
    return this.#marks.stamp(checkDestination(destination));
  }

  /** Whether none of the destinations has advanced since any process took the stamp. False if in doubt. */
  isCurrent(stamp: string, destination: Destination): boolean {
    return this.#marks.isCurrent(checkString("stamp", stamp), checkDestination(destination));
  }

  /** A number that no `current` exceeds now, and that each later rise of a `current` will exceed. */
  latest(): number {
    return this.#marks.latest();
  }

  /** As `stamp`, for destinations that are not known yet. */
  stampAll(): string {
    return this.#marks.stampAll();
  }

  /**
   * As `advance` and `flush`, but it is remembered only among the latest 20,000, does not move
   * `current`, and is not sent again after a rejection. `source` does not hear of it.
   */
  async announce(destination: string, source?: ChangeListener): Promise<void> {
    const deadline = this.#keyspace.begin();
    await this.#inTime(
      deadline,
      this.#marks.announce(checkString("destination", destination), source),
    );
  }

  /** Tells `listener` of each advance and announcement. Returns a function that stops that. */
  watch(listener: ChangeListener): () => void {
    return this.#marks.watch(listener);
  }

  /** The counters and the state. It asks no server. */
  stats(): ValkeyWatermarksStats {
    const { synced, counts, pending, gaps, positions } = this.#marks;
    const own = { synced, ...counts, pending: pending.size, gaps, destinations: positions.size };
    return { ...own, ...this.#keyspace.dispatcher.stats() };
  }

  /** Tries once more to send what is pending, stops listening, and ends a connection of its own. Idempotent. */
  close(): Promise<void> {
    this.#stop();
    return this.#keyspace.close(this.#marks.close());
  }

  #stop(): void {
    this.#closed = true;
    clearTimeout(this.#poller);
    this.#subscription.close();
    this.#keyspace.dispatcher.impaired.delete(this);
  }

  /** Those who ask for one round at about the same time get one promise. */
  #inTime(deadline: number, round: Promise<void>): Promise<void> {
    const last = this.#lastWait;
    if (last?.round === round && deadline - last.deadline < SAME_DEADLINE) return last.result;
    const late = (): Error =>
      valkeyError("CACHE_TIMEOUT", `a flush took more than ${this.#keyspace.timeout} ms`);
    const result = this.#keyspace.within(round, deadline, late).catch((error: ValkeyError) => {
      const message = `the watermarks were not flushed (${error.message})`;
      throw valkeyError(error.code ?? "CACHE_CORRUPT", message, "unknown", error);
    });
    this.#lastWait = { round, deadline, result };
    return result;
  }

  #listen(): void {
    this.#refusal = undefined;
    const link = this.#keyspace.dispatcher.topology.linkOf(this.#log.key);
    if (link) this.#subscription.maintain(link);
    this.#checkRights();
  }

  /** Says once what the server does not allow, and the rule that would. Polling goes on all the same. */
  #checkRights(): void {
    const { dispatcher, logger, hasLogger } = this.#keyspace;
    const { key: channel, publishError, lacksInfo } = this.#log;
    if (lacksInfo && !this.#hasWarnedOfInfo) {
      this.#hasWarnedOfInfo = true;
      logger.warn(
        {},
        "the watermarks cannot notice a restart or a failover without INFO; the ACL rule is +info",
      );
    }
    const reason = this.#subscribeError ?? publishError;
    if (reason === undefined) dispatcher.impaired.delete(this);
    if (reason === undefined || dispatcher.impaired.has(this)) return;
    dispatcher.impaired.add(this);
    const code = "CACHE_NO_CHANNEL";
    const rule = `&${literalPattern(channel)} +subscribe +publish`;
    const message = `invalidations travel only by polling, and so take up to a second: the channel ${channel} cannot be used (${reason}). The ACL rule that allows it is ${rule}`;
    if (hasLogger) logger.warn({ code, channel, rule }, message);
    else warnProcess(code, message);
  }

  /** The connection reports outages. Anything else, such as a missing permission, is said once. */
  #report(error: ValkeyError): void {
    if (error.code === "CACHE_CLOSED") {
      void this.#marks.close();
      this.#stop();
    } else if (!["CACHE_TIMEOUT", "CACHE_UNAVAILABLE"].includes(error.code)) {
      if (this.#refusal === error.message) return;
      this.#refusal = error.message;
      this.#keyspace.logger.warn({ err: error }, "the watermarks cannot be shared");
    }
  }

  #hear(message: string): void {
    const news = this.#log.parse(message);
    if (news) this.#marks.hear(news.epoch, news.top, news.destinations, news.areAdvances);
  }
}
