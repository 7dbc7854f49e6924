import { isIP } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type RedisOptions, Valkey } from "iovalkey";

/**
 * Recovery is `Link`'s job. A client that queued, resent or reconnected by itself could apply a write
 * twice or late, and one that selected its own database would go on in database 0 if that failed.
 */
const FORCED: RedisOptions = {
  lazyConnect: true,
  retryStrategy: () => null,
  reconnectOnError: null,
  enableOfflineQueue: false,
  enableReadyCheck: false,
  autoResendUnfulfilledCommands: false,
  autoResubscribe: false,
  disconnectTimeout: 0,
  db: 0,
};

/** Milliseconds between looks at a borrowed client that is not ready. */
const READY_POLL = 5;

/** A client of our own. Its socket does not keep the process alive. */
export class OwnClient {
  readonly client: Valkey;
  /** The first error that it emitted, which says more than the "Connection is closed" that follows. */
  error: unknown;

  constructor(options: RedisOptions) {
    const { host = "", tls } = options;
    // Node.js names the host to a TLS server only when told to, and shared front ends route by it.
    const named = tls && !isIP(host) ? { tls: { servername: host, ...tls } } : {};
    // Family 0 tries both IPv6 and IPv4, where iovalkey's default is IPv4 alone.
    this.client = new Valkey({ family: 0, ...options, ...named, ...FORCED });
    this.client.on("error", (error) => {
      this.error ??= error;
    });
    this.client.once("connect", () => this.client.stream.unref());
  }

  destroy(): void {
    this.client.stream?.destroy();
    if (!this.client.stream) this.client.disconnect();
  }
}

/** Waits for a borrowed client by looking, because many caches' listeners would draw a warning. */
export async function untilReady(
  client: { status: string; connect(): Promise<unknown> },
  milliseconds: number,
): Promise<void> {
  if (client.status === "wait") client.connect().catch(() => {});
  const end = performance.now() + milliseconds;
  while (client.status !== "ready") {
    if (client.status === "end" || performance.now() > end) {
      throw new Error(`the borrowed client's status is "${client.status}"`);
    }
    await sleep(READY_POLL, undefined, { ref: false });
  }
}
