import {
  checkMethods,
  checkMilliseconds,
  checkOptionalFunction,
  checkString,
  undefinedValue,
} from "@cache/core/arguments";
import {
  checkDestination,
  Dependencies,
  type Destination,
  namesOf,
} from "@cache/core/dependencies";
import { estimateSize } from "@cache/core/estimate-size";
import { expiryAfter, hasExpired, NEVER } from "@cache/core/expiry-queue";
import { EXPIRY_BYTES, KeyExpiries } from "@cache/core/key-expiries";
import { checkLoad, type Loader, type LoadOptions, Loads } from "@cache/core/loads";
import { knownOptions } from "@cache/core/unknown-option";
import { unslice } from "@cache/core/unslice";
import { WatermarkStore, type Watermarks } from "@cache/core/watermarks";
import { LruCache } from "@cache/lru";

const OPTIONS: readonly string[] = ["maxBytes", "sizeOf", "ttl", "watermarks", "now"];

/** The usual value: one page of a query's records. */
export interface ResultPage<R = unknown> {
  records: R[];
  nextCursor?: string | null;
  hasMore: boolean;
}

/** All optional. */
export interface ExactOptions<V> {
  /** Upper bound on the entries' sizes. Zero or less stores nothing. Default: 50 MiB. */
  maxBytes?: number;
  /** Pass the same object to caches that are invalidated together. Default: a new `WatermarkStore`. */
  watermarks?: Watermarks;
  /** An entry's size in bytes. Default: an estimate of the heap used by the value and its entry. */
  sizeOf?: (value: V, key: string) => number;
  /** Greatest age at which an entry is served, in milliseconds. 0 stores nothing. Default: none. */
  ttl?: number;
  /** The clock, in milliseconds. Default: `Date.now`. */
  now?: () => number;
}

/** Counters since construction, and the present size. */
export interface ExactStats {
  hits: number;
  /** Lookups with no fresh entry, callers who joined a load included. */
  misses: number;
  /** Entries pushed out by `maxBytes`. */
  evictions: number;
  /** Loads started by `getOrLoad`. */
  loads: number;
  entries: number;
  bytes: number;
}

interface Entry<V> {
  value: V;
  dependencies: Dependencies;
  /** `undefined` without a TTL, which spares the entry a boxed number. */
  expiresAt: number | undefined;
}

const DEFAULT_MAX_BYTES = 50 * 1024 * 1024;

/** Heap bytes of an entry, its dependencies and its LRU slot, measured with one destination. */
const ENTRY_BYTES = 280;

/**
 * Query results by exact key, evicted expired first and then least recently used. An entry is a
 * miss once the watermark of any of its destinations has advanced. Values are held by reference.
 */
export class ExactCache<V = unknown> {
  readonly #entries: LruCache<string, Entry<V>>;
  readonly #expiries: KeyExpiries<string>;
  readonly #loading: Loads<V>;
  readonly #watermarks: Watermarks;
  readonly #ttl: number;
  readonly #now: () => number;
  #hits = 0;
  #misses = 0;

  constructor(options: ExactOptions<V> = {}) {
    const {
      maxBytes = DEFAULT_MAX_BYTES,
      watermarks = new WatermarkStore(),
      ttl = Number.POSITIVE_INFINITY,
    } = knownOptions("ExactCache", options, OPTIONS);
    const sizeOf = checkOptionalFunction("sizeOf", options.sizeOf);
    this.#watermarks = checkMethods("watermarks", watermarks, ["current", "advance"]);
    this.#loading = new Loads(watermarks);
    this.#ttl = checkMilliseconds("ttl", ttl);
    this.#now = checkOptionalFunction("now", options.now) ?? (() => Date.now());
    this.#expiries = new KeyExpiries(this.#now, (key) => this.#entries.delete(key));
    this.#entries = new LruCache({
      maxBytes,
      sizeOf: (entry, key) => {
        for (const name of entry.dependencies.names) unslice(name);
        if (sizeOf === undefined) return estimateEntry(entry, key);
        unslice(entry.value);
        return sizeOf(entry.value, key);
      },
      onEvict: (key) => this.#expiries.delete(key),
    });
  }

  /** The number of entries, stale ones that have not been freed yet included. */
  get size(): number {
    return this.#entries.size;
  }

  /** The sum of the entries' sizes. */
  get bytes(): number {
    return this.#entries.bytes;
  }

  /**
   * The fresh value, or `undefined`. A stale entry is freed. It is also a miss when `destination`
   * names one that the entry was not stored with. O(destinations).
   */
  get(key: string, destination: Destination): V | undefined {
    checkDestination(destination);
    const entry = this.#entries.get(checkString("key", key));
    if (entry !== undefined) {
      if (!this.#isFresh(entry)) {
        this.#entries.delete(key);
      } else if (entry.dependencies.cover(destination)) {
        this.#hits++;
        return entry.value;
      }
    }
    this.#misses++;
    return undefined;
  }

  /** Whether `get` would hit now. It neither counts, promotes nor frees. */
  has(key: string, destination: Destination): boolean {
    checkDestination(destination);
    const entry = this.#entries.peek(checkString("key", key));
    return entry !== undefined && this.#isFresh(entry) && entry.dependencies.cover(destination);
  }

  /**
   * Stores a value as current now, in place of any load in flight. For a value that took time to
   * read use `getOrLoad`, which notices a write made meanwhile.
   *
   * @returns false when it was not stored; any older value of the key is then gone.
   */
  set(key: string, destination: Destination, value: V, options: { ttl?: number } = {}): boolean {
    checkString("key", key);
    const { ttl = this.#ttl } = knownOptions("ExactCache.set", options, ["ttl"]);
    const dependencies = new Dependencies(checkDestination(destination), this.#watermarks);
    if (value === undefined) throw undefinedValue();
    const stored = this.#store(key, dependencies, value, ttl);
    this.#loading.disown(key);
    return stored;
  }

  /**
   * The fresh value, or else the result of `load`, which runs once for any number of concurrent
   * callers. A failure is not cached. A load that began before an invalidation answers the callers
   * it already had, and is neither stored nor joined by later ones.
   */
  getOrLoad(
    key: string,
    destination: Destination,
    load: Loader<V>,
    options?: LoadOptions<V>,
  ): Promise<V> {
    try {
      checkLoad(load, options);
      const value = this.get(key, destination);
      if (value !== undefined) return Promise.resolve(value);
      return this.#joinOrLoad(key, destination, load, options);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Makes every entry and load that depends on the destination stale. O(1) per name. */
  invalidate(destination: Destination): void {
    for (const name of namesOf(checkDestination(destination))) this.#watermarks.advance(name);
  }

  /** Removes the entry and disowns its load in flight. Returns whether there was an entry. */
  delete(key: string): boolean {
    this.#loading.disown(checkString("key", key));
    return this.#entries.delete(key);
  }

  /** Removes every entry and disowns every load in flight. */
  clear(): void {
    this.#loading.disownAll();
    this.#entries.clear();
  }

  /** The counters and the present size. O(1). */
  stats(): ExactStats {
    const { evictions, entries, bytes } = this.#entries.stats();
    return {
      hits: this.#hits,
      misses: this.#misses,
      evictions,
      loads: this.#loading.started,
      entries,
      bytes,
    };
  }

  #isFresh({ expiresAt, dependencies }: Entry<V>): boolean {
    return !hasExpired(expiresAt, this.#now) && dependencies.areCurrent(this.#watermarks);
  }

  #joinOrLoad(
    key: string,
    destination: Destination,
    load: Loader<V>,
    options: LoadOptions<V> | undefined,
  ): Promise<V> {
    return this.#loading.load(key, load, options, {
      destination,
      keep: (value, ttl, dependencies) => this.#store(key, dependencies, value, ttl ?? this.#ttl),
    });
  }

  #store(key: string, dependencies: Dependencies, value: V, ttl: number): boolean {
    const expiry = expiryAfter(ttl, this.#now);
    if (ttl === 0) {
      this.#entries.delete(key);
      return false;
    }
    this.#expiries.sweep();
    const expiresAt = expiry === NEVER ? undefined : expiry;
    const stored = this.#entries.set(key, { value, dependencies, expiresAt });
    if (stored) this.#expiries.set(key, expiry);
    return stored;
  }
}

function estimateEntry({ value, expiresAt }: Entry<unknown>, key: string): number {
  const overhead = expiresAt === undefined ? ENTRY_BYTES : ENTRY_BYTES + EXPIRY_BYTES;
  return overhead + key.length + estimateSize(value);
}
