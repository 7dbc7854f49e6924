/// <reference lib="es2024.string" />

import { checkObject, checkString, outOfRange, wrongType } from "@cache/core/arguments";
import { type Logger, safeLogger } from "@cache/core/logger";
import { dispatcherOf, type ValkeyOptions } from "./connection/connection.ts";
import { checkTimeout, Dispatcher } from "./connection/dispatcher.ts";
import { checkAlone, withOptions } from "./connection/options.ts";
import { tagOf } from "./connection/slots.ts";
import { closedError } from "./errors.ts";
import type { Batchable } from "./requests/batch.ts";
import { now } from "./requests/clock.ts";
import { Deadlines, type Timed } from "./requests/deadlines.ts";
import type { Arguments, Effect, Reply } from "./requests/request.ts";

/** Names one counter, byte value or HyperLogLog: `{keyPrefix}:{entity}:{bucket}`. */
export interface Key {
  entity: string;
  /** A safe integer, such as the number of a day. */
  bucket: number;
}

/** Accepts a string that UTF-8 can carry. Lone surrogates would all become the same character. */
export function checkText(name: string, text: string): string {
  if (!checkString(name, text).isWellFormed()) throw outOfRange(name, "well-formed Unicode", text);
  return text;
}

/** The glob-style pattern that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/[\\*?[\]]/g, "\\$&");
}

/**
 * One cache's keys, and its use of a connection.
 *
 * @internal
 */
export class Keyspace {
  readonly prefix: string;
  readonly timeout: number;
  readonly logger: Logger;
  readonly hasLogger: boolean;
  readonly dispatcher: Dispatcher;
  readonly #shared: boolean;
  readonly #waits = new Deadlines(true);
  #closing: Promise<void> | undefined;

  /** @param own The options that the class `owner` takes besides `ValkeyOptions`. */
  constructor(owner: string, options: ValkeyOptions, own: readonly string[] = []) {
    const { keyPrefix, connection, timeout, logger } = withOptions(owner, options, [
      "keyPrefix",
      "connection",
      ...own,
    ]);
    if (checkText("keyPrefix", keyPrefix) === "" || keyPrefix.includes("#")) {
      throw outOfRange("keyPrefix", 'a name without "#"', keyPrefix);
    }
    // An unclosed or empty tag would change how the rest of a key picks its slot.
    if (!/^[^{]*(?:$|\{[^}]+\})/.test(keyPrefix)) {
      throw outOfRange("keyPrefix", 'free of "{", or have a whole {hash tag}', keyPrefix);
    }
    this.#shared = connection !== undefined;
    if (this.#shared) {
      checkAlone(options, "connection", [
        "url",
        "cluster",
        "sentinel",
        "clientOptions",
        "client",
        "connectTimeout",
      ]);
    }
    this.dispatcher = connection === undefined ? new Dispatcher(options) : dispatcherOf(connection);
    this.prefix = this.dispatcher.clientPrefix + keyPrefix;
    this.timeout = checkTimeout("timeout", timeout ?? this.dispatcher.timeout);
    this.logger = logger === undefined ? this.dispatcher.logger : safeLogger(logger);
    this.hasLogger = logger !== undefined || this.dispatcher.hasLogger;
  }

  /** Says that its scripts take several keys at once, which a proxy that shards would get wrong. */
  onOneServer(): this {
    this.dispatcher.keptTogether.add(`${this.prefix}:`);
    return this;
  }

  nameOf(key: Key): string {
    const { entity, bucket } = checkObject("key", key);
    checkText("key.entity", entity);
    if (typeof bucket !== "number") throw wrongType("key.bucket", "a number", bucket);
    if (!Number.isSafeInteger(bucket)) throw outOfRange("key.bucket", "a safe integer", bucket);
    return `${this.prefix}:${entity}:${bucket}`;
  }

  namesOf(name: string, keys: readonly Key[]): string[] {
    if (!Array.isArray(keys)) throw wrongType(name, "a list of keys", keys);
    return Array.from(keys, (key) => this.nameOf(key));
  }

  /** The name of a working key, which a script may use together with `key`. */
  beside(key: string, purpose: string): string {
    return `${this.prefix}#${purpose}${this.dispatcher.cluster ? tagOf(key) : ""}`;
  }

  /** The deadline of a call that begins now. Throws after `close`. */
  begin(): number {
    if (this.#closing) throw closedError();
    return now() + this.timeout;
  }

  /** Settles as `work` does, or rejects at the deadline with the error that `late` makes. */
  within<T>(work: Promise<T>, deadline: number, late: () => Error): Promise<T> {
    return new Promise((resolve, reject) => {
      const timed: Timed = { deadline, watcher: undefined, expire: () => reject(late()) };
      this.#waits.watch(timed);
      const forget = (): void => this.#waits.forget(timed);
      work.then(resolve, reject).then(forget);
    });
  }

  send(key: string, args: Arguments, effect: Effect, deadline = this.begin()): Promise<Reply> {
    return this.dispatcher.send(key, args, effect, deadline);
  }

  batch<I, T>(operation: Batchable<I, T>, key: string, item: I): Promise<T> {
    if (this.#closing) throw closedError();
    return this.dispatcher.batch(operation, key, item, this.timeout);
  }

  /** Reads one key. Not an async function, which would cost every read a second promise. */
  read<T>(operation: Batchable<undefined, T>, key: Key): Promise<T> {
    try {
      return this.batch(operation, this.nameOf(key), undefined);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  async readMany<T>(operation: Batchable<undefined, T>, keys: readonly Key[]): Promise<T[]> {
    const names = this.namesOf("keys", keys);
    return Promise.all(names.map((name) => this.batch(operation, name, undefined)));
  }

  /** Resolves to whether the key was there. */
  async delete(name: string, deadline?: number): Promise<boolean> {
    return Number(await this.send(name, ["UNLINK", name], "write", deadline)) > 0;
  }

  /** Refuses new calls, waits for `work` and the commands in flight, and ends a connection of its own. */
  close(work?: Promise<unknown>): Promise<void> {
    const { dispatcher } = this;
    this.#closing ??= Promise.allSettled([work]).then(() =>
      this.#shared ? dispatcher.drain() : dispatcher.close(),
    );
    return this.#closing;
  }
}
