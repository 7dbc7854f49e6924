import { SemanticCache, type SemanticOptions } from "@cache/semantic";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { nanosecondsPer } from "../../harness/meters.ts";
import { loadHnswlib } from "./hnswlib.ts";
import { DIMENSIONS, randomVectors, rowsOf } from "./vectors.ts";

export interface LookupParams {
  /** Unit vectors end to end, or a number of random ones. */
  entries: Float32Array | number;
  queries: Float32Array;
  threshold: number;
  /** Each round repeats the queries for at least this long, so that fast and slow are timed alike. */
  milliseconds: number;
}

function entriesOf({ entries }: LookupParams): Float32Array[] {
  return rowsOf(typeof entries === "number" ? randomVectors(entries, 1) : entries);
}

/** Times `hits`, which says whether a query has a match. */
export function timed<Q>(
  queries: Q[],
  milliseconds: number,
  hits: (query: Q) => boolean,
): Contender {
  return {
    async round() {
      let found = 0;
      let passes = 0;
      const end = performance.now() + milliseconds;
      const ns = await nanosecondsPer(queries.length, () => {
        do {
          for (const query of queries) if (hits(query)) found++;
          passes++;
        } while (performance.now() < end);
      });
      return { us: ns / passes / 1000, hits: found / passes };
    },
  };
}

function ours(params: LookupParams, options: SemanticOptions): Contender {
  const entries = entriesOf(params);
  const { threshold, milliseconds } = params;
  const cache = new SemanticCache({ ...options, threshold, maxEntries: entries.length });
  for (const [i, vector] of entries.entries()) cache.set("scope", vector, "faq", i);
  const hits = (query: Float32Array): boolean => cache.get("scope", query, "faq") !== undefined;
  return timed(rowsOf(params.queries), milliseconds, hits);
}

function dot(a: Float32Array, b: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] as number) * (b[i] as number);
  return sum;
}

// The peers are given unit vectors in the form they take, so they pay for a dot product alone.
export default {
  "@cache/semantic": (params) => ours(params, {}),
  "@cache/semantic without SIMD": (params) => ours(params, { simd: false }),
  "plain JavaScript"(params) {
    const entries = entriesOf(params);
    return timed(rowsOf(params.queries), params.milliseconds, (query) => {
      for (let i = entries.length - 1; i >= 0; i--) {
        if (dot(entries[i] as Float32Array, query) >= params.threshold) return true;
      }
      return false;
    });
  },
  "hnswlib-node"(params) {
    const entries = entriesOf(params);
    const index = new (loadHnswlib().BruteforceSearch)("ip", DIMENSIONS);
    index.initIndex(entries.length);
    for (const [i, vector] of entries.entries()) index.addPoint(Array.from(vector), i);
    const queries = rowsOf(params.queries).map((query) => Array.from(query));
    return timed(queries, params.milliseconds, (query) => {
      return 1 - (index.searchKnn(query, 1).distances[0] as number) >= params.threshold;
    });
  },
} satisfies Contenders<LookupParams>;
