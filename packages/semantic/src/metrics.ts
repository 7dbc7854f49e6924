import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { SemanticStats } from "./semantic-cache.ts";

export type { MetricsOptions };

const HELP: Record<keyof SemanticStats, string> = {
  hits: "Lookups that found a similar fresh entry",
  misses: "Lookups that found no similar fresh entry",
  loads: "Loads started",
  evictions: "Entries pushed out by the cap",
  refusals: "Similar entries that the guard turned down",
  entries: "Entries held",
  scopes: "Scopes that hold an entry",
};

const METRICS = (Object.keys(HELP) as (keyof SemanticStats)[]).map(
  (stat): MetricDefinition<SemanticStats> => {
    const suffix = stat === "entries" || stat === "scopes" ? "" : "_total";
    return { name: `cache_semantic_${stat}${suffix}`, help: HELP[stat], stat };
  },
);

/** Exposes `cache.stats()` as `cache_semantic_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(
  cache: { stats(): SemanticStats },
  options: MetricsOptions,
): () => void {
  return registerStats(cache, METRICS, options);
}
