import { checkSignal } from "@cache/core/abort";
import { checkString, checkStrings, undefinedValue, wrongType } from "@cache/core/arguments";
import { closedError, ignore } from "@cache/core/errors";
import { NEVER } from "@cache/core/expiry-queue";
import { checkLoad, type Loader, type LoadOptions, Loads } from "@cache/core/loads";
import type { Shared } from "@cache/core/shared-watermarks";
import {
  checkWrite,
  type DeletePrefixOptions,
  type Store,
  type StoreEntry,
  type StoreSetOptions,
} from "@cache/core/store";
import { knownOptions } from "@cache/core/unknown-option";
import { decodeValueInSteps } from "@cache/core/value-codec";
import { checkDiskOptions, type DiskOptions, type DiskSettings } from "./disk-options.ts";
import type { Found } from "./entries/entry-reader.ts";
import type { VerifyReport } from "./entries/entry-set.ts";
import { EntryStore } from "./entries/entry-store.ts";
import { readOnlyError } from "./errors.ts";
import { pause } from "./pace.ts";
import type { CacheStats } from "./parts/cache-stats.ts";
import { FolderFleet } from "./processes/folder-fleet.ts";
import type { ByteSource, ByteStream } from "./streams/byte-streams.ts";
import { abandon, abandonable, IncomingStreams } from "./streams/incoming-streams.ts";
import { bytesOf, pack } from "./values/pack.ts";

/** The counts are this process's. The size includes other processes' writes as they are shared. */
export interface DiskStats extends CacheStats {
  /** The cap; zero or less for none. */
  maxBytes: number;
  /** Loads started by `getOrLoad`. */
  loads: number;
  /** Damaged entries found. */
  damaged: number;
  /** What the folder takes on the disk, as the cap counts it. `bytes` is only the entries' sizes. */
  diskBytes?: number;
  /** Values and streams that were not stored because the cap had no room for them. */
  tooLarge?: number;
}

/** Options of `setStream`. A `ttl` runs from the end of the source. */
export interface StreamOptions extends StoreSetOptions {
  /** Abandons the write, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

const STREAM_OPTIONS: readonly string[] = ["ttl", "expiresAt", "signal"];

/** What the callers of one `getOrLoad` share. The first takes `value`, and each other one a copy. */
interface Answer {
  value: unknown;
  copy(): unknown;
  /** The encoding of a value that was loaded. */
  packed?: Uint8Array;
  isTaken?: boolean;
}

/**
 * A size-capped cache in a folder that any number of processes can share. A read gives a whole
 * value that was written for its key, or a miss. Within a process, operations on one key take
 * effect in the order they were called. File-system errors keep their `code`.
 */
export class DiskCache<V = unknown> implements Store<V> {
  readonly #settings: DiskSettings;
  readonly #entries: EntryStore;
  readonly #loading = new Loads<Answer>();
  readonly #streams = new IncomingStreams();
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
    await cache.#entries.open();
    return cache;
  }

  /** A copy of the value, or `undefined` on a miss. */
  async get(key: string): Promise<V | undefined> {
    return (await this.getEntry(key))?.value;
  }

  /** As `get`, with the expiry if there is one. */
  async getEntry(key: string): Promise<StoreEntry<V> | undefined> {
    const found = await this.#read(key);
    if (!found) return undefined;
    const { value, expiresAt } = found;
    return (expiresAt === NEVER ? { value } : { value, expiresAt }) as StoreEntry<V>;
  }

  /**
   * The bytes that `setStream` stored, or that `set` stored as a Buffer or a Uint8Array; `undefined`
   * on a miss or for any other value. It gives the whole entry even if that is replaced or evicted,
   * or the cache is closed, meanwhile. At a damaged block it fails with the code `CACHE_CORRUPT`,
   * having given only good bytes. It holds a file open until it ends or is destroyed.
   */
  async getStream(key: string): Promise<ByteStream | undefined> {
    this.#check("key", key);
    const stream = await this.#entries.readStream(key);
    this.#counts[stream ? "hits" : "misses"]++;
    return stream;
  }

  /** As `get`, for each key and in their order. */
  async getMany(keys: readonly string[]): Promise<(V | undefined)[]> {
    this.#checkOpen();
    return Promise.all(checkStrings("keys", keys).map((key) => this.get(key)));
  }

  /** The keys that start with `prefix`, in no order. They come from the index, not from the files. */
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
    this.#checkChange("key", key);
    const packed = pack(value);
    this.#loading.disown(key);
    return this.#streams.overtake(
      (other) => other === key,
      this.#entries.write(key, packed, options),
    );
  }

  /**
   * Stores the bytes of a source of any size under the cap, in bounded memory. Reads give the older
   * value until it resolves, and a change of the key that is called meanwhile wins over it. It
   * resolves to false and rejects as `set` does, and with the source's own error.
   */
  async setStream(key: string, source: ByteSource, options: StreamOptions = {}): Promise<boolean> {
    const isIterable = Symbol.asyncIterator in Object(source) || Symbol.iterator in Object(source);
    if (!isIterable || typeof source === "string" || ArrayBuffer.isView(source)) {
      throw wrongType("source", "a stream or another iterable of Uint8Arrays", source);
    }
    source = abandonable(source);
    try {
      const { ttl, expiresAt, signal } = knownOptions("setStream", options, STREAM_OPTIONS);
      checkWrite(key, source, { ttl, expiresAt });
      checkSignal(signal);
      this.#checkChange("key", key);
    } catch (error) {
      abandon(source);
      throw error;
    }
    const { ttl, expiresAt, signal } = options;
    const entries = this.#entries;
    if (entries.expiryOf({ ttl, expiresAt }) === undefined) {
      abandon(source);
      return this.delete(key).then(() => false);
    }
    const draft = entries.draft(key);
    return this.#streams.write(key, draft, source, signal, (fits, isOvertaken) => {
      this.#loading.disown(key);
      return entries.commit(
        key,
        draft,
        fits ? entries.expiryOf({ ttl, expiresAt }) : undefined,
        isOvertaken,
      );
    });
  }

  /**
   * The stored value, or else the result of `load`, which runs once for this process's concurrent
   * callers. Each gets a copy of its own. A failed load is not cached, and a failing disk is logged
   * and does not fail the call. A load that a `set` or a deletion here overtakes is neither stored
   * nor joined by later callers.
   */
  async getOrLoad(key: string, load: Loader<V>, options: LoadOptions<V> = {}): Promise<V> {
    this.#check("key", key);
    checkLoad(load, options);
    const entries = this.#entries;
    const { ttl, signal, timeout } = options;
    const loadAnswer = async (loadSignal: AbortSignal): Promise<Answer> => {
      const value = await load(loadSignal);
      if (value === undefined) throw undefinedValue("load's result");
      const packed = await bytesOf(pack(value));
      return { value, packed, copy: () => decodeValueInSteps(packed, pause) };
    };
    const answerTtl = typeof ttl === "function" ? ({ value }: Answer) => ttl(value as V) : ttl;
    const answer = await this.#loading.load(
      key,
      loadAnswer,
      { ttl: answerTtl, signal, timeout },
      {
        find: () => this.#find(key).catch((error: unknown) => entries.warn(error, key, "read")),
        keep: ({ packed }, chosen) =>
          packed &&
          !this.#settings.readOnly &&
          entries
            .write(key, packed, { ttl: chosen })
            .catch((error: unknown) => entries.warn(error, key, "write")),
      },
    );
    if (answer.isTaken) return answer.copy() as V;
    answer.isTaken = true;
    return answer.value as V;
  }

  /** Resolves to whether the key was held. */
  async delete(key: string): Promise<boolean> {
    this.#checkChange("key", key);
    this.#loading.disown(key);
    return this.#streams.overtake((other) => other === key, this.#entries.delete(key));
  }

  /**
   * Removes every key that starts with `prefix`, queued writes and other processes' files included.
   * It finds them in the index, not by reading the files. Only calls on matching keys wait for it.
   */
  deletePrefix(prefix: string): Promise<void>;
  /** The same, but it spares the keys that `only` turns down. */
  deletePrefix(prefix: string, options: DeletePrefixOptions): Promise<void>;
  async deletePrefix(prefix: string, options?: DeletePrefixOptions): Promise<void> {
    this.#checkChange("prefix", prefix);
    const only = options?.only;
    const matches = (key: string): boolean => key.startsWith(prefix) && (only?.(key) ?? true);
    this.#loading.disownAll(matches);
    await this.#streams.overtake(matches, this.#entries.deletePrefix(prefix, only));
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
    this.#fleet ??= new FolderFleet(this.#settings, this.#entries);
    return this.#fleet.shared;
  }

  /** Reads every entry, removes damaged, expired and abandoned files, and corrects the index. */
  async verify(): Promise<VerifyReport> {
    this.#checkOpen();
    return this.#entries.verify();
  }

  /**
   * Waits for the calls made so far, brings the folder under its cap and saves the index. Rejects
   * with an AggregateError if write-behind writes have failed since the last report. It does not
   * wait for a stream whose source gives nothing for two seconds.
   */
  flush(): Promise<void> {
    return this.#closed ?? this.#entries.flush(this.#streams.drain(false));
  }

  /** As `flush`. Later calls, and a stream that it does not wait for, reject with the code `CACHE_CLOSED`. Idempotent. */
  async close(): Promise<void> {
    if (this.#closed) return this.#closed.catch(ignore);
    this.#loading.disownAll();
    const ended = Promise.all([this.#fleet?.close(), this.#streams.drain(true)]);
    this.#closed = ended.then(() => this.#entries.close());
    return this.#closed;
  }

  /** O(1). */
  stats(): DiskStats {
    const writes = this.#settings.writer?.stats();
    const { folder, reader, writer } = this.#entries;
    return {
      ...folder.cap.stats(),
      ...this.#counts,
      loads: this.#loading.started,
      lastWriteUnix: writer.lastWriteUnix,
      damaged: reader.damaged,
      diskBytes: folder.cap.diskBytes,
      tooLarge: writer.tooLarge,
      asyncQueued: writes?.queued ?? 0,
      asyncCompleted: writes?.completed ?? 0,
      asyncFailed: writes?.failed ?? 0,
      asyncBytes: writes?.bytes ?? 0,
    };
  }

  /** Reads for `getOrLoad`. A subclass's own `get` or `getEntry` is used, and its value is not copied. */
  async #find(key: string): Promise<Answer | undefined> {
    const { get, getEntry } = DiskCache.prototype;
    if (this.get === get && this.getEntry === getEntry) return this.#read(key);
    const value = await this.get(key);
    return value === undefined ? undefined : { value, copy: () => value };
  }

  async #read(key: string): Promise<Found | undefined> {
    this.#check("key", key);
    const found = await this.#entries.read(key);
    this.#counts[found ? "hits" : "misses"]++;
    return found;
  }

  #checkChange(name: string, key: string): void {
    this.#check(name, key);
    if (this.#settings.readOnly) throw readOnlyError();
  }

  #check(name: string, key: string): void {
    checkString(name, key);
    this.#checkOpen();
  }

  #checkOpen(): void {
    if (this.#closed) throw closedError();
  }
}
