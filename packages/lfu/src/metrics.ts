import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { LfuStats } from "./lfu-cache.ts";

export type { MetricsOptions };

const METRICS: MetricDefinition<LfuStats>[] = [
  { name: "cache_lfu_hits_total", help: "Lookups that found a value", stat: "hits" },
  { name: "cache_lfu_misses_total", help: "Lookups that found nothing", stat: "misses" },
  { name: "cache_lfu_evictions_total", help: "Entries pushed out by the limit", stat: "evictions" },
  { name: "cache_lfu_entries", help: "Entries held", stat: "entries" },
  { name: "cache_lfu_bytes", help: "Sum of the entries' sizes", stat: "bytes" },
  { name: "cache_lfu_expirations_total", help: "Entries found expired", stat: "expirations" },
  { name: "cache_lfu_loads_total", help: "Loads started by getOrLoad", stat: "loads" },
];

/** Exposes `cache.stats()` as `cache_lfu_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(cache: { stats(): LfuStats }, options: MetricsOptions): () => void {
  return registerStats(cache, METRICS, options);
}
