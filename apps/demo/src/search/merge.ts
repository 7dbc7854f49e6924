import type { EngineResult, SearchEngine } from "../engines/engine.ts";

/** A result as SearXNG's JSON API gives it. */
export interface MergedResult extends Omit<EngineResult, "publishedDate" | "extras"> {
  /** The first engine that found it. */
  engine: string;
  engines: string[];
  /** Its rank with each of them, from 1. */
  positions: number[];
  score: number;
  category: string;
  publishedDate: string | null;
}

/** What one engine found. */
export interface Ranking {
  engine: Pick<SearchEngine, "name" | "weight" | "categories">;
  results: readonly EngineResult[];
}

/**
 * Merges as SearXNG does. Results with one URL, scheme aside, and one picture become one, with the
 * longer title and content. Its score is the product of its engines' weights, times the number of
 * its positions, times the sum of their reciprocals. Equal scores keep the engines' order.
 *
 * @param origin Goes before a path on this service.
 */
export function merge(rankings: readonly Ranking[], origin: string): MergedResult[] {
  const merged = new Map<string, { result: MergedResult; weight: number }>();
  for (const { engine, results } of rankings) {
    for (const [index, { extras: _extras, ...found }] of results.entries()) {
      if (found.url === "") continue;
      const url = found.url.startsWith("/") ? origin + found.url : found.url;
      const key = [url, found.img_src ?? ""]
        .map((each) => each.replace(/^https?:/i, ""))
        .join("\n");
      const entry = merged.get(key) ?? { result: start(found, url, engine), weight: 1 };
      merged.set(key, entry);
      const { result } = entry;
      if (!result.engines.includes(engine.name)) {
        result.engines.push(engine.name);
        entry.weight *= engine.weight;
      }
      result.positions.push(index + 1);
      if (/^https:/i.test(url)) result.url = url;
      if (found.title.length > result.title.length) result.title = found.title;
      if (found.content.length > result.content.length) result.content = found.content;
      result.publishedDate ??= found.publishedDate ?? null;
      const closeness = result.positions.reduce((sum, position) => sum + 1 / position, 0);
      result.score = entry.weight * result.positions.length * closeness;
    }
  }
  return [...merged.values()].map(({ result }) => result).sort((a, b) => b.score - a.score);
}

function start(found: EngineResult, url: string, engine: Ranking["engine"]): MergedResult {
  return {
    ...found,
    url,
    engine: engine.name,
    engines: [],
    positions: [],
    score: 0,
    category: engine.categories[0] ?? "general",
    publishedDate: null,
  };
}
