import { type ValkeyError, valkeyError } from "../errors.ts";
import type { Timed } from "./deadlines.ts";

/** A command and its arguments. Text is sent as UTF-8. */
export type Arguments = readonly (string | Uint8Array)[];

/** A reply as iovalkey parses it. An integer is a string with its `stringNumbers` option. */
export type Reply = Buffer | number | string | null | Error | Reply[];

/** Whether a command changes data, so that a lost reply leaves its outcome unknown. */
export type Effect = "read" | "write";

/** What carries a request to a server. */
export interface Carrier {
  readonly name: string;
  /** Hears that a request has run out of time in its hands. */
  expired(request: Request): void;
}

/** One command, from its call to its one outcome. */
export abstract class Request implements Timed {
  /** Picks the node of a cluster. */
  readonly key: string;
  readonly effect: Effect;
  /** On the clock of `now`. */
  readonly deadline: number;
  /** The order of the calls. */
  sequence = 0;
  settled = false;
  /** Whether a server has it, and has not refused it. */
  sent = false;
  carrier: Carrier | undefined;
  /** The carrier's count of replies when it took this. */
  repliesBefore = 0;
  watcher: Timed["watcher"];

  constructor(key: string, effect: Effect, deadline: number) {
    this.key = key;
    this.effect = effect;
    this.deadline = deadline;
  }

  abstract arguments(): Arguments;
  protected abstract onReply(reply: Reply): void;
  protected abstract onError(error: ValkeyError): void;

  succeed(reply: Reply): void {
    if (this.#settle()) this.onReply(reply);
  }

  fail(code: ValkeyError["code"], message: string, cause?: unknown): void {
    if (!this.#settle()) return;
    const outcome = this.sent && this.effect === "write" ? "unknown" : "not-applied";
    this.onError(valkeyError(code, message, outcome, cause));
  }

  expire(): void {
    this.fail("CACHE_TIMEOUT", `${this.carrier?.name ?? "Valkey"} did not answer in time`);
    this.carrier?.expired(this);
  }

  #settle(): boolean {
    if (this.settled) return false;
    this.settled = true;
    this.watcher?.forget(this);
    return true;
  }
}

/** A command for one caller. */
export class Command extends Request {
  readonly reply: Promise<Reply>;
  readonly #arguments: Arguments;
  protected onReply!: (reply: Reply) => void;
  protected onError!: (error: ValkeyError) => void;

  constructor(key: string, args: Arguments, effect: Effect, deadline: number) {
    super(key, effect, deadline);
    this.#arguments = args;
    this.reply = new Promise((resolve, reject) => {
      this.onReply = resolve;
      this.onError = reject;
    });
  }

  arguments(): Arguments {
    return this.#arguments;
  }
}
