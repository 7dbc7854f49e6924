import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { EngineCacheStats } from "./engine-cache.ts";

export type { MetricsOptions };

const METRICS: MetricDefinition<EngineCacheStats>[] = [
  { name: "cache_engine_hits_total", help: "Lookups that found a fresh response", stat: "hits" },
  {
    name: "cache_engine_stale_hits_total",
    help: "Lookups that found a stale one",
    stat: "staleHits",
  },
  { name: "cache_engine_misses_total", help: "Lookups that found none", stat: "misses" },
  { name: "cache_engine_fetches_total", help: "Calls to engines", stat: "fetches" },
  { name: "cache_engine_fetch_errors_total", help: "Failed calls to engines", stat: "fetchErrors" },
  {
    name: "cache_engine_shared_fetches_total",
    help: "Calls to engines that another instance made instead",
    stat: "sharedFetches",
  },
  {
    name: "cache_engine_store_errors_total",
    help: "Failed calls to the store",
    stat: "storeErrors",
  },
  {
    name: "cache_engine_dropped_writes_total",
    help: "Writes that were not sent, because too many were waiting on the store",
    stat: "droppedWrites",
  },
];

/** Exposes `cache.stats()` as `cache_engine_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(
  cache: { stats(): EngineCacheStats },
  options: MetricsOptions,
): () => void {
  return registerStats(cache, METRICS, options);
}
