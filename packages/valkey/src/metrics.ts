import { checkMethods } from "@cache/core/arguments";
import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { ConnectionStats } from "./connection/options.ts";

export type { MetricsOptions };

type Stats = Record<string, number>;

const metric = (name: string, stat: string, help: string): MetricDefinition<Stats> => ({
  name: `cache_valkey_${name}`,
  stat,
  help,
});

const METRICS = [
  metric("connected", "connected", "Servers that are connected"),
  metric("commands_total", "commands", "Commands sent"),
  metric("timeouts_total", "timeouts", "Commands that ran out of time"),
  metric("failures_total", "failures", "Connections lost, not made or silent"),
  metric("fast_failures_total", "fastFailures", "Commands failed at once in an outage"),
  metric("connects_total", "connects", "Connections made"),
  metric("hits_total", "hits", "Reads that found a value"),
  metric("misses_total", "misses", "Reads that found none"),
  metric("corrupt_total", "corrupt", "Entries that could not be decoded"),
  metric("conflicts_total", "conflicts", "Merges that were tried again"),
  metric("advances_total", "advances", "Watermark advances made here"),
  metric("advances_received_total", "received", "Watermark advances made elsewhere"),
  metric("advances_pending", "pending", "Watermark advances not yet confirmed"),
  metric("gaps_total", "gaps", "Times that every watermark counted as advanced"),
  metric("leases_total", "acquired", "Leases taken"),
  metric("leases_contended_total", "contended", "Leases found held by another"),
];

/**
 * Exposes the `stats()` of a connection or of any other class here as `cache_valkey_*`, read at scrape
 * time. Users of one connection each report its figures, so give each a `name`. Returns a function
 * that undoes it.
 */
export function registerMetrics(
  cache: { stats(): ConnectionStats },
  options: MetricsOptions,
): () => void {
  const stats = checkMethods("cache", cache, ["stats"]).stats();
  const own = METRICS.filter(({ stat }) => stat in stats);
  return registerStats(cache as unknown as { stats(): Stats }, own, options);
}
