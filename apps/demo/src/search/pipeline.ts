import { buildKey, ExactCache, type Watermarks } from "@cache/exact";
import { Answer } from "./answer.ts";
import { type EngineStage, type Merged, timeLeft } from "./engine-stage.ts";
import type { Query } from "./query.ts";

/** Who is searching. */
export interface Caller {
  /** The name of the API key, or `""` without one. */
  source: string;
  /** This service's address as the caller sees it, which links to local documents start with. */
  origin: string;
}

interface Loaded {
  merged: Merged;
  /** What a later caller gets. */
  hit: Answer;
  /** Counts the loads that have ended, this one included. */
  sequence: number;
}

/** A search from end to end: the exact cache, then the engines. */
export class Pipeline {
  readonly exact: ExactCache<Loaded>;
  readonly #engines: EngineStage;
  #loadsEnded = 0;

  constructor(engines: EngineStage, watermarks: Watermarks) {
    this.exact = new ExactCache({ watermarks });
    this.#engines = engines;
  }

  async search(query: Query, { source, origin }: Caller): Promise<Answer> {
    const destination = this.#engines.select(query);
    const profile = `${query.pageno} ${query.language} ${query.safesearch} ${query.timeRange}`;
    const key = buildKey({ source, destination, profile, namespace: origin, query: query.query });
    const load = async (): Promise<Loaded> => {
      const merged = await this.#engines.search(query, destination, origin);
      return {
        merged,
        hit: new Answer(query.query, "exact", merged),
        sequence: ++this.#loadsEnded,
      };
    };

    const endedBefore = this.#loadsEnded;
    const loaded = await this.exact.getOrLoad(key, destination, load, LOAD_OPTIONS);
    // A caller who waited for a load, its own or another's, is told what that load did.
    if (loaded.sequence <= endedBefore) return loaded.hit;
    return new Answer(query.query, "engines", loaded.merged);
  }
}

const LOAD_OPTIONS = { ttl: ({ merged }: Loaded): number => timeLeft(merged) };
