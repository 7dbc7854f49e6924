import { checkObject } from "@cache/core/arguments";
import type { Logger } from "@cache/core/logger";
import { knownOptions } from "@cache/core/unknown-option";

/** A single-server, Sentinel or `Cluster` client of iovalkey or ioredis. */
export interface ValkeyClient {
  readonly status: string;
  readonly options: object;
  connect(): Promise<unknown>;
  sendCommand(command: never): unknown;
}

/** Where the Sentinels are. The primary's password, TLS and database go in the outer `clientOptions`. */
export interface SentinelOptions {
  /** The name under which they monitor the primary. */
  name: string;
  /** Every Sentinel, with their own user and password if they have one. The default port is 26379. */
  url: string | readonly string[];
  /** iovalkey's options for each Sentinel, such as `tls`. */
  clientOptions?: object;
}

/** All optional. Give `url` or `sentinel` and what goes with it, or `client`. */
export interface ConnectionOptions {
  /**
   * `valkey://`, `valkeys://`, `redis://` or `rediss://`, with user, password and database. A list
   * names several nodes of a cluster. Default: `valkey://localhost:6379`.
   */
  url?: string | readonly string[];
  /** Whether the server is a cluster. Default: true for a list of urls or with `?cluster=true`. */
  cluster?: boolean;
  /** Finds the primary through Sentinels, and follows it through failovers. In place of `url`. */
  sentinel?: SentinelOptions;
  /**
   * iovalkey's options for each node, such as `tls` or `natMap`. The url beats them, and those for
   * queueing, resending and reconnecting are ignored.
   */
  clientOptions?: object;
  /** A client to borrow. It is neither closed nor reconfigured. */
  client?: ValkeyClient;
  /** Milliseconds that a call may take, connecting included. Default: 1000. */
  timeout?: number;
  /**
   * Milliseconds that making a connection may take. It goes on after a call has timed out. Default:
   * that of `clientOptions` or of the borrowed client, or else 5000 or `timeout`, whichever is more.
   */
  connectTimeout?: number;
  /** Hears when a server becomes unavailable, and when it is back. Default: none. */
  logger?: Logger;
}

/**
 * Accepts a constructor's options. A string where a URL is easily put by mistake is refused here,
 * because the later checks would quote it, password and all.
 *
 * @internal
 */
export function checkOptions<T extends ConnectionOptions & { connection?: unknown }>(
  options: T,
): T {
  const { client, connection, cluster, sentinel, clientOptions } = options ?? {};
  const given = { options, client, connection, cluster, sentinel, clientOptions };
  for (const [name, value] of Object.entries(given)) {
    if (typeof value === "string") {
      throw new TypeError(`${name} must not be a string; a URL goes in the url option`);
    }
  }
  return checkObject("options", options);
}

/** The names in `ConnectionOptions`. */
const OPTIONS: readonly string[] = [
  "url",
  "cluster",
  "sentinel",
  "client",
  "clientOptions",
  "timeout",
  "connectTimeout",
  "logger",
];

/** Refuses the options that `chosen` takes the place of. */
export function checkAlone(
  options: ConnectionOptions,
  chosen: string,
  others: readonly (keyof ConnectionOptions)[],
): void {
  const name = others.find((other) => options[other] !== undefined);
  if (name !== undefined) throw new TypeError(`${name} cannot go with ${chosen}`);
}

/** Warns of a name that neither a connection nor the class `owner` takes. */
export function withOptions<T extends ConnectionOptions>(
  owner: string,
  options: T,
  own: readonly string[],
): T {
  return knownOptions(owner, checkOptions(options), [...OPTIONS, ...own]);
}

/**
 * `"idle"` is before the first call. While `"down"` calls fail at once; `"degraded"` is the same for
 * some nodes of a cluster, or means that watermarks may not use their channel, and only poll.
 */
export type ConnectionState = "idle" | "connecting" | "ready" | "degraded" | "down" | "closed";

/** The present state, and counters since construction. */
export interface ConnectionStats {
  state: ConnectionState;
  /** Servers that are connected. */
  connected: number;
  /** Commands sent. One may carry many calls. */
  commands: number;
  /** Commands that ran out of time. */
  timeouts: number;
  /** Connections that were lost, could not be made, or fell silent. */
  failures: number;
  /** Commands that failed at once because their server was down. */
  fastFailures: number;
  /** Connections made, the first included. */
  connects: number;
}
