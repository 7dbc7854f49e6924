import { undefinedValue } from "@cache/core/arguments";
import { type Freshness, freshnessAt } from "@cache/core/freshness";
import type { Logger } from "@cache/core/logger";
import type { Kept, Lookup, Reading, Served, Status } from "@cache/core/lookup";
import type { CachedResponse } from "./cached-response.ts";
import type { Engine } from "./engine.ts";
import type { SearchRequest } from "./query-hash.ts";
import type { ResponseStore } from "./response-store.ts";
import type { Stamps } from "./stamps.ts";
import type { EngineTtl, TtlPolicy } from "./ttl-policy.ts";

/** What the lookups of one `EngineCache` share. */
export interface EngineParts<R> {
  policy: TtlPolicy;
  responses: ResponseStore<R>;
  stamps: Stamps;
  counts: Record<Status | "fetches" | "fetchErrors" | "sharedFetches", number>;
  timeout: number;
  now: () => number;
  logger: Logger;
}

/** The watermarks that a fetch began under, once it has begun and if there are any. */
export interface FetchOrigin {
  stamp?: string | undefined;
}

/** Reads and writes one engine's response to one request. */
export class ResponseReading<R> implements Reading<CachedResponse<R>> {
  readonly key: string;
  /** The engine's. */
  readonly name: string;
  protected readonly parts: EngineParts<R>;
  protected readonly rule: EngineTtl;

  constructor(parts: EngineParts<R>, engine: string, hash: string) {
    this.key = parts.responses.keyOf(engine, hash);
    this.parts = parts;
    this.name = engine;
    this.rule = parts.policy.of(engine);
  }

  read(): Promise<CachedResponse<R> | undefined> | undefined {
    return this.rule.ttl === 0 ? undefined : this.parts.responses.read(this.name, this.key);
  }

  judge(entry: CachedResponse<R>): Freshness {
    if (!this.parts.stamps.isCurrent(this.key, entry.stamp)) return "unusable";
    return freshnessAt(this.parts.now(), this.freshUntil(entry), this.rule);
  }

  count(status: Status): void {
    this.parts.counts[status]++;
  }

  /** The last moment at which an entry is fresh. */
  freshUntil({ storedAt }: CachedResponse<R>): number {
    return this.parts.policy.freshUntil(this.name, this.key, storedAt);
  }

  /** The entry for a response that has arrived now. */
  entryOf(response: R, stamp: string | undefined): CachedResponse<R> {
    const entry = { engine: this.name, response, storedAt: this.parts.now() };
    return stamp === undefined ? entry : { ...entry, stamp };
  }

  /** Stores an entry for its TTL and its stale period, unless its engine is never stored. */
  write(entry: CachedResponse<R>, isAwaited: boolean): Promise<boolean> | false {
    const { ttl, staleFor } = this.rule;
    return ttl > 0 && this.parts.responses.write(this.key, entry, ttl + staleFor, isAwaited);
  }
}

/** One engine's part of a search, as `ReadThrough` needs it described. */
export class EngineLookup<R, Q extends SearchRequest>
  extends ResponseReading<R>
  implements Lookup<CachedResponse<R>, FetchOrigin>
{
  readonly signal = undefined;
  readonly #engine: Engine<R, Q>;
  readonly #request: Q;

  constructor(parts: EngineParts<R>, engine: Engine<R, Q>, request: Q, hash: string) {
    super(parts, engine.name, hash);
    this.#engine = engine;
    this.#request = request;
  }

  get timeout(): number {
    return this.parts.timeout;
  }

  get isShareable(): boolean {
    return this.rule.ttl > 0;
  }

  /** The last moment at which anything made from this answer may be served from a cache. */
  cacheableUntil({ entry, status, isSuperseded }: Served<CachedResponse<R>>): number {
    const wasKept = status === "miss" && this.isShareable && !isSuperseded && this.mayJoin(entry);
    return status === "hit" || wasKept ? this.freshUntil(entry) : Number.NEGATIVE_INFINITY;
  }

  reload(): Promise<CachedResponse<R> | undefined> {
    return this.parts.responses.reload(
      this.name,
      this.key,
      (entry) => this.judge(entry) === "fresh",
    );
  }

  /** Other releases in the same fleet use this name too, so it must not change. */
  leaseName(): string {
    return `${this.key}:${this.parts.stamps.take(this.key) ?? ""}`;
  }

  origin(): FetchOrigin {
    return {};
  }

  begin(origin: FetchOrigin): void {
    origin.stamp = this.parts.stamps.take(this.key);
  }

  mayJoin({ stamp }: FetchOrigin): boolean {
    return stamp === undefined || this.parts.stamps.isCurrent(this.key, stamp);
  }

  async load(signal: AbortSignal, { stamp }: FetchOrigin): Promise<CachedResponse<R>> {
    this.parts.counts.fetches++;
    // A copy each, so that an engine which changes it does not change what the others are asked.
    const response = await this.#engine.search({ ...this.#request }, signal);
    if (response === undefined) throw undefinedValue("the response");
    return this.entryOf(response, stamp);
  }

  keep(entry: CachedResponse<R>, origin: FetchOrigin): Kept | undefined {
    const stored = this.mayJoin(origin) && this.write(entry, false);
    return stored ? { stored } : undefined;
  }

  /** Every destination is known before the fetch, so `mayJoin` has said all there is to say. */
  accepts(): boolean {
    return true;
  }

  onShared(): void {
    this.parts.counts.sharedFetches++;
  }

  onFailure(error: unknown, isRefresh: boolean): void {
    this.parts.counts.fetchErrors++;
    const fields = { err: error, engine: this.name, key: this.key };
    if (isRefresh) this.parts.logger.warn(fields, "refresh failed; the stale entry stays");
  }
}
