import {
  checkCount,
  checkMethods,
  checkMilliseconds,
  checkOptionalFunction,
  checkString,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { warnProcess } from "@cache/core/errors";
import { type Logger, safeLogger } from "@cache/core/logger";
import { knownOptions } from "@cache/core/unknown-option";
import { WatermarkStore, type Watermarks } from "@cache/core/watermarks";
import { englishGuard, type Guard } from "./guard/english-guard.ts";
import { type LearnOptions, learnSettingsOf } from "./learning/learn-options.ts";
import { checkDimensions, checkThreshold } from "./vector.ts";

/** The names in `SemanticOptions`. */
export const CACHE_OPTIONS: readonly string[] = [
  "maxEntries",
  "threshold",
  "dimensions",
  "match",
  "guard",
  "watermarks",
  "ttl",
  "simd",
  "now",
  "learn",
  "logger",
];

/** All optional. */
export interface SemanticOptions {
  /** Over all scopes; the oldest entry goes first. Zero or less stores nothing. Default: 1,000. */
  maxEntries?: number;
  /** The least cosine similarity of a hit, from -1 to 1. See `calibrate`. Default: 0.95. */
  threshold?: number;
  /** The length of every vector. Default: that of the first one stored or loaded for. */
  dimensions?: number;
  /** Which of several entries that reach the threshold wins. Default: `"newest"`. */
  match?: "newest" | "best";
  /** Judges a candidate when both sides have a text; `false` for none. Default: `englishGuard`. */
  guard?: Guard | boolean;
  /** Pass the same object to caches that are invalidated together. Default: a new `WatermarkStore`. */
  watermarks?: Watermarks;
  /** Greatest age at which an entry is served, in milliseconds. 0 stores nothing. Default: none. */
  ttl?: number;
  /** The clock, in milliseconds. Default: `Date.now`. */
  now?: () => number;
  /** `false` scans in JavaScript even where WebAssembly SIMD can run. Default: `true`. */
  simd?: boolean;
  /** Learns from its loads which hits are safe, in place of `threshold` and `match`. Default: off. */
  learn?: LearnOptions;
  /** Told when `learn` cannot work. Default: a process warning. */
  logger?: Logger;
}

/** The options, checked and with their defaults. */
export interface Settings
  extends Required<Omit<SemanticOptions, "dimensions" | "guard" | "learn">> {
  learn: Required<LearnOptions> | undefined;
  dimensions: number | undefined;
  guard: Guard | undefined;
}

const DEFAULT_MAX_ENTRIES = 1000;

/** From calibrating all-MiniLM-L6-v2 on Banking77 for 2% wrong hits: see docs/benchmarks.md. */
const DEFAULT_THRESHOLD = 0.95;

const PROCESS_LOGGER: Logger = { warn: ({ code }, message) => warnProcess(String(code), message) };

/** Checks the options and fills in the defaults. */
export function settingsOf(options: SemanticOptions): Settings {
  const {
    maxEntries = DEFAULT_MAX_ENTRIES,
    threshold = DEFAULT_THRESHOLD,
    dimensions,
    match = "newest",
    guard = true,
    watermarks = new WatermarkStore(),
    ttl = Number.POSITIVE_INFINITY,
    simd = true,
    learn,
    logger = PROCESS_LOGGER,
  } = knownOptions("SemanticCache", options, CACHE_OPTIONS);
  if (checkString("match", match) !== "newest" && match !== "best") {
    throw outOfRange("match", '"newest" or "best"', match);
  }
  if (typeof guard !== "function" && typeof guard !== "boolean") {
    throw wrongType("guard", "a function or a boolean", guard);
  }
  if (typeof simd !== "boolean") throw wrongType("simd", "a boolean", simd);
  return {
    maxEntries: checkCount("maxEntries", maxEntries),
    threshold: checkThreshold(threshold),
    dimensions: dimensions === undefined ? undefined : checkDimensions("dimensions", dimensions),
    match,
    guard: guard === true ? englishGuard : guard || undefined,
    watermarks: checkMethods("watermarks", watermarks, ["current", "advance"]),
    ttl: checkMilliseconds("ttl", ttl),
    now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
    simd,
    learn: learn === undefined ? undefined : learnSettingsOf(learn),
    logger: safeLogger(logger),
  };
}
