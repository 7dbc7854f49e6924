import { checkNumber, outOfRange, wrongType } from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";

/** How long a key lives after a write. */
export interface TtlOptions {
  /** Milliseconds from this write, above zero. Default: the key keeps its expiry; a new one has none. */
  ttl?: number;
}

/** All optional. */
export interface MergeOptions extends TtlOptions {
  /**
   * Leaves an absent key absent, and resolves to `undefined`. Without it, an update after an eviction
   * starts from nothing and then reads as a true total. Default: false.
   */
  onlyIfExists?: boolean;
}

/** The names in `MergeOptions`. */
export const MERGE_OPTIONS: readonly string[] = ["ttl", "onlyIfExists"];

/** The TTL as the server takes it: whole milliseconds, or "" for none. */
export function ttlOf(options: TtlOptions | undefined, known: readonly string[] = ["ttl"]): string {
  const ttl =
    options === undefined ? undefined : knownOptions("A write to Valkey", options, known).ttl;
  if (ttl === undefined) return "";
  if (checkNumber("ttl", ttl) <= 0 || ttl > Number.MAX_SAFE_INTEGER) {
    throw outOfRange("ttl", "above zero and below 2^53 milliseconds", ttl);
  }
  return String(Math.ceil(ttl));
}

export function onlyIfExistsOf(options: MergeOptions | undefined): boolean {
  const only = options?.onlyIfExists ?? false;
  if (typeof only !== "boolean") throw wrongType("onlyIfExists", "true or false", only);
  return only;
}
