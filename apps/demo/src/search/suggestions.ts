import { LfuCache } from "@cache/lfu";

const REMEMBERED_QUERIES = 1000;
const LONGEST_QUERY = 100;
const SHOWN = 8;

/** Each source's most frequent queries. A source is never shown another's. */
export class Suggestions {
  /** The queries as first typed, by their lower case. */
  readonly #bySource = new Map<string, LfuCache<string, string>>();

  /** @param sources The sources that get suggestions. Nothing is remembered for any other. */
  constructor(sources: readonly string[]) {
    for (const source of sources) {
      this.#bySource.set(source, new LfuCache({ maxEntries: REMEMBERED_QUERIES, ageing: true }));
    }
  }

  record(source: string, query: string): void {
    const queries = this.#bySource.get(source);
    if (!queries || query.length > LONGEST_QUERY) return;
    const key = query.toLowerCase();
    if (queries.get(key) === undefined) queries.set(key, query);
  }

  /** The most frequent first. */
  startingWith(source: string, start: string): string[] {
    const wanted = start.toLowerCase();
    const found: string[] = [];
    for (const [key, query] of this.#bySource.get(source) ?? []) {
      if (key.startsWith(wanted) && found.push(query) === SHOWN) break;
    }
    return found;
  }
}
