import { registerMetrics as adaptiveMetrics } from "@cache/adaptive/metrics";
import { registerMetrics as diskMetrics } from "@cache/disk/metrics";
import { registerMetrics as engineMetrics } from "@cache/engine-ttl/metrics";
import { registerMetrics as exactMetrics } from "@cache/exact/metrics";
import { registerMetrics as semanticMetrics } from "@cache/semantic/metrics";
import { registerMetrics as valkeyMetrics } from "@cache/valkey/metrics";
import type { DiskCaches } from "../caches/disk-caches.ts";
import type { ResponseCaches } from "../caches/response-caches.ts";
import type { Fleet } from "../fleet/fleet.ts";
import type { Pipeline } from "../search/pipeline.ts";
import type { SemanticStage } from "../search/semantic-stage.ts";
import type { SearchMetrics } from "./search-metrics.ts";

/** The parts of the service that hold a cache, and its metrics. */
interface CacheOwners {
  metrics: SearchMetrics;
  pipeline: Pipeline;
  responses: ResponseCaches;
  semantic: SemanticStage | undefined;
  disk: DiskCaches;
  fleet: Fleet | undefined;
}

/** Puts each of the service's caches in its Prometheus registry. */
export function registerCacheMetrics({
  metrics: { registry },
  pipeline,
  responses,
  semantic,
  disk,
  fleet,
}: CacheOwners): void {
  exactMetrics(pipeline.exact, { registry });
  for (const cache of Object.values(responses)) engineMetrics(cache, { registry });
  for (const [name, cache] of Object.entries(disk.stores)) diskMetrics(cache, { registry, name });
  if (semantic) {
    semanticMetrics(semantic.cache, { registry });
    adaptiveMetrics(semantic.vectors, { registry, name: "vectors" });
  }
  if (fleet) valkeyMetrics(fleet.store, { registry });
}
