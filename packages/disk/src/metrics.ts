import { type MetricDefinition, type MetricsOptions, registerStats } from "@cache/core/metrics";
import type { DiskStats } from "./disk-cache.ts";

export type { MetricsOptions };

const metric = (
  name: string,
  stat: keyof DiskStats,
  help: string,
): MetricDefinition<DiskStats> => ({
  name: `cache_disk_${name}`,
  stat,
  help,
});

const METRICS: MetricDefinition<DiskStats>[] = [
  metric("hits_total", "hits", "Reads that found a value"),
  metric("misses_total", "misses", "Reads that found no value"),
  metric("loads_total", "loads", "Loads started"),
  metric("evictions_total", "evictions", "Entries pushed out by the cap"),
  metric("damaged_total", "damaged", "Damaged entries found"),
  metric("too_large_total", "tooLarge", "Values that the cap had no room for"),
  metric("entries", "entries", "Entries held"),
  metric("bytes", "bytes", "Sum of the entry files' sizes"),
  metric("used_bytes", "diskBytes", "What the folder takes on the disk, as the cap counts it"),
  metric("max_bytes", "maxBytes", "The cap; zero or less for none"),
  metric("async_queued_total", "asyncQueued", "Writes accepted for write-behind"),
  metric("async_completed_total", "asyncCompleted", "Write-behind writes that landed"),
  metric("async_failed_total", "asyncFailed", "Write-behind writes that failed"),
  metric("async_bytes_total", "asyncBytes", "Uncompressed bytes written behind"),
];

/** Exposes `cache.stats()` as `cache_disk_*`, read at scrape time. Returns a function that undoes it. */
export function registerMetrics(
  cache: { stats(): DiskStats },
  options: MetricsOptions,
): () => void {
  return registerStats(cache, METRICS, options);
}
