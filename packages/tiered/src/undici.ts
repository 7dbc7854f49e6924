import { Writable } from "node:stream";
import { checkNumber } from "@cache/core/arguments";
import { ignore } from "@cache/core/errors";
import { Backstage, joined } from "./adapters/backstage.ts";
import type { UndiciStore } from "./adapters/undici/contract.ts";
import { Responses, urlOf } from "./adapters/undici/responses.ts";
import { checkNames } from "./options.ts";
import type { TieredCache } from "./tiered-cache.ts";

export type { UndiciStore };

/** All optional. */
export interface UndiciStoreOptions {
  /** A response with a larger body, in bytes, is not stored. Default: 5 MiB, as in undici's own store. */
  maxEntrySize?: number;
}

const OPTIONS = new Set(["maxEntrySize"]);
const DEFAULT_MAX_ENTRY_SIZE = 5 * 1024 * 1024;

/** A response on its way into the cache. */
interface Write {
  stream: Writable;
  /** Resolves when this process serves the response, or never will. */
  settled: Promise<unknown>;
  isDropped: boolean;
}

/**
 * A store for undici's cache interceptor: `interceptors.cache({ store: undiciStore(cache) })`. A failing
 * store costs hits, and never fails a request.
 */
export function undiciStore<V>(
  cache: TieredCache<V>,
  options: UndiciStoreOptions = {},
): UndiciStore {
  const { maxEntrySize = DEFAULT_MAX_ENTRY_SIZE } = checkNames("options", options, OPTIONS);
  checkNumber("maxEntrySize", maxEntrySize);
  const stage = new Backstage(cache, "undici:1");
  const responses = new Responses(stage);
  // By URL: the writes under way, the last one to have ended, and the last deletion until it is confirmed.
  const writes = new Map<string, Set<Write>>();
  const turns = new Map<string, Promise<unknown>>();
  const deletions = new Map<string, Promise<unknown>>();

  function track(
    latest: Map<string, Promise<unknown>>,
    url: string,
    work: Promise<unknown>,
  ): Promise<unknown> {
    const done: Promise<unknown> = work
      .catch(ignore)
      .then(() => latest.get(url) === done && latest.delete(url));
    latest.set(url, done);
    return done;
  }

  return {
    async get(request) {
      const ended = [...(writes.get(urlOf(request)) ?? [])].filter(
        ({ stream }) => stream.writableEnded,
      );
      await Promise.all(ended.map(({ settled }) => settled));
      const variant = await responses.find(request).catch(ignore);
      if (!variant) return undefined;
      // A copy, because a reader may change the bytes that it is given.
      const { body, cacheControlDirectives = {} } = variant;
      return {
        ...variant,
        cacheControlDirectives,
        body: body.length === 0 ? [] : [Buffer.from(body)],
      };
    },

    createWriteStream(request, head) {
      const url = urlOf(request);
      // After this process's own deletion, which would otherwise count as the later of the two.
      const began = Promise.resolve(deletions.get(url)).then(() => stage.begin());
      const chunks: Uint8Array[] = [];
      let size = 0;
      let settle: (value?: unknown) => void = ignore;
      const stream = new Writable({
        write(chunk: Buffer, _, callback) {
          size += chunk.length;
          if (size > maxEntrySize) stream.destroy();
          else chunks.push(new Uint8Array(chunk));
          callback();
        },
        final(callback) {
          const variant = { ...head, body: joined(chunks.splice(0)) };
          const stored = Promise.all([began, turns.get(url)]).then(([moment]) =>
            responses.put(request, variant, moment, () => write.isDropped),
          );
          void track(turns, url, stored).then(settle);
          void stored.then((result) => result?.shared, ignore).then(() => callback());
        },
      });
      const settled = new Promise((resolve) => {
        settle = resolve;
      });
      const write: Write = { stream, settled, isDropped: false };
      const open = writes.get(url) ?? new Set();
      writes.set(url, open.add(write));
      stream.once("close", () => {
        write.isDropped ||= !stream.writableFinished;
        settle();
        if (open.delete(write) && open.size === 0) writes.delete(url);
      });
      return stream;
    },

    async delete(request) {
      const url = urlOf(request);
      for (const write of writes.get(url) ?? []) write.isDropped = true;
      await track(deletions, url, stage.cache.delete(url));
    },
  };
}
