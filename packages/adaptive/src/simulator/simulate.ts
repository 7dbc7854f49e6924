import {
  checkCount,
  checkObject,
  checkOptionalFunction,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { AdaptiveCache } from "../adaptive-cache.ts";
import {
  type PolicyName,
  resolvePolicies,
  STANDARD_POLICIES,
} from "../policies/built-in-policies.ts";
import type { PolicyDefinition } from "../policies/policy.ts";
import { beladyHits, nextUses } from "./belady.ts";

/** Only `sizes` is required. */
export interface SimulationOptions {
  /** The values of `maxEntries` to try, each at least 1. */
  sizes: readonly number[];
  /** The policies to run alone. The adaptive cache keeps its default set. Default: the ten published. */
  policies?: readonly (PolicyName | PolicyDefinition)[];
  /** The caches' `seed`. */
  seed?: number;
  /** Called as the work goes on, with the share done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** The outcome at one size. */
export interface SizeResult {
  size: number;
  /** From 0 to 1: each policy's by its name, then `adaptive` and `belady`. */
  hitRatios: Record<string, number>;
  /** How often the adaptive cache changed policy. */
  switches: number;
}

/** Requests between two calls of `onProgress`. */
const BATCH = 1 << 18;

/**
 * Replays a trace from a cold start, as a `get` and then a `set` on a miss, through each policy, the
 * default adaptive cache and Belady's optimum.
 *
 * @param trace The keys, numbered from 0 up. Memory follows the highest number.
 */
export function simulate(trace: Int32Array, options: SimulationOptions): SizeResult[] {
  const { sizes, policies = STANDARD_POLICIES, seed, onProgress } = checkObject("options", options);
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
  const next = nextUses(trace);
  const total = trace.length * sizes.length * (definitions.length + 1);
  let done = 0;

  const hitRatioOf = (cache: AdaptiveCache<number, true>): number => {
    for (let from = 0; from < trace.length; from += BATCH) {
      const batch = trace.subarray(from, from + BATCH);
      replay(cache, batch);
      done += batch.length;
      onProgress?.(done / total);
    }
    return cache.stats().hits / trace.length;
  };
  return sizes.map((size: number) => {
    const alone = definitions.map((policy): [string, number] => [
      policy.name,
      hitRatioOf(new AdaptiveCache({ maxEntries: size, policies: [policy], seed })),
    ]);
    const cache = new AdaptiveCache<number, true>({ maxEntries: size, seed });
    const hitRatios = {
      ...Object.fromEntries(alone),
      adaptive: hitRatioOf(cache),
      belady: beladyHits(next, size) / trace.length,
    };
    return { size, hitRatios, switches: cache.stats().switches };
  });
}

function replay(cache: AdaptiveCache<number, true>, keys: Int32Array): void {
  for (let at = 0; at < keys.length; at++) {
    if (cache.get(keys[at]!) === undefined) cache.set(keys[at]!, true);
  }
}
