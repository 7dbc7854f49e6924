import { checkCount, checkMethods, outOfRange, show, wrongType } from "@cache/core/arguments";
import { attempt, deadline } from "@cache/core/deadline";
import { checkTimeout } from "../connection/dispatcher.ts";
import { type ValkeyError, valkeyError } from "../errors.ts";
import type { Key, Keyspace } from "../keyspace.ts";
import { ttlOf } from "./ttl.ts";

/** The authoritative store. */
export interface Source<V> {
  /** One value per key, in order: `undefined` or `null` for a key that it lacks. */
  getMany(
    keys: Key[],
  ): PromiseLike<readonly (V | undefined | null)[]> | readonly (V | undefined | null)[];
}

/** All optional. */
export interface RepopulateOptions {
  /** Milliseconds that the written keys live. Default: no expiry. */
  ttl?: number;
  /** Keys per call to the source. Default: 500. */
  batchSize?: number;
  /** Milliseconds for each call to the source. Default: 30,000. */
  sourceTimeout?: number;
}

/** How many keys were set, and how many the source lacked. */
export interface Repopulated {
  written: number;
  removed: number;
}

/**
 * Copies `keys` from the source, one batch at a time. A batch is checked whole before it is written.
 *
 * @internal
 */
export async function repopulate<V>(
  keyspace: Keyspace,
  encode: (name: string, value: V) => string | Uint8Array,
  source: Source<V>,
  keys: Iterable<Key> | AsyncIterable<Key>,
  options: RepopulateOptions = {},
): Promise<Repopulated> {
  checkMethods("source", source, ["getMany"]);
  if (!(Symbol.iterator in Object(keys) || Symbol.asyncIterator in Object(keys))) {
    throw wrongType("keys", "an iterable of keys", keys);
  }
  const ttl = ttlOf(options, ["ttl", "batchSize", "sourceTimeout"]);
  const { batchSize = 500, sourceTimeout = 30_000 } = options;
  if (checkCount("batchSize", batchSize) < 1) throw outOfRange("batchSize", "1 or more", batchSize);
  checkTimeout("sourceTimeout", sourceTimeout);
  const expiry = ttl === "" ? [] : ["PX", ttl];
  const counts = { written: 0, removed: 0 };

  for await (const batch of batches(keys, batchSize)) {
    const done = counts.written + counts.removed;
    const names = keyspace.namesOf("keys", batch);
    const asked = attempt(() => source.getMany(batch));
    const values = await deadline(asked, sourceTimeout, "source.getMany")
      .wait()
      .catch((cause: unknown) => {
        const outcome = done === 0 ? "not-applied" : "unknown";
        throw valkeyError(
          "CACHE_SOURCE_FAILED",
          `the source failed after ${done} keys`,
          outcome,
          cause,
        );
      });
    if (!Array.isArray(values) || values.length !== names.length) {
      throw wrongType("source.getMany's result", `a list of ${names.length} values`, values);
    }
    const commands = names.map((name, i) => {
      const value: V | undefined | null = values[i];
      const lacking = value === undefined || value === null;
      counts[lacking ? "removed" : "written"]++;
      return lacking
        ? ["UNLINK", name]
        : ["SET", name, encode(`the source's value for ${show(name)}`, value), ...expiry];
    });
    const results = await Promise.allSettled(
      commands.map((args) => attempt(() => keyspace.send(args[1] as string, args, "write"))),
    );
    const cause: ValkeyError | undefined = results.find(
      (result) => result.status === "rejected",
    )?.reason;
    if (cause === undefined) continue;
    const untouched = results.every(
      (result) => result.status === "rejected" && result.reason.outcome === "not-applied",
    );
    if (untouched && done === 0) throw cause;
    throw valkeyError(
      cause.code,
      `some keys may have been written (${cause.message})`,
      "unknown",
      cause,
    );
  }
  return counts;
}

async function* batches<T>(
  items: Iterable<T> | AsyncIterable<T>,
  size: number,
): AsyncIterable<T[]> {
  let batch: T[] = [];
  for await (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
