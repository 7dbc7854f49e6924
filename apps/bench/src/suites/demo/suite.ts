import type { Bench } from "../../harness/bench.ts";
import { median } from "../../harness/statistics.ts";
import type { Suite } from "../../harness/suite.ts";
import { call, search, searchPath } from "./client.ts";
import type { LoadParams } from "./contenders.ts";
import { endToEnd } from "./end-to-end.ts";
import { scale } from "./scale.ts";
import { startBareServer, startDemo } from "./server-process.ts";
import { soak } from "./soak.ts";
import { corpusPath, readClaims } from "./workload.ts";

async function startUp(bench: Bench): Promise<void> {
  const seconds: number[] = [];
  for (let i = 0; i < bench.size(3, 1); i++) {
    const demo = await startDemo(bench, corpusPath(bench));
    seconds.push(demo.startSeconds);
    await demo.stop();
  }
  bench.value({ label: "Start to /healthz OK", value: median(seconds), unit: "s", atMost: 5 });
}

async function relevance(bench: Bench): Promise<void> {
  const demo = await startDemo(bench, corpusPath(bench));
  const judged = readClaims(bench).filter(({ relevant }) => relevant?.length);
  let found = 0;
  for (const { text, relevant } of judged.slice(0, 100)) {
    const { results } = await search(demo.url, text);
    const ids = results.slice(0, 10).map(({ url }) => new URL(url).searchParams.get("id"));
    if (relevant?.some((id) => ids.includes(id))) found++;
  }
  const label = "Claims of the first 100 with a cited abstract in the top ten";
  bench.value({ label, value: found, atLeast: 73 });
}

/** Many claims contradict another in a word or two. The table is there to be read for such pairs. */
async function claims(bench: Bench): Promise<void> {
  const demo = await startDemo(bench, corpusPath(bench));
  const all = readClaims(bench);
  const rows: string[][] = [];
  for (const { text } of all) {
    const { reused } = (await search(demo.url, text)).cache;
    if (reused && reused.query !== text) rows.push([text, reused.query]);
  }
  bench.value({ label: `Claims of ${all.length} served another's result`, value: rows.length });
  bench.table({ title: "Reused claims", columns: ["Claim", "Served the result of"], rows });
}

async function throughput(bench: Bench): Promise<void> {
  const demo = await startDemo(bench, corpusPath(bench));
  const path = searchPath("vitamin D deficiency and bone fractures");
  await call(demo.url + path);
  const body = await call(demo.url + path);
  const { stage } = JSON.parse(body.toString()).cache;
  if (stage !== "exact") throw new Error(`a repeated search was answered by the ${stage} stage`);

  const bare = await startBareServer(bench, body);
  const urls = { demo: demo.url + path, "bare Fastify": bare.url + path };
  const samples = await bench.measure<LoadParams>({
    contenders: Object.keys(urls),
    params: { urls, body, milliseconds: bench.size(400, 20) },
    warmups: 4,
  });
  bench.ratio(samples, {
    label: `Cached search, ${body.length} bytes`,
    figure: "rate",
    unit: "requests/s",
    better: "higher",
    target: 0.7,
  });
  const busy = samples.median("bare Fastify", "clientBusy");
  bench.value({ label: "Load client busy, against bare Fastify", value: busy, unit: "%" });
}

export default {
  "start-up": startUp,
  relevance,
  claims,
  throughput,
  "end-to-end": endToEnd,
  soak,
  scale,
} satisfies Suite;
