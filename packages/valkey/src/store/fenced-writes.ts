import { hash } from "node:crypto";
import { ignore } from "@cache/core/errors";
import { randomId } from "@cache/core/random-id";
import type { ValkeyError } from "../errors.ts";
import type { Keyspace } from "../keyspace.ts";
import { clearTimeout, now, setTimeout } from "../requests/clock.ts";

/*
 * The fence is in the entry's slot, and is not among the script's keys: while a slot migrates, a
 * cluster refuses a command of which only some keys exist, and a fence almost never does.
 */
/** ARGV: the fence, and the arguments of SET after the key. */
const WRITE = `if redis.pcall('EXISTS', ARGV[1]) == 1 then return 0 end
return redis.call('SET', KEYS[1], unpack(ARGV, 2))`;
/** ARGV: the fence, its TTL, and the SHA-1 of the value that must not stay. */
const CANCEL = `redis.pcall('SET', ARGV[1], '', 'PX', ARGV[2])
local held = redis.pcall('GET', KEYS[1])
return type(held) == 'string' and redis.sha1hex(held) == ARGV[3] and redis.call('UNLINK', KEYS[1])`;

/** Milliseconds for which a fence stands: several times as long as TCP goes on resending. */
const FENCE_TTL = "3600000";
/** Milliseconds between tries at cancelling, while the server is away. */
const RETRY_PAUSE = 250;
/** What a server without scripting says, and one whose user may not use it. */
const NO_SCRIPTS = /unknown command|NOPERM.*'eval'/i;

/** Hang-ups at EVAL, by a server that answers PING, that count as a refusal. Some proxies refuse so. */
const HANG_UPS = 2;
/** Milliseconds after which scripts are tried again, in case those were a bad network's doing. */
const AFTER_HANG_UP = 300_000;

/** A write that got no answer, and that the server has not confirmed as cancelled. */
interface Doubt {
  name: string;
  fence: string;
  digest: string;
  cancelling: Promise<unknown> | undefined;
}

/**
 * Writes that cannot land after their call has failed. A write with no answer may still be on its
 * way, in a socket's buffer or a proxy, and would undo a later deletion. So each write names a key
 * of its own, its fence, and does nothing if that exists. A write in doubt gets its fence set, and
 * is removed if it has landed.
 */
export class FencedWrites {
  readonly #keyspace: Keyspace;
  readonly #writer = randomId();
  readonly #doubts = new Set<Doubt>();
  #writes = 0;
  /** Whether the server runs scripts, once it has shown. Without them nothing is fenced. */
  #hasScripts: boolean | undefined;
  #hangUps = 0;
  #timer: NodeJS.Timeout | undefined;

  constructor(keyspace: Keyspace) {
    this.#keyspace = keyspace;
  }

  /** Whether a write may have to be sent again as a plain SET, so that no call may overtake it. */
  get mayResend(): boolean {
    return this.#hasScripts === undefined;
  }

  /** @param expiry The arguments of SET after the value. */
  async set(name: string, value: Buffer, expiry: string[], deadline: number): Promise<void> {
    const keyspace = this.#keyspace;
    if (this.#hasScripts !== false) {
      const fence = `${keyspace.beside(name, "fence")}:${this.#writer}:${++this.#writes}`;
      try {
        await keyspace.send(
          name,
          ["EVAL", WRITE, "1", name, fence, value, ...expiry],
          "write",
          deadline,
        );
        this.#hasScripts = true;
        return;
      } catch (error) {
        const { code, outcome, message } = error as ValkeyError;
        if (outcome === "unknown" && code !== "CACHE_REFUSED") this.#doubt(name, fence, value);
        if (code !== "CACHE_REFUSED" || !NO_SCRIPTS.test(message)) throw error;
        this.#hasScripts = false;
      }
    }
    await keyspace.send(name, ["SET", name, value, ...expiry], "write", deadline);
  }

  /** Makes a change of a key or a prefix, which counts as done only when no write can undo it. */
  after<T>(concerns: (name: string) => boolean, change: () => Promise<T>): Promise<T> {
    if (this.#doubts.size === 0) return change();
    const doubts = [...this.#doubts].filter(({ name }) => concerns(name));
    const cancelled = Promise.all(doubts.map((doubt) => this.#cancel(doubt)));
    return Promise.all([change(), cancelled]).then(([result]) => result);
  }

  /** Tries once more to cancel the writes in doubt, and then no more. Never rejects. */
  close(): Promise<unknown> {
    const cancelled = Promise.allSettled([...this.#doubts].map((doubt) => this.#cancel(doubt)));
    this.#doubts.clear();
    clearTimeout(this.#timer);
    return cancelled;
  }

  #doubt(name: string, fence: string, value: Buffer): void {
    const doubt = { name, fence, digest: hash("sha1", value), cancelling: undefined };
    this.#doubts.add(doubt);
    this.#cancel(doubt).catch(ignore);
  }

  #cancel(doubt: Doubt): Promise<unknown> {
    doubt.cancelling ??= this.#sendCancel(doubt).finally(() => {
      doubt.cancelling = undefined;
    });
    return doubt.cancelling;
  }

  async #sendCancel(doubt: Doubt): Promise<void> {
    const keyspace = this.#keyspace;
    const { name, fence, digest } = doubt;
    const args = ["EVAL", CANCEL, "1", name, fence, FENCE_TTL, digest];
    try {
      await keyspace.send(name, args, "write", now() + keyspace.timeout);
      this.#hasScripts = true;
    } catch (error) {
      const { code, message } = error as ValkeyError;
      const isRefused = code === "CACHE_REFUSED" && NO_SCRIPTS.test(message);
      // A server that runs no scripts cannot run the write either.
      if (!isRefused && !(await this.#hangsUpOnScripts(name, error as ValkeyError))) {
        if (code !== "CACHE_CLOSED" && this.#doubts.has(doubt)) this.#retryLater();
        throw error;
      }
    }
    this.#doubts.delete(doubt);
  }

  /** Counts a script's failure, and once it is sure goes on without scripts. Never rejects. */
  async #hangsUpOnScripts(name: string, { code, outcome }: ValkeyError): Promise<boolean> {
    const keyspace = this.#keyspace;
    if (this.#hasScripts === undefined && code === "CACHE_UNAVAILABLE" && outcome === "unknown") {
      const ping = keyspace.send(name, ["PING"], "read", now() + keyspace.timeout);
      this.#hangUps = await ping.then(
        () => this.#hangUps + 1,
        () => 0,
      );
    }
    if (this.#hasScripts === undefined && this.#hangUps >= HANG_UPS) {
      this.#hasScripts = false;
      setTimeout(() => {
        this.#hasScripts = undefined;
        this.#hangUps = 0;
      }, AFTER_HANG_UP).unref();
      keyspace.logger.warn({}, "the server hangs up on EVAL, so a late write cannot be cancelled");
    }
    return this.#hasScripts === false;
  }

  #retryLater(): void {
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      // A request keeps the process alive, so none is made of a server that is known to be down.
      if (this.#keyspace.dispatcher.stats().state === "down") this.#retryLater();
      else for (const doubt of this.#doubts) this.#cancel(doubt).catch(ignore);
    }, RETRY_PAUSE).unref();
  }
}
