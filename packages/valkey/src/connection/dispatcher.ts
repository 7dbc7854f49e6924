import { checkMethods, checkNumber, outOfRange } from "@cache/core/arguments";
import { type Logger, safeLogger } from "@cache/core/logger";
import type { Cluster, RedisOptions, Valkey } from "iovalkey";
import { closedError } from "../errors.ts";
import { type Address, parseTarget } from "./address.ts";
import { Batch, type Batchable } from "./batch.ts";
import { untilReady } from "./clients.ts";
import { ClusterTopology, type NodeSource } from "./cluster.ts";
import { Deadlines } from "./deadlines.ts";
import { Link, type LinkContext } from "./link.ts";
import {
  type ConnectionOptions,
  type ConnectionState,
  type ConnectionStats,
  checkOptions,
} from "./options.ts";
import { type Arguments, Command, type Effect, type Reply, type Request } from "./request.ts";
import { standalone, type Topology } from "./topology.ts";

const DEFAULT_TIMEOUT = 1000;
/** Calls in one command. The server starts on one batch while the next is being encoded. */
const BATCH_SIZE = 128;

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
  readonly #deadlines = new Deadlines();
  readonly #counts = { commands: 0, failures: 0, fastFailures: 0, connects: 0 };
  #queue: Request[] = [];
  /** The last of the queue, while it can take more calls. */
  #open: Batch<never, unknown> | undefined;
  #sequence = 0;
  #closing: Promise<void> | undefined;

  constructor(options: ConnectionOptions) {
    const { timeout = DEFAULT_TIMEOUT, client } = checkOptions(options);
    this.timeout = checkTimeout("timeout", timeout);
    this.logger = safeLogger(options.logger);
    const { cluster, source } = client === undefined ? owned(options) : borrowed(options, timeout);
    const context: LinkContext = { timeout, cluster, logger: this.logger, counts: this.#counts };
    this.cluster = cluster;
    this.clientPrefix = String(source.options.keyPrefix ?? "");
    this.topology = cluster
      ? new ClusterTopology(source, context, this.#deadlines)
      : standalone(new Link(source.options, context, () => client as Valkey | undefined));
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
    batch = new Batch(operation, key, performance.now() + timeout);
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
    } else if (ready > 0) state = "ready";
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
    this.#open = undefined;
    if (this.#queue.push(request) === 1) process.nextTick(this.#flush);
  }

  readonly #flush = (): void => {
    // What a long tick has made late is left to expire unsent. Sent, it would expire all the same,
    // with its outcome unknown and the server blamed.
    const now = performance.now();
    const queue = this.#queue.filter(({ deadline }) => deadline > now);
    this.#queue = [];
    this.#open = undefined;
    if (queue.length === 1) {
      const request = queue[0] as Request;
      this.topology.route(request)?.send(request);
      return;
    }
    const corked = new Set<Link>();
    let calls = 0;
    const uncork = (): void => {
      for (const link of corked) link.uncork();
      corked.clear();
      calls = 0;
    };
    for (const request of queue) {
      const link = this.topology.route(request);
      if (link === undefined) continue;
      link.cork();
      corked.add(link);
      link.send(request);
      calls += request instanceof Batch ? request.keys.length : 1;
      if (calls >= BATCH_SIZE) uncork();
    }
    uncork();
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
  for (const name of ["url", "cluster", "clientOptions"] as const) {
    if (options[name] !== undefined) throw new TypeError(`${name} cannot go with client`);
  }
  const client = checkMethods("client", options.client as Cluster, ["sendCommand", "connect"]);
  const cluster = client.isCluster === true;
  const { keyPrefix, redisOptions, natMap } = client.options;
  const source: NodeSource = {
    async seeds(): Promise<Address[]> {
      await untilReady(client, timeout);
      return client.nodes().map((node) => node.options as Address);
    },
    options: cluster ? { ...redisOptions, keyPrefix } : (client.options as RedisOptions),
    natMap,
    borrow: ({ host, port }) =>
      client.nodes().find(({ options }) => options.host === host && options.port === port),
  };
  return { cluster, source };
}
