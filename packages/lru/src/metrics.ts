import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { LruStats } from "./lru-cache.ts";

export type { MetricsOptions };

const METRICS: MetricDefinition<LruStats>[] = [
  { name: "cache_lru_hits_total", help: "Lookups that found a value", stat: "hits" },
  { name: "cache_lru_misses_total", help: "Lookups that found nothing", stat: "misses" },
  { name: "cache_lru_evictions_total", help: "Entries pushed out by a limit", stat: "evictions" },
  { name: "cache_lru_entries", help: "Entries held", stat: "entries" },
  { name: "cache_lru_bytes", help: "Sum of the entries' sizes", stat: "bytes" },
  { name: "cache_lru_expirations_total", help: "Entries found expired", stat: "expirations" },
  { name: "cache_lru_loads_total", help: "Loads started by getOrLoad", stat: "loads" },
];

/** Exposes `cache.stats()` as `cache_lru_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(cache: { stats(): LruStats }, options: MetricsOptions): () => void {
  return registerStats(cache, METRICS, options);
}
