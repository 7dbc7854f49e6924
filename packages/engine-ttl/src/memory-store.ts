import {
  checkCount,
  checkNumber,
  checkObject,
  checkOptionalFunction,
  checkString,
  outOfRange,
} from "@cache/core/arguments";
import { estimateSize } from "@cache/core/estimate-size";
import { checkWrite, type Store, type StoreEntry, type StoreSetOptions } from "@cache/core/store";
import { LRUCache } from "lru-cache";
import { byName } from "./by-name.ts";

/** All optional. A limit of zero or less stores nothing. */
export interface MemoryStoreOptions<V> {
  /** Upper bound on the entries' sizes. Default: 50 MiB. */
  maxBytes?: number;
  /** Upper bound on the number of entries. Default: none. */
  maxEntries?: number;
  /**
   * Upper bound on the sizes of the values that have the same `engine` field: one number for every
   * engine, or numbers by name. An engine over its bound evicts only its own. Default: none.
   */
  maxBytesPerEngine?: number | Readonly<Record<string, number>>;
  /** An entry's size in bytes. Default: an estimate of the heap used by the value and its entry. */
  sizeOf?: (value: V, key: string) => number;
  /** The clock, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
}

/** Counters since construction, and the present size. */
export interface MemoryStoreStats {
  hits: number;
  misses: number;
  /** Entries pushed out by a limit. */
  evictions: number;
  entries: number;
  bytes: number;
}

interface Held<V> {
  value: V;
  expiresAt: number | undefined;
  /** The keys and sizes of this value's engine, in order of use, if that engine is bounded. */
  share: LRUCache<string, true> | undefined;
}

const DEFAULT_MAX_BYTES = 50 * 1024 * 1024;

/** Heap bytes of an entry and its place in the LRU. */
const ENTRY_BYTES = 150;

/**
 * A `Store` in this process's memory, evicted least recently used first. Values are held by
 * reference, not copied. An expired entry is freed when it is met or evicted.
 */
export class MemoryStore<V = unknown> implements Store<V> {
  readonly #entries: LRUCache<string, Held<V>>;
  readonly #shares = new Map<string, LRUCache<string, true>>();
  readonly #limitOf: (engine: string) => number;
  readonly #maxBytes: number;
  readonly #maxEntries: number;
  readonly #sizeOf: (value: V, key: string) => number;
  readonly #now: () => number;
  #hits = 0;
  #misses = 0;
  #evictions = 0;

  constructor(options: MemoryStoreOptions<V> = {}) {
    const { maxBytes = DEFAULT_MAX_BYTES, maxEntries = Number.POSITIVE_INFINITY } = checkObject(
      "options",
      options,
    );
    this.#maxBytes = checkNumber("maxBytes", maxBytes);
    this.#maxEntries = checkCount("maxEntries", maxEntries);
    this.#limitOf = engineLimits(options.maxBytesPerEngine);
    this.#sizeOf =
      checkOptionalFunction("sizeOf", options.sizeOf) ??
      ((value, key) => ENTRY_BYTES + key.length + estimateSize(value));
    this.#now = checkOptionalFunction("now", options.now) ?? (() => Date.now());
    // lru-cache allocates for `max` up front, so `set` enforces maxEntries itself.
    this.#entries = new LRUCache({
      maxSize: lruLimit(maxBytes),
      dispose: (held, key, reason) => {
        if (reason === "evict") this.#evictions++;
        held.share?.delete(key);
      },
    });
  }

  /** Resolves to `undefined` on a miss. */
  async get(key: string): Promise<V | undefined> {
    return this.#read(key)?.value;
  }

  /** As `get`, with the expiry. */
  async getEntry(key: string): Promise<StoreEntry<V> | undefined> {
    const held = this.#read(key);
    if (held === undefined) return undefined;
    const { value, expiresAt } = held;
    return expiresAt === undefined ? { value } : { value, expiresAt };
  }

  /** Resolves to false for a `ttl` of 0 or a value over a limit; any older value is then gone. */
  async set(key: string, value: V, options: StoreSetOptions = {}): Promise<boolean> {
    checkWrite(key, value, options);
    const expiresAt = this.#expiry(options);
    const size = Math.max(1, Math.ceil(checkNumber("sizeOf's result", this.#sizeOf(value, key))));
    if (!Number.isSafeInteger(size)) throw outOfRange("sizeOf's result", "below 2^53", size);
    const engine = (value as { engine?: unknown } | null)?.engine;
    const limit = typeof engine === "string" ? this.#limitOf(engine) : Number.POSITIVE_INFINITY;

    this.#entries.delete(key);
    if (options.ttl === 0 || size > Math.min(this.#maxBytes, limit) || this.#maxEntries <= 0) {
      return false;
    }
    const share =
      limit === Number.POSITIVE_INFINITY ? undefined : this.#shareOf(engine as string, limit);
    share?.set(key, true, { size });
    if (this.#entries.size >= this.#maxEntries) this.#entries.pop();
    this.#entries.set(key, { value, expiresAt, share }, { size });
    return true;
  }

  /** Resolves to whether an unexpired entry was held. */
  async delete(key: string): Promise<boolean> {
    const held = this.#entries.peek(checkString("key", key));
    this.#entries.delete(key);
    return held !== undefined && !this.#hasExpired(held);
  }

  /** Removes every entry whose key starts with `prefix`. O(entries). */
  async deletePrefix(prefix: string): Promise<void> {
    checkString("prefix", prefix);
    for (const key of [...this.#entries.keys()]) {
      if (key.startsWith(prefix)) this.#entries.delete(key);
    }
  }

  /** Removes every entry. */
  async clear(): Promise<void> {
    this.#entries.clear();
    this.#shares.clear();
  }

  /** The counters and the present size. O(1). */
  stats(): MemoryStoreStats {
    return {
      hits: this.#hits,
      misses: this.#misses,
      evictions: this.#evictions,
      entries: this.#entries.size,
      bytes: this.#entries.calculatedSize,
    };
  }

  #read(key: string): Held<V> | undefined {
    const held = this.#entries.get(checkString("key", key));
    if (held !== undefined && !this.#hasExpired(held)) {
      this.#hits++;
      held.share?.get(key);
      return held;
    }
    if (held !== undefined) this.#entries.delete(key);
    this.#misses++;
    return undefined;
  }

  #hasExpired({ expiresAt }: Held<V>): boolean {
    return expiresAt !== undefined && this.#now() > expiresAt;
  }

  #expiry({ ttl = Number.POSITIVE_INFINITY, expiresAt }: StoreSetOptions): number | undefined {
    if (expiresAt !== undefined) return expiresAt;
    return ttl === Number.POSITIVE_INFINITY ? undefined : this.#now() + ttl;
  }

  #shareOf(engine: string, limit: number): LRUCache<string, true> {
    let share = this.#shares.get(engine);
    if (share === undefined) {
      share = new LRUCache({
        maxSize: lruLimit(limit),
        // Not `dispose`: the deletion below comes back to this share, which must be consistent.
        disposeAfter: (_, key, reason) => {
          if (reason !== "evict") return;
          this.#evictions++;
          this.#entries.delete(key);
        },
      });
      this.#shares.set(engine, share);
    }
    return share;
  }
}

/** lru-cache takes only positive integers. */
function lruLimit(bytes: number): number {
  return Math.max(1, Math.min(Math.floor(bytes), Number.MAX_SAFE_INTEGER));
}

function engineLimits(
  limits: number | Readonly<Record<string, number>> = Number.POSITIVE_INFINITY,
): (engine: string) => number {
  if (typeof limits !== "object") {
    checkNumber("maxBytesPerEngine", limits);
    return () => limits;
  }
  const byEngine = byName("maxBytesPerEngine", limits);
  for (const [engine, limit] of byEngine) checkNumber(`maxBytesPerEngine.${engine}`, limit);
  return (engine) => byEngine.get(engine) ?? Number.POSITIVE_INFINITY;
}
