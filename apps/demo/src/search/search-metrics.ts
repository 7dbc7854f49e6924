import { Histogram, Registry } from "prom-client";
import type { Stage } from "./answer.ts";

/** In seconds, from a hit in memory to an engine's timeout. */
const BUCKETS = [0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10];

/** The service's Prometheus registry, and the time that searches take in each stage. */
export class SearchMetrics {
  readonly registry = new Registry();
  readonly #duration = new Histogram({
    name: "search_duration_seconds",
    help: "Time to answer a search, by the stage that answered",
    labelNames: ["stage"],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  record(stage: Stage, milliseconds: number): void {
    this.#duration.observe({ stage }, milliseconds / 1000);
  }
}
