import { Histogram, Registry } from "prom-client";
import type { Outcome, Stage } from "../search/answer.ts";

/** The searches of one second. */
export interface Second {
  /** Epoch seconds. */
  time: number;
  /** By the stage that answered. */
  searches: Record<Stage, number>;
  /** Their summed time. */
  milliseconds: Record<Stage, number>;
  /** Lookups in the engines' caches, and those that found a response, fresh or stale. */
  lookups: number;
  found: number;
}

/** In seconds, from a hit in memory to an engine's timeout. */
const BUCKETS = [0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10];

/** In seconds. */
const HISTORY = 120;

/** The service's Prometheus registry, and the recent searches for the live view. */
export class SearchMetrics {
  readonly registry = new Registry();
  /** Since the start. */
  readonly total = emptySecond(0);
  /** A ring, indexed by the time. */
  readonly #seconds: Second[] = [];
  readonly #duration = new Histogram({
    name: "search_duration_seconds",
    help: "Time to answer a search, by the stage that answered",
    labelNames: ["stage"],
    buckets: BUCKETS,
    registers: [this.registry],
  });

  record(outcome: Outcome, milliseconds: number): void {
    this.#duration.observe({ stage: outcome.stage }, milliseconds / 1000);
    const time = Math.floor(Date.now() / 1000);
    const second = this.#at(time);
    this.#seconds[time % HISTORY] = second;
    add(second, outcome, milliseconds);
    add(this.total, outcome, milliseconds);
  }

  /** The last two minutes, oldest first. */
  history(): Second[] {
    const first = Math.floor(Date.now() / 1000) - HISTORY + 1;
    return Array.from({ length: HISTORY }, (_, i) => this.#at(first + i));
  }

  #at(time: number): Second {
    const second = this.#seconds[time % HISTORY];
    return second?.time === time ? second : emptySecond(time);
  }
}

function emptySecond(time: number): Second {
  const zeros = { exact: 0, semantic: 0, engines: 0 };
  return { time, searches: { ...zeros }, milliseconds: { ...zeros }, lookups: 0, found: 0 };
}

function add(second: Second, { stage, merged }: Outcome, milliseconds: number): void {
  second.searches[stage]++;
  second.milliseconds[stage] += milliseconds;
  if (stage !== "engines") return;
  const statuses = Object.values(merged.statuses);
  second.lookups += statuses.length;
  second.found += statuses.filter((status) => status === "hit" || status === "stale").length;
}
