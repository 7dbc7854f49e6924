import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout } from "node:timers/promises";
import type { Bench } from "../../harness/bench.ts";

/** Each engine answers after this many times the base delay. */
const SLOWNESS: Record<string, number> = { google: 1, bing: 2, reddit: 4 };

/** One call in this many gets HTTP 500. */
const FAILURE_PERIOD = 50;

export const ENGINES = Object.keys(SLOWNESS);

/** A SearXNG instance on the loopback interface, with delays and failures. */
export interface Upstream {
  url: string;
  calls: number;
  /** By engine. A result's title ends in the version that held when its call arrived. */
  versions: Map<string, number>;
  /** The TOML that points the demo's engines here, with rate limits out of the way. */
  config: string;
}

/** Starts an upstream that lasts until the case ends. `delay` is the base, in milliseconds. */
export async function startUpstream(bench: Bench, delay: number): Promise<Upstream> {
  const upstream: Upstream = { url: "", calls: 0, versions: new Map(), config: "" };
  const server = createServer(async (request, response) => {
    const parameters = new URL(request.url ?? "", "http://127.0.0.1").searchParams;
    const engine = parameters.get("engines") ?? "";
    const fails = ++upstream.calls % FAILURE_PERIOD === 0;
    const results = resultsOf(
      engine,
      parameters.get("q") ?? "",
      upstream.versions.get(engine) ?? 0,
    );
    await setTimeout(delay * (SLOWNESS[engine] ?? 1));
    response.writeHead(fails ? 500 : 200, { "content-type": "application/json" });
    response.end(fails ? "{}" : JSON.stringify({ results }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  bench.defer(() => server.close().closeAllConnections());

  const { port } = server.address() as AddressInfo;
  upstream.url = `http://127.0.0.1:${port}`;
  upstream.config = ENGINES.map(
    (name) => `[engines.${name}]
type = "searxng"
base_url = "${upstream.url}"
categories = ["general"]
requests_per_minute = 1000000
concurrency = 1000
`,
  ).join("\n");
  return upstream;
}

function resultsOf(engine: string, query: string, version: number): object[] {
  return Array.from({ length: 10 }, (_, rank) => ({
    url: `https://${engine}.example/${encodeURIComponent(query)}/${rank}`,
    title: `${engine} version ${version}`,
    content: `Result ${rank} for ${query}, with a snippet about as long as a line of text.`,
  }));
}
