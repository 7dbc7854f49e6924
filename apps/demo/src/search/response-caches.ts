import { DEFAULT_TIERS, EngineCache, type EngineCacheOptions } from "@cache/engine-ttl";
import type { Config } from "../config.ts";
import type { EngineResult, SearchEngine } from "../engines/engine.ts";
import { type Log, libraryLogger } from "../log.ts";
import type { ResponseCaches } from "./engine-stage.ts";

/** One cache for each kind of engine. With `enabled = false` they store nothing. */
export function createResponseCaches(
  config: Config,
  engines: readonly SearchEngine[],
  log: Log,
): ResponseCaches {
  const names = engines.map(({ name }) => name);
  const known = [...names, ...Object.values(DEFAULT_TIERS).flatMap((tier) => tier.engines)];
  for (const name of Object.keys(config.cache.ttl_overrides)) {
    if (!known.includes(name)) log.warn(`cache.ttl_overrides.${name} names no engine`);
  }
  if (config.cache.url !== "") log.warn("cache.url is not used: responses are kept in memory");
  const options: EngineCacheOptions = {
    defaultTtl: config.cache.default_ttl,
    ttlOverrides: config.cache.ttl_overrides,
    neverStore: config.cache.enabled ? [] : names,
    timeout: config.web.timeout,
    logger: libraryLogger(log),
  };
  const create = (): EngineCache<EngineResult[]> => new EngineCache(options);
  return { files: create(), notes: create(), web: create() };
}
