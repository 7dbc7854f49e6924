import {
  checkMethods,
  checkOptionalFunction,
  checkString,
  checkTimeout,
  outOfRange,
  undefinedValue,
} from "@cache/core/arguments";
import { ignore, warnProcess } from "@cache/core/errors";
import type { Lease } from "@cache/core/lease";
import { type Logger, safeLogger } from "@cache/core/logger";
import type { Served } from "@cache/core/lookup";
import { ReadThrough } from "@cache/core/read-through";
import { covers } from "@cache/core/removals";
import type { SharedWatermarks } from "@cache/core/shared-watermarks";
import { STORE_METHODS } from "@cache/core/store";
import { StoreGuard } from "@cache/core/store-guard";
import { knownOptions } from "@cache/core/unknown-option";
import type { CachedResponse } from "./cached-response.ts";
import { checkEngines, checkName, type Engine, reasonOf, type SearchOutcome } from "./engine.ts";
import {
  EngineLookup,
  type EngineParts,
  type FetchOrigin,
  ResponseReading,
} from "./engine-lookup.ts";
import { MemoryStore, type MemoryStoreOptions } from "./memory-store.ts";
import { copyOf, queryHash, type SearchRequest, unkeyedFieldOf } from "./query-hash.ts";
import { ResponseStore } from "./response-store.ts";
import { Stamps } from "./stamps.ts";
import type { Store } from "./store.ts";
import { type EngineTtl, type TtlOptions, TtlPolicy } from "./ttl-policy.ts";

const OPTIONS: readonly string[] = [
  "store",
  "storeTimeout",
  "timeout",
  "keyPrefix",
  "maxBytesPerEngine",
  "watermarks",
  "lease",
  "now",
  "logger",
  "defaultTtl",
  "tiers",
  "ttlOverrides",
  "neverStore",
  "staleFor",
  "jitter",
  "seed",
];

/** All optional. */
export interface EngineCacheOptions extends TtlOptions {
  /** Where responses are kept. It is borrowed, not closed. Default: a `MemoryStore` of 50 MiB. */
  store?: Store<unknown>;
  /** Passed to the default store. With a store of your own, set it on your `MemoryStore`. */
  maxBytesPerEngine?: MemoryStoreOptions<unknown>["maxBytesPerEngine"];
  /** With a shared store, lets one instance fetch a key while the others wait. Borrowed. Default: none. */
  lease?: Lease;
  /** Carry invalidations to every instance, memory tiers and fetches included. Borrowed. Default: none. */
  watermarks?: SharedWatermarks;
  /** The start of every key. Default: `"cache"`. */
  keyPrefix?: string;
  /** Milliseconds that a fetch, or the store's part of an invalidation, may take. Default: 3000. */
  timeout?: number;
  /** Milliseconds that a store read or write may take. Default: 500, or `timeout` if that is less. */
  storeTimeout?: number;
  /** The clock, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
  /** Hears of failed refreshes and store calls. Default: none. */
  logger?: Logger;
}

/** Counters since construction. `search` counts one lookup per engine. */
export interface EngineCacheStats {
  hits: number;
  staleHits: number;
  misses: number;
  /** Calls to engines, refreshes included. */
  fetches: number;
  /** Fetches that failed or timed out. */
  fetchErrors: number;
  /** Fetches and refreshes that another instance made in this one's place. */
  sharedFetches: number;
  /** Calls to the store, the lease or the watermarks that failed, timed out or were dropped. */
  storeErrors: number;
  /** Writes that were not sent, because too many were waiting on the store. Absent until there is one. */
  droppedWrites?: number;
}

/** SearXNG's default time for an engine, in milliseconds. */
const DEFAULT_TIMEOUT = 3000;
const DEFAULT_STORE_TIMEOUT = 500;

/** Caches each engine's response by itself, with its own TTL, and refreshes it in the background. */
export class EngineCache<R = unknown> {
  readonly #parts: EngineParts<R>;
  readonly #guard: StoreGuard;
  readonly #readThrough: ReadThrough<CachedResponse<R>, FetchOrigin>;
  readonly #counts = { hit: 0, stale: 0, miss: 0, fetches: 0, fetchErrors: 0, sharedFetches: 0 };
  #hasWarnedOfField = false;

  constructor(options: EngineCacheOptions = {}) {
    const {
      keyPrefix = "cache",
      timeout = DEFAULT_TIMEOUT,
      maxBytesPerEngine,
    } = knownOptions("EngineCache", options, OPTIONS);
    const { storeTimeout = Math.min(timeout, DEFAULT_STORE_TIMEOUT) } = options;
    if (options.store !== undefined && maxBytesPerEngine !== undefined) {
      throw new TypeError("maxBytesPerEngine cannot go with store: set it on your MemoryStore");
    }
    const now = checkOptionalFunction("now", options.now) ?? (() => Date.now());
    const { store = new MemoryStore({ now, maxBytesPerEngine }) } = options;
    const logger = safeLogger(options.logger);
    const policy = new TtlPolicy(options);
    const { lease, watermarks } = options;
    if (lease !== undefined) checkMethods("lease", lease, ["acquire"]);
    if (watermarks !== undefined) {
      checkMethods("watermarks", watermarks, ["advance", "stamp", "isCurrent", "flush"]);
    }
    checkTimeout("timeout", timeout);
    checkMethods("store", store, STORE_METHODS);
    checkString("keyPrefix", keyPrefix);

    // No breaker: the store may be a stack with a memory tier, which works on when the rest is away.
    const guard = new StoreGuard(checkTimeout("storeTimeout", storeTimeout));
    const stamps = new Stamps(watermarks);
    const responses = new ResponseStore<R>({ store, guard, stamps, keyPrefix, timeout, logger });
    const onFailure = (err: unknown, key: string): void =>
      logger.warn(
        { err, engine: responses.engineOf(key), key },
        "the fleet cannot be reached; fetching alone",
      );
    this.#guard = guard;
    this.#parts = { policy, responses, stamps, counts: this.#counts, timeout, now, logger };
    this.#readThrough = new ReadThrough(
      now,
      (lease || watermarks) && { guard, lease, watermarks, onFailure },
    );
  }

  /**
   * Looks all engines up in parallel. A fresh response is used; a stale one is used and refreshed
   * in the background; a missing one is fetched, once however many ask, and stored. It rejects
   * only for bad arguments and after `close`.
   */
  async search<Q extends SearchRequest, T extends R = R>(
    request: Q,
    engines: readonly Engine<T, Q>[],
  ): Promise<SearchOutcome<T>> {
    this.#readThrough.checkOpen();
    const hash = queryHash(request);
    checkEngines(engines);
    const asked = copyOf(request);
    if (!this.#hasWarnedOfField) this.#warnOfField(unkeyedFieldOf(asked));
    const lookups = engines.map((engine) => new EngineLookup(this.#parts, engine, asked, hash));
    const answers = lookups.map((lookup) => this.#readThrough.get(lookup));
    // A failure must have a handler while an earlier engine is still awaited.
    for (let i = 1; i < answers.length; i++) answers[i]?.catch(ignore);

    const outcome: SearchOutcome<T> = {
      responses: [],
      unresponsive: [],
      freshUntil: Number.POSITIVE_INFINITY,
    };
    for (let i = 0; i < lookups.length; i++) {
      const lookup = lookups[i] as EngineLookup<R, Q>;
      const engine = lookup.name;
      try {
        const served = (await answers[i]) as Served<CachedResponse<R>>;
        outcome.responses.push({
          engine,
          response: served.entry.response as T,
          status: served.status,
        });
        outcome.freshUntil = Math.min(outcome.freshUntil, lookup.cacheableUntil(served));
      } catch (error) {
        outcome.unresponsive.push({ engine, reason: reasonOf(error) });
        outcome.freshUntil = Number.NEGATIVE_INFINITY;
      }
    }
    return outcome;
  }

  /** The stored entry, fresh or stale, with no refresh. A failed or hung store read is a miss. */
  async get(
    engine: string,
    hash: string,
  ): Promise<(CachedResponse<R> & { stale: boolean }) | undefined> {
    const reading = this.#readingOf(engine, hash);
    const entry = await this.#readThrough.find(reading);
    const freshness = entry && reading.judge(entry);
    if (entry === undefined || freshness === "unusable") {
      reading.count("miss");
      return undefined;
    }
    const stale = freshness !== "fresh";
    reading.count(stale ? "stale" : "hit");
    return { ...entry, stale };
  }

  /** Stores a response in place of any fetch in flight. A failed write warns and resolves to false. */
  async set(engine: string, hash: string, response: R): Promise<boolean> {
    const reading = this.#readingOf(engine, hash);
    if (response === undefined) throw undefinedValue("response");
    this.#readThrough.supersede(reading.key);
    return reading.write(reading.entryOf(response, this.#parts.stamps.take(reading.key)), true);
  }

  /**
   * Removes one entry, or with no hash all of the engine's. From the call on, this cache serves
   * none of them, and does not keep a fetch that began earlier. It resolves when the store has
   * removed them or, with `watermarks`, when those have the advance that tells every instance.
   * Otherwise it rejects with the code `CACHE_INVALIDATE_FAILED`.
   */
  async invalidate(engine: string, hash?: string): Promise<void> {
    this.#readThrough.checkOpen();
    const { responses } = this.#parts;
    checkName("engine", engine);
    const target = responses.targetOf(engine, hash === undefined ? hash : checkHash(hash));
    if (target.isPrefix) this.#readThrough.supersedeAll((key) => covers(target, key));
    else this.#readThrough.supersede(target.name);
    await responses.invalidate(engine, target);
  }

  /** The tier, TTL and stale period that apply to an engine, before jitter. */
  ttlOf(engine: string): EngineTtl {
    return this.#parts.policy.of(checkName("engine", engine));
  }

  /** The counters. O(1). */
  stats(): EngineCacheStats {
    const { hit: hits, stale: staleHits, miss: misses, ...fetchCounts } = this.#counts;
    const { malformed, guarded } = this.#parts.responses;
    const storeErrors = this.#guard.counts.errors + malformed + guarded.dropped;
    const stats = { hits, staleHits, misses, ...fetchCounts, storeErrors };
    return guarded.dropped === 0 ? stats : { ...stats, droppedWrites: guarded.dropped };
  }

  /**
   * Aborts the fetches in flight, and waits up to `storeTimeout` for the writes under way. Later
   * calls reject with the code `CACHE_CLOSED`. Idempotent.
   */
  async close(): Promise<void> {
    this.#readThrough.close();
    await this.#parts.responses.guarded.close();
  }

  /** The hash cannot take more fields, so a response that depends on one would reach the wrong caller. */
  #warnOfField(name: string | undefined): void {
    if (name === undefined) return;
    this.#hasWarnedOfField = true;
    warnProcess(
      "CACHE_KEY_FIELD",
      `EngineCache: the request's ${JSON.stringify(name)} is no part of the key, so requests that differ only in it share a response`,
    );
  }

  #readingOf(engine: string, hash: string): ResponseReading<R> {
    this.#readThrough.checkOpen();
    checkHash(hash);
    return new ResponseReading(this.#parts, checkName("engine", engine), hash);
  }
}

/** With a ":" in the hash, two engines could meet on one key. */
function checkHash(hash: string): string {
  if (checkName("hash", hash).includes(":")) throw outOfRange("hash", 'free of ":"', hash);
  return hash;
}
