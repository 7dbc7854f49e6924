import { ignore } from "@cache/core/errors";
import type { Moment } from "../../invalidation/ledger.ts";
import type { TieredCache } from "../../tiered-cache.ts";
import type { Terms } from "../backstage.ts";
import { Build, type HandlerContext, type HandlerValue } from "./build.ts";
import { Misses } from "./misses.ts";
import { outsideRequests } from "./outside.ts";
import { type Durations, type Found, renderedIn, termsOf } from "./rendered.ts";

/** What Next.js says with a read or a write. */
export interface CallContext {
  kind?: string;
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

/** A time before any, in milliseconds. Next.js stands for "never revalidate" by 136 years. */
const LONG_AGO = -1e13;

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
  let handlers = 0;

  return class implements NextCacheHandler {
    readonly #number = ++handlers;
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
        misses.add(id, { moment: await stage.begin(), by: this.#number });
      } else if (found?.isDue !== false) {
        const moment = await stage.begin();
        if (isPage) found ??= await this.#built(key, context, moment);
        misses.add(id, { moment, by: this.#number });
      }
      return found ? (found.isStale ? markedStale(found.value) : { ...found.value }) : null;
    }

    async set(key: string, value: HandlerValue["value"], context: CallContext = {}): Promise<void> {
      const id = this.#idOf(key);
      const began = misses.take(id, (all) => all.findIndex(({ by }) => by === this.#number));
      const { cacheControl } = context;
      const stored = { value, lastModified: Date.now(), ...(cacheControl && { cacheControl }) };
      const terms = termsFor(key, stored, context.tags);
      await rendered.write(id, stored, terms, began ?? this.#arrival);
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
      const isStale = await rendered.admitBuilt(this.#idOf(key), value, terms, now);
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
function markedStale(stored: HandlerValue): HandlerValue {
  if (stored.value?.kind === "FETCH") return { ...stored, lastModified: LONG_AGO };
  const lastModified = Math.min(stored.lastModified, Date.now() - 2000);
  return {
    ...stored,
    lastModified,
    cacheControl: { revalidate: 1, expire: stored.cacheControl?.expire },
  };
}
