import { setImmediate } from "node:timers/promises";
import type { EngineCache, EngineResponse } from "@cache/engine-ttl";
import type { ResponseCaches } from "../caches/response-caches.ts";
import { type EngineResult, IncompleteResults, type SearchEngine } from "../engines/engine.ts";
import { endOfDay } from "../engines/time-range.ts";
import { quote, UserError } from "../user-error.ts";
import { type MergedResult, merge, type Ranking } from "./merge.ts";
import { type MergedExtras, mergeExtras } from "./merge-extras.ts";
import type { Query } from "./query.ts";

/** How an engine took part in a search. */
export type EngineStatus = EngineResponse["status"] | "unresponsive";

/** The merged answer of some engines. */
export interface Merged {
  results: MergedResult[];
  extras: MergedExtras;
  unresponsive: [engine: string, reason: string][];
  statuses: Record<string, EngineStatus>;
  /** The last moment at which every part is fresh, in epoch milliseconds. */
  freshUntil: number;
}

/** The last stage of a search: each engine through its cache, and then the merge. */
export class EngineStage {
  readonly engines: ReadonlyMap<string, SearchEngine>;
  /** By engine: when its newest served response was stored, and why it last failed, until it answers again. */
  readonly latest = new Map<string, { storedAt?: number; reason?: string }>();
  readonly #caches: ResponseCaches;
  readonly #general: string[];
  readonly #hasWeb: boolean;

  constructor(engines: readonly SearchEngine[], caches: ResponseCaches) {
    this.engines = new Map(engines.map((engine) => [engine.name, engine]));
    this.#caches = caches;
    this.#hasWeb = engines.some(({ kind }) => kind === "web");
    this.#general = this.#named([], ["general"]);
  }

  /** Whether any engine is in the category. */
  hasCategory(name: string): boolean {
    return [...this.engines.values()].some(({ categories }) => categories.includes(name));
  }

  /**
   * The names of the engines that a query asks for, in one order however it lists them. As in
   * SearXNG, a time range leaves out those that cannot apply it.
   */
  select({ engines, categories, timeRange }: Query): string[] {
    const names =
      engines.length + categories.length === 0 ? this.#general : this.#named(engines, categories);
    if (!timeRange) return names;
    return names.filter((name) => {
      const engine = this.engines.get(name);
      return !engine || engine.filters?.includes("timeRange");
    });
  }

  /** Asks the engines in parallel. A name that no engine has counts as unresponsive. */
  async search(query: Query, names: readonly string[], origin: string): Promise<Merged> {
    const parts = await Promise.all(names.map((name) => this.#ask(name, query)));
    const rankings = parts.flatMap(({ ranking }) => ranking ?? []);
    return {
      results: merge(rankings, origin),
      extras: mergeExtras(rankings),
      unresponsive: parts
        .flatMap(({ name, reason }): [string, string][] => (reason ? [[name, reason]] : []))
        .sort(([a], [b]) => (a < b ? -1 : 1)),
      statuses: Object.fromEntries(parts.map(({ name, status }) => [name, status])),
      freshUntil: Math.min(...parts.map(({ freshUntil }) => freshUntil)),
    };
  }

  /** The engine with this name, or a 404. */
  get(name: string): SearchEngine {
    const engine = this.engines.get(name);
    if (engine) return engine;
    const known = [...this.engines.keys()].join(", ");
    throw new UserError(`unknown engine ${quote(name)}; there are ${known}`, 404);
  }

  cacheOf(engine: SearchEngine): EngineCache<EngineResult[]> {
    return this.#caches[engine.kind];
  }

  invalidate(engine: SearchEngine): Promise<void> {
    this.latest.delete(engine.name);
    return this.cacheOf(engine).invalidate(engine.name);
  }

  #named(names: readonly string[], categories: readonly string[]): string[] {
    const known = [...this.engines.values()]
      .filter(
        (engine) =>
          names.includes(engine.name) ||
          engine.categories.some((each) => categories.includes(each)),
      )
      .map(({ name }) => name);
    return [...known, ...names.filter((name) => !this.engines.has(name)).sort()];
  }

  async #ask(name: string, query: Query): Promise<Part> {
    const engine = this.engines.get(name);
    if (!engine) return { name, status: "unresponsive", reason: "unknown engine", freshUntil: 0 };
    const { pageno, safesearch, language, timeRange } = query;
    // A collection has no filters, so searches that differ only in those share its response.
    const filters =
      engine.kind === "web"
        ? { safesearch, language, timeRange }
        : { safesearch: 0, language: "all" };
    const request = { query: query.query, pageno, ...filters };
    // A range moves with the clock, so its response is good for one day, however long the TTL.
    const lastsUntil = timeRange ? endOfDay(Date.now()) : Number.POSITIVE_INFINITY;
    const version = timeRange ? `${engine.version}@${lastsUntil}` : engine.version;
    // The version goes into the hash, so that a response from other content can never be found.
    const keyed = { ...request, language: `${request.language}@${version}` };
    const cache = this.cacheOf(engine);
    let incomplete: Ranking | undefined;
    const search = async (_keyed: unknown, signal: AbortSignal): Promise<EngineResult[]> => {
      // A collection's search holds the event loop, so the web engines' requests leave before it.
      if (engine.kind !== "web" && this.#hasWeb) await setImmediate();
      try {
        return await engine.search(request, signal);
      } catch (error) {
        if (error instanceof IncompleteResults) incomplete = { engine, results: error.results };
        throw error;
      }
    };
    const { responses, unresponsive, freshUntil } = await cache.search(keyed, [{ name, search }]);

    const [found] = responses;
    const reason = unresponsive[0]?.reason;
    const storedAt = Math.max(
      this.latest.get(name)?.storedAt ?? 0,
      freshUntil - cache.ttlOf(name).ttl,
    );
    this.latest.set(name, { storedAt: storedAt || undefined, reason });
    if (!found) return { name, status: "unresponsive", reason, ranking: incomplete, freshUntil };
    const ranking = { engine, results: found.response };
    return { name, status: found.status, ranking, freshUntil: Math.min(freshUntil, lastsUntil) };
  }
}

interface Part {
  name: string;
  status: EngineStatus;
  ranking?: Ranking;
  reason?: string;
  freshUntil: number;
}

/** Milliseconds for which a merged answer may still be cached: 0 once any part is not fresh. */
export function timeLeft({ freshUntil }: Merged): number {
  // Less one, for the tick of the clock between here and the cache's own reading of it.
  return Math.max(0, freshUntil - Date.now() - 1);
}
