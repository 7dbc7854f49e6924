import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { AdaptiveStats } from "./stats.ts";

export type { MetricsOptions };

type Totals = Omit<AdaptiveStats, "activePolicy" | "policies">;

const TOTALS: MetricDefinition<Totals>[] = [
  { name: "cache_adaptive_hits_total", help: "Lookups that found a value", stat: "hits" },
  { name: "cache_adaptive_misses_total", help: "Lookups that found nothing", stat: "misses" },
  { name: "cache_adaptive_evictions_total", help: "Entries pushed out", stat: "evictions" },
  { name: "cache_adaptive_expirations_total", help: "Entries found expired", stat: "expirations" },
  { name: "cache_adaptive_loads_total", help: "Loads started by getOrLoad", stat: "loads" },
  { name: "cache_adaptive_switches_total", help: "Changes of policy", stat: "switches" },
  { name: "cache_adaptive_entries", help: "Entries held", stat: "entries" },
  { name: "cache_adaptive_bytes", help: "Sum of the entries' sizes", stat: "bytes" },
];

/** Exposes `cache.stats()` as `cache_adaptive_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(
  cache: { stats(): AdaptiveStats },
  options: MetricsOptions,
): () => void {
  return registerStats<Totals>(cache, TOTALS, options);
}
