import { checkOptionalFunction, checkStrings } from "@cache/core/arguments";
import { hasExpired, NEVER } from "@cache/core/expiry-queue";
import type { Shared } from "@cache/core/shared-watermarks";
import {
  checkWrite,
  type DeletePrefixOptions,
  type Store,
  type StoreEntry,
  type StoreSetOptions,
} from "@cache/core/store";
import { connectionOver, type ValkeyOptions } from "../connection/connection.ts";
import { checkTimeout } from "../connection/dispatcher.ts";
import { checkOptions } from "../connection/options.ts";
import { ValkeyLease } from "../fleet/valkey-lease.ts";
import { ValkeyWatermarks } from "../fleet/valkey-watermarks.ts";
import { checkText, Keyspace } from "../keyspace.ts";
import { Lookups, type ValkeyStats } from "../lookups.ts";
import { reading } from "../requests/batch.ts";
import { decodeEntry, encodeEntry, expiryOf, setExpiry } from "./entry-format.ts";
import { FencedWrites } from "./fenced-writes.ts";
import { Sweeps, scanNode } from "./sweeps.ts";

/** `keyPrefix` is required. */
export interface ValkeyStoreOptions extends ValkeyOptions {
  /** The clock, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
  /**
   * For `shared()`: milliseconds for which an entry may be served after an invalidation that this
   * process could not hear of. Default: 5000.
   */
  maxStaleness?: number;
}

/**
 * A `Store` that processes share. A value comes back equal and of the same type, or is refused when
 * it is stored. Calls reject while the server is unavailable.
 */
export class ValkeyStore<V = unknown> implements Store<V> {
  readonly #keyspace: Keyspace;
  readonly #prefix: string;
  readonly #now: () => number;
  readonly #lookups = new Lookups(reading((bytes, name) => this.#decode(bytes, name)));
  readonly #sweeps: Sweeps;
  readonly #writes: FencedWrites;
  /** The options of the watermarks and the lease, which use this store's connection. */
  readonly #fleetOptions: ValkeyOptions;
  readonly #maxStaleness: number | undefined;
  #shared: { watermarks: ValkeyWatermarks; lease: ValkeyLease } | undefined;
  #corrupt = 0;

  constructor(options: ValkeyStoreOptions) {
    const { now, maxStaleness, keyPrefix, timeout, logger } = checkOptions(options);
    if (maxStaleness !== undefined) checkTimeout("maxStaleness", maxStaleness);
    this.#now = checkOptionalFunction("now", now) ?? (() => Date.now());
    this.#keyspace = new Keyspace("ValkeyStore", options, ["maxStaleness", "now"]);
    this.#prefix = `${this.#keyspace.prefix}#store:`;
    this.#sweeps = new Sweeps(this.#keyspace);
    this.#writes = new FencedWrites(this.#keyspace);
    const connection = connectionOver(this.#keyspace.dispatcher);
    this.#fleetOptions = { connection, keyPrefix, timeout, logger };
    this.#maxStaleness = maxStaleness;
  }

  /** Resolves to `undefined` on a miss. An entry that cannot be decoded is a miss, and is logged. */
  async get(key: string): Promise<V | undefined> {
    return (await this.#read(key))?.value;
  }

  /** As `get`, with the expiry. */
  async getEntry(key: string): Promise<StoreEntry<V> | undefined> {
    return this.#read(key);
  }

  /** As `get`, for each key and in their order, in one round trip. It is not one snapshot. */
  async getMany(keys: readonly string[]): Promise<(V | undefined)[]> {
    for (const key of checkStrings("keys", keys)) checkText("key", key);
    return (await Promise.all(keys.map((key) => this.#read(key)))).map((entry) => entry?.value);
  }

  /** The keys that start with `prefix`, in no order. It scans the whole database, on every node. */
  async *keys(prefix = ""): AsyncIterable<string> {
    const start = this.#prefix + checkText("prefix", prefix);
    const { dispatcher, timeout } = this.#keyspace;
    this.#keyspace.begin();
    await Promise.all([this.#sweeps.settled(), dispatcher.drain()]);
    const seen = new Set<string>();
    for (const link of await dispatcher.topology.primaries()) {
      for await (const page of scanNode(dispatcher, link, start, timeout)) {
        for (const name of page) {
          const key = String(name).slice(this.#prefix.length);
          if (seen.size < seen.add(key).size) yield key;
        }
      }
    }
  }

  /**
   * Resolves to false for a value that has already expired; any older value is then gone. A write
   * that gets no answer is cancelled, so that it cannot land later and undo a deletion.
   */
  async set(key: string, value: V, options: StoreSetOptions = {}): Promise<boolean> {
    checkWrite(key, value, options);
    const name = this.#nameOf(key);
    const bytes = encodeEntry(value);
    const now = this.#now();
    const expiresAt = options.expiresAt ?? now + (options.ttl ?? NEVER);
    if (options.ttl === 0 || expiresAt < now) {
      await this.delete(key);
      return false;
    }
    setExpiry(bytes, expiresAt);
    const life = Math.ceil(expiresAt - now) + 1;
    const expiry = Number.isSafeInteger(life) ? ["PX", String(life)] : [];
    const written = this.#change(name, (end) => this.#writes.set(name, bytes, expiry, end));
    await (this.#writes.mayResend ? this.#sweeps.holdBack(name, written) : written);
    return true;
  }

  /** Resolves to whether the key was held. */
  async delete(key: string): Promise<boolean> {
    const name = this.#nameOf(key);
    return this.#change(name, (end) => this.#keyspace.delete(name, end));
  }

  /**
   * Removes every entry whose key starts with `prefix`, on every node. It scans the whole database,
   * and each step has the timeout to itself. This store's later calls on those keys wait for it.
   */
  deletePrefix(prefix: string): Promise<void>;
  /** The same, but it spares the keys that `only` turns down. */
  deletePrefix(prefix: string, options: DeletePrefixOptions): Promise<void>;
  async deletePrefix(prefix: string, options?: DeletePrefixOptions): Promise<void> {
    const start = this.#prefix + checkText("prefix", prefix);
    const only = options?.only;
    const onlyName = only && ((name: string) => only(name.slice(this.#prefix.length)));
    const concerns = (name: string): boolean => name.startsWith(start);
    await this.#writes.after(concerns, () => this.#sweeps.remove(start, onlyName));
    // The sweep waited for the writes before it, of which one may have timed out meanwhile.
    await this.#writes.after(concerns, async () => {});
  }

  /** Removes this store's entries and no other keys, as `deletePrefix("")`. */
  clear(): Promise<void> {
    return this.deletePrefix("");
  }

  /**
   * What the processes on this `keyPrefix` coordinate through, for `TieredCache` and `EngineCache`:
   * a `ValkeyWatermarks` and a `ValkeyLease`. They are made at the first call, and closed with this.
   */
  shared(): Shared {
    this.#keyspace.begin();
    this.#shared ??= {
      watermarks: new ValkeyWatermarks({ ...this.#fleetOptions, maxStaleness: this.#maxStaleness }),
      lease: new ValkeyLease(this.#fleetOptions),
    };
    return this.#shared;
  }

  /** The counters and the connection's state. `corrupt` are entries that could not be decoded. */
  stats(): ValkeyStats & { corrupt: number } {
    return {
      ...this.#lookups.counts,
      corrupt: this.#corrupt,
      ...this.#keyspace.dispatcher.stats(),
    };
  }

  /** Waits for the calls in flight, and ends a connection of its own. Idempotent. */
  close(): Promise<void> {
    const { watermarks, lease } = this.#shared ?? {};
    const settled = this.#sweeps.settled().then(() => this.#writes.close());
    return this.#keyspace.close(Promise.all([settled, watermarks?.close(), lease?.close()]));
  }

  #change<T>(name: string, call: (deadline: number) => Promise<T>): Promise<T> {
    return this.#sweeps.inTurn(name, (end) =>
      this.#writes.after(
        (other) => other === name,
        () => call(end),
      ),
    );
  }

  #nameOf(key: string): string {
    return this.#prefix + checkText("key", key);
  }

  #read(key: string): Promise<StoreEntry<V> | undefined> {
    const name = this.#nameOf(key);
    if (this.#sweeps.idle) {
      return this.#keyspace.batch(this.#lookups, name, undefined);
    }
    return this.#sweeps.inTurn(name, async (end) => {
      const reply = await this.#keyspace.send(name, ["GET", name], "read", end);
      return this.#lookups.result(reply, name);
    });
  }

  #decode(bytes: Buffer, name: string): StoreEntry<V> | undefined {
    try {
      const expiresAt = expiryOf(bytes);
      if (Number.isNaN(expiresAt) || hasExpired(expiresAt, this.#now)) return undefined;
      const value = decodeEntry(bytes) as V;
      return expiresAt === NEVER ? { value } : { value, expiresAt };
    } catch (error) {
      this.#corrupt++;
      this.#keyspace.logger.warn(
        { err: error, key: name },
        "an entry cannot be read; treated as a miss",
      );
      return undefined;
    }
  }
}
