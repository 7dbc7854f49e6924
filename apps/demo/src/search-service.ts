import type { Watermarks } from "@cache/exact";
import type { DiskCaches } from "./caches/disk-caches.ts";
import { engineWatermarks } from "./caches/engine-watermarks.ts";
import { createResponseCaches, type ResponseCaches } from "./caches/response-caches.ts";
import type { Catalogue } from "./catalogue.ts";
import type { Config } from "./config.ts";
import type { Fleet } from "./fleet/fleet.ts";
import { registerCacheMetrics } from "./live/cache-metrics.ts";
import { Replay } from "./live/replay.ts";
import { SearchMetrics } from "./live/search-metrics.ts";
import type { Log } from "./log.ts";
import type { Answer } from "./search/answer.ts";
import { EngineStage } from "./search/engine-stage.ts";
import { instanceConfig } from "./search/instance-config.ts";
import { type Caller, Pipeline, type Search } from "./search/pipeline.ts";
import type { Query } from "./search/query.ts";
import { SemanticStage } from "./search/semantic-stage.ts";
import { Suggestions } from "./search/suggestions.ts";
import { warmUp } from "./search/warm-up.ts";
import { causeOf, UserError } from "./user-error.ts";

/** What a service is made of. It closes the disk caches and the fleet. */
export interface ServiceParts {
  catalogue: Catalogue;
  config: Config;
  disk: DiskCaches;
  fleet: Fleet | undefined;
  useSemantic: boolean;
  /** The sources whose queries are remembered for suggestions. */
  suggestTo: readonly string[];
  log: Log;
}

/** The source of sample traffic. No API key can have this name. */
const REPLAY_SOURCE = "\0replay";

/** What the HTTP routes call: the catalogue behind its caches. */
export class SearchService {
  readonly catalogue: Catalogue;
  readonly disk: DiskCaches;
  readonly fleet: Fleet | undefined;
  readonly responses: ResponseCaches;
  readonly engines: EngineStage;
  readonly semantic: SemanticStage | undefined;
  readonly pipeline: Pipeline;
  readonly suggestions: Suggestions;
  readonly replay: Replay;
  /** The reply to `GET /config`. */
  readonly instanceConfig: object;
  readonly metrics = new SearchMetrics();
  /** Resolves when the collections are indexed. */
  readonly ready: Promise<void>;
  readonly #watermarks: Watermarks;
  readonly #stopping = new AbortController();
  readonly #log: Log;
  #isReady = false;

  constructor({ catalogue, config, disk, fleet, useSemantic, suggestTo, log }: ServiceParts) {
    this.catalogue = catalogue;
    this.disk = disk;
    this.fleet = fleet;
    this.#log = log;
    this.#watermarks = engineWatermarks(catalogue.engines, fleet?.watermarks);
    this.responses = createResponseCaches(config, catalogue.engines, disk, fleet, log);
    this.engines = new EngineStage(catalogue.engines, this.responses);
    this.semantic = useSemantic
      ? new SemanticStage(config.semantic, this.#watermarks, log)
      : undefined;
    this.pipeline = new Pipeline(this.engines, this.semantic, this.#watermarks);
    this.instanceConfig = instanceConfig(catalogue.engines, config.web.timeout);
    this.suggestions = new Suggestions(suggestTo);
    this.replay = new Replay(catalogue.collections, (query, origin) =>
      this.search(query, { source: REPLAY_SOURCE, origin }),
    );
    catalogue.onChange = (name) => {
      this.invalidate(name).catch((error) => log.warn(causeOf(error)));
    };
    registerCacheMetrics(this);

    this.ready = catalogue.index(log, this.#stopping.signal).then(async () => {
      await warmUp(catalogue).catch((error) => log.warn(causeOf(error)));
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
    const search = this.pipeline.prepare(query, caller);
    const answer = await this.pipeline.search(search);
    this.#record(search, answer, performance.now() - start);
    return answer;
  }

  /** As `search`, but from the exact cache alone, and with no wait. */
  recall(search: Search): Answer | undefined {
    const start = performance.now();
    const answer = this.pipeline.recall(search);
    if (answer) this.#record(search, answer, performance.now() - start);
    return answer;
  }

  /**
   * From the moment of the call, no stage here serves what the engine gave before. It resolves once
   * the disk, or Valkey and so the fleet, has that too.
   */
  async invalidate(name: string): Promise<void> {
    const engine = this.engines.get(name);
    // The responses first, so that no instance merges a new result from one that is about to go.
    const removed = this.engines.invalidate(engine);
    this.#watermarks.advance(name);
    try {
      await Promise.all([removed, engine.kind === "web" && this.fleet?.watermarks.flush()]);
    } catch (error) {
      throw new UserError(
        `${name} is invalidated in this process only; try again: ${causeOf(error)}`,
        503,
      );
    }
  }

  /** Starts sample traffic in the background, unless some is running. */
  startReplay(origin: string): void {
    this.replay.run(origin, this.#stopping.signal).catch((error) => this.#log.warn(causeOf(error)));
  }

  /** Gives up indexing and any replay, so that the requests in flight can end. */
  stopBackgroundWork(): void {
    this.#stopping.abort(new UserError("the service is stopping", 503));
  }

  async close(): Promise<void> {
    await this.catalogue.close();
    await Promise.all(Object.values(this.responses).map((cache) => cache.close()));
    const closing = [this.disk.close(), this.fleet?.close(), this.semantic?.close()];
    await Promise.all(
      closing.map((each) =>
        each?.catch((error) => this.#log.warn(`while stopping: ${causeOf(error)}`)),
      ),
    );
  }

  #record({ query, source, destination }: Search, answer: Answer, milliseconds: number): void {
    this.metrics.record(answer, milliseconds);
    if (answer.stage === "exact") this.semantic?.touch(query.query);
    const isFruitful = query.pageno === 1 && answer.merged.results.length > 0;
    if (isFruitful) this.suggestions.record(source, query.query);
    if (!this.fleet || source === REPLAY_SOURCE) return;
    const asked = destination.filter((name) => this.engines.engines.has(name));
    this.fleet.usage.record(query.query, asked, milliseconds);
  }
}
