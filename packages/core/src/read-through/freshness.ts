import { checkNumber, outOfRange } from "../support/arguments.ts";

/**
 * What an entry is still good for. A `stale` one is served while it is refreshed, and a `fallback`
 * only when a load fails. An entry that has been invalidated is `unusable`, whatever its age.
 */
export type Freshness = "fresh" | "stale" | "fallback" | "unusable";

/** Milliseconds after the end of an entry's TTL for which it may still be served. */
export interface StaleWindows {
  staleFor: number;
  staleIfError?: number;
}

/** @param freshUntil The last moment at which the entry is fresh. */
export function freshnessAt(now: number, freshUntil: number, windows: StaleWindows): Freshness {
  if (now <= freshUntil) return "fresh";
  if (now <= freshUntil + windows.staleFor) return "stale";
  return now <= freshUntil + (windows.staleIfError ?? 0) ? "fallback" : "unusable";
}

/** Accepts the fraction by which a TTL may be shortened. */
export function checkJitter(jitter: number): number {
  if (checkNumber("jitter", jitter) < 0 || jitter > 1) throw outOfRange("jitter", "0 to 1", jitter);
  return jitter;
}

/** A TTL shortened by up to the fraction `jitter`. The amount comes from `seed`, by FNV-1a. */
export function jittered(ttl: number, jitter: number, seed: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < seed.length; i++) hash = Math.imul(hash ^ seed.charCodeAt(i), 0x01000193);
  return Math.ceil(ttl * (1 - (jitter * (hash >>> 0)) / 2 ** 32));
}
