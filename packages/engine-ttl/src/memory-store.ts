import {
  checkCount,
  checkNumber,
  checkOptionalFunction,
  checkString,
  outOfRange,
} from "@cache/core/arguments";
import { estimateSize } from "@cache/core/estimate-size";
import { expiryAfter, hasExpired, NEVER } from "@cache/core/expiry-queue";
import { EXPIRY_BYTES, KeyExpiries } from "@cache/core/key-expiries";
import {
  checkWrite,
  type DeletePrefixOptions,
  type StoreEntry,
  type StoreSetOptions,
} from "@cache/core/store";
import { knownOptions } from "@cache/core/unknown-option";
import { unslice } from "@cache/core/unslice";
import { LRUCache } from "lru-cache";
import { byName } from "./by-name.ts";
import type { Store } from "./store.ts";

const OPTIONS: readonly string[] = ["maxBytes", "maxEntries", "maxBytesPerEngine", "sizeOf", "now"];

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
  expiresAt: number;
  /** The keys and sizes of this value's engine, in order of use, if that engine is bounded. */
  share: LRUCache<string, true> | undefined;
}

const DEFAULT_MAX_BYTES = 50 * 1024 * 1024;

/** Heap bytes of an entry, its place in the LRU and its expiry. */
const ENTRY_BYTES = 150 + EXPIRY_BYTES;

/**
 * A `Store` in this process's memory, evicted expired first and then least recently used. Values
 * are held by reference, not copied.
 */
export class MemoryStore<V = unknown> implements Store<V> {
  readonly #entries: LRUCache<string, Held<V>>;
  readonly #expiries: KeyExpiries<string>;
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
    const { maxBytes = DEFAULT_MAX_BYTES, maxEntries = Number.POSITIVE_INFINITY } = knownOptions(
      "MemoryStore",
      options,
      OPTIONS,
    );
    this.#maxBytes = checkNumber("maxBytes", maxBytes);
    this.#maxEntries = checkCount("maxEntries", maxEntries);
    this.#limitOf = engineLimits(options.maxBytesPerEngine);
    this.#sizeOf =
      checkOptionalFunction("sizeOf", options.sizeOf) ??
      ((value, key) => ENTRY_BYTES + key.length + estimateSize(value));
    this.#now = checkOptionalFunction("now", options.now) ?? (() => Date.now());
    this.#expiries = new KeyExpiries(this.#now, (key) => this.#entries.delete(key));
    // lru-cache allocates for `max` up front, so `set` enforces maxEntries itself.
    this.#entries = new LRUCache({
      maxSize: lruLimit(maxBytes),
      dispose: (held, key, reason) => {
        if (reason === "evict") this.#evictions++;
        this.#expiries.delete(key);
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
    return expiresAt === NEVER ? { value } : { value, expiresAt };
  }

  /** Resolves to false for a `ttl` of 0 or a value over a limit; any older value is then gone. */
  async set(key: string, value: V, options: StoreSetOptions = {}): Promise<boolean> {
    checkWrite(key, value, options);
    const expiresAt = options.expiresAt ?? expiryAfter(options.ttl ?? NEVER, this.#now);
    unslice(key);
    unslice(value);
    const size = Math.max(1, Math.ceil(checkNumber("sizeOf's result", this.#sizeOf(value, key))));
    if (!Number.isSafeInteger(size)) throw outOfRange("sizeOf's result", "below 2^53", size);
    const engine = (value as { engine?: unknown } | null)?.engine;
    const limit = typeof engine === "string" ? this.#limitOf(engine) : Number.POSITIVE_INFINITY;

    this.#entries.delete(key);
    if (options.ttl === 0 || size > Math.min(this.#maxBytes, limit) || this.#maxEntries <= 0) {
      return false;
    }
    this.#expiries.sweep();
    const share =
      limit === Number.POSITIVE_INFINITY ? undefined : this.#shareOf(engine as string, limit);
    share?.set(key, true, { size });
    if (this.#entries.size >= this.#maxEntries) this.#entries.pop();
    this.#entries.set(key, { value, expiresAt, share }, { size });
    this.#expiries.set(key, expiresAt);
    return true;
  }

  /** Resolves to whether an unexpired entry was held. */
  async delete(key: string): Promise<boolean> {
    const held = this.#entries.peek(checkString("key", key));
    this.#entries.delete(key);
    return held !== undefined && !hasExpired(held.expiresAt, this.#now);
  }

  /** Removes every entry whose key starts with `prefix`. O(entries). */
  deletePrefix(prefix: string): Promise<void>;
  /** The same, but it spares the keys that `only` turns down. */
  deletePrefix(prefix: string, options: DeletePrefixOptions): Promise<void>;
  async deletePrefix(prefix: string, options?: DeletePrefixOptions): Promise<void> {
    checkString("prefix", prefix);
    for (const key of [...this.#entries.keys()]) {
      if (key.startsWith(prefix) && (options?.only?.(key) ?? true)) this.#entries.delete(key);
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
    if (held !== undefined && !hasExpired(held.expiresAt, this.#now)) {
      this.#hits++;
      held.share?.get(key);
      return held;
    }
    if (held !== undefined) this.#entries.delete(key);
    this.#misses++;
    return undefined;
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
