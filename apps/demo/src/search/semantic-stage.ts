import { AdaptiveCache } from "@cache/adaptive";
import { LruCache } from "@cache/lru";
import { SemanticCache, type Vector, type Watermarks } from "@cache/semantic";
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
import { keywordGuard, keywordsOf } from "./keyword-guard.ts";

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

/** A longer query goes past this stage: a model may cut it off, and then sees only its start. */
const MAX_QUERY_LENGTH = 500;

/**
 * Milliseconds that a search waits for the model when it is alone, and when others are under way.
 * The second is time for about three short queries on one core.
 */
const PATIENCE = { alone: 1000, busy: 25 };

/** The most queries that the model has in hand. Past it, a search does not join the queue. */
const MAX_EMBEDDING = 4;

/** As many as the cache holds. */
const MAX_REMEMBERED = 1000;

/** Milliseconds between lines of progress. */
const PROGRESS_INTERVAL = 2000;

/** The stage after the exact cache: it reuses the answer to an earlier query that means the same. */
export class SemanticStage {
  /** Until it is `ready`, searches go past this stage. */
  state: "loading" | "ready" | "failed" = "loading";
  readonly cache: SemanticCache<Merged>;
  /** They outlast invalidations, so a query that comes back is not embedded again. */
  readonly vectors: AdaptiveCache<string, Vector>;
  /** The latest first. */
  switches: PolicySwitch[] = [];
  readonly #model: TransformersEmbedder;
  readonly #log: Log;
  readonly #watermarks: Watermarks;
  /** The scopes and keywords of the results that are stored, or are waiting to be. */
  readonly #known = new LruCache<string, true>({ maxEntries: MAX_REMEMBERED });
  /** By the same key, the results whose query has no vector yet. Each function stores one. */
  readonly #waiting = new LruCache<string, () => Promise<void>>({ maxEntries: MAX_REMEMBERED });
  #isCatchingUp = false;
  #nextProgress = 0;
  #searching = 0;
  #embedding = 0;

  constructor({ model, prefix, threshold }: Config["semantic"], watermarks: Watermarks, log: Log) {
    this.#log = log;
    this.#watermarks = watermarks;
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
    this.cache = new SemanticCache({ threshold, watermarks, match: "best", guard: keywordGuard });
  }

  /** Loads the model, and says in one line how that went. It never rejects. */
  async load(): Promise<void> {
    this.#log.info("Loading the model of the semantic cache in the background");
    this.#nextProgress = performance.now() + PROGRESS_INTERVAL;
    try {
      await this.#model.load();
      // The first call of each is many times slower than the rest, and no search is to pay for it.
      await this.#model.embed(["warm up"]).catch(() => {});
      keywordGuard("the first search", "a first search");
      this.state = "ready";
      this.#log.info("The semantic cache is on");
    } catch (error) {
      this.state = "failed";
      this.#log.warn(`the semantic cache is off: ${causeOf(error)}`);
    }
  }

  /**
   * An earlier, similar query's answer, or else the result of `load`.
   *
   * A vector costs more processor time than the rest of a search. So while other searches are under
   * way, the model runs only for a query that has an earlier one's keywords, as most hits do. The
   * other results wait to be stored until such a query comes, or the service is idle.
   */
  async search(
    scope: string,
    query: string,
    engines: readonly string[],
    load: () => Promise<Merged>,
  ): Promise<Outcome> {
    if (query.length > MAX_QUERY_LENGTH) return { stage: "engines", merged: await load() };
    const key = `${scope} ${keywordsOf(query)}`;
    const isAlone = this.#searching++ === 0;
    try {
      const isWorthIt = (isAlone || this.#known.has(key)) && this.#embedding < MAX_EMBEDDING;
      const vector = isWorthIt
        ? await within(isAlone ? PATIENCE.alone : PATIENCE.busy, this.#vectorOf(query, key))
        : this.vectors.get(query);
      const hit = vector && this.cache.get(scope, vector, engines, { text: query });
      if (hit) {
        const reused = { query: hit.text ?? query, similarity: hit.similarity };
        return { stage: "semantic", merged: hit.value, reused };
      }

      // The result may be stored long after it was read, and must not be if an engine has changed since.
      const marks = (): string => engines.map((name) => this.#watermarks.current(name)).join();
      const before = marks();
      const merged = await load();
      const isCurrent = (): boolean => marks() === before && timeLeft(merged) > 0;
      const store = (found: Vector | undefined): void => {
        if (!found || !isCurrent()) return;
        this.cache.set(scope, found, engines, merged, { text: query, ttl: timeLeft(merged) });
      };
      // Finding nothing says nothing about a query in other words, which may well be the right ones.
      if (merged.results.length > 0 && isCurrent()) {
        this.#known.set(key, true);
        if (vector) store(vector);
        else
          this.#waiting.set(key, async () =>
            store(isCurrent() ? await this.#lateVectorOf(query) : undefined),
          );
      }
      return { stage: "engines", merged };
    } finally {
      this.#searching--;
      void this.#catchUp();
    }
  }

  /**
   * Counts a search that the exact cache answered as a use of its vector. Without these the adaptive
   * cache would see each query once, and could not tell the popular ones.
   */
  touch(query: string): void {
    if (this.state === "ready") this.vectors.get(query);
  }

  /** A download cannot be cancelled, and is not waited for. */
  async close(): Promise<void> {
    this.#waiting.clear();
    this.vectors.close();
    if (this.state === "ready") await this.#model.close();
  }

  /** The query's vector, once the result that waits under `key` is stored. It never rejects. */
  async #vectorOf(query: string, key: string): Promise<Vector | undefined> {
    const [, vector] = await Promise.all([
      this.#storeWaiting(key),
      this.vectors.getOrLoad(query, () => this.#embed(query)).catch(() => undefined),
    ]);
    return vector;
  }

  /** For a search that is over, whose lookup the adaptive cache has counted already. */
  async #lateVectorOf(query: string): Promise<Vector> {
    const vector = this.vectors.peek(query) ?? (await this.#embed(query));
    if (!this.vectors.has(query)) this.vectors.set(query, vector);
    return vector;
  }

  async #embed(query: string): Promise<Vector> {
    this.#embedding++;
    try {
      return (await this.#model.embed([query]))[0] as Vector;
    } finally {
      this.#embedding--;
    }
  }

  /** A query that the model cannot read is not stored, and stays with the exact cache. */
  async #storeWaiting(key: string): Promise<void> {
    const store = this.#waiting.peek(key);
    this.#waiting.delete(key);
    await store?.().catch(() => {});
  }

  /** Stores the waiting results one by one, for as long as no search is under way. */
  async #catchUp(): Promise<void> {
    if (this.#isCatchingUp) return;
    this.#isCatchingUp = true;
    while (this.#searching === 0) {
      const [key] = this.#waiting.keys();
      if (key === undefined) break;
      await this.#storeWaiting(key);
    }
    this.#isCatchingUp = false;
  }

  #report({ loaded, total }: LoadProgress): void {
    if (performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_INTERVAL;
    this.#log.info(
      `Loading the model: ${Math.floor((100 * loaded) / total)}% of ${Math.round(total / 1e6)} MB`,
    );
  }
}

/** The outcome of `work`, which must not reject, or `undefined` once the time is up. */
function within<T>(milliseconds: number, work: Promise<T>): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, milliseconds, undefined);
    void work.then(resolve).finally(() => clearTimeout(timer));
  });
}
