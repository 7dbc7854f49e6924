import {
  checkMethods,
  checkNumber,
  checkOptionalFunction,
  checkString,
} from "@cache/core/arguments";
import { type Logger, safeLogger } from "@cache/core/logger";
import { knownOptions } from "@cache/core/unknown-option";
import { aggregate } from "../errors.ts";
import { type CacheStats, NO_STATS } from "./cache-stats.ts";

/** What a registry needs of a cache. A DiskCache is one. */
export interface RegisteredCache<Context = void> {
  clear(context: Context): unknown;
  /** Must be O(1). What it leaves out counts as zero. */
  stats?(): Partial<CacheStats> | undefined;
}

/** How the registered caches share a number of bytes. */
export interface Budget {
  capBytes: number;
  usedBytes: number;
  /** The caches that have stats, largest first. `pctOfCap` has two decimals, and is 0 with no cap. */
  perCache: { name: string; bytes: number; pctOfCap: number }[];
}

/** A program's caches by name, to report on and clear together. It never closes them. */
export class CacheRegistry<Context = void> {
  readonly #caches = new Map<string, RegisteredCache<Context>>();
  readonly #logger: Logger;

  /** @param options `logger` hears of replaced names. */
  constructor(options: { logger?: Logger } = {}) {
    this.#logger = safeLogger(knownOptions("CacheRegistry", options, ["logger"]).logger);
  }

  /** Adds a cache. One of the same name is replaced in its place, with a warning. */
  register(name: string, cache: RegisteredCache<Context>): void {
    checkString("name", name);
    checkOptionalFunction("cache.stats", checkMethods("cache", cache, ["clear"]).stats);
    const replaced = this.#caches.has(name);
    this.#caches.set(name, cache);
    if (replaced) this.#logger.warn({ name }, "a cache of this name was registered; replaced it");
  }

  /** The names, in order of registration. */
  list(): string[] {
    return [...this.#caches.keys()];
  }

  /** Every cache in order of registration. `stats` is undefined for one that has none. */
  stats(): { name: string; stats: CacheStats | undefined }[] {
    return Array.from(this.#caches, ([name, cache]) => {
      const stats = cache.stats?.();
      return { name, stats: stats && { ...NO_STATS, ...stats } };
    });
  }

  /** Calls every cache's `clear(context)` in turn, and rejects with one AggregateError if any fail. */
  async clearAll(context: Context): Promise<void> {
    const failures = new Map<string, unknown>();
    for (const [name, cache] of [...this.#caches]) {
      try {
        await cache.clear(context);
      } catch (error) {
        failures.set(name, error);
      }
    }
    if (failures.size === 0) return;
    throw aggregate([...failures.values()], `could not clear ${[...failures.keys()].join(", ")}`);
  }

  /** Sets the caches' sizes against `capBytes`. It reports, and evicts nothing. */
  budget(capBytes: number): Budget {
    checkNumber("capBytes", capBytes);
    const percent = (bytes: number): number =>
      capBytes > 0 ? Math.round((bytes * 10_000) / capBytes) / 100 : 0;
    const perCache = this.stats()
      .flatMap(({ name, stats }) =>
        stats ? [{ name, bytes: stats.bytes, pctOfCap: percent(stats.bytes) }] : [],
      )
      .sort((a, b) => b.bytes - a.bytes);
    return { capBytes, usedBytes: perCache.reduce((sum, { bytes }) => sum + bytes, 0), perCache };
  }
}
