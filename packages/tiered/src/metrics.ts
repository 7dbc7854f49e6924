import {
  type MetricDefinition,
  type MetricsOptions,
  registerStats,
  type TierMetricDefinition,
} from "@cache/core/metrics";
import type { TieredStats } from "./observer.ts";

export type { MetricsOptions };

const metric = (
  name: string,
  stat: keyof TieredStats,
  help: string,
): MetricDefinition<TieredStats> => ({
  name: `cache_tiered_${name}`,
  help,
  stat,
});

const HITS: TierMetricDefinition<TieredStats> = {
  name: "cache_tiered_hits_total",
  help: "Reads that found a fresh value, by tier",
  stat: { memory: "memoryHits", store: "storeHits" },
};

const METRICS = [
  HITS,
  metric("misses_total", "misses", "Reads that found nothing to serve"),
  metric("stale_hits_total", "staleHits", "Old values served"),
  metric("loads_total", "loads", "Loads started"),
  metric("load_errors_total", "loadErrors", "Loads that failed or timed out"),
  metric("shared_loads_total", "sharedLoads", "Loads that another instance made instead"),
  metric("store_errors_total", "storeErrors", "Failed calls to the store"),
  metric("store_timeouts_total", "storeTimeouts", "Calls to the store that timed out"),
  metric("dropped_writes_total", "droppedWrites", "Writes that were not sent to the store"),
  metric("store_bypassed", "storeBypassed", "1 while the store is bypassed"),
  metric("memory_entries", "entries", "Entries in memory"),
  metric("memory_bytes", "bytes", "Sum of their sizes"),
  metric("memory_evictions_total", "evictions", "Entries pushed out of memory by a limit"),
];

/** Exposes `cache.stats()` as `cache_tiered_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(
  cache: { stats(): TieredStats },
  options: MetricsOptions,
): () => void {
  return registerStats(cache, METRICS, options);
}
