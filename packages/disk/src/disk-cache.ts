import { checkMilliseconds, checkString, undefinedValue } from "@cache/core/arguments";
import { Flight } from "@cache/core/flight";
import { checkLoad, type Loader, type LoadOptions } from "@cache/core/loads";
import { checkWrite, type Store, type StoreEntry, type StoreSetOptions } from "@cache/core/store";
import { decodeValueInSteps, encodeValue } from "@cache/core/value-codec";
import { checkDiskOptions, type DiskOptions, type DiskSettings } from "./disk-options.ts";
import { EntryDirectory, type VerifyReport } from "./entries/entry-directory.ts";
import { KeyOrder } from "./entries/key-order.ts";
import { MAX_VALUE_BYTES } from "./entries/zstd.ts";
import { codedError } from "./errors.ts";
import { Gate, pause } from "./pace.ts";
import type { CacheStats } from "./parts/cache-stats.ts";

/** Reads and writes under way at once, each with one open file: twice Node.js's thread pool. */
const MAX_OPEN_FILES = 8;
/** Bytes of values that write-behind may hold in memory. Past that, `set` writes directly. */
const MAX_QUEUED_BYTES = 64 * 1024 * 1024;
/** With 1% of a value and two bytes per character of its key, more than a file adds to the value. */
const MAX_FRAMING_BYTES = 64;

/** The counts are this process's. The size includes other processes' writes as they are shared. */
export interface DiskStats extends CacheStats {
  /** The cap; zero or less for none. */
  maxBytes: number;
  /** Loads started by `getOrLoad`. */
  loads: number;
  /** Damaged entries found. */
  damaged: number;
}

interface Write {
  packed: Uint8Array;
  expiresAt: number;
}

/**
 * A size-capped cache in a folder that any number of processes can share. A read gives a whole
 * value that was written for its key, or a miss. Within a process, operations on one key take
 * effect in the order they were called. File-system errors keep their `code`.
 */
export class DiskCache<V = unknown> implements Store<V> {
  readonly #settings: DiskSettings;
  readonly #directory: EntryDirectory;
  readonly #order = new KeyOrder();
  readonly #files = new Gate(MAX_OPEN_FILES);
  /** Write-behind writes that have not landed and are still the last word on their key. */
  readonly #queued = new Map<string, Write>();
  readonly #loading = new Map<string, Flight<V>>();
  readonly #counts = { hits: 0, misses: 0, loads: 0, lastWriteUnix: 0 };
  #queuedBytes = 0;
  #closed: Promise<void> | undefined;

  private constructor(options: DiskOptions) {
    this.#settings = checkDiskOptions(options);
    this.#directory = new EntryDirectory(this.#settings);
  }

  /**
   * Opens or makes a cache, and brings it under its cap. O(entries).
   *
   * @throws Error with the code `CACHE_FOREIGN_DIRECTORY` for a folder with other content.
   */
  static async open<V = unknown>(options: DiskOptions): Promise<DiskCache<V>> {
    const cache = new DiskCache<V>(options);
    await cache.#directory.open();
    return cache;
  }

  /** A copy of the value, or `undefined` on a miss. */
  async get(key: string): Promise<V | undefined> {
    return (await this.getEntry(key))?.value;
  }

  /** As `get`, with the expiry if there is one. */
  async getEntry(key: string): Promise<StoreEntry<V> | undefined> {
    this.#check("key", key);
    const queued = this.#queued.get(key);
    const entry = await (queued
      ? this.#readQueued(queued)
      : this.#onFile(key, () => this.#directory.read(key)));
    this.#counts[entry ? "hits" : "misses"]++;
    if (!entry) return undefined;
    const value = entry.value as V;
    return Number.isFinite(entry.expiresAt) ? { value, expiresAt: entry.expiresAt } : { value };
  }

  /**
   * Stores a copy of the value as it is now. Resolves to false, with any older value gone, if the
   * entry has already expired or would take more than 80% of the cap. If it rejects, the older
   * value stays.
   */
  async set(key: string, value: V, options: StoreSetOptions = {}): Promise<boolean> {
    checkWrite(key, value, options);
    this.#check("key", key);
    return this.#store(key, encodeValue(value, MAX_VALUE_BYTES), options);
  }

  /**
   * The stored value, or else the result of `load`, which runs once for this process's concurrent
   * callers. A failed load is not cached, and a failing disk is logged and does not fail the call.
   * A load that a `set` or a deletion here overtakes is neither stored nor joined by later callers.
   */
  async getOrLoad(key: string, load: Loader<V>, options: LoadOptions<V> = {}): Promise<V> {
    this.#check("key", key);
    checkLoad(load, options);
    const { ttl, signal } = options;

    const running = this.#loading.get(key);
    const flight = running ?? new Flight<V>();
    const disown = (): boolean => this.#loading.get(key) === flight && this.#loading.delete(key);
    const result = flight.join(signal, disown);
    if (running) return result;
    this.#loading.set(key, flight);
    flight.start(async (loadSignal) => {
      try {
        const held = await this.get(key).catch((error: unknown) => this.#warn(error, key, "read"));
        if (held !== undefined) return held;
        loadSignal.throwIfAborted();
        this.#counts.loads++;
        const value = await load(loadSignal);
        if (value === undefined) throw undefinedValue("load's result");
        const lifetime = typeof ttl === "function" ? checkMilliseconds("ttl", ttl(value)) : ttl;
        const packed = encodeValue(value, MAX_VALUE_BYTES);
        if (disown()) {
          await this.#store(key, packed, { ttl: lifetime }).catch((error: unknown) =>
            this.#warn(error, key, "write"),
          );
        }
        return value;
      } finally {
        disown();
      }
    });
    return result;
  }

  /** Resolves to whether the key was held. */
  async delete(key: string): Promise<boolean> {
    this.#check("key", key);
    this.#supersede(key);
    return this.#onFile(key, () => this.#directory.delete(key));
  }

  /**
   * Removes every key that starts with `prefix`, queued writes and other processes' files included.
   * It reads the key of every file, so it is O(entries); only calls on matching keys wait for it.
   */
  async deletePrefix(prefix: string): Promise<void> {
    this.#check("prefix", prefix);
    for (const key of [...this.#queued.keys(), ...this.#loading.keys()]) {
      if (key.startsWith(prefix)) this.#supersede(key);
    }
    await this.#order.onPrefix(prefix, () => this.#directory.sweep(prefix));
  }

  /** Removes every entry, and no other file. O(entries). */
  clear(): Promise<void> {
    return this.deletePrefix("");
  }

  /** Reads every entry, removes damaged, expired and abandoned files, and corrects the index. */
  async verify(): Promise<VerifyReport> {
    this.#checkOpen();
    const verify = (): Promise<VerifyReport> => this.#files.run(() => this.#directory.verify());
    return this.#order.track(this.#order.idle().then(verify));
  }

  /**
   * Waits for the calls made so far, brings the folder under its cap and saves the index. Rejects
   * with an AggregateError if write-behind writes have failed since the last report.
   */
  flush(): Promise<void> {
    return this.#closed ?? this.#order.track(this.#drain(() => this.#directory.tidy()));
  }

  /** As `flush`; later calls reject with the code `CACHE_CLOSED`. Idempotent. */
  async close(): Promise<void> {
    if (this.#closed) return this.#closed.catch(() => {});
    this.#loading.clear();
    this.#closed = this.#drain(() => this.#directory.close());
    return this.#closed;
  }

  /** O(1). */
  stats(): DiskStats {
    const writes = this.#settings.writer?.stats();
    return {
      ...this.#directory.lru.stats(),
      ...this.#counts,
      damaged: this.#directory.damaged,
      asyncQueued: writes?.queued ?? 0,
      asyncCompleted: writes?.completed ?? 0,
      asyncFailed: writes?.failed ?? 0,
      asyncBytes: writes?.bytes ?? 0,
    };
  }

  async #drain(tidy: () => Promise<void>): Promise<void> {
    await this.#order.idle();
    await tidy();
    await this.#settings.writer?.flush();
  }

  async #store(key: string, packed: Uint8Array, options: StoreSetOptions): Promise<boolean> {
    const now = this.#settings.now();
    const { ttl = this.#settings.ttl } = options;
    const expiresAt = options.expiresAt ?? (ttl > 0 ? now + ttl : Number.NEGATIVE_INFINITY);
    this.#supersede(key);
    if (expiresAt < now) {
      await this.#onFile(key, () => this.#directory.delete(key));
      return false;
    }
    const write = { packed, expiresAt };
    return this.#enqueue(key, write) || this.#order.onKey(key, () => this.#write(key, write));
  }

  async #write(key: string, { packed, expiresAt }: Write): Promise<boolean> {
    if (!(await this.#files.run(() => this.#directory.write(key, packed, expiresAt)))) return false;
    this.#counts.lastWriteUnix = Math.floor(this.#settings.now() / 1000);
    await this.#directory.maybeEvict();
    return true;
  }

  /**
   * Hands a write to the background, if there is room and it is sure to fit. It takes its place in
   * the key's order now, and runs when a worker reaches it too. Workers go in the order of the
   * calls, so none waits for a write that has no worker.
   */
  #enqueue(key: string, write: Write): boolean {
    const { writer } = this.#settings;
    const size = write.packed.length;
    if (!writer || this.#queuedBytes + size > MAX_QUEUED_BYTES) return false;
    if (!this.#directory.lru.fits(size * 1.01 + 2 * key.length + MAX_FRAMING_BYTES)) return false;

    let start!: () => void;
    const started = new Promise<void>((resolve) => {
      start = resolve;
    });
    const task = (): Promise<void> => {
      start();
      return landed;
    };
    if (!writer.submit(task, size)) return false;
    this.#queued.set(key, write);
    this.#queuedBytes += size;
    const landed = this.#order.onKey(key, async () => {
      try {
        await started;
        await this.#write(key, write);
      } catch (error) {
        this.#warn(error, key, "write");
        throw error;
      } finally {
        this.#queuedBytes -= size;
        if (this.#queued.get(key) === write) this.#queued.delete(key);
      }
    });
    return true;
  }

  async #readQueued({ packed, expiresAt }: Write): Promise<StoreEntry<unknown> | undefined> {
    if (expiresAt < this.#settings.now()) return undefined;
    return { value: await decodeValueInSteps(packed, pause), expiresAt };
  }

  /** From now on, a queued write or a load no longer speaks for this key. */
  #supersede(key: string): void {
    this.#queued.delete(key);
    this.#loading.delete(key);
  }

  #onFile<T>(key: string, operation: () => T | Promise<T>): Promise<T> {
    return this.#order.onKey(key, () => this.#files.run(operation));
  }

  #check(name: string, key: string): void {
    checkString(name, key);
    this.#checkOpen();
  }

  #checkOpen(): void {
    if (this.#closed) throw codedError("CACHE_CLOSED", "the cache is closed");
  }

  #warn(error: unknown, key: string, action: string): undefined {
    this.#settings.logger.warn({ err: error, key }, `a ${action} of the disk cache failed`);
  }
}
