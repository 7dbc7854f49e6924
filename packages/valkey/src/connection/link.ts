import type { Logger } from "@cache/core/logger";
import type { RedisOptions } from "iovalkey";
import { withoutSecrets } from "../errors.ts";
import { clearTimeout, setTimeout } from "../requests/clock.ts";
import type { Carrier, Reply, Request } from "../requests/request.ts";
import { type Client, OwnClient } from "./clients.ts";
import { Dialer, FROM_CLUSTER, NOT_STANDALONE, type Route } from "./dialer.ts";
import type { Receiver } from "./wire-command.ts";

/** What the links of one connection share. */
export interface LinkContext {
  /** Milliseconds for a call, and for an attempt to connect. */
  timeout: number;
  connectTimeout: number;
  cluster: boolean;
  /** The starts of keys that must all be on one server. */
  keptTogether: ReadonlySet<string>;
  logger: Logger;
  counts: { commands: number; failures: number; fastFailures: number; connects: number };
}

/** The counts of a connection that has done nothing. */
export function noCounts(): LinkContext["counts"] {
  return { commands: 0, failures: 0, fastFailures: 0, connects: 0 };
}

/** Failures in a row, with no reply between them, after which calls fail at once. */
export const FAILURE_LIMIT = 3;
/** Milliseconds before the next attempt: doubled by each failure, up to the limit, with jitter. */
const FIRST_RETRY = 25;
const LAST_RETRY = 500;
/** Errors that our scripts can meet only before they write. Any other may have stopped one halfway. */
const BEFORE_ANY_WRITE = /^(?:OOM|WRONGTYPE|READONLY|MISCONF|NOREPLICAS|BUSY)\b/;
/** Errors for a key of another type, and for a damaged HyperLogLog. */
const WRONG_CONTENT = /^(?:WRONGTYPE|INVALIDOBJ)\b/;

/**
 * The way to one server, and its circuit breaker. Requests wait for a connection that is being made.
 * After repeated failures they fail at once, until a probe in the background succeeds.
 */
export class Link implements Carrier, Receiver {
  name: string;
  /** Those of the last connection. A new object means that the server has moved, or may have. */
  options: RedisOptions;
  /** May take over a request that the server refused. */
  redirect: ((request: Request, message: string) => boolean) | undefined;
  /** Hears of each failure. */
  onFailure: (() => void) | undefined;
  readonly #context: LinkContext;
  readonly #dialer: Dialer;
  /** Set once the server has answered the greeting. */
  #client: Client | undefined;
  readonly #waiting = new Set<Request>();
  #corked: Client | undefined;
  #retry: NodeJS.Timeout | undefined;
  #someKey: string | undefined;
  #replies = 0;
  #failures = 0;
  #cause: Error | undefined;
  #closed = false;

  constructor(route: Route, context: LinkContext) {
    this.options = route.options;
    this.name = nameOf(route.options);
    this.#context = context;
    this.#dialer = new Dialer({
      ...context,
      route,
      someKey: () => this.#someKey,
      onConnected: (client, options) => this.#connected(client, options),
      onFailed: (error) => this.#disconnected(error),
      onUnsuitable: () => {
        this.#dialer.mayBorrow = false;
        const message =
          "the borrowed client cannot carry our commands; connecting with its options";
        context.logger.warn({ server: this.name }, message);
      },
    });
  }

  get connectTimeout(): number {
    return this.#context.connectTimeout;
  }

  get ready(): boolean {
    return this.#client?.isReady === true;
  }

  get down(): boolean {
    return this.#failures >= FAILURE_LIMIT;
  }

  send(request: Request): void {
    if (request.settled) return;
    request.carrier = this;
    request.repliesBefore = this.#replies;
    const client = this.#client;
    if (client?.isReady) {
      if (this.#dialer.scattered.length > 0 && this.#refuseScattered(request)) return;
      this.#context.counts.commands++;
      client.send(request, this);
    } else if (this.down || this.#closed) {
      this.#context.counts.fastFailures++;
      this.#turnAway(request);
      if (this.#dialer.isStranded) this.#connect();
    } else {
      this.#someKey ||= request.key;
      this.#waiting.add(request);
      this.#connect();
    }
  }

  /** Hangs up, and connects to wherever the server is now. */
  reconnect(): void {
    this.#drop();
    this.#dialer.abandon();
    this.#connect();
  }

  /** Gathers what is sent until `uncork` into one write. */
  cork(): void {
    if (this.#corked) return;
    this.#corked = this.#client;
    this.#corked?.cork();
  }

  uncork(): void {
    this.#corked?.uncork();
    this.#corked = undefined;
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retry);
    this.#dialer.abandon();
    this.#drop();
    this.#turnAwayAll();
  }

  replied(request: Request, reply: Reply): void {
    this.#heard();
    request.succeed(reply);
    // A script that writes many keys gives each one's error in its reply.
    if (request.effect === "write" && Array.isArray(reply)) {
      const error = reply.find((item) => item instanceof Error);
      if (error) this.#leaveReplica(error);
    }
  }

  refused(request: Request, error: Error): void {
    this.#heard();
    request.sent = /\bscript\b/.test(error.message) && !BEFORE_ANY_WRITE.test(error.message);
    if (this.redirect?.(request, error.message)) return;
    const cause = withoutSecrets(error, this.options.password);
    if (!this.#context.cluster && FROM_CLUSTER.test(error.message)) {
      cause.message += `; ${NOT_STANDALONE}`;
    }
    const code = WRONG_CONTENT.test(error.message) ? "CACHE_CORRUPT" : "CACHE_REFUSED";
    request.fail(code, `${this.name} refused the call: ${cause.message}`, cause);
    this.#leaveReplica(error);
  }

  lost(request: Request, error: Error): void {
    const cause = withoutSecrets(error, this.options.password);
    request.fail("CACHE_UNAVAILABLE", `the connection to ${this.name} was lost`, cause);
  }

  expired(request: Request): void {
    const waited = this.#waiting.delete(request);
    // A server that has answered others meanwhile is busy, not gone.
    if (this.down || request.repliesBefore !== this.#replies) return;
    if (waited || this.#client) this.#fail(new Error("it does not answer"));
  }

  /** A proxy sends a script to the server of its first key, where the other keys would be missed. */
  #refuseScattered(request: Request): boolean {
    if (!this.#dialer.scattered.some((start) => request.key.startsWith(start))) return false;
    request.fail(
      "CACHE_REFUSED",
      `${this.name} is a proxy that spreads these keys over several servers, and counters and HyperLogLogs need them on one: put the proxy's hash tag in the keyPrefix`,
    );
    return true;
  }

  #heard(): void {
    this.#replies++;
    if (this.#client) this.#failures = 0;
  }

  /** Hangs up on a server that has become a replica. The address may lead to the new primary by now. */
  #leaveReplica(error: Error): void {
    if (!this.#client || !error.message.startsWith("READONLY")) return;
    // A cluster's node would have redirected us, had the program not put this socket in READONLY mode.
    if (this.#context.cluster) this.#dialer.mayBorrow = false;
    this.#drop();
    this.onFailure?.();
  }

  #connect(): void {
    if (this.#closed || this.ready) return;
    clearTimeout(this.#retry);
    this.#drop();
    this.#dialer.dial();
  }

  #connected(client: Client, options: RedisOptions): void {
    const { counts, logger } = this.#context;
    if (client instanceof OwnClient) {
      client.client.once("end", () => {
        if (this.#client === client) this.#disconnected(client.error ?? new Error("it hung up"));
      });
    }
    this.options = options;
    this.name = nameOf(options);
    const wasDown = this.down;
    clearTimeout(this.#retry);
    this.#client = client;
    this.#failures = 0;
    counts.connects++;
    const waiting = [...this.#waiting];
    this.#waiting.clear();
    this.cork();
    for (const request of waiting) this.send(request);
    this.uncork();
    if (wasDown) logger.warn({ server: this.name }, "Valkey is available again");
  }

  #disconnected(error: unknown): void {
    if (this.#closed) return;
    this.#drop();
    this.#fail(error);
    this.#turnAwayAll();
    this.#retryLater();
  }

  #fail(error: unknown): void {
    this.#cause = withoutSecrets(error, this.options.password);
    this.#context.counts.failures++;
    if (++this.#failures === FAILURE_LIMIT) {
      const fields = { err: this.#cause, server: this.name };
      this.#context.logger.warn(
        fields,
        "Valkey is unavailable; calls fail at once until it answers",
      );
      if (this.#client) this.#drop();
      this.#turnAwayAll();
      this.#retryLater();
    }
    this.onFailure?.();
  }

  #retryLater(): void {
    const delay = Math.min(FIRST_RETRY * 2 ** (this.#failures - 1), LAST_RETRY);
    clearTimeout(this.#retry);
    this.#retry = setTimeout(() => this.#connect(), delay * (0.5 + Math.random() / 2)).unref();
  }

  #drop(): void {
    const client = this.#client;
    this.#client = undefined;
    client?.destroy();
  }

  #turnAwayAll(): void {
    for (const request of this.#waiting) this.#turnAway(request);
    this.#waiting.clear();
  }

  #turnAway(request: Request): void {
    const reason = this.#cause?.message ?? "the connection is closed";
    request.fail("CACHE_UNAVAILABLE", `${this.name} is unavailable: ${reason}`, this.#cause);
  }
}

function nameOf({ path, host, port, sentinels, name }: RedisOptions): string {
  return sentinels ? `the primary "${name}"` : `Valkey at ${path ?? `${host}:${port}`}`;
}
