import { resolve } from "node:path";
import { ignore } from "@cache/core/errors";
import type { TieredCache } from "../../tiered-cache.ts";
import { joined } from "../backstage.ts";
import { Build } from "./build.ts";
import { Misses } from "./misses.ts";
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

/** The clock of an entry's `timestamp`. */
const preciseNow = (): number => performance.timeOrigin + performance.now();

/** The object for `cacheHandlers` in next.config.js. */
export function nextUseCacheHandler<V>(cache: TieredCache<V>): NextUseCacheHandler {
  const rendered = renderedIn(cache);
  const misses = new Misses();
  const writing = new Map<string, Promise<void>>();

  // Next.js gives a function whose code has not changed the same key in every build, and does not tell
  // this hook where the build is.
  const usualBuildId = new Build({ serverDistDir: resolve(".next/server") }).id;
  const idOf = (key: string): string => `use:${rendered.buildId ?? usualBuildId}:${key}`;

  async function write(id: string, pending: Promise<UseCacheEntry>): Promise<void> {
    const called = rendered.stage.tiers.ledger.now();
    const { value, tags, stale, timestamp, expire, revalidate } = await pending;
    const began = misses.take(id, (all) => all.findLastIndex(({ by }) => by <= timestamp));
    const chunks: Uint8Array[] = [];
    const reader = value.getReader();
    for (let read = await reader.read(); !read.done; read = await reader.read())
      chunks.push(read.value);
    const stored: Stored = { bytes: joined(chunks), tags, stale, timestamp, expire, revalidate };
    if (expire > 0)
      await rendered.write(
        id,
        stored,
        termsOf(tags, revalidate, expire, timestamp),
        began ?? called,
      );
  }

  const handler: NextUseCacheHandler = {
    async get(key, softTags = []) {
      const id = idOf(key);
      await writing.get(id);
      const found = await rendered.read<Stored>(id, softTags);
      if (found?.isDue !== false)
        misses.add(id, { moment: await rendered.stage.begin(), by: preciseNow() });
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

    // The cache hears of revalidations by itself.
    async refreshTags() {},

    // This makes Next.js pass the soft tags to `get`.
    getExpiration: async () => Number.POSITIVE_INFINITY,

    updateTags: (tags, durations) => rendered.revalidate(tags, durations),
  };
  return outsideRequests()(handler, ["get", "set", "updateTags"]);
}
