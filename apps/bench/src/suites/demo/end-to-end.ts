import type { Bench } from "../../harness/bench.ts";
import { quantile } from "../../harness/statistics.ts";
import { search } from "./client.ts";
import { startDemo } from "./server-process.ts";
import { ENGINES, startUpstream } from "./upstream.ts";
import { corpusPath, drawSearches } from "./workload.ts";

const CLIENTS = 8;

interface Run {
  calls: number;
  latencies: number[];
  /** Searches that the exact or the semantic cache answered. */
  cached: number;
  /** Searches in which an engine was unresponsive. */
  partial: number;
}

/** The same searches against a cold service, with the caches on and then off. */
export async function endToEnd(bench: Bench): Promise<void> {
  const searches = drawSearches(bench, bench.size(2000, 60));
  const on = await replay(bench, searches, true);
  const exactOnly = await replay(bench, searches, true, false);
  const off = await replay(bench, searches, false);
  const row = (name: string, { calls, latencies, cached, partial }: Run): (string | number)[] => [
    name,
    calls,
    quantile(latencies, 0.5),
    quantile(latencies, 0.99),
    cached,
    partial,
  ];
  bench.value({
    label: "Upstream calls saved",
    value: 100 * (1 - on.calls / off.calls),
    unit: "%",
  });
  bench.table({
    title: `End to end: ${searches.length} searches, ${new Set(searches).size} distinct`,
    columns: [
      "Caches",
      "Upstream calls",
      "p50, ms",
      "p99, ms",
      "Answered whole from cache",
      "Missing an engine",
    ],
    rows: [row("on", on), row("on, with --no-semantic", exactOnly), row("off", off)],
  });
  bench.note(
    "With the caches off, concurrent searches for one query still share their calls. " +
      `Without that there would be ${searches.length * ENGINES.length}.`,
  );
}

async function replay(
  bench: Bench,
  searches: string[],
  enabled: boolean,
  semantic?: boolean,
): Promise<Run> {
  const upstream = await startUpstream(bench, bench.size(10, 1));
  const config = `[cache]\nenabled = ${enabled}\n\n${upstream.config}`;
  const demo = await startDemo(bench, corpusPath(bench), config, semantic);
  const run = { latencies: [] as number[], cached: 0, partial: 0 };
  // The clients share one iterator, so each search is made once.
  const queue = searches.values();
  const client = async (): Promise<void> => {
    for (const query of queue) {
      const start = performance.now();
      const reply = await search(demo.url, query);
      run.latencies.push(performance.now() - start);
      if (reply.cache.stage !== "engines") run.cached++;
      if (reply.unresponsive_engines.length > 0) run.partial++;
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  await demo.stop();
  return { ...run, calls: upstream.calls };
}
