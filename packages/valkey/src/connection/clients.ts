import { isIP, type Socket } from "node:net";
import { ignore } from "@cache/core/errors";
import { type Command, type RedisOptions, Valkey } from "iovalkey";
import { takeBackRequire } from "../lent-require.ts";
import { pause } from "../requests/clock.ts";
import { Packet } from "../requests/packet.ts";
import type { Request } from "../requests/request.ts";
import { type Receiver, WireCommand } from "./wire-command.ts";

takeBackRequire();

/** One socket to one server: our own, or a borrowed client's. */
export interface Client {
  readonly isReady: boolean;
  /** The first error that it emitted, which says more than the "Connection is closed" that follows. */
  readonly error?: unknown;
  send(request: Request, receiver: Receiver): void;
  /** Gathers what is sent until `uncork` into one write. */
  cork(): void;
  uncork(): void;
  /** Hangs up, if the socket is ours. */
  destroy(): void;
}

/**
 * Recovery is `Link`'s job. A client that queued, resent or reconnected by itself could apply a write
 * twice or late, and one that selected its own database would go on in database 0 if that failed.
 * With `readOnly`, a cluster's node that had become a replica would go on answering.
 */
const FORCED: RedisOptions = {
  lazyConnect: true,
  retryStrategy: () => null,
  sentinelRetryStrategy: () => null,
  reconnectOnError: null,
  enableOfflineQueue: false,
  enableReadyCheck: false,
  autoResendUnfulfilledCommands: false,
  autoResubscribe: false,
  connectTimeout: 0,
  disconnectTimeout: 0,
  readOnly: false,
  db: 0,
};

/** Bytes at which a packet is sent though more is to come, so that large values are not all copied at once. */
const PACKET_BYTES = 256 * 1024;
/** Given to `sendCommand` in place of the socket, since the packet has the command already. */
const NOWHERE = { write: ignore } as never;

/** Milliseconds between looks at a borrowed client that is not ready. */
const READY_POLL = 5;

/** Whether a client's error is the server's answer, as against the lack of one. */
export function isReply(error: unknown): boolean {
  return (error as Error).name === "ReplyError";
}

/** A client of our own. Its socket does not keep the process alive. */
export class OwnClient implements Client {
  readonly client: Valkey;
  error: unknown;
  readonly #packet = new Packet();
  #isCorked = false;

  constructor(options: RedisOptions) {
    const { host = "", tls } = options;
    // Node.js names the host to a TLS server only when told to, and shared front ends route by it.
    const named = tls && !isIP(host) ? { tls: { servername: host, ...tls } } : {};
    // Family 0 tries both IPv6 and IPv4, where iovalkey's default is IPv4 alone.
    this.client = new Valkey({ family: 0, ...options, ...named, ...FORCED });
    this.client.on("error", (error) => {
      this.error ??= error;
    });
    this.client.once("connect", () => this.stream?.unref());
  }

  /** The socket is asked too, since the status follows it by a tick that a test may have faked. */
  get isReady(): boolean {
    return this.client.status === "ready" && this.client.stream.writable;
  }

  get stream(): Socket | undefined {
    return this.client.stream;
  }

  async connect(): Promise<void> {
    // The event above comes only after the TLS handshake, which may be slow or never end.
    void pause(1).then(() => this.stream?.unref());
    await this.client.connect();
    // iovalkey listens by `prependListener`, which Node.js 20 does not count as a listener: it hands
    // each chunk over a tick later, and never again once a fake `process.nextTick` has lost that tick.
    this.client.stream.on("data", ignore);
  }

  /** The version of iovalkey is ours to choose, so its `Command` and two promises can be spared. */
  send(request: Request, receiver: Receiver): void {
    const command = new WireCommand(request, receiver, this.#packet);
    this.client.sendCommand(command as unknown as Command, NOWHERE);
    if (!this.#isCorked || this.#packet.size > PACKET_BYTES) this.#write();
  }

  cork(): void {
    this.#isCorked = true;
  }

  uncork(): void {
    this.#isCorked = false;
    this.#write();
  }

  destroy(): void {
    this.stream?.destroy();
    // Before there is a socket, and to end the sockets that it may have to Sentinels.
    if (!this.stream || this.client.options.sentinels) this.client.disconnect();
  }

  #write(): void {
    if (this.#packet.size > 0) this.client.stream.write(this.#packet.take());
  }
}

/** Someone else's client, which is given only instances of its own library's `Command` class. */
export class BorrowedClient implements Client {
  readonly #client: Valkey;
  readonly #isNode: boolean;
  readonly #packet = new Packet();
  #corked: Socket | undefined;
  #Command!: typeof Command;

  /** @param isNode Whether it is one of a `Cluster`'s. */
  constructor(client: Valkey, isNode: boolean) {
    this.#client = client;
    this.#isNode = isNode;
  }

  /**
   * A `Cluster` sends READONLY to a node that has become a replica. That node then answers our reads
   * from its copy and refuses our scripts, where it would have redirected both.
   */
  get readsReplica(): boolean {
    return this.#isNode && this.#client.options.readOnly === true;
  }

  get isReady(): boolean {
    return this.#client.status === "ready" && !this.readsReplica;
  }

  /** Whether it writes what a command's `toWritable` gives, which is how a write is kept from going twice. */
  async isSuitable(): Promise<boolean> {
    let wasAsked = false;
    let answered: Promise<unknown>;
    try {
      this.#Command = commandClassOf(this.#client);
      const command = this.#command("ping", () => {
        wasAsked = true;
        return this.#packet.add(["PING"]).take();
      });
      // Without an answer nothing has been learnt, and the attempt to connect fails.
      answered = command.promise.catch((error) => isReply(error) || Promise.reject(error));
      answered.catch(ignore);
      this.#client.sendCommand(command);
    } catch {
      return false;
    }
    await answered;
    return wasAsked;
  }

  send(request: Request, receiver: Receiver): void {
    const wire = new WireCommand(request, receiver, this.#packet);
    const command = this.#command(wire.name, () => {
      wire.toWritable();
      return this.#packet.take();
    });
    command.promise.then(
      (reply) => wire.resolve(reply),
      (error) => wire.reject(error),
    );
    this.#client.sendCommand(command);
  }

  cork(): void {
    this.#corked = this.#client.stream;
    this.#corked?.cork();
  }

  uncork(): void {
    this.#corked?.uncork();
    this.#corked = undefined;
  }

  destroy(): void {}

  #command(name: string, toWritable: () => string | Buffer): Command {
    const command = new this.#Command(name, []);
    command.toWritable = toWritable;
    // Deadlines are ours, so the client's `commandTimeout` does nothing.
    command.setTimeout = ignore;
    return command;
  }
}

/**
 * A client has no reference to its library, so a stand-in for it is asked for a PING, and shows what
 * it would have sent. Throws if it sends nothing that way.
 */
function commandClassOf(client: Valkey): typeof Command {
  const made: Command[] = [];
  const standIn: Valkey = Object.create(client, {
    options: { value: {} },
    sendCommand: { value: (command: Command) => void made.push(command) },
  });
  standIn.ping()?.catch(ignore);
  return (made[0] as Command).constructor as typeof Command;
}

/** Waits for a borrowed client by looking, because many caches' listeners would draw a warning. */
export async function untilReady(
  client: { status: string; connect(): Promise<unknown> },
  isTooLate: () => boolean,
): Promise<void> {
  if (client.status === "wait") client.connect().catch(ignore);
  while (client.status !== "ready") {
    if (client.status === "end" || isTooLate()) {
      throw new Error(`the borrowed client's status is "${client.status}"`);
    }
    await pause(READY_POLL);
  }
}
