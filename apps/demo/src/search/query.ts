import type { SearchRequest } from "@cache/engine-ttl";
import { languageTag } from "../engines/language.ts";
import { RANGE_DAYS } from "../engines/time-range.ts";
import { quote, UserError } from "../user-error.ts";

/** One search, as SearXNG's parameters describe it. */
export interface Query extends Required<SearchRequest> {
  /** With no engines and no categories, the category is `general`. */
  engines: string[];
  categories: string[];
  /** Whether a similar query's answer will do. */
  semantic: boolean;
}

/** A query string or a form. A repeated name gives a list. */
export type Parameters = Readonly<Record<string, unknown>>;

/** The longest query, and the longest value of any other parameter, in characters. */
export const MAX_QUERY_LENGTH = 2000;

const MAX_PAGE = 10_000;
const LANGUAGE = /^(?:auto|[a-z]{2,3}(?:[-_][a-z0-9]{2,8}){0,3})$/i;
const TIME_RANGES = ["", ...Object.keys(RANGE_DAYS)];

/** A parameter's trimmed value, the first if it is repeated, or `""`. */
export function textOf(parameters: Parameters, name: string): string {
  const given = parameters[name];
  if (given === undefined) return "";
  return checkText(name, Array.isArray(given) ? given[0] : given).trim();
}

/**
 * Reads a search's parameters, and names the first wrong one.
 *
 * @param isCategory Says which `category_NAME` fields count. SearXNG passes over the others too.
 */
export function parseQuery(
  parameters: Parameters,
  isCategory: (name: string) => boolean = () => true,
): Query {
  const query = textOf(parameters, "q");
  if (query === "") throw new UserError("No query");
  const language = textOf(parameters, "language") || "all";
  if (!LANGUAGE.test(language)) throw wrong("language", 'a code such as "en" or "pt-BR"', language);
  const range = textOf(parameters, "time_range");
  // Python clients send an unset range as "None".
  const timeRange = range === "None" ? "" : range;
  if (!TIME_RANGES.includes(timeRange))
    throw wrong("time_range", "day, week, month or year", range);
  const semantic = textOf(parameters, "semantic");
  if (!["", "0", "1"].includes(semantic)) throw wrong("semantic", "0 or 1", semantic);
  return {
    query,
    pageno: integerOf(parameters, "pageno", 1, MAX_PAGE),
    safesearch: integerOf(parameters, "safesearch", 0, 2),
    language: languageTag(language),
    timeRange,
    engines: listOf(parameters, "engines"),
    categories: categoriesOf(parameters, isCategory),
    semantic: semantic !== "0",
  };
}

/** The parameters that give this query again, without those at their defaults. */
export function parametersOf(query: Query): Record<string, string> {
  const all = {
    q: query.query,
    pageno: query.pageno > 1 && query.pageno,
    safesearch: query.safesearch,
    language: query.language !== "all" && query.language,
    time_range: query.timeRange,
    engines: query.engines.join(),
    categories: query.categories.join(),
    semantic: !query.semantic && "0",
  };
  return Object.fromEntries(
    Object.entries(all).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
}

function checkText(name: string, value: unknown): string {
  if (typeof value === "object" && value !== null) throw new UserError(`${name} must be text`);
  const text = String(value ?? "");
  if (text.length <= MAX_QUERY_LENGTH) return text;
  throw new UserError(`${name} is longer than ${MAX_QUERY_LENGTH} characters`);
}

/** The least value is the default. */
function integerOf(parameters: Parameters, name: string, least: number, most: number): number {
  const text = textOf(parameters, name);
  if (text === "") return least;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw wrong(name, `a whole number from ${least} to ${most}`, text);
}

function listOf(parameters: Parameters, name: string): string[] {
  const given = parameters[name];
  if (given === undefined) return [];
  const joined = checkText(
    name,
    [given]
      .flat()
      .map((each) => checkText(name, each))
      .join(),
  );
  return [...new Set(joined.split(",").map((each) => each.trim()))].filter(Boolean);
}

/** `categories`, and the checkboxes of SearXNG's form: any value but `off` ticks one. */
function categoriesOf(parameters: Parameters, isCategory: (name: string) => boolean): string[] {
  const categories = new Set(listOf(parameters, "categories"));
  for (const field of Object.keys(parameters)) {
    const name = /^category_(.+)/.exec(field)?.[1];
    if (name === undefined || !isCategory(name)) continue;
    if (textOf(parameters, field) === "off") categories.delete(name);
    else categories.add(name);
  }
  return [...categories];
}

function wrong(name: string, expected: string, value: string): UserError {
  return new UserError(`${name} must be ${expected}, not ${quote(value)}`);
}
