/** The parts of the demo's JSON reply that the cases read. */
export interface SearchReply {
  results: { url: string; title: string; engine: string }[];
  unresponsive_engines: unknown[];
  cache: { stage: string; reused?: { query: string } };
}

/** Milliseconds after which a request fails its case. */
const REQUEST_TIMEOUT = 30_000;

export function searchPath(query: string): string {
  return `/search?${new URLSearchParams({ q: query, format: "json" })}`;
}

/** The body of a successful reply. Any other status, a 5xx included, fails the case. */
export async function call(url: string, method = "GET", json?: unknown): Promise<Buffer> {
  const response = await fetch(url, {
    method,
    signal: AbortSignal.timeout(REQUEST_TIMEOUT),
    ...(json !== undefined && {
      headers: { "content-type": "application/json" },
      body: JSON.stringify(json),
    }),
  });
  const body = Buffer.from(await response.arrayBuffer());
  if (response.ok) return body;
  throw new Error(`${method} ${url} answered ${response.status}: ${body}`);
}

export async function search(origin: string, query: string): Promise<SearchReply> {
  return JSON.parse((await call(origin + searchPath(query))).toString());
}
