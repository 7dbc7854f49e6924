import { checkOptionalFunction } from "@cache/core/arguments";
import { checkWrite, type Store, type StoreEntry, type StoreSetOptions } from "@cache/core/store";
import { decodeValue, encodeValue } from "@cache/core/value-codec";
import { reading } from "../connection/batch.ts";
import type { ValkeyOptions } from "../connection/connection.ts";
import { checkOptions } from "../connection/options.ts";
import { checkText, Keyspace } from "../keyspace.ts";
import { Lookups, type ValkeyStats } from "../lookups.ts";
import { Sweeps } from "./sweeps.ts";

/** `keyPrefix` is required. */
export interface ValkeyStoreOptions extends ValkeyOptions {
  /** The clock, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
}

/** A stored value is this byte, its expiry as a big-endian double, and the codec's bytes. */
const VERSION = 1;
const HEADER_BYTES = 9;
/** The longest string that a server takes by default. */
const MAX_BYTES = 512 * 1024 * 1024;
const NEVER = Number.POSITIVE_INFINITY;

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
  #corrupt = 0;

  constructor(options: ValkeyStoreOptions) {
    const { now } = checkOptions(options);
    this.#now = checkOptionalFunction("now", now) ?? (() => Date.now());
    this.#keyspace = new Keyspace(options);
    this.#prefix = `${this.#keyspace.prefix}#store:`;
    this.#sweeps = new Sweeps(this.#keyspace);
  }

  /** Resolves to `undefined` on a miss. An entry that cannot be decoded is a miss, and is logged. */
  async get(key: string): Promise<V | undefined> {
    return (await this.#read(key))?.value;
  }

  /** As `get`, with the expiry. */
  async getEntry(key: string): Promise<StoreEntry<V> | undefined> {
    return this.#read(key);
  }

  /** Resolves to false for a value that has already expired; any older value is then gone. */
  async set(key: string, value: V, options: StoreSetOptions = {}): Promise<boolean> {
    checkWrite(key, value, options);
    const name = this.#nameOf(key);
    const body = encodeValue(value, MAX_BYTES - HEADER_BYTES);
    const now = this.#now();
    const expiresAt = options.expiresAt ?? now + (options.ttl ?? NEVER);
    if (options.ttl === 0 || expiresAt < now) {
      await this.delete(key);
      return false;
    }
    const bytes = Buffer.allocUnsafe(HEADER_BYTES + body.length);
    bytes[0] = VERSION;
    bytes.writeDoubleBE(expiresAt, 1);
    bytes.set(body, HEADER_BYTES);
    const life = Math.ceil(expiresAt - now) + 1;
    const args = ["SET", name, bytes, ...(Number.isSafeInteger(life) ? ["PX", String(life)] : [])];
    await this.#sweeps.inTurn(name, (end) => this.#keyspace.send(name, args, "write", end));
    return true;
  }

  /** Resolves to whether the key was held. */
  async delete(key: string): Promise<boolean> {
    const name = this.#nameOf(key);
    return this.#sweeps.inTurn(name, (end) => this.#keyspace.delete(name, end));
  }

  /**
   * Removes every entry whose key starts with `prefix`, on every node. It scans the whole database,
   * and each step has the timeout to itself. This store's later calls on those keys wait for it.
   */
  async deletePrefix(prefix: string): Promise<void> {
    return this.#sweeps.remove(this.#prefix + checkText("prefix", prefix));
  }

  /** Removes this store's entries and no other keys, as `deletePrefix("")`. */
  clear(): Promise<void> {
    return this.deletePrefix("");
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
    return this.#keyspace.close(this.#sweeps.settled());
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
      if (bytes[0] !== VERSION)
        throw new Error(`its format is version ${bytes[0]}, not ${VERSION}`);
      const expiresAt = bytes.readDoubleBE(1);
      if (!(this.#now() <= expiresAt)) return undefined;
      const value = decodeValue(bytes.subarray(HEADER_BYTES)) as V;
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
