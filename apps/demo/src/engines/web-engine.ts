import type { SearchRequest } from "@cache/engine-ttl";
import { shorten } from "../collections/snippet.ts";
import { type EngineResult, IncompleteResults, isWebUrl, MAX_URL_LENGTH } from "./engine.ts";
import type { RateGate } from "./rate-gate.ts";
import { periodOf } from "./time-range.ts";
import type { WebApi, WebReply, WebRequest, WebSettings } from "./web-api.ts";

/** After decompression. Ten Crossref records, the largest reply in use, are under a tenth of it. */
const MAX_REPLY_BYTES = 4 * 1024 * 1024;
const MAX_RESULTS = 200;
const DEFAULT_SUSPENSION = 180_000;

/** Asks one web API within its limits. It rejects with a short reason that holds no secret. */
export function searchWeb(
  api: WebApi,
  settings: WebSettings,
  gate: RateGate,
  search: SearchRequest,
  signal: AbortSignal,
): Promise<EngineResult[]> | EngineResult[] {
  const request = api.request(search, settings, periodOf(search.timeRange, gate.clock.now()));
  if (!request) return [];
  return gate.run(signal, async () => {
    const response = await send(request, settings, signal);
    const { status, headers } = response;
    // Before the body, which may be too large or never end.
    const refused = status === 429 || status === 403;
    const asked = askedPause(headers, gate.clock.now());
    gate.suspend(asked ?? (refused ? (api.suspension ?? DEFAULT_SUSPENSION) : 0));

    const reply: WebReply = { status, headers, body: await readBody(response) };
    api.observe?.(reply, gate);
    if (refused) throw new Error(status === 429 ? "too many requests" : "access denied");
    if (status !== 200) throw new Error(`HTTP error ${status}`);
    return parse(() => api.parse(reply.body, search, settings));
  });
}

/** The results that can be linked to, cut to size. Extras move to the first that is left. */
function tidy(results: EngineResult[]): EngineResult[] {
  const kept = results
    .filter(({ url }) => url.length <= MAX_URL_LENGTH && isWebUrl(url))
    .slice(0, MAX_RESULTS)
    .map((result) => ({
      ...result,
      title: shorten(result.title),
      content: shorten(result.content),
    }));
  const extras = results[0]?.extras;
  if (extras) kept[0] = { url: "", title: "", content: "", ...kept[0], extras };
  return kept;
}

async function send(
  request: WebRequest,
  { contact }: WebSettings,
  signal: AbortSignal,
): Promise<Response> {
  const url = new URL(request.url);
  for (const [name, value] of Object.entries(request.parameters)) {
    if (value !== undefined) url.searchParams.set(name, String(value));
  }
  const agent = contact ? `cache-demo/1 (${contact})` : "cache-demo/1";
  try {
    // A redirect could take the query, and the key, to a host that the operator never named.
    const headers = { "user-agent": agent, ...request.headers };
    return await fetch(url, { signal, redirect: "manual", headers });
  } catch (cause) {
    throw new Error("HTTP connection error", { cause });
  }
}

async function readBody(response: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    bytes += chunk.length;
    if (bytes > MAX_REPLY_BYTES) throw new Error("reply too large");
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** Milliseconds from `Retry-After`, or from `X-RateLimit-Reset` once the quota is spent. */
function askedPause(headers: Headers, now: number): number | undefined {
  const retryAfter = headers.get("retry-after") ?? "";
  const pauses = [
    /^\d+$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - now,
    headers.get("x-ratelimit-remaining") === "0"
      ? Number(headers.get("x-ratelimit-reset")) * 1000 - now
      : -1,
  ];
  return pauses.find((pause) => pause >= 0);
}

/** A parser's own messages quote the reply, which is no business of the searcher's. */
function parse(parser: () => EngineResult[]): EngineResult[] {
  try {
    return tidy(parser());
  } catch (cause) {
    if (cause instanceof IncompleteResults) cause.results = tidy(cause.results);
    const isOwn = cause instanceof Error && cause.name === "Error";
    throw isOwn ? cause : new Error("parsing error", { cause });
  }
}
