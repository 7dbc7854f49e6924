import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { ExactStats } from "./exact-cache.ts";

export type { MetricsOptions };

const METRICS: MetricDefinition<ExactStats>[] = [
  { name: "cache_exact_hits_total", help: "Lookups that found a fresh value", stat: "hits" },
  { name: "cache_exact_misses_total", help: "Lookups that found no fresh value", stat: "misses" },
  { name: "cache_exact_loads_total", help: "Loads started", stat: "loads" },
  { name: "cache_exact_evictions_total", help: "Entries pushed out by the cap", stat: "evictions" },
  { name: "cache_exact_entries", help: "Entries held", stat: "entries" },
  { name: "cache_exact_bytes", help: "Sum of the entries' sizes", stat: "bytes" },
];

/** Exposes `cache.stats()` as `cache_exact_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(
  cache: { stats(): ExactStats },
  options: MetricsOptions,
): () => void {
  return registerStats(cache, METRICS, options);
}
