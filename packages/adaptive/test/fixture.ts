import { STANDARD_POLICIES } from "../src/policies/built-in-policies.ts";

export const ALL_POLICIES = [
  ...STANDARD_POLICIES,
  "lirs-2x",
  "s3fifo-eager",
  "s3fifo-25",
  "w-tinylfu-1",
  "w-tinylfu-20",
  "gdsf",
  "lhd",
];

/** A bandit that names whatever `next` returns. */
export const scripted = (next) => ({ record() {}, select: next });

export const range = (count, from = 0) => Array.from({ length: count }, (_, at) => from + at);

/** Gets each key, sets it on a miss, and returns the hit ratio. */
export function replay(cache, keys) {
  let hits = 0;
  for (const key of keys) {
    if (cache.get(key) === undefined) cache.set(key, key);
    else hits++;
  }
  return hits / keys.length;
}

/** A cycle through more keys than the cache holds, where recency scores nothing. */
export const loop = (keys, requests) => range(requests).map((at) => at % keys);

/** Each key twice, `gap` new keys apart, and never again: frequency scores nothing. */
export const pairs = (gap, keys, from = 1e6) =>
  range(keys, from).flatMap((key) => [key, key - gap]);
