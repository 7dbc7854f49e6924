/// <reference lib="es2024.string" />
import { hash } from "node:crypto";
import { checkNumber, checkObject, checkString, outOfRange } from "@cache/core/arguments";

/** What is asked of every engine. Other fields reach the engines but are no part of the key. */
export interface SearchRequest {
  query: string;
  pageno: number;
  safesearch: number;
  language: string;
  /** An empty string is the same as none. */
  timeRange?: string;
}

const KEYED: readonly string[] = ["query", "pageno", "safesearch", "language", "timeRange"];
const HASH_DIGITS = 16;

/** The name of a field that the hash leaves out, if the request has one. */
export function unkeyedFieldOf(request: SearchRequest): string | undefined {
  for (const name in request) {
    if (!KEYED.includes(name) && request[name as keyof SearchRequest] !== undefined) return name;
  }
  return undefined;
}

/**
 * The first 16 hex digits of the SHA-256 of
 * `q={query}|pageno={pageno}|safesearch={safesearch}|lang={language}|`, followed by
 * `tr={timeRange}|` when that is set. Other services compute the same, so it must not change.
 * Only the query may contain `|`, which keeps the text readable in one way from its end.
 */
export function queryHash(request: SearchRequest): string {
  const { query, pageno, safesearch, language, timeRange = "" } = checkObject("request", request);
  checkString("query", query);
  checkInteger("pageno", pageno);
  checkInteger("safesearch", safesearch);
  checkNoBar("language", language);
  checkNoBar("timeRange", timeRange);
  const text = `q=${query}|pageno=${pageno}|safesearch=${safesearch}|lang=${language}|`;
  const whole = timeRange ? `${text}tr=${timeRange}|` : text;
  // UTF-8 would turn every lone surrogate into U+FFFD. JSON escapes them, and starts with a quote.
  return hash("sha256", whole.isWellFormed() ? whole : JSON.stringify(whole)).slice(0, HASH_DIGITS);
}

/**
 * A copy that has the same hash, whatever the caller does with the original. A spread alone would
 * lose the fields that are inherited, such as a class's getters.
 */
export function copyOf<Q extends SearchRequest>(request: Q): Q {
  const { query, pageno, safesearch, language, timeRange } = request;
  const copy = { ...request, query, pageno, safesearch, language };
  if (timeRange !== undefined) copy.timeRange = timeRange;
  return copy;
}

function checkInteger(name: string, value: number): void {
  if (!Number.isSafeInteger(checkNumber(name, value))) throw outOfRange(name, "an integer", value);
}

function checkNoBar(name: string, value: string): void {
  if (checkString(name, value).includes("|")) throw outOfRange(name, 'free of "|"', value);
}
