import { ignore } from "@cache/core/errors";
import type { Moment } from "../../invalidation/ledger.ts";
import type { TieredCache } from "../../tiered-cache.ts";
import type { Terms } from "../backstage.ts";
import { Build, type HandlerContext, type HandlerValue } from "./build.ts";
import { Misses, preciseNow } from "./misses.ts";
import { outsideRequests } from "./outside.ts";
import { type Durations, type Found, renderedIn, termsOf } from "./rendered.ts";

/** What Next.js says with a read or a write. */
export interface CallContext {
  kind?: string;
  /** The seconds for which a `fetch` that is being read counts as fresh. */
  revalidate?: number | false | undefined;
  tags?: string[] | undefined;
  softTags?: string[] | undefined;
  cacheControl?: { revalidate?: number | false; expire?: number | undefined } | undefined;
}

/** An instance of the class that `cacheHandler` names. */
export interface NextCacheHandler {
  get(key: string, context?: CallContext): Promise<HandlerValue | null>;
  set(key: string, value: HandlerValue["value"], context?: CallContext): Promise<void>;
  revalidateTag(tags: string | string[], durations?: Durations): Promise<void>;
  resetRequestCache(): void;
}

const TAGS_HEADER = "x-next-cache-tags";

/** Marks the request that `res.revalidate(path)` makes. */
const ON_DEMAND_HEADER = "x-prerender-revalidate";

/** The class for `cacheHandler` in next.config.js: pages, route handlers, images and `fetch`. */
export function nextCacheHandler<V>(
  cache: TieredCache<V>,
): new (
  context?: HandlerContext,
) => NextCacheHandler {
  const rendered = renderedIn(cache);
  const { stage } = rendered;
  const misses = new Misses();
  const builds = new Map<string | undefined, Build>();
  const outside = outsideRequests();

  return class implements NextCacheHandler {
    readonly #misses = new Misses();
    readonly #context: HandlerContext;
    readonly #build: Build;
    /** For a write that no read came before: Next.js makes a handler when a request arrives. */
    #arrival: Moment = stage.tiers.ledger.now();

    constructor(context: HandlerContext = {}) {
      this.#context = context;
      this.#build = builds.get(context.serverDistDir) ?? new Build(context);
      builds.set(context.serverDistDir, this.#build);
      rendered.buildId = this.#build.id;
      outside<NextCacheHandler>(this, ["get", "set", "revalidateTag"]);
    }

    async get(key: string, context: CallContext = {}): Promise<HandlerValue | null> {
      const id = this.#idOf(key);
      const tags = [...(context.tags ?? []), ...(context.softTags ?? [])];
      const isPage = context.kind !== "FETCH" && context.kind !== "IMAGE";
      let found = await rendered.read<HandlerValue>(id, tags);
      if (tags.some((tag) => this.#context.revalidatedTags?.includes(tag))) found = undefined;
      if (isPage && this.#build.isOnDemand(this.#context._requestHeaders?.[ON_DEMAND_HEADER])) {
        // Such a page may have no tag, and every instance must drop it, the build's copy too.
        await rendered.revalidate(pageTagOf(key)).catch(ignore);
        this.#missed(id, await stage.begin());
      } else if (found?.isDue !== false) {
        const moment = await stage.begin();
        if (isPage) found ??= await this.#built(key, context, moment);
        this.#missed(id, moment);
      }
      return found
        ? found.isStale
          ? markedStale(found.value, context)
          : { ...found.value }
        : null;
    }

    async set(key: string, value: HandlerValue["value"], context: CallContext = {}): Promise<void> {
      const id = this.#idOf(key);
      const began = this.#beganAt(id);
      const { cacheControl } = context;
      const stored = { value, lastModified: Date.now(), ...(cacheControl && { cacheControl }) };
      const terms = termsFor(key, stored, context.tags);
      await rendered.write(id, stored, terms, began);
      if (value?.kind === "APP_PAGE" || value?.kind === "APP_ROUTE") {
        await this.#retireBuilt(key, { ...context, kind: value.kind }, terms);
      }
    }

    async revalidateTag(tags: string | string[], durations?: Durations): Promise<void> {
      try {
        await rendered.revalidate(tags, durations);
      } finally {
        this.#arrival = stage.tiers.ledger.now();
      }
    }

    resetRequestCache(): void {}

    #missed(id: string, moment: Moment): void {
      const miss = { moment, time: preciseNow() };
      this.#misses.add(id, miss);
      misses.add(id, miss);
    }

    /** This handler's own miss, or else whichever came first of its arrival and another's miss. */
    #beganAt(id: string): Moment {
      const own = this.#misses.take(id);
      const other = misses.take(id, (all) => (own ? all.indexOf(own) : 0));
      if (own) return own.moment;
      return other && other.moment.mark < this.#arrival.mark ? other.moment : this.#arrival;
    }

    #idOf(key: string): string {
      return `build:${this.#build.id}:${key}`;
    }

    #builtTagOf(key: string): string {
      return `@cache/built:${this.#idOf(key)}`;
    }

    /** A page that has gained a tag could be voided by that, and the build's copy would then come back. */
    async #retireBuilt(key: string, context: CallContext, { tags = [] }: Terms): Promise<void> {
      const built = await this.#build.read(key, context);
      const had = built && termsFor(key, built).tags;
      if (had && !tags.every((tag) => had.includes(tag)))
        await rendered.revalidate(this.#builtTagOf(key)).catch(ignore);
    }

    async #built(
      key: string,
      context: CallContext,
      now: Moment,
    ): Promise<Found<HandlerValue> | undefined> {
      const value = await this.#build.read(key, context);
      if (value === undefined) return undefined;
      const terms = termsFor(key, value, [this.#builtTagOf(key)]);
      const isStale = await rendered.admitBuilt(this.#build.id, this.#idOf(key), value, terms, now);
      return isStale === undefined ? undefined : { value, isStale };
    }
  };
}

const pageTagOf = (key: string): string => `@cache/page:${key}`;

function termsFor(
  key: string,
  { value, lastModified, cacheControl }: HandlerValue,
  given: string[] = [],
): Terms {
  const header: unknown = value?.headers?.[TAGS_HEADER];
  const own =
    value?.kind === "FETCH"
      ? (value.tags ?? [])
      : [pageTagOf(key), ...(header ? String(header).split(",") : [])];
  // Next.js itself decides when an entry is too old. A page that left sooner would bring the build's back.
  return termsOf(
    [...given, ...own],
    cacheControl?.revalidate ?? value?.revalidate,
    undefined,
    lastModified,
  );
}

/** The value as one that is past its time, which Next.js serves while it makes a new one. */
function markedStale(stored: HandlerValue, { revalidate }: CallContext): HandlerValue {
  const lastModified = Math.min(stored.lastModified, Date.now() - 1000 * ((revalidate || 0) + 2));
  if (stored.value?.kind === "FETCH")
    return { lastModified, value: { ...stored.value, revalidate: 1 } };
  return {
    ...stored,
    lastModified,
    cacheControl: { revalidate: 1, expire: stored.cacheControl?.expire },
  };
}
