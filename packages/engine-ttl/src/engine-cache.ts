import {
  checkMethods,
  checkNumber,
  checkObject,
  checkOptionalFunction,
  checkString,
  outOfRange,
  undefinedValue,
} from "@cache/core/arguments";
import type { Lease } from "@cache/core/lease";
import { type Logger, safeLogger } from "@cache/core/logger";
import type { SharedWatermarks } from "@cache/core/shared-watermarks";
import { STORE_METHODS, type Store } from "@cache/core/store";
import {
  checkEngines,
  checkName,
  type Engine,
  type EngineResponse,
  reasonOf,
  type SearchOutcome,
  type Unresponsive,
} from "./engine.ts";
import { Fetcher } from "./fetcher.ts";
import { type Activity, KeyActivities } from "./key-activity.ts";
import { MemoryStore, type MemoryStoreOptions } from "./memory-store.ts";
import { copyOf, queryHash, type SearchRequest } from "./query-hash.ts";
import { type CachedResponse, ResponseStore } from "./response-store.ts";
import { Stamps } from "./stamps.ts";
import { type EngineTtl, type TtlOptions, TtlPolicy } from "./ttl-policy.ts";
import { Turns } from "./turns.ts";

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
  /** Calls to the store, the lease or the watermarks that failed or timed out. */
  storeErrors: number;
}

type Answer<R> = (EngineResponse<R> & { freshUntil: number }) | Unresponsive;

/** SearXNG's default time for an engine, in milliseconds. */
const DEFAULT_TIMEOUT = 3000;
const DEFAULT_STORE_TIMEOUT = 500;
const NEVER_FRESH = Number.NEGATIVE_INFINITY;

/** Caches each engine's response by itself, with its own TTL, and refreshes it in the background. */
export class EngineCache<R = unknown> {
  readonly #policy: TtlPolicy;
  readonly #responses: ResponseStore<R>;
  readonly #activities = new KeyActivities<R>();
  readonly #fetcher: Fetcher<R>;
  readonly #stamps: Stamps;
  readonly #turns: Turns<R>;
  readonly #counts = { hits: 0, staleHits: 0, misses: 0 };
  readonly #now: () => number;

  constructor(options: EngineCacheOptions = {}) {
    const {
      keyPrefix = "cache",
      timeout = DEFAULT_TIMEOUT,
      maxBytesPerEngine,
    } = checkObject("options", options);
    const { storeTimeout = Math.min(timeout, DEFAULT_STORE_TIMEOUT) } = options;
    if (options.store !== undefined && maxBytesPerEngine !== undefined) {
      throw new TypeError("maxBytesPerEngine cannot go with store: set it on your MemoryStore");
    }
    const now = checkOptionalFunction("now", options.now) ?? (() => Date.now());
    const { store = new MemoryStore({ now, maxBytesPerEngine }) } = options;
    const logger = safeLogger(options.logger);
    this.#now = now;
    this.#policy = new TtlPolicy(options);
    const { lease, watermarks } = options;
    if (lease !== undefined) checkMethods("lease", lease, ["acquire"]);
    if (watermarks !== undefined) {
      checkMethods("watermarks", watermarks, ["advance", "stamp", "isCurrent", "flush"]);
    }
    const stamps = new Stamps(watermarks);
    this.#stamps = stamps;
    this.#turns = new Turns({
      lease,
      stamps,
      readFresh: (engine, key) =>
        this.#responses.reload(
          engine,
          key,
          ({ storedAt }) => now() <= this.#policy.freshUntil(engine, key, storedAt),
        ),
      timeout,
      storeTimeout,
      logger,
    });
    this.#fetcher = new Fetcher({
      activities: this.#activities,
      stamps,
      turn: (engine, key, signal) =>
        (lease || watermarks) && this.#policy.of(engine).ttl > 0
          ? this.#turns.take(engine, key, signal)
          : undefined,
      keep: (key, entry) => this.#write(key, entry, false),
      timeout: checkTimeout("timeout", timeout),
      now,
      logger,
    });
    this.#responses = new ResponseStore({
      store: checkMethods("store", store, STORE_METHODS),
      stamps,
      keyPrefix: checkString("keyPrefix", keyPrefix),
      storeTimeout: checkTimeout("storeTimeout", storeTimeout),
      timeout,
      now,
      logger,
    });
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
    this.#fetcher.checkOpen();
    const hash = queryHash(request);
    checkEngines(engines);
    const asked = copyOf(request);
    const answers = await Promise.all(engines.map((engine) => this.#answer(engine, asked, hash)));

    const outcome: SearchOutcome<T> = {
      responses: [],
      unresponsive: [],
      freshUntil: Number.POSITIVE_INFINITY,
    };
    for (const answer of answers) {
      if ("reason" in answer) {
        outcome.unresponsive.push(answer);
        outcome.freshUntil = NEVER_FRESH;
      } else {
        const { engine, response, status, freshUntil } = answer;
        outcome.responses.push({ engine, response: response as T, status });
        outcome.freshUntil = Math.min(outcome.freshUntil, freshUntil);
      }
    }
    return outcome;
  }

  /** The stored entry, fresh or stale, with no refresh. A failed or hung store read is a miss. */
  async get(
    engine: string,
    hash: string,
  ): Promise<(CachedResponse<R> & { stale: boolean }) | undefined> {
    const key = this.#keyOf(engine, hash);
    const activity = this.#activities.enter(engine, key);
    try {
      const found = this.#classify(activity, await this.#read(activity));
      return found && { ...found.entry, stale: found.stale };
    } finally {
      this.#activities.leave(activity);
    }
  }

  /** Stores a response in place of any fetch in flight. A failed write warns and resolves to false. */
  async set(engine: string, hash: string, response: R): Promise<boolean> {
    const key = this.#keyOf(engine, hash);
    if (response === undefined) throw undefinedValue("response");
    this.#activities.supersede(engine, key);
    const entry: CachedResponse<R> = { engine, response, storedAt: this.#now() };
    if (this.#stamps.shared) entry.stamp = this.#stamps.take(key);
    return this.#write(key, entry, true);
  }

  /**
   * Removes one entry, or with no hash all of the engine's. From the call on, this cache serves
   * none of them, and does not keep a fetch that began earlier. It resolves when the store has
   * removed them or, with `watermarks`, when those have the advance that tells every instance.
   * Otherwise it rejects with the code `CACHE_INVALIDATE_FAILED`.
   */
  async invalidate(engine: string, hash?: string): Promise<void> {
    this.#fetcher.checkOpen();
    checkName("engine", engine);
    const key = hash === undefined ? undefined : this.#keyOf(engine, hash);
    this.#activities.supersede(engine, key);
    await this.#responses.invalidate(engine, key);
  }

  /** The tier, TTL and stale period that apply to an engine, before jitter. */
  ttlOf(engine: string): EngineTtl {
    return this.#policy.of(checkName("engine", engine));
  }

  /** The counters. O(1). */
  stats(): EngineCacheStats {
    const { fetches, errors: fetchErrors, shared: sharedFetches } = this.#fetcher;
    const storeErrors = this.#responses.errors + this.#turns.errors;
    return { ...this.#counts, fetches, fetchErrors, sharedFetches, storeErrors };
  }

  /**
   * Aborts the fetches in flight, and waits up to `storeTimeout` for the writes under way. Later
   * calls reject with the code `CACHE_CLOSED`. Idempotent.
   */
  async close(): Promise<void> {
    this.#fetcher.close();
    await this.#responses.flush();
  }

  async #answer<Q extends SearchRequest>(
    engine: Engine<R, Q>,
    request: Q,
    hash: string,
  ): Promise<Answer<R>> {
    const { name } = engine;
    const key = this.#responses.keyOf(name, hash);
    let activity = this.#activities.enter(name, key);
    try {
      // A fetch that ends during the read is still ours to use: the read may have missed its write.
      const earlier = activity.fetch?.done ? activity.fetch : undefined;
      const found = this.#classify(activity, await this.#read(activity));
      let shared =
        activity.fetch === earlier || activity.fetch?.isOvertaken() ? undefined : activity.fetch;

      if (found?.stale === false) {
        return {
          engine: name,
          response: found.entry.response,
          status: "hit",
          freshUntil: found.freshUntil,
        };
      }
      if (found) {
        if (!shared) this.#fetcher.refresh(activity, engine, request);
        return {
          engine: name,
          response: found.entry.response,
          status: "stale",
          freshUntil: NEVER_FRESH,
        };
      }
      if (activity.superseded && !shared) {
        // Superseded during the read: move on, to share the one fetch that later callers make.
        this.#activities.leave(activity);
        activity = this.#activities.enter(name, key);
        if (activity.fetch?.done === false && !activity.fetch.isOvertaken())
          shared = activity.fetch;
      }

      const fetch = shared ?? this.#fetcher.fetch(activity, engine, request);
      const { response, storedAt } = await fetch.wait();
      const keep = this.#policy.of(name).ttl > 0 && !activity.superseded && !fetch.isOvertaken();
      const freshUntil = keep ? this.#policy.freshUntil(name, key, storedAt) : NEVER_FRESH;
      return { engine: name, response, status: "miss", freshUntil };
    } catch (error) {
      return { engine: name, reason: reasonOf(error) };
    } finally {
      this.#activities.leave(activity);
    }
  }

  #read({ engine, key }: Activity<R>): Promise<CachedResponse<R> | undefined> | undefined {
    return this.#policy.of(engine).ttl === 0 ? undefined : this.#responses.read(engine, key);
  }

  /** Judges what a read returned, and counts the lookup. */
  #classify(
    { engine, key, superseded }: Activity<R>,
    entry: CachedResponse<R> | undefined,
  ): { entry: CachedResponse<R>; stale: boolean; freshUntil: number } | undefined {
    if (entry !== undefined && !superseded && this.#stamps.isCurrent(key, entry.stamp)) {
      const now = this.#now();
      const freshUntil = this.#policy.freshUntil(engine, key, entry.storedAt);
      if (now <= freshUntil + this.#policy.of(engine).staleFor) {
        const stale = now > freshUntil;
        this.#counts[stale ? "staleHits" : "hits"]++;
        return { entry, stale, freshUntil };
      }
    }
    this.#counts.misses++;
    return undefined;
  }

  #write(key: string, entry: CachedResponse<R>, awaited: boolean): Promise<boolean> | false {
    const { ttl, staleFor } = this.#policy.of(entry.engine);
    return ttl > 0 && this.#responses.write(key, entry, ttl + staleFor, awaited);
  }

  #keyOf(engine: string, hash: string): string {
    this.#fetcher.checkOpen();
    // With a ":" in the hash, two engines could meet on one key.
    if (checkName("hash", hash).includes(":")) throw outOfRange("hash", 'free of ":"', hash);
    return this.#responses.keyOf(checkName("engine", engine), hash);
  }
}

function checkTimeout(name: string, milliseconds: number): number {
  if (checkNumber(name, milliseconds) <= 0) throw outOfRange(name, "above zero", milliseconds);
  return milliseconds;
}
