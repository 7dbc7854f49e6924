import type { Socket } from "node:net";
import { deadline } from "@cache/core/deadline";
import type { Logger } from "@cache/core/logger";
import type { RedisOptions, Valkey } from "iovalkey";
import { withoutSecrets } from "../errors.ts";
import { OwnClient, untilReady } from "./clients.ts";
import { type Carrier, Command, type Reply, type Request } from "./request.ts";
import { type Receiver, WireCommand } from "./wire-command.ts";

/** What the links of one connection share. */
export interface LinkContext {
  /** Milliseconds for a connection attempt. */
  timeout: number;
  cluster: boolean;
  logger: Logger;
  counts: { commands: number; failures: number; fastFailures: number; connects: number };
}

/** Failures in a row, with no reply between them, after which calls fail at once. */
export const FAILURE_LIMIT = 3;
/** Milliseconds before the next attempt: doubled by each failure, up to the limit, with jitter. */
const FIRST_RETRY = 25;
const LAST_RETRY = 500;
/** Milliseconds that a connection attempt gets at least: TLS and AUTH take several round trips. */
const LEAST_CONNECT_TIME = 1000;
/** Errors that our scripts can meet only before they write. Any other may have stopped one halfway. */
const BEFORE_ANY_WRITE = /^(?:OOM|WRONGTYPE|READONLY|MISCONF|NOREPLICAS|BUSY)\b/;
/** Errors for a key of another type, and for a damaged HyperLogLog. */
const WRONG_CONTENT = /^(?:WRONGTYPE|INVALIDOBJ)\b/;

/**
 * The way to one server, and its circuit breaker. Requests wait for a connection that is being made.
 * After repeated failures they fail at once, until a probe in the background succeeds.
 */
export class Link implements Carrier, Receiver {
  readonly name: string;
  readonly options: RedisOptions;
  /** May take over a request that the server refused. */
  redirect: ((request: Request, message: string) => boolean) | undefined;
  /** Hears of each failure. */
  onFailure: (() => void) | undefined;
  readonly #context: LinkContext;
  readonly #borrow: () => Valkey | undefined;
  /** Set once the server has answered the greeting. */
  #client: Valkey | undefined;
  #own: OwnClient | undefined;
  readonly #waiting = new Set<Request>();
  #corked: Socket | undefined;
  #connecting = false;
  #retry: NodeJS.Timeout | undefined;
  #replies = 0;
  #failures = 0;
  #cause: Error | undefined;
  #closed = false;

  /** @param borrow Gives someone else's client for this server, if there is one. */
  constructor(options: RedisOptions, context: LinkContext, borrow: () => Valkey | undefined) {
    this.name = `Valkey at ${options.path ?? `${options.host}:${options.port}`}`;
    this.options = options;
    this.#context = context;
    this.#borrow = borrow;
  }

  get ready(): boolean {
    return this.#client?.status === "ready";
  }

  get down(): boolean {
    return this.#failures >= FAILURE_LIMIT;
  }

  send(request: Request): void {
    if (request.settled) return;
    request.carrier = this;
    request.repliesBefore = this.#replies;
    const client = this.#client;
    if (client?.status === "ready") {
      this.#context.counts.commands++;
      WireCommand.send(client, request, this);
    } else if (this.down || this.#closed) {
      this.#context.counts.fastFailures++;
      this.#turnAway(request);
    } else {
      this.#waiting.add(request);
      void this.#connect();
    }
  }

  /** Gathers what is sent until `uncork` into one write. */
  cork(): void {
    if (this.#corked) return;
    this.#corked = this.#client?.stream;
    this.#corked?.cork();
  }

  uncork(): void {
    this.#corked?.uncork();
    this.#corked = undefined;
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retry);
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

  #heard(): void {
    this.#replies++;
    if (this.#client) this.#failures = 0;
  }

  /** Hangs up on a server that has become a replica. The address may lead to the new primary by now. */
  #leaveReplica(error: Error): void {
    if (this.#client && error.message.startsWith("READONLY")) this.#drop();
  }

  async #connect(): Promise<void> {
    if (this.#connecting || this.#closed || this.ready) return;
    this.#connecting = true;
    clearTimeout(this.#retry);
    this.#drop();
    const { timeout, counts, logger } = this.#context;
    const limit = Math.max(timeout, LEAST_CONNECT_TIME);
    let own: OwnClient | undefined;
    try {
      let client = this.#borrow();
      if (client === undefined) {
        own = this.#own = new OwnClient({ connectTimeout: limit, ...this.options });
        client = own.client;
      }
      await deadline(this.#greet(client, own !== undefined, limit), limit, "connecting").result;
      if (this.#closed) return;
      own?.client.once("end", () => {
        if (this.#own === own) this.#disconnected(own?.error ?? new Error("it hung up"));
      });
      if (this.down) logger.warn({ server: this.name }, "Valkey is available again");
      this.#client = client;
      this.#failures = 0;
      this.#connecting = false;
      counts.connects++;
      const waiting = [...this.#waiting];
      this.#waiting.clear();
      for (const request of waiting) this.send(request);
    } catch (error) {
      this.#connecting = false;
      this.#disconnected(own?.error ?? error);
    }
  }

  /** Connects, and checks that the server can serve us. It is also the probe. */
  async #greet(client: Valkey, own: boolean, limit: number): Promise<void> {
    await (own ? client.connect() : untilReady(client, limit));
    const ask = (...args: string[]): Promise<Reply> => {
      const command = new Command("", args, "read", Number.POSITIVE_INFINITY);
      WireCommand.send(client, command, this);
      return command.reply.catch((error: Error) => Promise.reject(error.cause));
    };
    const { db } = this.options;
    const [info] = await Promise.all([
      ask("INFO", "cluster").catch(() => ""),
      own && db ? ask("SELECT", String(db)) : undefined,
      ask("PING"),
    ]);
    if (!this.#context.cluster && String(info).includes("cluster_enabled:1")) {
      throw new Error("it is a node of a cluster: add ?cluster=true to the url");
    }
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
    const own = this.#own;
    this.#own = this.#client = undefined;
    own?.destroy();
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
