import { Counter, Gauge, type Registry } from "prom-client";
import { checkMethods, checkString, outOfRange } from "./arguments.ts";
import { knownOptions } from "./unknown-option.ts";

/** Where and under what name a cache's metrics appear. */
export interface MetricsOptions {
  /** The prom-client registry to use. The global one is never touched. */
  registry: Registry;
  /** Goes before each metric's name, joined with `_`. Default: none. */
  prefix?: string;
  /** The value of the `cache` label. Caches with the same name, or with none, are summed. */
  name?: string;
}

/** One metric read from a cache's stats. A name that ends in `_total` is a counter. */
export interface MetricDefinition<S> {
  name: string;
  help: string;
  stat: keyof S;
}

/** One metric with a stat for each value of its `tier` label. */
export interface TierMetricDefinition<S> extends Omit<MetricDefinition<S>, "stat"> {
  stat: Record<string, keyof S>;
}

interface Source {
  labels: { cache?: string };
  /** One number, or one for each tier. */
  read(): number | [tier: string, value: number][];
}

/** A registered symbol, because each package has its own bundled copy of this module. */
const SOURCES: unique symbol = Symbol.for("@cache/metric-sources");

interface SharedMetric {
  [SOURCES]?: Map<object, Source>;
}

const PREFIX = /^(?:[a-zA-Z_:][a-zA-Z0-9_:]*)?$/;

/**
 * Exposes `cache.stats()` in a registry, read at scrape time. Registering a cache again replaces
 * its earlier registration. Returns a function that takes the cache out.
 */
export function registerStats<S extends { [K in keyof S]?: number }>(
  cache: { stats(): S },
  definitions: readonly (MetricDefinition<S> | TierMetricDefinition<S>)[],
  options: MetricsOptions,
): () => void {
  checkMethods("cache", cache, ["stats"]);
  const {
    registry,
    prefix = "",
    name,
  } = knownOptions("registerMetrics", options, ["registry", "prefix", "name"]);
  checkMethods("registry", registry, ["getSingleMetric", "registerMetric"]);
  if (!PREFIX.test(checkString("prefix", prefix))) {
    throw outOfRange("prefix", "a Prometheus metric name", prefix);
  }
  const labels = name === undefined ? {} : { cache: checkString("name", name) };
  const start = prefix === "" || prefix.endsWith("_") ? prefix : `${prefix}_`;

  for (const definition of definitions) {
    const existing = registry.getSingleMetric(start + definition.name);
    if (existing && !(SOURCES in existing)) {
      throw new RangeError(`registry already has another ${start + definition.name}; set a prefix`);
    }
  }
  const joined = definitions.map(({ name: metric, help, stat }) => {
    const read = (): ReturnType<Source["read"]> => {
      const stats = cache.stats();
      if (typeof stat !== "object") return stats[stat] ?? 0;
      return Object.entries(stat).map(([tier, each]) => [tier, stats[each] ?? 0]);
    };
    return sourcesOf(registry, start + metric, help).set(cache, { labels, read });
  });
  return () => {
    for (const sources of joined) sources.delete(cache);
  };
}

function sourcesOf(registry: Registry, name: string, help: string): Map<object, Source> {
  const existing = (registry.getSingleMetric(name) as SharedMetric | undefined)?.[SOURCES];
  if (existing) return existing;

  const sources = new Map<object, Source>();
  const configuration = {
    name,
    help,
    labelNames: ["cache", "tier"],
    registers: [registry],
    collect(): void {
      metric.reset();
      for (const { labels, read } of sources.values()) {
        const found = read();
        if (!Array.isArray(found)) metric.inc(labels, found);
        else for (const [tier, value] of found) metric.inc({ ...labels, tier }, value);
      }
    },
  };
  const metric: Counter | Gauge = name.endsWith("_total")
    ? new Counter(configuration)
    : new Gauge(configuration);
  Object.assign(metric, { [SOURCES]: sources });
  return sources;
}
