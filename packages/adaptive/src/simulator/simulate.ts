import { checkCount, checkOptionalFunction, outOfRange, wrongType } from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";
import { AdaptiveCache } from "../adaptive-cache.ts";
import {
  type PolicyName,
  resolvePolicies,
  STANDARD_POLICIES,
} from "../policies/built-in-policies.ts";
import type { PolicyDefinition } from "../policies/policy.ts";
import type { Maximize } from "../selection/objective.ts";
import { beladyHits, nextUses } from "./belady.ts";

/** Only `sizes` is required. */
export interface SimulationOptions {
  /** The values of `maxEntries` to try, or with `bytes` those of `maxBytes`, each at least 1. */
  sizes: readonly number[];
  /** The size of each key's value, by the key's number. */
  bytes?: ArrayLike<number>;
  /** The caches' `maximize`. */
  maximize?: Maximize;
  /** The policies to run alone. The adaptive cache keeps its default set. Default: ten, and with `bytes` also `gdsf` and `lhd`. */
  policies?: readonly (PolicyName | PolicyDefinition)[];
  /** The caches' `seed`. */
  seed?: number;
  /** Called as the work goes on, with the share done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** The outcome at one size. */
export interface SizeResult {
  size: number;
  /** From 0 to 1: each policy's by its name, then `adaptive`, and without `bytes` also `belady`. */
  hitRatios: Record<string, number>;
  /** With `bytes`: the same, as shares of the bytes that were asked for. */
  byteHitRatios?: Record<string, number>;
  /** How often the adaptive cache changed policy. */
  switches: number;
}

const OPTIONS: readonly string[] = ["sizes", "bytes", "maximize", "policies", "seed", "onProgress"];

/** One cache's shares of the requests and of the bytes. */
interface Run {
  name: string;
  hits: number;
  bytes: number;
  switches: number;
}

/** Requests between two calls of `onProgress`. */
const BATCH = 1 << 18;

/**
 * Replays a trace from a cold start, as a `get` and then a `set` on a miss, through each policy, the
 * default adaptive cache and Belady's optimum, which is known only where all values have one size.
 *
 * @param trace The keys, numbered from 0 up. Memory follows the highest number.
 */
export function simulate(trace: Int32Array, options: SimulationOptions): SizeResult[] {
  const { sizes, bytes, maximize, seed, onProgress } = knownOptions("simulate", options, OPTIONS);
  const {
    policies = bytes ? [...STANDARD_POLICIES, "gdsf" as const, "lhd" as const] : STANDARD_POLICIES,
  } = options;
  if (!(trace instanceof Int32Array)) throw wrongType("trace", "an Int32Array", trace);
  if (trace.length === 0 || trace.some((key) => key < 0)) {
    throw new RangeError("trace must have at least one key, and none below zero");
  }
  if (!Array.isArray(sizes)) throw wrongType("sizes", "an array", sizes);
  for (const size of sizes) {
    if (checkCount("a size", size) < 1) throw outOfRange("a size", "at least 1", size);
  }
  checkOptionalFunction("onProgress", onProgress);
  const definitions = resolvePolicies(policies);
  const allBytes = bytes ? trace.reduce((sum, key) => sum + bytes[key]!, 0) : 0;
  if (!Number.isFinite(allBytes))
    throw new RangeError("bytes must have a size for each key of the trace");
  const next = bytes ? undefined : nextUses(trace);
  const total = trace.length * sizes.length * (definitions.length + 1);
  let done = 0;

  const run = (size: number, policy?: PolicyDefinition): Run => {
    const common = { policies: policy && [policy], seed, maximize };
    const cache = bytes
      ? new AdaptiveCache<number, true>({
          ...common,
          maxBytes: size,
          sizeOf: (_, key) => bytes[key]!,
        })
      : new AdaptiveCache<number, true>({ ...common, maxEntries: size });
    let served = 0;
    for (let from = 0; from < trace.length; from += BATCH) {
      const batch = trace.subarray(from, from + BATCH);
      served += replay(cache, batch, bytes);
      done += batch.length;
      onProgress?.(done / total);
    }
    const { hits, switches } = cache.stats();
    return {
      name: policy?.name ?? "adaptive",
      hits: hits / trace.length,
      bytes: served / allBytes,
      switches,
    };
  };
  return sizes.map((size: number) => {
    const runs = [...definitions.map((policy) => run(size, policy)), run(size)];
    const ratios = (figure: "hits" | "bytes"): Record<string, number> =>
      Object.fromEntries(runs.map((each) => [each.name, each[figure]]));
    const { switches } = runs.at(-1)!;
    if (next === undefined)
      return { size, hitRatios: ratios("hits"), byteHitRatios: ratios("bytes"), switches };
    return {
      size,
      hitRatios: { ...ratios("hits"), belady: beladyHits(next, size) / trace.length },
      switches,
    };
  });
}

/** Returns the bytes that were served. */
function replay(
  cache: AdaptiveCache<number, true>,
  keys: Int32Array,
  bytes: ArrayLike<number> | undefined,
): number {
  let served = 0;
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at]!;
    if (cache.get(key) === undefined) cache.set(key, true);
    else if (bytes) served += bytes[key]!;
  }
  return served;
}
