import {
  DEFAULT_TIERS,
  EngineCache,
  type EngineCacheOptions,
  MemoryStore,
  type Store,
  tiered,
} from "@cache/engine-ttl";
import type { Config } from "../config.ts";
import type { EngineResult, SearchEngine } from "../engines/engine.ts";
import type { Fleet } from "../fleet/fleet.ts";
import { type Log, libraryLogger } from "../log.ts";
import type { DiskCaches } from "./disk-caches.ts";

/** The cache of each kind of engine. */
export type ResponseCaches = Record<SearchEngine["kind"], EngineCache<EngineResult[]>>;

/**
 * Collections are cached in memory over disk, and web engines in memory over Valkey or else disk.
 * Notes stay in memory, so that a deleted one leaves no text behind. With `enabled = false` nothing
 * is stored, but an invalidation still reaches what an earlier run left.
 */
export function createResponseCaches(
  config: Config,
  engines: readonly SearchEngine[],
  disk: DiskCaches,
  fleet: Fleet | undefined,
  log: Log,
): ResponseCaches {
  const names = engines.map(({ name }) => name);
  const known = [...names, ...Object.values(DEFAULT_TIERS).flatMap((tier) => tier.engines)];
  for (const name of Object.keys(config.cache.ttl_overrides)) {
    if (!known.includes(name)) log.warn(`cache.ttl_overrides.${name} names no engine`);
  }
  const logger = libraryLogger(log);
  const create = (
    lower?: Store<unknown>,
    options?: EngineCacheOptions,
  ): EngineCache<EngineResult[]> =>
    new EngineCache({
      store: lower && tiered(new MemoryStore(), lower, { logger }),
      defaultTtl: config.cache.default_ttl,
      ttlOverrides: config.cache.ttl_overrides,
      neverStore: config.cache.enabled ? [] : names,
      timeout: config.web.timeout,
      logger,
      ...options,
    });
  return {
    files: create(disk.stores.collections),
    notes: create(),
    web: fleet
      ? create(fleet.store, { lease: fleet.lease, watermarks: fleet.watermarks })
      : create(disk.stores.web),
  };
}
