import { checkString, checkStrings } from "@cache/core/arguments";
import { closedError, ignore } from "@cache/core/errors";
import { checkLoad, type Loader, type LoadOptions, Loads } from "@cache/core/loads";
import type { Shared } from "@cache/core/shared-watermarks";
import {
  checkWrite,
  type DeletePrefixOptions,
  type Store,
  type StoreEntry,
  type StoreSetOptions,
} from "@cache/core/store";
import { encodeValue } from "@cache/core/value-codec";
import { MAX_VALUE_BYTES } from "./compression/zstd.ts";
import { checkDiskOptions, type DiskOptions, type DiskSettings } from "./disk-options.ts";
import type { VerifyReport } from "./entries/entry-directory.ts";
import { EntryStore } from "./entries/entry-store.ts";
import type { CacheStats } from "./parts/cache-stats.ts";
import { FolderFleet } from "./processes/folder-fleet.ts";

/** The counts are this process's. The size includes other processes' writes as they are shared. */
export interface DiskStats extends CacheStats {
  /** The cap; zero or less for none. */
  maxBytes: number;
  /** Loads started by `getOrLoad`. */
  loads: number;
  /** Damaged entries found. */
  damaged: number;
}

/**
 * A size-capped cache in a folder that any number of processes can share. A read gives a whole
 * value that was written for its key, or a miss. Within a process, operations on one key take
 * effect in the order they were called. File-system errors keep their `code`.
 */
export class DiskCache<V = unknown> implements Store<V> {
  readonly #settings: DiskSettings;
  readonly #entries: EntryStore;
  readonly #loading = new Loads<V>();
  readonly #counts = { hits: 0, misses: 0 };
  #fleet: FolderFleet | undefined;
  #closed: Promise<void> | undefined;

  private constructor(options: DiskOptions) {
    this.#settings = checkDiskOptions(options);
    this.#entries = new EntryStore(this.#settings);
  }

  /**
   * Opens or makes a cache, and brings it under its cap. O(entries).
   *
   * @throws Error with the code `CACHE_FOREIGN_DIRECTORY` for a folder with other content.
   */
  static async open<V = unknown>(options: DiskOptions): Promise<DiskCache<V>> {
    const cache = new DiskCache<V>(options);
    await cache.#entries.directory.open();
    return cache;
  }

  /** A copy of the value, or `undefined` on a miss. */
  async get(key: string): Promise<V | undefined> {
    return (await this.getEntry(key))?.value;
  }

  /** As `get`, with the expiry if there is one. */
  async getEntry(key: string): Promise<StoreEntry<V> | undefined> {
    this.#check("key", key);
    const entry = await this.#entries.read(key);
    this.#counts[entry ? "hits" : "misses"]++;
    return entry as StoreEntry<V> | undefined;
  }

  /** As `get`, for each key and in their order. */
  async getMany(keys: readonly string[]): Promise<(V | undefined)[]> {
    this.#checkOpen();
    return Promise.all(checkStrings("keys", keys).map((key) => this.get(key)));
  }

  /** The keys that start with `prefix`, in no order. It reads the key of every file: O(entries). */
  async *keys(prefix = ""): AsyncIterable<string> {
    this.#check("prefix", prefix);
    yield* this.#entries.keys(prefix);
  }

  /**
   * Stores a copy of the value as it is now. Resolves to false, with any older value gone, if the
   * entry has already expired or would take more than 80% of the cap. If it rejects, the older
   * value stays.
   */
  async set(key: string, value: V, options: StoreSetOptions = {}): Promise<boolean> {
    checkWrite(key, value, options);
    this.#check("key", key);
    const packed = encodeValue(value, MAX_VALUE_BYTES);
    this.#loading.disown(key);
    return this.#entries.write(key, packed, options);
  }

  /**
   * The stored value, or else the result of `load`, which runs once for this process's concurrent
   * callers. A failed load is not cached, and a failing disk is logged and does not fail the call.
   * A load that a `set` or a deletion here overtakes is neither stored nor joined by later callers.
   */
  async getOrLoad(key: string, load: Loader<V>, options: LoadOptions<V> = {}): Promise<V> {
    this.#check("key", key);
    checkLoad(load, options);
    const entries = this.#entries;
    return this.#loading.load(key, load, options, {
      find: () => this.get(key).catch((error: unknown) => entries.warn(error, key, "read")),
      keep: (value, ttl) =>
        entries
          .write(key, encodeValue(value, MAX_VALUE_BYTES), { ttl })
          .catch((error: unknown) => entries.warn(error, key, "write")),
    });
  }

  /** Resolves to whether the key was held. */
  async delete(key: string): Promise<boolean> {
    this.#check("key", key);
    this.#loading.disown(key);
    return this.#entries.delete(key);
  }

  /**
   * Removes every key that starts with `prefix`, queued writes and other processes' files included.
   * It reads the key of every file, so it is O(entries); only calls on matching keys wait for it.
   */
  deletePrefix(prefix: string): Promise<void>;
  /** The same, but it spares the keys that `only` turns down. */
  deletePrefix(prefix: string, options: DeletePrefixOptions): Promise<void>;
  async deletePrefix(prefix: string, options?: DeletePrefixOptions): Promise<void> {
    this.#check("prefix", prefix);
    const only = options?.only;
    this.#loading.disownAll((key) => key.startsWith(prefix) && (only?.(key) ?? true));
    await this.#entries.deletePrefix(prefix, only);
  }

  /** Removes every entry, and no other file. O(entries). */
  clear(): Promise<void> {
    return this.deletePrefix("");
  }

  /**
   * What the folder's processes coordinate through, for `TieredCache` and `EngineCache`. It is made
   * at the first call, and closed with this cache. From then on `writeBehind` is off, because the
   * other processes must find a value on the disk as soon as they hear of it.
   */
  shared(): Shared {
    this.#checkOpen();
    this.#entries.mayQueue = false;
    this.#fleet ??= new FolderFleet(this.#settings.dir, this.#settings.logger);
    return this.#fleet.shared;
  }

  /** Reads every entry, removes damaged, expired and abandoned files, and corrects the index. */
  async verify(): Promise<VerifyReport> {
    this.#checkOpen();
    return this.#entries.verify();
  }

  /**
   * Waits for the calls made so far, brings the folder under its cap and saves the index. Rejects
   * with an AggregateError if write-behind writes have failed since the last report.
   */
  flush(): Promise<void> {
    return this.#closed ?? this.#entries.flush();
  }

  /** As `flush`; later calls reject with the code `CACHE_CLOSED`. Idempotent. */
  async close(): Promise<void> {
    if (this.#closed) return this.#closed.catch(ignore);
    this.#loading.disownAll();
    const fleetClosed = this.#fleet?.close();
    this.#closed = this.#entries.close().finally(() => fleetClosed);
    return this.#closed;
  }

  /** O(1). */
  stats(): DiskStats {
    const writes = this.#settings.writer?.stats();
    const { directory, lastWriteUnix } = this.#entries;
    return {
      ...directory.lru.stats(),
      ...this.#counts,
      loads: this.#loading.started,
      lastWriteUnix,
      damaged: directory.damaged,
      asyncQueued: writes?.queued ?? 0,
      asyncCompleted: writes?.completed ?? 0,
      asyncFailed: writes?.failed ?? 0,
      asyncBytes: writes?.bytes ?? 0,
    };
  }

  #check(name: string, key: string): void {
    checkString(name, key);
    this.#checkOpen();
  }

  #checkOpen(): void {
    if (this.#closed) throw closedError();
  }
}
