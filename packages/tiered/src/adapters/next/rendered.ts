import { ignore } from "@cache/core/errors";
import { RecentMap } from "@cache/core/recent-map";
import { insides } from "../../insides.ts";
import type { Moment } from "../../invalidation/ledger.ts";
import { expiredOf, invalidatedOf, PREFIX } from "../../scope.ts";
import { TieredCache } from "../../tiered-cache.ts";
import { Backstage, type Terms } from "../backstage.ts";

/** The longest that an entry is kept, in milliseconds, so that those of past builds leave the store. */
const MAX_LIFE = 30 * 24 * 3_600_000;

/** How long the store remembers when a build was first served, in milliseconds. */
const MAX_BUILD_LIFE = 12 * MAX_LIFE;

/** Revalidated tags that are remembered for the time that the store is away. */
const MAX_HEARD = 100_000;

/** What a revalidation with a profile says: the seconds for which old entries may still be served. */
export interface Durations {
  expire?: number | undefined;
}

/** A stored value, and whether one of its tags has been revalidated with a profile since. */
export interface Found<V> {
  value: V;
  isStale: boolean;
  /** Whether Next.js may render after this read. Default: it may. */
  isDue?: boolean;
}

/** Next.js's lifetimes, in seconds from `since`, as terms. With no number, a lifetime has no end. */
export function termsOf(
  tags: readonly string[],
  revalidate: unknown,
  expire: unknown,
  since: number = Date.now(),
): Terms {
  const left = (seconds: unknown): number =>
    Math.min(
      typeof seconds === "number" ? since + 1000 * seconds - Date.now() : MAX_LIFE,
      MAX_LIFE,
    );
  const ttl = Math.min(left(revalidate), left(expire));
  return { tags, ttl, staleFor: left(expire) - ttl };
}

const byCache = /* @__PURE__ */ new WeakMap<object, Rendered>();

/**
 * What both of Next.js's hooks keep in a cache. While it builds or develops, that is a cache in this
 * process instead, so neither needs the store nor leaves anything there.
 */
export function renderedIn(cache: Pick<TieredCache, "namespace">): Rendered {
  const isLocal =
    process.env.NEXT_PHASE === "phase-production-build" || process.env.NODE_ENV === "development";
  if (isLocal && insides.has(cache)) return new Rendered(new TieredCache());
  const rendered = byCache.get(cache) ?? new Rendered(cache);
  byCache.set(cache, rendered);
  return rendered;
}

/** Next.js's entries and tags. Tags are shared by all builds, so a revalidation reaches two that run side by side. */
export class Rendered {
  readonly stage: Backstage;
  /** The id of the build that is being served, once `cacheHandler` has been told where that is. */
  buildId: string | undefined;
  /** The watermarks that this process knows to have advanced at some time. */
  readonly #heard = new RecentMap<string, true>(MAX_HEARD);

  constructor(cache: Pick<TieredCache, "namespace">) {
    this.stage = new Backstage(cache, "next:1");
    const starts = [invalidatedOf, expiredOf].map((of) => of(this.stage.scope.nameOf("")));
    this.stage.tiers.ledger.watermarks.watch((name) => {
      if (name && starts.some((start) => name.startsWith(start))) this.#heard.set(name, true);
    });
  }

  /** The value under a key, judged by its own tags and by those that come with this read. */
  async read<V>(key: string, tags: readonly string[]): Promise<Found<V> | undefined> {
    const entry = await this.stage.find(key, tags);
    if (entry === undefined) return undefined;
    const { ledger, settings } = this.stage.tiers;
    const hasMoved = (watermark: string): boolean =>
      entry.isCopy
        ? !ledger.watermarks.isCurrent(entry.stamp ?? "", watermark)
        : ledger.watermarks.current(watermark) > entry.mark;
    const isStale = await this.#judge([...entry.tags, ...tags], hasMoved);
    if (isStale === undefined) return undefined;
    return {
      value: entry.value as V,
      isStale,
      isDue: isStale || settings.now() > entry.freshUntil,
    };
  }

  /**
   * Judges a value that the build made, against every revalidation that the fleet remembers, and holds
   * it in memory if none has reached it. Returns whether it is stale, or `undefined` if it is void.
   */
  async admitBuilt(
    build: string,
    key: string,
    value: unknown,
    terms: Terms,
    now: Moment,
  ): Promise<boolean | undefined> {
    const { watermarks } = this.stage.tiers.ledger;
    const beginning = watermarks.stampAll().replace(/\d+$/, "0");
    // Nothing advances `PREFIX`, so this fails only while the fleet's history cannot be read.
    const first = watermarks.isCurrent(beginning, PREFIX)
      ? await this.#firstBeginning(build, beginning)
      : undefined;
    const isKnown = first !== undefined;
    // The fleet has started its history afresh since, as after a restart, and may have forgotten a revalidation.
    if (isKnown && first !== beginning) return undefined;
    const hasMoved = (watermark: string): boolean =>
      this.#heard.has(watermark) || (isKnown && !watermarks.isCurrent(beginning, watermark));
    const isStale = await this.#judge(terms.tags ?? [], hasMoved);
    const { memory } = this.stage.tiers;
    const id = this.stage.scope.idOf(key);
    // While the store is away its word is missing, so the next read asks again.
    if (isStale === false && isKnown && memory.peek(id) === undefined) {
      memory.put(id, this.stage.entryOf(key, value, terms, now));
    }
    return isStale;
  }

  /** Stores a value whose rendering began at a moment. */
  write(key: string, value: unknown, terms: Terms, began: Moment): Promise<void> {
    return this.stage.keep(this.stage.entryOf(key, value, terms, began));
  }

  /** Takes effect here at once. It rejects if the store does not confirm it, and is sent when that is back. */
  async revalidate(given: string | readonly string[], durations?: Durations): Promise<void> {
    const { cache } = this.stage;
    const tags = typeof given === "string" ? [given] : given;
    if (tags.length === 0) return;
    const ttl = durations ? 1000 * (durations.expire ?? Number.POSITIVE_INFINITY) : 0;
    if (!(ttl > 0)) return cache.invalidate(tags);
    const graces = tags.map((tag) =>
      cache.set(graceOf(tag), true, { ttl: Math.min(ttl, MAX_LIFE) }),
    );
    // The calls take effect in order, and each is waited for even if another fails.
    const failed = (await Promise.allSettled([...graces, cache.expire(tags)])).find(
      (each) => each.status === "rejected",
    );
    if (failed) throw failed.reason;
  }

  /**
   * The stamp of the start of the fleet's history when a build was first served, or `undefined` if the
   * store does not answer. It is kept in the store directly: an entry would end with that history.
   */
  async #firstBeginning(build: string, beginning: string): Promise<unknown> {
    const { lower, settings } = this.stage.tiers;
    const { store } = settings;
    if (!store || !lower?.store.isShared) return beginning;
    const key = `${this.stage.scope.storePrefix}first:${build}`;
    const read = async (): Promise<unknown> => {
      const first = await store.get(key);
      if (first === undefined) await store.set(key, beginning, { ttl: MAX_BUILD_LIFE });
      return first ?? beginning;
    };
    return lower.store.guard.call("a store read", read).catch(ignore);
  }

  /** Whether a value with these tags is stale, or `undefined` if it must not be served. */
  async #judge(
    tags: readonly string[],
    hasMoved: (watermark: string) => boolean,
  ): Promise<boolean | undefined> {
    const { cache, scope } = this.stage;
    const moved = (of: (name: string) => string): string[] =>
      tags.filter((tag) => scope.namesOf([tag]).some((name) => hasMoved(of(name))));
    const expired = moved(expiredOf);
    const graces = expired.length === 0 ? [] : await cache.getMany(expired.map(graceOf));
    return moved(invalidatedOf).length > 0 || graces.includes(undefined)
      ? undefined
      : expired.length > 0;
  }
}

/** The key that is held for as long as the old entries of a tag may be served. */
const graceOf = (tag: string): string => `grace:${tag}`;
