import { unlessAborted } from "@cache/core/abort";
import {
  checkCount,
  checkMethods,
  checkMilliseconds,
  checkString,
  outOfRange,
  undefinedValue,
  wrongType,
} from "@cache/core/arguments";
import { attempt, deadline } from "@cache/core/deadline";
import { checkDestination, Dependencies, type Destination } from "@cache/core/dependencies";
import { ignore } from "@cache/core/errors";
import { checkLoad, LOAD_OPTIONS, type Loader, type LoadOptions, Loads } from "@cache/core/loads";
import { type Logger, safeLogger } from "@cache/core/logger";
import { setOwn } from "@cache/core/own-property";
import { knownOptions } from "@cache/core/unknown-option";
import type { Embedder } from "./embedders/embedder.ts";
import type { LearnOptions } from "./learning/learn-options.ts";
import type { SavedLearning } from "./learning/saved-learning.ts";
import type { Answer, SemanticHit, SemanticStats } from "./lookup.ts";
import { SemanticCache } from "./semantic-cache.ts";
import { CACHE_OPTIONS, type SemanticOptions } from "./semantic-options.ts";
import { checkThreshold, unitVector, type Vector } from "./vector.ts";

const LOOKUP_OPTIONS: readonly string[] = [...LOAD_OPTIONS, "threshold"];

const OPTIONS: readonly string[] = [
  "embedder",
  "cache",
  "maxTextLength",
  "timeout",
  ...CACHE_OPTIONS,
];

/** An embedder, and either the options of a new `SemanticCache` or one to use. */
export interface TextCacheOptions<V> extends SemanticOptions {
  embedder: Embedder;
  /** Holds the entries. Embedders of the same dimensions can share one. Default: a new one. */
  cache?: SemanticCache<V>;
  /**
   * A text of more characters matches only the very same text. Keep it within the model's window:
   * many models cut a text off in silence. Default: 500.
   */
  maxTextLength?: number;
  /** Milliseconds after which the embedder counts as failed. Default: 5,000. */
  timeout?: number;
  /** Told of each failure of the embedder, and when `learn` cannot work. */
  logger?: Logger;
  learn?: LearnOptions<V>;
}

/** The vector cache's stats. `misses` and `loads` include those that a failed embedder caused. */
export interface TextCacheStats extends SemanticStats {
  /** Calls for which the embedder threw, timed out or gave no usable vector. */
  embedderFailures: number;
}

/** At a token for each character, the most that a window of 512 tokens is sure to hold. */
const DEFAULT_MAX_TEXT_LENGTH = 500;
const DEFAULT_TIMEOUT = 5000;

/** The outcome of asking the embedder, and the scope of the vector cache that it belongs in. */
interface Embedding {
  scope: string;
  model: string;
  vectors?: readonly Vector[];
  error?: unknown;
}

/** A `SemanticCache` that takes strings. When the embedder fails, a lookup is a miss. */
export class SemanticTextCache<V = unknown> {
  readonly #cache: SemanticCache<V>;
  readonly #embedder: Embedder;
  readonly #maxTextLength: number;
  readonly #timeout: number;
  readonly #logger: Logger;
  /** Loads for texts that have no vector. They are shared, and never stored. */
  readonly #unembedded: Loads<V>;
  #clears = 0;
  #failures = 0;
  #failedLookups = 0;

  constructor(options: TextCacheOptions<V>) {
    const {
      embedder,
      cache,
      maxTextLength = DEFAULT_MAX_TEXT_LENGTH,
      timeout = DEFAULT_TIMEOUT,
      logger,
      ...others
    } = knownOptions("SemanticTextCache", options, OPTIONS);
    this.#embedder = checkMethods("embedder", embedder, ["embed"]);
    checkString("embedder.id", embedder.id);
    this.#maxTextLength = checkCount("maxTextLength", maxTextLength);
    if (maxTextLength < 1) throw outOfRange("maxTextLength", "1 or more", maxTextLength);
    this.#timeout = checkMilliseconds("timeout", timeout);
    this.#logger = safeLogger(logger);
    if (cache !== undefined) {
      checkMethods("cache", cache, ["get", "set", "answer"]);
      for (const [name, value] of Object.entries(others)) {
        if (value !== undefined) throw wrongType(name, "set on the given cache instead", value);
      }
    }
    const cacheOptions = Object.fromEntries(
      CACHE_OPTIONS.map((name) => [name, Reflect.get(options, name)]),
    );
    this.#cache = cache ?? new SemanticCache(cacheOptions);
    this.#unembedded = new Loads(this.#cache.watermarks);
  }

  /** The number of entries, stale ones that have not been freed yet included. */
  get size(): number {
    return this.#cache.size;
  }

  /** The default `ttl`, or `Infinity` if there is none. */
  get ttl(): number {
    return this.#cache.ttl;
  }

  /** For a subclass with a `ttl` of its own. It changes nothing in the cache. */
  set ttl(own: number) {
    setOwn(this, "ttl", own);
  }

  /** The entry of an earlier, similar text in the scope, or `undefined`. */
  async get(
    scope: string,
    text: string,
    destination: Destination,
    options: { threshold?: number } = {},
  ): Promise<SemanticHit<V> | undefined> {
    const { threshold } = knownOptions("SemanticTextCache.get", options, ["threshold"]);
    if (threshold !== undefined) checkThreshold(threshold);
    const embedding = await this.#embed(scope, text, destination);
    const vector = this.#vectorOf(embedding);
    if (vector)
      return this.#cache.get(embedding.scope, vector, destination, {
        threshold,
        text,
        model: embedding.model,
      });
    this.#failedLookups++;
    return undefined;
  }

  /**
   * Adds an entry, as current when this was called.
   *
   * @returns false when it was not stored, as when the embedder failed or an invalidation came first.
   */
  async set(
    scope: string,
    text: string,
    destination: Destination,
    value: V,
    options: { ttl?: number } = {},
  ): Promise<boolean> {
    const { ttl } = knownOptions("SemanticTextCache.set", options, ["ttl"]);
    if (ttl !== undefined) checkMilliseconds("ttl", ttl);
    if (value === undefined) throw undefinedValue();
    const { watermarks } = this.#cache;
    const dependencies = new Dependencies(checkDestination(destination), watermarks);
    const clears = this.#clears;
    const embedding = await this.#embed(scope, text, destination);
    const vector = this.#vectorOf(embedding);
    if (!vector || clears !== this.#clears || !dependencies.areCurrent(watermarks)) return false;
    return this.#cache.set(embedding.scope, vector, dependencies.names, value, { text, ttl });
  }

  /** The value of a hit, or else the result of `load`, as in `SemanticCache.getOrLoad`. */
  async getOrLoad(
    scope: string,
    text: string,
    destination: Destination,
    load: Loader<V>,
    options?: LoadOptions<V> & { threshold?: number },
  ): Promise<V> {
    return (await this.answer(scope, text, destination, load, options)).value;
  }

  /** As `getOrLoad`, and also says which earlier text was reused and how similar it was. */
  async answer(
    scope: string,
    text: string,
    destination: Destination,
    load: Loader<V>,
    options: LoadOptions<V> & { threshold?: number } = {},
  ): Promise<Answer<V>> {
    checkLoad(load, options, LOOKUP_OPTIONS);
    const { threshold, signal, timeout } = options;
    if (threshold !== undefined) checkThreshold(threshold);
    const embedded = this.#embed(scope, text, destination);
    try {
      const embedding = await unlessAborted(embedded, signal);
      signal?.throwIfAborted();
      return this.#answer(embedding, scope, text, destination, load, options);
    } catch (error) {
      if (timeout === undefined) throw error;
      // With a timeout, the load is made and stored although its caller left during the embedding.
      // A stand-in starts it and leaves at once, so that a later caller can try again if it hangs.
      const goOnAlone = (embedding: Embedding): Promise<unknown> => {
        const standIn = new AbortController();
        const alone = { ...options, signal: standIn.signal };
        const answered = this.#answer(embedding, scope, text, destination, load, alone);
        standIn.abort();
        return answered;
      };
      embedded.then(goOnAlone).catch(ignore);
      throw error;
    }
  }

  async #answer(
    embedding: Embedding,
    scope: string,
    text: string,
    destination: Destination,
    load: Loader<V>,
    options: LoadOptions<V> & { threshold?: number },
  ): Promise<Answer<V>> {
    const { threshold, ttl, signal, timeout } = options;
    const vector = this.#vectorOf(embedding);
    if (vector) {
      const lookup = { threshold, ttl, signal, timeout, text, model: embedding.model };
      return this.#cache.answer(embedding.scope, vector, destination, load, lookup);
    }
    this.#failedLookups++;
    const key = JSON.stringify([scope, text]);
    return { value: await this.#unembedded.load(key, load, options, { destination }) };
  }

  /** Makes every entry and load that depends on the destination stale. O(1) per name. */
  invalidate(destination: Destination): void {
    this.#cache.invalidate(destination);
  }

  /** Removes the entry with a hit's `id`. Returns whether it was still there. */
  delete(id: number): boolean {
    return this.#cache.delete(id);
  }

  /** Removes every entry of the vector cache, and disowns every load and `set` in flight. */
  clear(): void {
    this.#clears++;
    this.#unembedded.disownAll();
    this.#cache.clear();
  }

  /** The counters and the present size. O(1). */
  stats(): TextCacheStats {
    const stats = this.#cache.stats();
    return {
      ...stats,
      misses: stats.misses + this.#failedLookups,
      loads: stats.loads + this.#unembedded.started,
      embedderFailures: this.#failures,
    };
  }

  /** What `learn` has found out, as JSON of up to about 200 kB. It belongs to the embedder's `id`. */
  saveLearning(): SavedLearning {
    return this.#cache.saveLearning(this.#embedder.id);
  }

  /**
   * Replaces what was learned. Throws with the code `CACHE_OTHER_MODEL`, and changes nothing, if it
   * was saved for another embedder.
   */
  restoreLearning(saved: SavedLearning): void {
    this.#cache.restoreLearning(saved, this.#embedder.id);
  }

  /** Throws for a bad argument. The promise never rejects. */
  #embed(scope: string, text: string, destination: Destination): Promise<Embedding> {
    checkString("scope", scope);
    checkString("text", text);
    checkDestination(destination);
    const { id } = this.#embedder;
    // A long text gets a scope to itself, so its start is enough of a vector.
    const long = text.length > this.#maxTextLength;
    const inner = JSON.stringify([id, scope, long ? text : null]);
    const start = long ? text.slice(0, this.#maxTextLength).replace(/\p{Cs}$/u, "") : text;
    const work = attempt(() => this.#embedder.embed([start]));
    return deadline(work, this.#timeout, "the embedder")
      .wait()
      .then(
        (vectors) =>
          this.#embedder.id === id
            ? { scope: inner, model: id, vectors }
            : {
                scope: inner,
                model: id,
                error: new Error("the embedder's id changed during the call"),
              },
        (error) => ({ scope: inner, model: id, error }),
      );
  }

  /** The vector, if the cache can take it now. Use it before any `await`. */
  #vectorOf(embedding: Embedding): Vector | undefined {
    try {
      if ("error" in embedding) throw embedding.error;
      const { vectors } = embedding;
      if (!Array.isArray(vectors) || vectors.length !== 1) {
        throw wrongType("embed's result", "a list with one vector for each text", vectors);
      }
      return unitVector(vectors[0], this.#cache.dimensions);
    } catch (err) {
      this.#failures++;
      this.#logger.warn({ err, embedder: this.#embedder.id }, "embedder failed");
      return undefined;
    }
  }
}
