import { LruCache } from "@cache/lru";
import { LRUCache } from "lru-cache";
import { LRUMap } from "mnemonist";
import type { Contender, Contenders } from "../../harness/contender.ts";

/** What the workloads call. The libraries fit it as they are, so no adapter is timed. */
export interface Cache {
  get(key: NonNullable<unknown>): number | undefined;
  set(key: NonNullable<unknown>, value: number): unknown;
  readonly size: number;
}

export type CreateCache = (capacity: number, byteBounded?: boolean, ttl?: number) => Cache;

/** A byte-bounded cache holds about `capacity` entries of 1 to 199 bytes. */
const MEAN_BYTES = 100;
const sizeOf = (value: number): number => 1 + (value % (2 * MEAN_BYTES - 1));

/** One contender for each library, all with the same workload. */
export function eachLibrary<P>(
  workload: (create: CreateCache, params: P) => Contender,
): Contenders<P> {
  return {
    "@cache/lru": (params) => workload(createOurs, params),
    "lru-cache": (params) => workload(createLruCache, params),
    "lru-cache, exact": (params) =>
      workload(
        (max, _, ttl) => new LRUCache<NonNullable<unknown>, number>({ max, ttl, ttlResolution: 0 }),
        params,
      ),
    mnemonist: (params) => workload((capacity) => new LRUMap(capacity), params),
  };
}

const createOurs: CreateCache = (capacity, byteBounded, ttl) =>
  new LruCache(
    byteBounded ? { maxBytes: capacity * MEAN_BYTES, sizeOf } : { maxEntries: capacity, ttl },
  );

const createLruCache: CreateCache = (capacity, byteBounded, ttl) =>
  new LRUCache<NonNullable<unknown>, number>(
    byteBounded
      ? { maxSize: capacity * MEAN_BYTES, sizeCalculation: sizeOf }
      : { max: capacity, ttl },
  );
