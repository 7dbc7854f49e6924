import { registerMetrics as registerEngineMetrics } from "@cache/engine-ttl/metrics";
import { WatermarkStore } from "@cache/exact";
import { registerMetrics as registerExactMetrics } from "@cache/exact/metrics";
import type { Catalogue } from "./catalogue.ts";
import { NOTES } from "./collections/notes.ts";
import type { Config } from "./config.ts";
import type { Log } from "./log.ts";
import type { Answer } from "./search/answer.ts";
import { EngineStage, type ResponseCaches } from "./search/engine-stage.ts";
import { type Caller, Pipeline } from "./search/pipeline.ts";
import type { Query } from "./search/query.ts";
import { createResponseCaches } from "./search/response-caches.ts";
import { SearchMetrics } from "./search/search-metrics.ts";
import { causeOf, UserError } from "./user-error.ts";

/** What the HTTP routes call: the catalogue behind its caches. */
export class SearchService {
  readonly catalogue: Catalogue;
  readonly metrics = new SearchMetrics();
  /** Resolves when the collections are indexed. */
  readonly ready: Promise<void>;
  readonly #watermarks = new WatermarkStore();
  readonly #caches: ResponseCaches;
  readonly #engines: EngineStage;
  readonly #pipeline: Pipeline;
  readonly #stopping = new AbortController();
  #isReady = false;

  constructor(catalogue: Catalogue, config: Config, log: Log) {
    this.catalogue = catalogue;
    this.#caches = createResponseCaches(config, catalogue.engines, log);
    this.#engines = new EngineStage(catalogue.engines, this.#caches);
    this.#pipeline = new Pipeline(this.#engines, this.#watermarks);
    catalogue.notes.onChange = () => {
      this.invalidate(NOTES).catch((error) => log.warn(causeOf(error)));
    };

    const { registry } = this.metrics;
    registerExactMetrics(this.#pipeline.exact, { registry });
    for (const cache of Object.values(this.#caches)) registerEngineMetrics(cache, { registry });

    this.ready = catalogue.index(log, this.#stopping.signal).then(() => {
      this.#isReady = true;
    });
    // It rejects when the service stops early, and then nobody need be waiting.
    this.ready.catch(() => {});
  }

  get isReady(): boolean {
    return this.#isReady;
  }

  async search(query: Query, caller: Caller): Promise<Answer> {
    const start = performance.now();
    const answer = await this.#pipeline.search(query, caller);
    this.metrics.record(answer.stage, performance.now() - start);
    return answer;
  }

  /** From the moment of the call, no stage serves what the engine gave before. */
  async invalidate(name: string): Promise<void> {
    const removed = this.#engines.cacheOf(this.#engines.get(name)).invalidate(name);
    this.#watermarks.advance(name);
    await removed;
  }

  /** Gives up indexing, so that the requests that wait for it get their answer. */
  stopIndexing(): void {
    this.#stopping.abort(new UserError("the service is stopping", 503));
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.#caches).map((cache) => cache.close()));
  }
}
