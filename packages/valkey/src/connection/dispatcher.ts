import { checkMethods, checkNumber, outOfRange, wrongType } from "@cache/core/arguments";
import { type Logger, safeLogger } from "@cache/core/logger";
import type { Cluster, RedisOptions, Valkey } from "iovalkey";
import { closedError } from "../errors.ts";
import { Batch, type Batchable } from "../requests/batch.ts";
import { nextTick, now } from "../requests/clock.ts";
import { Deadlines } from "../requests/deadlines.ts";
import {
  type Arguments,
  Command,
  type Effect,
  type Reply,
  type Request,
} from "../requests/request.ts";
import { ClusterTopology, type NodeSource } from "../topology/cluster.ts";
import { behindSentinels } from "../topology/sentinels.ts";
import { standalone, type Topology } from "../topology/topology.ts";
import { type Address, parseSentinel, parseTarget } from "./address.ts";
import { untilReady } from "./clients.ts";
import { Link, type LinkContext, noCounts } from "./link.ts";
import {
  type ConnectionOptions,
  type ConnectionState,
  type ConnectionStats,
  checkAlone,
  checkOptions,
} from "./options.ts";

const DEFAULT_TIMEOUT = 1000;
const DEFAULT_CONNECT_TIMEOUT = 5000;
/** Calls in one command. The server starts on one batch while the next is being encoded. */
const BATCH_SIZE = 128;
/** Commands for each server that are sent before the tick ends, for the same reason. */
const EARLY_COMMANDS = 64;

/** Accepts a time limit. */
export function checkTimeout(name: string, milliseconds: number): number {
  if (checkNumber(name, milliseconds) <= 0 || milliseconds === Number.POSITIVE_INFINITY) {
    throw outOfRange(name, "a finite number of milliseconds above zero", milliseconds);
  }
  return milliseconds;
}

/**
 * Gathers the calls of one tick, and sends them in their order. Consecutive calls of one operation
 * become one command; on a cluster, where that needs one slot, they share a write to each node.
 */
export class Dispatcher {
  readonly timeout: number;
  readonly logger: Logger;
  readonly cluster: boolean;
  /** The client's own `keyPrefix`, which goes before ours. */
  readonly clientPrefix: string;
  readonly topology: Topology;
  readonly hasLogger: boolean;
  /** Users of this connection that work, but worse than they should. */
  readonly impaired: Set<object> = new Set();
  /** The starts of keys that scripts take several of. Each connection checks that one server has them. */
  readonly keptTogether: Set<string> = new Set();
  readonly #deadlines = new Deadlines(true);
  readonly #counts = noCounts();
  #queue: Request[] = [];
  /** The last of the queue, while it can take more calls. */
  #open: Batch<never, unknown> | undefined;
  /** Those that the last flush reached. */
  #servers = 1;
  #sequence = 0;
  #closing: Promise<void> | undefined;

  constructor(options: ConnectionOptions) {
    const { timeout = DEFAULT_TIMEOUT, client, sentinel } = checkOptions(options);
    this.timeout = checkTimeout("timeout", timeout);
    this.logger = safeLogger(options.logger);
    this.hasLogger = options.logger !== undefined;
    const { cluster, source } = client === undefined ? owned(options) : borrowed(options, timeout);
    // To iovalkey, 0 means no limit.
    const inherited = Number(source.options.connectTimeout);
    const fallback = inherited > 0 ? inherited : Math.max(timeout, DEFAULT_CONNECT_TIMEOUT);
    const connectTimeout =
      options.connectTimeout === undefined
        ? fallback
        : checkTimeout("connectTimeout", options.connectTimeout);
    const context: LinkContext = {
      timeout,
      connectTimeout,
      cluster,
      keptTogether: this.keptTogether,
      logger: this.logger,
      counts: this.#counts,
    };
    this.cluster = cluster;
    this.clientPrefix = String(source.options.keyPrefix ?? "");
    if (sentinel !== undefined) {
      checkAlone(options, "sentinel", ["url", "cluster"]);
      this.topology = behindSentinels(parseSentinel(sentinel), source.options, context);
    } else if (cluster) {
      this.topology = new ClusterTopology(source, context, this.#deadlines);
    } else {
      const borrow = (): Valkey | undefined => client as Valkey | undefined;
      this.topology = standalone(new Link({ options: source.options, borrow }, context));
    }
  }

  /** Sends a command to the server that has `key`. */
  send(key: string, args: Arguments, effect: Effect, deadline: number): Promise<Reply> {
    const command = new Command(key, args, effect, deadline);
    this.#enqueue(command);
    return command.reply;
  }

  /** Sends a command to one server, now. */
  sendTo(link: Link, args: Arguments, deadline: number): Promise<Reply> {
    const command = new Command("", args, "read", deadline);
    this.#admit(command);
    link.send(command);
    return command.reply;
  }

  /** Adds a call to the open batch of its operation, which always has the same `timeout`. */
  batch<I, T>(operation: Batchable<I, T>, key: string, item: I, timeout: number): Promise<T> {
    let batch = this.#open as Batch<I, T> | undefined;
    if (batch?.operation === operation && batch.keys.length < BATCH_SIZE)
      return batch.add(key, item);
    batch = new Batch(operation, key, now() + timeout);
    this.#enqueue(batch);
    if (!this.cluster) this.#open = batch as Batch<never, unknown>;
    return batch.add(key, item);
  }

  /** Resolves when the commands made so far have settled. */
  drain(): Promise<void> {
    return this.#deadlines.drain();
  }

  stats(): ConnectionStats {
    const links = this.topology.links();
    const ready = links.filter((link) => link.ready).length;
    let state: ConnectionState = "connecting";
    if (this.#closing) state = "closed";
    else if (links.some((link) => link.down)) {
      state = links.every((link) => link.down) ? "down" : "degraded";
    } else if (ready > 0) state = this.impaired.size > 0 ? "degraded" : "ready";
    else if (this.#sequence === 0) state = "idle";
    return { state, connected: ready, ...this.#counts, timeouts: this.#deadlines.expired };
  }

  close(): Promise<void> {
    this.#open = undefined;
    this.#closing ??= this.drain().then(() => this.topology.close());
    return this.#closing;
  }

  #admit(request: Request): void {
    if (this.#closing) throw closedError();
    request.sequence = ++this.#sequence;
    this.#deadlines.watch(request);
  }

  #enqueue(request: Request): void {
    this.#admit(request);
    const isFull = this.#open?.keys.length === BATCH_SIZE;
    if (isFull || this.#queue.length >= EARLY_COMMANDS * this.#servers) this.#flush();
    this.#open = undefined;
    if (this.#queue.push(request) === 1) nextTick(this.#flush);
  }

  readonly #flush = (): void => {
    const queue = this.#queue;
    if (queue.length === 0) return;
    this.#queue = [];
    this.#open = undefined;
    if (queue.length === 1) {
      const request = queue[0] as Request;
      this.topology.route(request)?.send(request);
      return;
    }
    const corked = new Set<Link>();
    for (const request of queue) {
      const link = this.topology.route(request);
      if (link === undefined) continue;
      link.cork();
      corked.add(link);
      link.send(request);
    }
    for (const link of corked) link.uncork();
    this.#servers = Math.max(corked.size, 1);
  };
}

function owned(options: ConnectionOptions): { cluster: boolean; source: NodeSource } {
  const target = parseTarget(options);
  const source: NodeSource = {
    seeds: async () => target.seeds,
    options: { ...target.options, ...target.seeds[0] },
    natMap: target.options.natMap,
    borrow: () => undefined,
  };
  return { cluster: target.cluster, source };
}

function borrowed(
  options: ConnectionOptions,
  timeout: number,
): { cluster: boolean; source: NodeSource } {
  checkAlone(options, "client", ["url", "cluster", "sentinel", "clientOptions"]);
  const client = checkMethods("client", options.client as Cluster, ["sendCommand", "connect"]);
  if (typeof client.status !== "string") {
    throw wrongType("client", "one of iovalkey or ioredis (for any other, give its url)", client);
  }
  const cluster = client.isCluster === true || typeof client.nodes === "function";

  const { keyPrefix, redisOptions, natMap } = client.options;
  const source: NodeSource = {
    async seeds(): Promise<Address[]> {
      const end = now() + timeout;
      await untilReady(client, () => now() > end);
      return client.nodes().map((node) => node.options as Address);
    },
    options: cluster ? { ...redisOptions, keyPrefix } : (client.options as RedisOptions),
    natMap,
    borrow: ({ host, port }) =>
      client.nodes().find(({ options }) => options.host === host && options.port === port),
  };
  return { cluster, source };
}
