import type { SearchRequest } from "@cache/engine-ttl";
import type { EngineResult, Filter } from "./engine.ts";
import type { RateGate, RateLimit } from "./rate-gate.ts";
import type { Period } from "./time-range.ts";

/** What the operator has set for one web engine. */
export interface WebSettings {
  /** The engine's name at a SearXNG instance. */
  engine: string;
  baseUrl: string;
  apiKey?: string;
  /** An email address or URL at which the upstream can reach the operator. */
  contact?: string;
}

/** One HTTP request. */
export interface WebRequest {
  /** The base URL and a path, with no query. */
  url: string;
  parameters: Record<string, string | number | undefined>;
  headers?: Record<string, string>;
}

/** One HTTP reply, read whole. */
export interface WebReply {
  status: number;
  headers: Headers;
  body: string;
}

/** All that differs from one search API to the next. */
export interface WebApi {
  /** Absent for one that has no public instance. */
  baseUrl?: string;
  categories: readonly string[];
  filters: readonly Filter[];
  /** Milliseconds to stay away after a 429 or 403 that names no time. Default: 180 s, as SearXNG. */
  suspension?: number;
  limit(settings: WebSettings): RateLimit;
  /** `undefined` when the API could have no results, so that nothing need be asked. */
  request(search: SearchRequest, settings: WebSettings, period?: Period): WebRequest | undefined;
  /** Reads the limits that any reply, failed or not, may tell. */
  observe?(reply: WebReply, gate: RateGate): void;
  /** Throws for a reply that must not be cached as an answer. */
  parse(body: string, search: SearchRequest, settings: WebSettings): EngineResult[];
}

/** The query's words, without the punctuation and the capital AND, OR and NOT that APIs obey. */
export function plainWords(query: string): string[] {
  const words = query.match(/[\p{L}\p{N}](?:[\p{L}\p{N}\p{M}_+#]|[.'’-](?=[\p{L}\p{N}]))*/gu) ?? [];
  return words.map((word) => (/^(AND|OR|NOT|ANDNOT)$/.test(word) ? word.toLowerCase() : word));
}

/** A date as ISO 8601, or `undefined` if it is none. */
export function isoDate(date: string | number | null | undefined): string | undefined {
  const parsed = new Date(date ?? Number.NaN);
  return Number.isNaN(parsed.getTime()) ? undefined : parsed.toISOString();
}
