import { wrongType } from "@cache/core/arguments";
import { now } from "../requests/clock.ts";
import { Dispatcher } from "./dispatcher.ts";
import type { ConnectionOptions, ConnectionStats } from "./options.ts";
import { withOptions } from "./options.ts";

const dispatchers = new WeakMap<object, Dispatcher>();

/**
 * One connection for several caches, which then share its socket, its batches and its circuit
 * breaker. It connects at the first call, and never keeps an idle process alive.
 */
export class ValkeyConnection {
  readonly #dispatcher: Dispatcher;

  constructor(options: ConnectionOptions = {}) {
    this.#dispatcher = new Dispatcher(withOptions("ValkeyConnection", options, []));
    dispatchers.set(this, this.#dispatcher);
  }

  /** Resolves when the server, or one node of a cluster, has answered. */
  async ping(): Promise<void> {
    const dispatcher = this.#dispatcher;
    await dispatcher.send("", ["PING"], "read", now() + dispatcher.timeout);
  }

  /** The state and the counters. It asks no server. */
  stats(): ConnectionStats {
    return this.#dispatcher.stats();
  }

  /** Waits for the commands in flight, and disconnects. Close its users first. Idempotent. */
  close(): Promise<void> {
    return this.#dispatcher.close();
  }
}

/** The options that every class takes. Give `url` or `sentinel` and what goes with it, `client` or `connection`. */
export interface ValkeyOptions extends ConnectionOptions {
  /** The start of every key. It must not be empty or have a `#`. */
  keyPrefix: string;
  /** A connection to share. It is not closed. Its `timeout` and `logger` are the defaults. */
  connection?: ValkeyConnection;
}

/**
 * Stands for a dispatcher in the `connection` option, so that a store can share its own.
 *
 * @internal
 */
export function connectionOver(dispatcher: Dispatcher): ValkeyConnection {
  const token = {};
  dispatchers.set(token, dispatcher);
  return token as ValkeyConnection;
}

/** @internal */
export function dispatcherOf(connection: ValkeyConnection): Dispatcher {
  const dispatcher = dispatchers.get(connection);
  if (dispatcher === undefined) throw wrongType("connection", "a ValkeyConnection", connection);
  return dispatcher;
}
