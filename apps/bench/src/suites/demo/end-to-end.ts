import type { Bench } from "../../harness/bench.ts";
import { median, quantile } from "../../harness/statistics.ts";
import { call, search, searchPath } from "./client.ts";
import { startDemo } from "./server-process.ts";
import { ENGINES, startUpstream } from "./upstream.ts";
import { corpusPath, drawSearches } from "./workload.ts";

const CLIENTS = 8;

/** Requests that warm this process's client and the upstream, which would else slow the first run alone. */
const WARM_UP = 200;

interface Run {
  calls: number;
  p50: number;
  p99: number;
  /** Searches that the exact or the semantic cache answered. */
  cached: number;
  /** Searches in which an engine was unresponsive. */
  partial: number;
}

/** The same searches against a cold service, with the caches on and off in turn. Each figure is a median. */
export async function endToEnd(bench: Bench): Promise<void> {
  const searches = drawSearches(bench, bench.size(2000, 60));
  const { url } = await startUpstream(bench, 0);
  // The upstream fails some calls on purpose.
  for (let i = 0; i < bench.size(WARM_UP, 1); i++)
    await call(url + searchPath("warm")).catch(() => {});

  const runs: Record<"on" | "exactOnly" | "off", Run[]> = { on: [], exactOnly: [], off: [] };
  for (let round = 0; round < bench.size(3, 1); round++) {
    runs.on.push(await replay(bench, searches, true));
    runs.off.push(await replay(bench, searches, false));
    runs.exactOnly.push(await replay(bench, searches, true, false));
  }
  const middle = (of: Run[], figure: keyof Run): number => median(of.map((run) => run[figure]));
  const share = (figure: keyof Run): number => middle(runs.on, figure) / middle(runs.off, figure);
  const row = (name: string, of: Run[]): (string | number)[] => [
    name,
    ...(["calls", "p50", "p99", "cached", "partial"] as const).map((figure) => middle(of, figure)),
  ];
  bench.value({ label: "Upstream calls saved", value: 100 * (1 - share("calls")), unit: "%" });
  bench.value({ label: "p50, caches on over off", value: share("p50"), atMost: 0.5 });
  bench.value({ label: "p99, caches on over off", value: share("p99"), atMost: 1 });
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
    rows: [row("on", runs.on), row("on, with --no-semantic", runs.exactOnly), row("off", runs.off)],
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
  const latencies: number[] = [];
  const run = { cached: 0, partial: 0 };
  // The clients share one iterator, so each search is made once.
  const queue = searches.values();
  const client = async (): Promise<void> => {
    for (const query of queue) {
      const start = performance.now();
      const reply = await search(demo.url, query);
      latencies.push(performance.now() - start);
      if (reply.cache.stage !== "engines") run.cached++;
      if (reply.unresponsive_engines.length > 0) run.partial++;
    }
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  await demo.stop();
  return {
    ...run,
    calls: upstream.calls,
    p50: quantile(latencies, 0.5),
    p99: quantile(latencies, 0.99),
  };
}
