import { buildKey, ExactCache, type Watermarks } from "@cache/exact";
import { scopeKey } from "@cache/semantic";
import { type Answer, answerOf, type Outcome } from "./answer.ts";
import { type EngineStage, type Merged, timeLeft } from "./engine-stage.ts";
import type { Query } from "./query.ts";
import type { SemanticStage } from "./semantic-stage.ts";

/** Who is searching. */
export interface Caller {
  /** The name of the API key, or `""` without one. */
  source: string;
  /** This service's address as the caller sees it, which links to local documents start with. */
  origin: string;
}

/** One caller's query, and where the caches keep its answer. */
export interface Search extends Caller {
  query: Query;
  key: string;
  /** The engines' names. */
  destination: string[];
  /** The page and the filters. */
  profile: string;
}

interface Loaded {
  outcome: Outcome;
  /** What a later caller gets. A semantic hit has none: it is not kept, so that it always says what it is. */
  hit: Answer | undefined;
  /** Counts the loads that have ended, this one included. */
  sequence: number;
}

const LOAD_OPTIONS = { ttl: ({ hit }: Loaded): number => (hit ? timeLeft(hit.merged) : 0) };

/** A search from end to end: the exact cache, the semantic cache, and then the engines. */
export class Pipeline {
  readonly exact: ExactCache<Loaded>;
  readonly #semantic: SemanticStage | undefined;
  readonly #engines: EngineStage;
  #loadsEnded = 0;

  constructor(engines: EngineStage, semantic: SemanticStage | undefined, watermarks: Watermarks) {
    this.exact = new ExactCache({ watermarks });
    this.#semantic = semantic;
    this.#engines = engines;
  }

  prepare(query: Query, { source, origin }: Caller): Search {
    const destination = this.#engines.select(query);
    const profile = `${query.pageno} ${query.language} ${query.safesearch} ${query.timeRange}`;
    const key = buildKey({ source, destination, profile, namespace: origin, query: query.query });
    return { query, source, origin, key, destination, profile };
  }

  /** The exact cache's answer, if it has one. A miss is left for the `search` that follows to count. */
  recall({ key, destination }: Search): Answer | undefined {
    return this.exact.has(key, destination) ? this.exact.get(key, destination)?.hit : undefined;
  }

  async search({ query, source, origin, key, destination, profile }: Search): Promise<Answer> {
    const load = async (): Promise<Loaded> => {
      const ask = (): Promise<Merged> => this.#engines.search(query, destination, origin);
      const outcome: Outcome =
        query.semantic && this.#semantic?.state === "ready"
          ? await this.#semantic.search(
              scopeKey({ source, destination, profile, namespace: origin }),
              query.query,
              destination,
              ask,
            )
          : { stage: "engines", merged: await ask() };
      const hit = outcome.reused
        ? undefined
        : answerOf(query, origin, { ...outcome, stage: "exact" });
      return { outcome, hit, sequence: ++this.#loadsEnded };
    };

    const endedBefore = this.#loadsEnded;
    let loaded = await this.exact.getOrLoad(key, destination, load, LOAD_OPTIONS);
    // It joined the load of a caller who accepts a similar query's answer.
    if (loaded.outcome.reused && !query.semantic) loaded = await load();
    // A caller who waited for a load, its own or another's, is told what that load did.
    return loaded.hit && loaded.sequence <= endedBefore
      ? loaded.hit
      : answerOf(query, origin, loaded.outcome);
  }
}
