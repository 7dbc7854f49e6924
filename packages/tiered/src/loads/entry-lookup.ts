import { undefinedValue, wrongType } from "@cache/core/arguments";
import { isRetrySignal } from "@cache/core/flights";
import { type Freshness, freshnessAt } from "@cache/core/freshness";
import type { Kept, Lookup, Reading, Status } from "@cache/core/lookup";
import { type Loader, NO_TAGS } from "../calls.ts";
import { Entry } from "../entry.ts";
import { type Moment, watermarksOf } from "../invalidation/ledger.ts";
import { deletedOf, storeKeyOf, writtenOf } from "../scope.ts";
import type { Origin, Tiers } from "../tiers/tiers.ts";
import { Draft, type Request } from "./draft.ts";

/** A read of one key through the tiers. */
export class EntryReading implements Reading<Entry> {
  /** `ReadThrough` knows an entry by its id. */
  readonly key: string;
  protected readonly tiers: Tiers;
  protected readonly request: Request;
  #tier: "memory" | "store" = "memory";

  constructor(tiers: Tiers, request: Request) {
    this.key = request.id;
    this.tiers = tiers;
    this.request = request;
  }

  read(): Entry | undefined | Promise<Entry | undefined> {
    return this.find(["fresh", "stale"]);
  }

  judge(entry: Entry): Freshness {
    const { ledger, settings } = this.tiers;
    const { scope, call } = this.request;
    entry.wasRead = true;
    if (!ledger.isValid(entry) || !ledger.suits(entry, scope, call.tags)) return "unusable";
    const now = settings.now();
    if (now > entry.keepUntil) return "unusable";
    const { freshUntil, isExpired } = entry;
    return freshnessAt(isExpired ? Math.max(now, freshUntil + 1) : now, freshUntil, call);
  }

  count(status: Status): void {
    this.tiers.observer.read(status, this.request.key, this.#tier);
  }

  /** What memory has if that is good enough, and otherwise the better of the two tiers' entries. */
  protected find(goodEnough: Freshness[]): Entry | undefined | Promise<Entry | undefined> {
    const { tiers } = this;
    const { scope, id, key } = this.request;
    const held = tiers.peek(id);
    this.#tier = "memory";
    if (held && goodEnough.includes(this.judge(held))) return held;
    const reading = tiers.readStore(scope, id, key);
    if (reading === undefined) return held;
    return reading.then((stored) => {
      const latest = tiers.peek(id);
      if (stored === undefined) return latest;
      const isNoOlder = latest !== stored && latest && latest.freshUntil >= stored.freshUntil;
      if (isNoOlder && this.judge(latest) === "fresh") return latest;
      this.#tier = "store";
      return stored;
    });
  }
}

/** One `getOrLoad`, as `ReadThrough` needs it described. */
export class EntryLookup extends EntryReading implements Lookup<Entry, Origin> {
  /** Set by a batch. */
  onWait: (() => void) | undefined;
  readonly #load: Loader<unknown>;
  /** The watermarks' `latest()` when the call was made. */
  readonly #calledAt: number;

  constructor(tiers: Tiers, request: Request, load: Loader<unknown>) {
    // A copy, because the caller may change its list while the call waits.
    const { call } = request;
    super(
      tiers,
      call.tags === NO_TAGS ? request : { ...request, call: { ...call, tags: [...call.tags] } },
    );
    this.#load = load;
    this.#calledAt = tiers.ledger.watermarks.latest();
  }

  get label(): string {
    return this.request.key;
  }

  get signal(): AbortSignal | undefined {
    return this.request.call.signal;
  }

  get isRetry(): boolean | undefined {
    return this.request.isRetry || undefined;
  }

  get timeout(): number {
    return this.request.call.timeout;
  }

  get isShareable(): boolean {
    return this.request.call.ttl > 0;
  }

  async reload(): Promise<Entry | undefined> {
    return this.find(["fresh"]);
  }

  leaseName(): string {
    const { ledger, settings } = this.tiers;
    const { scope, id } = this.request;
    const stamp = ledger.watermarks.stamp([
      ...watermarksOf(scope, this.request.call.tags),
      deletedOf(id),
      writtenOf(id),
    ]);
    return `${storeKeyOf(id)}:${JSON.stringify([settings.version, stamp])}`;
  }

  origin(): Origin {
    return { tags: new Set(this.request.call.tags), began: undefined };
  }

  begin(origin: Origin): void {
    origin.began = this.tiers.ledger.now();
  }

  mayJoin({ tags, began }: Origin): boolean {
    const { scope, call } = this.request;
    if (began && !this.tiers.ledger.isUntouched(scope, [...tags, ...call.tags], began.mark))
      return false;
    for (const tag of call.tags) tags.add(tag);
    return true;
  }

  async load(
    signal: AbortSignal,
    origin: Origin,
    previous: () => Entry | undefined,
  ): Promise<Entry> {
    const { tiers, request } = this;
    const { scope, id, key, call } = request;
    const began = performance.now();
    tiers.observer.counts.loads++;
    const draft = new Draft(
      tiers,
      { scope, id, key, call, isRetry: isRetrySignal(signal) },
      origin.tags,
      previous,
      (inner, load) => new EntryLookup(tiers, inner, load),
    );
    let value: unknown;
    try {
      value = await this.#load(signal, draft);
    } finally {
      draft.end();
    }
    const isWanted = call.shouldStore?.(value as never) ?? call.shouldStore === undefined;
    // A promise is truthy, so an async `shouldStore` would store everything.
    if ((isWanted as unknown) instanceof Promise)
      throw wrongType("shouldStore's result", "a boolean", isWanted);
    if (isWanted && value === undefined) throw undefinedValue("load's result");
    if (!signal.aborted)
      tiers.observer.publish({ type: "load", key, duration: performance.now() - began });
    const { freshUntil, keepUntil } = tiers.lifetimeOf(
      id,
      isWanted ? draft.ttl : 0,
      call,
      draft.freshUntil,
    );
    const { mark, stamp } = origin.began as Moment;
    const { owner } = tiers;
    const entry = new Entry(scope, {
      owner,
      key,
      value,
      tags: origin.tags,
      freshUntil,
      keepUntil,
      mark,
      stamp,
    });
    entry.isExpired = draft.isExpired;
    return entry;
  }

  keep(entry: Entry): Kept | undefined {
    return this.tiers.keep(this.request.id, entry);
  }

  /** A load may name a tag only at its end, long after this call joined it. */
  accepts(entry: Entry): boolean {
    const { ledger } = this.tiers;
    const { scope, call } = this.request;
    if (entry.isCopy && !ledger.suits(entry, scope, call.tags)) return false;
    return entry.mark >= this.#calledAt || ledger.isUntouched(scope, entry.tags, entry.mark);
  }

  onShared(): void {
    this.tiers.observer.counts.sharedLoads++;
  }

  onFailure(error: unknown, isRefresh: boolean): void {
    const { observer, settings } = this.tiers;
    const { key } = this.request;
    observer.counts.loadErrors++;
    observer.publish({ type: "load-error", key, error });
    if (isRefresh) settings.logger.warn({ err: error, key }, "a load failed; the old value stays");
  }
}
