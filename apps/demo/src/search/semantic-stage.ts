import { AdaptiveCache } from "@cache/adaptive";
import { SemanticTextCache, type Vector, type Watermarks } from "@cache/semantic";
import {
  type LoadProgress,
  type TransformersEmbedder,
  transformersEmbedder,
} from "@cache/semantic/transformers";
import type { Config } from "../config.ts";
import type { Log } from "../log.ts";
import { causeOf } from "../user-error.ts";
import type { Outcome } from "./answer.ts";
import { type Merged, timeLeft } from "./engine-stage.ts";

/** A change of the vector cache's eviction policy. */
export interface PolicySwitch {
  /** Epoch milliseconds. */
  at: number;
  from: string;
  to: string;
}

/** About 4 MB of MiniLM's vectors. */
const MAX_VECTORS = 2000;
const KEPT_SWITCHES = 5;

/** Milliseconds between lines of progress. */
const PROGRESS_INTERVAL = 2000;

/** The stage after the exact cache: it reuses the answer to an earlier query that means the same. */
export class SemanticStage {
  /** Until it is `ready`, searches go past this stage. */
  state: "loading" | "ready" | "failed" = "loading";
  readonly cache: SemanticTextCache<Merged>;
  /** They outlast invalidations, so a query that comes back is not embedded again. */
  readonly vectors: AdaptiveCache<string, Vector>;
  /** The latest first. */
  switches: PolicySwitch[] = [];
  readonly #model: TransformersEmbedder;
  readonly #log: Log;
  #nextProgress = 0;

  constructor({ model, prefix, threshold }: Config["semantic"], watermarks: Watermarks, log: Log) {
    this.#log = log;
    // One thread, so that the model never takes every core from the server.
    this.#model = transformersEmbedder({
      model,
      prefix,
      threads: 1,
      onProgress: (progress) => this.#report(progress),
    });
    this.vectors = new AdaptiveCache({
      maxEntries: MAX_VECTORS,
      onSwitch: (from, to) => {
        this.switches = [{ at: Date.now(), from, to }, ...this.switches].slice(0, KEPT_SWITCHES);
      },
    });
    const vectorOf = (text: string): Promise<Vector> =>
      this.vectors.getOrLoad(text, async () => (await this.#model.embed([text]))[0] as Vector);
    const embedder = {
      id: this.#model.id,
      embed: (texts: string[]) => Promise.all(texts.map(vectorOf)),
    };
    this.cache = new SemanticTextCache({ embedder, threshold, watermarks, match: "best" });
  }

  /** Loads the model, and says in one line how that went. It never rejects. */
  async load(): Promise<void> {
    this.#log.info("Loading the model of the semantic cache in the background");
    this.#nextProgress = performance.now() + PROGRESS_INTERVAL;
    try {
      await this.#model.load();
      this.state = "ready";
      this.#log.info("The semantic cache is on");
    } catch (error) {
      this.state = "failed";
      this.#log.warn(`the semantic cache is off: ${causeOf(error)}`);
    }
  }

  /** An earlier, similar query's answer, or else the result of `load`. */
  async search(
    scope: string,
    query: string,
    engines: readonly string[],
    load: () => Promise<Merged>,
  ): Promise<Outcome> {
    const { value: merged, hit } = await this.cache.answer(scope, query, engines, load, {
      ttl: timeLeft,
    });
    if (!hit) return { stage: "engines", merged };
    return {
      stage: "semantic",
      merged,
      reused: { query: hit.text ?? query, similarity: hit.similarity },
    };
  }

  /** A download cannot be cancelled, and is not waited for. */
  async close(): Promise<void> {
    this.vectors.close();
    if (this.state === "ready") await this.#model.close();
  }

  #report({ loaded, total }: LoadProgress): void {
    if (performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_INTERVAL;
    this.#log.info(
      `Loading the model: ${Math.floor((100 * loaded) / total)}% of ${Math.round(total / 1e6)} MB`,
    );
  }
}
