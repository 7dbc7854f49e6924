import {
  checkMethods,
  checkObject,
  checkOptionalFunction,
  checkTimeout,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { type Duration, parseDuration } from "@cache/core/duration";
import { checkJitter } from "@cache/core/freshness";
import { type Logger, safeLogger } from "@cache/core/logger";
import type { MemoryCache } from "@cache/core/memory-cache";
import { RecentMap } from "@cache/core/recent-map";
import { STORE_METHODS, type Store } from "@cache/core/store";
import { unknownOption } from "@cache/core/unknown-option";

/** The limits of the memory tier. With neither limit, `maxBytes` is 64 MiB. */
export interface MemoryOptions<V = unknown> {
  maxEntries?: number;
  maxBytes?: number;
  /** An entry's size in bytes. Default: an estimate of the heap used by the value and its entry. */
  sizeOf?: (value: V, key: string) => number;
}

/** Turns values into what the store can keep, and back. Both are synchronous. */
export interface Codec<V = unknown> {
  encode(value: V): unknown;
  // biome-ignore lint/suspicious/noExplicitAny: it is whatever `encode` returned.
  decode(stored: any): V;
}

/** Each is milliseconds, or a string such as `"90s"` or `"1h30m"`. A call's own replace the cache's. */
export interface Lifetimes {
  /** The greatest age at which an entry is fresh. 0 stores nothing. Default: no limit. */
  ttl?: Duration;
  /** How long after that it is still served, while one refresh runs in the background. Default: 0. */
  staleFor?: Duration;
  /** How long after that it is served when the load fails. Default: 0. */
  staleIfError?: Duration;
  /** How long a load may take, and how long another instance's is waited for. Default: 30 s. */
  timeout?: Duration;
}

/** All optional. Any other name is a `TypeError`. */
export interface TieredOptions<V = unknown> extends Lifetimes {
  /** Limits, a cache such as `AdaptiveCache` to keep the entries in, or `false` for none. Default: 64 MiB. */
  memory?: MemoryOptions<V> | MemoryCache<string, unknown> | false;
  /** The second tier. It is borrowed, not closed. With `shared()` it makes a fleet. Default: none. */
  store?: Store<unknown>;
  /** How long a call to the store may take before the store is bypassed. Default: 500 ms. */
  storeTimeout?: Duration;
  /** Shortens each entry's TTL by up to this fraction, 0 to 1, to spread the loads. Default: 0. */
  jitter?: number;
  /** An entry that was stored under another version is a miss. Default: none. */
  version?: string | number;
  /** Applied to values on their way to and from the store. Default: none. */
  codec?: Codec<V>;
  /** The clock for expiry, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
  /** Hears of failed refreshes, and of store faults that the cache works around. Default: none. */
  logger?: Logger;
}

/** `Lifetimes` in milliseconds. */
export type Times = Record<keyof Lifetimes, number>;

/** The options, checked and with their defaults. */
export interface Settings extends Times {
  memory: MemoryOptions | MemoryCache<string, unknown> | false;
  store: Store<unknown> | undefined;
  storeTimeout: number;
  jitter: number;
  version: string;
  codec: Codec | undefined;
  now: () => number;
  logger: Logger;
}

const DEFAULT_TIMES: Times = {
  ttl: Number.POSITIVE_INFINITY,
  staleFor: 0,
  staleIfError: 0,
  timeout: 30_000,
};
const DEFAULT_STORE_TIMEOUT = 500;

/** The names in `Lifetimes`. */
export const LIFETIMES = ["ttl", "staleFor", "staleIfError", "timeout"] as const;
const OPTIONS = new Set([
  ...LIFETIMES,
  ...["memory", "store", "storeTimeout", "jitter", "version", "codec", "now", "logger"],
]);
const MEMORY_OPTIONS = new Set(["maxEntries", "maxBytes", "sizeOf"]);
const MEMORY_METHODS = ["get", "peek", "set", "delete", "clear"] as const;

/** Parsing a string takes longer than a whole hit, and programs use only a few. */
const parsed = new RecentMap<string, number>(200);

/** A duration of zero or more, in milliseconds. */
export function millisecondsOf(name: string, duration: Duration): number {
  if (typeof duration === "number" && duration >= 0) return duration;
  let milliseconds = parsed.get(duration as string);
  if (milliseconds === undefined) {
    milliseconds = parseDuration(duration, name);
    if (milliseconds < 0) throw outOfRange(name, "zero or more", duration);
    parsed.set(duration as string, milliseconds);
  }
  return milliseconds;
}

/** The lifetimes that are given, over the defaults. */
export function timesOf(given: Lifetimes, defaults: Times): Times {
  const { ttl, staleFor, staleIfError, timeout } = given;
  return {
    ttl: ttl === undefined ? defaults.ttl : millisecondsOf("ttl", ttl),
    staleFor: staleFor === undefined ? defaults.staleFor : millisecondsOf("staleFor", staleFor),
    staleIfError:
      staleIfError === undefined
        ? defaults.staleIfError
        : millisecondsOf("staleIfError", staleIfError),
    timeout: timeout === undefined ? defaults.timeout : timeLimitOf("timeout", timeout),
  };
}

/** Accepts an object that has no other names than these. */
export function checkNames<T extends object>(
  name: string,
  options: T,
  known: ReadonlySet<string>,
): T {
  for (const option in checkObject(name, options)) checkName(option, known);
  return options;
}

/** Accepts one of these names. */
export function checkName(option: string, known: ReadonlySet<string>): void {
  if (!known.has(option)) throw unknownOption(option, known);
}

/** Whether the `memory` option is a cache, as against limits. */
export function isMemoryCache(memory: object): memory is MemoryCache<string, unknown> {
  return "get" in memory;
}

/** Checks the options and fills in the defaults. The memory's limits are left to `LruCache`. */
export function settingsOf<V>(options: TieredOptions<V>): Settings {
  const { memory = {}, store, codec, version = "" } = checkNames("options", options, OPTIONS);
  const { jitter = 0, storeTimeout = DEFAULT_STORE_TIMEOUT } = options;
  if (memory !== false) {
    if (typeof memory !== "object" || memory === null) {
      throw wrongType("memory", "limits, a cache or false", memory);
    }
    if (isMemoryCache(memory)) checkMethods("memory", memory, MEMORY_METHODS);
    else
      checkOptionalFunction("memory.sizeOf", checkNames("memory", memory, MEMORY_OPTIONS).sizeOf);
  }
  if (store instanceof Promise)
    throw new TypeError("store must be a store, got a promise; await it");
  if (store !== undefined) checkMethods("store", store, STORE_METHODS);
  if (codec !== undefined) checkMethods("codec", codec, ["encode", "decode"]);
  if (typeof version !== "string" && typeof version !== "number") {
    throw wrongType("version", "a string or a number", version);
  }
  return {
    ...timesOf(options, DEFAULT_TIMES),
    memory: memory as Settings["memory"],
    store,
    storeTimeout: timeLimitOf("storeTimeout", storeTimeout),
    jitter: checkJitter(jitter),
    version: String(version),
    codec,
    now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
    logger: safeLogger(options.logger),
  };
}

function timeLimitOf(name: string, duration: Duration): number {
  return checkTimeout(name, millisecondsOf(name, duration));
}
