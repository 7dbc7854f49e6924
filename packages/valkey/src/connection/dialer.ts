import { ignore } from "@cache/core/errors";
import { randomId } from "@cache/core/random-id";
import type { RedisOptions, Valkey } from "iovalkey";
import { clearInterval, now, setInterval } from "../requests/clock.ts";
import { Deadlines, type Timed } from "../requests/deadlines.ts";
import { Command, type Reply } from "../requests/request.ts";
import { BorrowedClient, type Client, OwnClient, untilReady } from "./clients.ts";
import type { Receiver } from "./wire-command.ts";

/** How a server is reached. */
export interface Route {
  /** For a client of our own. */
  options: RedisOptions;
  /** Gives someone else's client for this server, if there is one. */
  borrow?(): Valkey | undefined;
  /** Finds a primary that may have moved, and gives `options` with its address. */
  locate?(): Promise<RedisOptions>;
}

/** What a `Dialer` is made of. */
export interface DialerSettings {
  route: Route;
  cluster: boolean;
  /** Milliseconds for a call, and for an attempt to connect. */
  timeout: number;
  connectTimeout: number;
  /** The starts of keys that scripts take several of, and that must therefore be on one server. */
  keptTogether: ReadonlySet<string>;
  /** A key that the user may read, if one is known. */
  someKey(): string | undefined;
  onConnected(client: Client, options: RedisOptions): void;
  onFailed(error: unknown): void;
  /** The borrowed client cannot be used, so a connection is made from its options. */
  onUnsuitable(): void;
}

interface Attempt extends Timed {
  client: Client | undefined;
  /** `process.nextTick` when it began. */
  nextTick: unknown;
}

/** What to say of a cluster's node that was given as a lone server. */
export const NOT_STANDALONE = "it is a node of a cluster: add ?cluster=true to the url";
/** The errors by which such a node shows itself. */
export const FROM_CLUSTER: RegExp = /^(?:MOVED|CROSSSLOT) /;
/** Milliseconds after which an attempt gets a second beside it, at the least. */
const LEAST_PATIENCE = 1000;

/** A script whose reply tells one server process from another: the address of a table in its memory. */
const WHICH_SERVER = "return tostring(redis)";
/** Random keys that it is run for. Two servers behind a proxy pass for one in 1 of 32,768 greetings. */
const SAMPLES = 16;

const GREETING: Receiver = {
  replied: (request, reply) => request.succeed(reply),
  refused: (request, error) => request.fail("CACHE_REFUSED", error.message, error),
  lost: (request, error) => request.fail("CACHE_UNAVAILABLE", error.message, error),
};

/**
 * Makes a connection, and checks that the server can serve us. A handshake may be slow, or lost in
 * an outage that has since ended. So the first attempt has the whole `connectTimeout`, while a second
 * beside it is started anew about every second. Whichever is answered first is kept.
 */
export class Dialer {
  /** Cleared to make the next connection one of our own. */
  mayBorrow = true;
  /** Those of `keptTogether` that the last greeting found on more than one server. */
  scattered: string[] = [];
  readonly #settings: DialerSettings;
  readonly #deadlines = new Deadlines(false);
  #attempts: Attempt[] = [];
  #timer: NodeJS.Timeout | undefined;

  constructor(settings: DialerSettings) {
    this.#settings = settings;
  }

  /** Whether it began under another `process.nextTick`: a test's fake, which may never call back. */
  get isStranded(): boolean {
    return this.#attempts.some(({ nextTick }) => nextTick !== process.nextTick);
  }

  /** Starts to connect, unless that is under way. */
  dial(): void {
    if (this.isStranded) this.abandon();
    if (this.#attempts.length > 0) return;
    const { timeout, connectTimeout } = this.#settings;
    this.#start();
    const patience = Math.max(timeout, LEAST_PATIENCE);
    if (patience >= connectTimeout) return;
    this.#timer = setInterval(
      () => {
        for (const attempt of this.#attempts.splice(1)) this.#end(attempt);
        this.#start();
      },
      Math.min(patience, 2 ** 31 - 1),
    ).unref();
  }

  /** Ends every attempt, and reports nothing. */
  abandon(): void {
    clearInterval(this.#timer);
    for (const attempt of this.#attempts.splice(0)) this.#end(attempt);
  }

  #start(): void {
    const { connectTimeout, onConnected, onFailed } = this.#settings;
    const fail = (error: unknown): void => {
      // The failure of a second attempt says nothing of the first.
      if (this.#attempts[0] !== attempt) return;
      this.abandon();
      onFailed(attempt.client?.error ?? error);
    };
    const attempt: Attempt = {
      client: undefined,
      nextTick: process.nextTick,
      deadline: now() + connectTimeout,
      watcher: undefined,
      expire: () =>
        fail(new Error(`no connection within the connectTimeout, ${connectTimeout} ms`)),
    };
    this.#attempts.push(attempt);
    this.#deadlines.watch(attempt);
    this.#connect(attempt).then((options) => {
      const { client } = attempt;
      if (client === undefined || !this.#attempts.includes(attempt)) return;
      attempt.client = undefined;
      this.abandon();
      onConnected(client, options);
    }, fail);
  }

  #end(attempt: Attempt): void {
    this.#deadlines.forget(attempt);
    attempt.client?.destroy();
  }

  async #connect(attempt: Attempt): Promise<RedisOptions> {
    const { route } = this.#settings;
    const isOver = (): boolean => !this.#attempts.includes(attempt);
    const options = route.locate ? await route.locate() : route.options;
    const lent = this.mayBorrow ? route.borrow?.() : undefined;
    const borrowed = lent && (await this.#borrow(lent, isOver));
    if (isOver()) return options;
    const client = borrowed ?? new OwnClient(options);
    attempt.client = client;
    if (client instanceof OwnClient) await client.connect();
    await this.#greet(client, borrowed ? 0 : options.db);
    return options;
  }

  async #borrow(lent: Valkey, isOver: () => boolean): Promise<Client | undefined> {
    const client = new BorrowedClient(lent, this.#settings.cluster);
    if (client.readsReplica) return undefined;
    await untilReady(lent, isOver);
    if (await client.isSuitable()) return client;
    this.#settings.onUnsuitable();
    return undefined;
  }

  /** It asks only what every proxy passes on, unless the options call for more. */
  async #greet(client: Client, db: number | undefined): Promise<void> {
    const { route, cluster, someKey, keptTogether } = this.#settings;
    const ask = (...args: string[]): Promise<Reply> => {
      const command = new Command("", args, "read", Number.POSITIVE_INFINITY);
      client.send(command, GREETING);
      return command.reply;
    };
    const unlessForbidden = (error: Error): void => {
      if (!/^NOPERM|unknown command/.test(error.message)) throw error.cause;
    };
    const key = cluster ? undefined : someKey();
    const isScattered = async (start: string): Promise<boolean> => {
      const sample = (): Promise<Reply> => ask("EVAL", WHICH_SERVER, "1", start + randomId());
      const servers = await Promise.all(Array.from({ length: SAMPLES }, sample)).catch(() => []);
      return new Set(servers.map(String)).size > 1;
    };
    const starts = cluster || route.locate ? [] : [...keptTogether];
    await Promise.all([
      db &&
        ask("SELECT", String(db)).catch((error: Error) => {
          throw new Error(`database ${db} needs SELECT, which failed: ${error.message}`);
        }),
      ask("PING").catch(unlessForbidden),
      // These two names are in different slots, unless a hash tag makes both the key's own.
      key &&
        ask("MGET", `${key}#0`, `${key}#1`).then(ignore, (error: Error) => {
          if (FROM_CLUSTER.test(error.message)) throw new Error(NOT_STANDALONE);
        }),
      route.locate &&
        ask("ROLE").then((role) => {
          if (String((role as Reply[])[0]) !== "master") throw new Error("it is not the primary");
        }, unlessForbidden),
      Promise.all(starts.map(isScattered)).then((verdicts) => {
        this.scattered = starts.filter((_, i) => verdicts[i]);
      }),
    ]);
  }
}
