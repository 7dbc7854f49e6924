import { checkSignal } from "@cache/core/abort";
import { checkObject, checkOptionalFunction, checkStrings, wrongType } from "@cache/core/arguments";
import type { Duration } from "@cache/core/duration";
import { checkName, LIFETIMES, type Lifetimes, type Times, timesOf } from "./options.ts";

/** One tag, or a list of them. Any string is a tag. */
export type Tags = string | readonly string[];

/** The entry that a load is making. */
export interface LoadEntry<T = unknown> {
  /** Adds tags. One that was invalidated since the load began beats it all the same. */
  tag(...tags: string[]): void;
  /** The TTL that the entry will get. It reads as milliseconds. */
  get ttl(): number;
  set ttl(ttl: Duration);
  /** The expired value that this load replaces, if it is still held and has not been invalidated. */
  readonly previous: T | undefined;
  /**
   * As the cache's `getOrLoad`, for a value that this one depends on. This entry gets that one's
   * tags, expires no later, and is stored only if that one is.
   *
   * @throws Error with the code `CACHE_CYCLE` if that load would be waiting for this one.
   */
  getOrLoad<U, P = U>(key: string, load: Loader<U, P>, options?: LoadOptions<U>): Promise<U>;
}

/**
 * Reads a value from its origin. The signal aborts at the timeout, on `close`, and when another
 * attempt wins. `P`, the type of `entry.previous`, is apart from `T` so that `T` can be inferred
 * from the result. To use `previous`, name `T` in the call.
 */
export type Loader<T, P = T> = (signal: AbortSignal, entry: LoadEntry<P>) => T | PromiseLike<T>;

/** Reads the values of some keys from their origin, in the order of the keys. */
export type ManyLoader<T> = (
  keys: string[],
  signal: AbortSignal,
) => readonly T[] | PromiseLike<readonly T[]>;

/** All optional. Those of the caller who starts a load decide how it is stored. */
export interface LoadOptions<T = unknown> extends Lifetimes {
  /** What invalidates the entry. */
  tags?: Tags;
  /** Return false to hand a loaded value to its callers without storing it. */
  shouldStore?: (value: T) => boolean;
  /** Rejects this call with the signal's reason. The load goes on until its timeout, and is stored. */
  signal?: AbortSignal;
}

/** All optional. */
export interface SetOptions {
  /** Replaces the cache's `ttl`. */
  ttl?: Duration;
  /** What invalidates the entry. */
  tags?: Tags;
}

/** Only `name` is required. */
export interface MemoizeOptions<A extends unknown[], T>
  extends Omit<LoadOptions<T>, "tags" | "signal"> {
  /** Keeps this function's results from every other's. Give the same one on every instance. */
  name: string;
  /** What identifies a call, in place of all its arguments. */
  key?: (...args: A) => unknown;
  /** What invalidates a result. */
  tags?: Tags | ((...args: A) => Tags);
}

/** A function whose results are cached. */
export interface Memoized<A extends unknown[], T> {
  (...args: A): Promise<T>;
  /** As the cache's `delete`, for the result of these arguments. */
  delete(...args: A): Promise<boolean>;
}

/** A call's options, checked and with the cache's defaults. */
export interface Call extends Times {
  tags: readonly string[];
  shouldStore: ((value: never) => boolean) | undefined;
  signal: AbortSignal | undefined;
}

/** The tags of an entry or a call that has none. */
export const NO_TAGS: readonly string[] = [];

const LOAD_OPTIONS = new Set([...LIFETIMES, "tags", "shouldStore", "signal"]);
/** The names in `SetOptions`. */
export const SET_OPTIONS: ReadonlySet<string> = new Set(["ttl", "tags"]);
/** The names in `MemoizeOptions`. */
export const MEMOIZE_OPTIONS: ReadonlySet<string> = new Set([
  ...LIFETIMES,
  "tags",
  "shouldStore",
  "name",
  "key",
]);

/** Accepts a tag or a list of tags. */
export function tagsOf(tags: Tags): readonly string[] {
  if (typeof tags === "string") return [tags];
  if (!Array.isArray(tags)) throw wrongType("tags", "a string or a list of strings", tags);
  return checkStrings("tags", tags);
}

/** Checks a call's options, and throws the reason of a signal that has aborted. */
export function callOf(
  options: LoadOptions<never>,
  defaults: Times,
  known: ReadonlySet<string> = LOAD_OPTIONS,
): Call {
  // Every call takes these two, and comparing a name is quicker than looking it up.
  for (const name in checkObject("options", options)) {
    if (name !== "ttl" && name !== "tags") checkName(name, known);
  }
  const { tags = NO_TAGS, shouldStore, signal } = options;
  const { ttl, staleFor, staleIfError, timeout } = timesOf(options, defaults);
  checkOptionalFunction("shouldStore", shouldStore);
  const call = { ttl, staleFor, staleIfError, timeout, tags: tagsOf(tags), shouldStore, signal };
  checkSignal(signal);
  return call;
}

/** Accepts a function. */
export function checkLoader<F>(name: string, load: F): F {
  if (typeof load !== "function") throw wrongType(name, "a function", load);
  return load;
}
