import { randomUUID } from "node:crypto";
import { attempt } from "@cache/core/deadline";
import { codeOf, ignore } from "@cache/core/errors";
import type { HeldLease, Lease } from "@cache/core/lease";
import type { ValkeyOptions } from "../connection/connection.ts";
import { checkTimeout } from "../connection/dispatcher.ts";
import { type ConnectionStats, checkOptions } from "../connection/options.ts";
import { checkText, Keyspace } from "../keyspace.ts";
import type { Batchable } from "../requests/batch.ts";
import { clearInterval, now, setInterval } from "../requests/clock.ts";

/** `keyPrefix` is required. */
export interface ValkeyLeaseOptions extends ValkeyOptions {
  /** Milliseconds for which a lease outlives its holder. A living one renews it. Default: 1500. */
  ttl?: number;
}

/** Counters since construction, and the figures of the connection, which others may share. */
export interface ValkeyLeaseStats extends ConnectionStats {
  acquired: number;
  /** Calls that found another holder. */
  contended: number;
  /** Leases held now. */
  held: number;
}

/** ARGV: the holder, and the new TTL. A TTL of 0 deletes the key. */
const EXPIRE_OWN = `return redis.call('GET', KEYS[1]) == ARGV[1] and redis.call('PEXPIRE', KEYS[1], ARGV[2]) or 0`;
/** ARGV: the holder of each key. Replies with 1 for each that it has removed. */
const RELEASE_OWN = `local out = {}
for i, key in ipairs(KEYS) do
  out[i] = redis.call('GET', key) == ARGV[i] and redis.call('UNLINK', key) or 0
end
return out`;
const RELEASE: Batchable<string, boolean> = {
  effect: "write",
  command: (keys, holders) => ["EVAL", RELEASE_OWN, String(keys.length), ...keys, ...holders],
  result: (reply) => Number(reply) === 1,
};
const DEFAULT_TTL = 1500;
/** Renewals per TTL, so that a lease survives a late or lost one. */
const RENEWALS = 3;

/** Lets one process of a fleet do a piece of work. After a failover or a long stall, two may. */
export class ValkeyLease implements Lease {
  readonly #keyspace: Keyspace;
  readonly #ttl: number;
  /** By the id of each holding, the name of its key. */
  readonly #held = new Map<string, string>();
  readonly #id = randomUUID();
  #tries = 0;
  #renewal: NodeJS.Timeout | undefined;
  readonly #counts = { acquired: 0, contended: 0 };

  constructor(options: ValkeyLeaseOptions) {
    const { ttl = DEFAULT_TTL } = checkOptions(options);
    this.#ttl = Math.ceil(Math.min(checkTimeout("ttl", ttl), 2 ** 31 - 1));
    this.#keyspace = new Keyspace("ValkeyLease", options, ["ttl"]);
  }

  /** Takes the key's lease, or resolves to `undefined` while another holds it. */
  async acquire(key: string): Promise<HeldLease | undefined> {
    const keyspace = this.#keyspace;
    const name = `${keyspace.prefix}#lease:${checkText("key", key)}`;
    const holder = `${this.#id}.${++this.#tries}`;
    const take = ["SET", name, holder, "NX", "PX", String(this.#ttl)];
    if ((await keyspace.send(name, take, "write")) === null) {
      this.#counts.contended++;
      return undefined;
    }
    this.#held.set(holder, name);
    this.#renewal ??= setInterval(() => this.#renew(), this.#ttl / RENEWALS).unref();
    this.#counts.acquired++;
    return { release: () => this.#release(holder) };
  }

  /** The counters and the connection's state. It asks no server. */
  stats(): ValkeyLeaseStats {
    return { ...this.#counts, held: this.#held.size, ...this.#keyspace.dispatcher.stats() };
  }

  /** Releases the leases held, and ends a connection of its own. Idempotent. */
  close(): Promise<void> {
    const released = [...this.#held.keys()].map((holder) => this.#release(holder));
    return this.#keyspace.close(Promise.all(released));
  }

  /** A lease that cannot be released expires by itself. */
  async #release(holder: string): Promise<void> {
    const name = this.#held.get(holder);
    if (name === undefined) return;
    this.#held.delete(holder);
    const { dispatcher, timeout } = this.#keyspace;
    try {
      if (await dispatcher.batch(RELEASE, name, holder, timeout)) return;
    } catch (error) {
      if (codeOf(error) !== "CACHE_REFUSED") return;
    }
    // A proxy that shards runs a batch on the server of its first key, or refuses it.
    await this.#expireIn(0, name, holder, now() + timeout).catch(ignore);
  }

  #renew(): void {
    if (this.#held.size === 0) {
      clearInterval(this.#renewal);
      this.#renewal = undefined;
    }
    for (const [holder, name] of this.#held) {
      this.#expireIn(this.#ttl, name, holder).then(
        (renewed) => Number(renewed) === 1 || this.#held.delete(holder),
        (error: { code?: string }) => error.code === "CACHE_CLOSED" && this.#held.delete(holder),
      );
    }
  }

  #expireIn(ttl: number, name: string, holder: string, deadline?: number): Promise<unknown> {
    const args = ["EVAL", EXPIRE_OWN, "1", name, holder, `${ttl}`];
    return attempt(() => this.#keyspace.send(name, args, "write", deadline));
  }
}
