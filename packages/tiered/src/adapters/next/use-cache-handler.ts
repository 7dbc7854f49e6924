import { resolve } from "node:path";
import { ignore } from "@cache/core/errors";
import type { Moment } from "../../invalidation/ledger.ts";
import type { TieredCache } from "../../tiered-cache.ts";
import { joined } from "../backstage.ts";
import { Build } from "./build.ts";
import { Misses, type Noted, preciseNow, Timeline } from "./misses.ts";
import { outsideRequests } from "./outside.ts";
import { type Durations, renderedIn, termsOf } from "./rendered.ts";

/** The result of a "use cache" function. Lifetimes are in seconds, and `timestamp` is when it was called. */
export interface UseCacheEntry {
  value: ReadableStream<Uint8Array>;
  tags: string[];
  stale: number;
  timestamp: number;
  expire: number;
  revalidate: number;
}

/** What a module in `cacheHandlers` exports. */
export interface NextUseCacheHandler {
  get(key: string, softTags?: string[]): Promise<UseCacheEntry | undefined>;
  set(key: string, entry: Promise<UseCacheEntry>): Promise<void>;
  refreshTags(): Promise<void>;
  getExpiration(tags: string[]): Promise<number>;
  updateTags(tags: string[], durations?: Durations): Promise<void>;
}

type Stored = Omit<UseCacheEntry, "value"> & { bytes: Uint8Array };

/** Milliseconds by which a timestamp may precede its own miss, if it was rounded down. */
const ROUNDING = 2;

/** The object for `cacheHandlers` in next.config.js. */
export function nextUseCacheHandler<V>(cache: TieredCache<V>): NextUseCacheHandler {
  const rendered = renderedIn(cache);
  const misses = new Misses();
  const timeline = new Timeline();
  const note = (moment: Moment = rendered.stage.tiers.ledger.now()): Noted => {
    const noted = { moment, time: preciseNow() };
    timeline.add(noted);
    return noted;
  };
  const started = rendered.stage.begin().then(note);
  const writing = new Map<string, Promise<void>>();

  // Next.js gives a function whose code has not changed the same key in every build, and does not tell
  // this hook where the build is.
  const usualBuildId = new Build({ serverDistDir: resolve(".next/server") }).id;
  const idOf = (key: string): string => `use:${rendered.buildId ?? usualBuildId}:${key}`;

  async function write(id: string, pending: Promise<UseCacheEntry>): Promise<void> {
    const { value, tags, stale, timestamp, expire, revalidate } = await pending;
    const { moment: first } = await started;
    const miss =
      misses.take(id, (all) => all.findLastIndex(({ time }) => time <= timestamp)) ??
      misses.take(id, (all) => all.findIndex(({ time }) => time <= timestamp + ROUNDING));
    // With root parameters, Next.js reads under one key and writes under another.
    const began = miss?.moment ?? timeline.at(timestamp) ?? first;
    const chunks: Uint8Array[] = [];
    const reader = value.getReader();
    for (let read = await reader.read(); !read.done; read = await reader.read())
      chunks.push(read.value);
    const stored: Stored = { bytes: joined(chunks), tags, stale, timestamp, expire, revalidate };
    if (expire > 0)
      await rendered.write(id, stored, termsOf(tags, revalidate, expire, timestamp), began);
  }

  const handler: NextUseCacheHandler = {
    async get(key, softTags = []) {
      const id = idOf(key);
      await writing.get(id);
      const found = await rendered.read<Stored>(id, softTags);
      if (found?.isDue !== false) misses.add(id, note(await rendered.stage.begin()));
      if (found === undefined) return undefined;
      const { bytes, ...entry } = found.value;
      const value = new ReadableStream<Uint8Array>({
        start(controller) {
          // A copy, because a reader may take the buffer over.
          if (bytes.length > 0) controller.enqueue(new Uint8Array(bytes));
          controller.close();
        },
      });
      return { ...entry, value, revalidate: found.isStale ? -1 : entry.revalidate };
    },

    set(key, entry) {
      const id = idOf(key);
      // A value whose stream fails is not stored. Next.js reports that failure itself.
      const done: Promise<void> = write(id, entry)
        .catch(ignore)
        .then(() => void (writing.get(id) === done && writing.delete(id)));
      writing.set(id, done);
      return done;
    },

    // Called as a request begins. The cache hears of revalidations by itself.
    refreshTags: () => started.then(() => void note()),

    // This makes Next.js pass the soft tags to `get`.
    getExpiration: async () => Number.POSITIVE_INFINITY,

    updateTags: (tags, durations) => rendered.revalidate(tags, durations).finally(note),
  };
  return outsideRequests()(handler, ["get", "set", "refreshTags", "updateTags"]);
}
