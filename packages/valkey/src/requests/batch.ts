import type { ValkeyError } from "../errors.ts";
import { type Arguments, type Effect, type Reply, Request } from "./request.ts";

/** An operation on one key, of which many can travel as one command. */
export interface Batchable<I, T> {
  effect: Effect;
  /** The command for these keys, each with its item. It replies with a list, or one key's bare reply. */
  command(keys: string[], items: I[]): Arguments;
  /** One caller's result. A throw rejects that caller alone. */
  result(reply: Reply, key: string): T;
}

/** Reads keys with MGET, and passes each value that is there through `decode`. */
export function reading<T>(
  decode: (value: Buffer, key: string) => T,
): Batchable<undefined, T | undefined> {
  return {
    effect: "read",
    command: (keys) => ["MGET", ...keys],
    result: (reply, key) => (reply === null ? undefined : decode(reply as Buffer, key)),
  };
}

/** Consecutive calls of one operation, as one command. */
export class Batch<I, T> extends Request {
  readonly operation: Batchable<I, T>;
  readonly keys: string[] = [];
  readonly #items: I[] = [];
  readonly #resolvers: ((result: T) => void)[] = [];
  readonly #rejecters: ((error: unknown) => void)[] = [];
  readonly #enlist = (resolve: (result: T) => void, reject: (error: unknown) => void): void => {
    this.#resolvers.push(resolve);
    this.#rejecters.push(reject);
  };

  constructor(operation: Batchable<I, T>, key: string, deadline: number) {
    super(key, operation.effect, deadline);
    this.operation = operation;
  }

  add(key: string, item: I): Promise<T> {
    this.keys.push(key);
    this.#items.push(item);
    return new Promise(this.#enlist);
  }

  arguments(): Arguments {
    return this.operation.command(this.keys, this.#items);
  }

  protected onReply(reply: Reply): void {
    const replies = Array.isArray(reply) ? reply : [reply];
    this.#resolvers.forEach((resolve, i) => {
      try {
        resolve(this.operation.result(replies[i] as Reply, this.keys[i] as string));
      } catch (error) {
        this.#rejecters[i]?.(error);
      }
    });
  }

  protected onError(error: ValkeyError): void {
    for (const reject of this.#rejecters) reject(error);
  }
}
