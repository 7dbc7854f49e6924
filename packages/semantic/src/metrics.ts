import { checkMethods } from "@cache/core/arguments";
import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { SemanticStats } from "./lookup.ts";

export type { MetricsOptions };

const metric = (
  name: string,
  stat: keyof SemanticStats,
  help: string,
): MetricDefinition<SemanticStats> => ({ name: `cache_semantic_${name}`, help, stat });

const METRICS = [
  metric("hits_total", "hits", "Lookups that found a similar fresh entry"),
  metric("misses_total", "misses", "Lookups that found no similar fresh entry"),
  metric("loads_total", "loads", "Loads started"),
  metric("evictions_total", "evictions", "Entries pushed out by the cap"),
  metric("refusals_total", "refusals", "Similar entries that the guard turned down"),
  metric("entries", "entries", "Entries held"),
  metric("scopes", "scopes", "Scopes that hold an entry"),
];

/** The estimated wrong share is left out, because caches of one name are summed and shares cannot be. */
const LEARNING_METRICS = [
  ...METRICS,
  metric("lessons_total", "lessons", "Loaded values compared with a stored one"),
  metric("audits_total", "audits", "Would-be hits that were loaded as a check"),
  metric("wrong_audits_total", "wrongAudits", "Audits in which the hit would have been wrong"),
];

/** Exposes `cache.stats()` as `cache_semantic_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(
  cache: { stats(): SemanticStats },
  options: MetricsOptions,
): () => void {
  const learns = checkMethods("cache", cache, ["stats"]).stats().audits !== undefined;
  return registerStats(cache, learns ? LEARNING_METRICS : METRICS, options);
}
