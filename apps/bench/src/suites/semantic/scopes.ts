import { SemanticCache, scopeKey } from "@cache/semantic";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { bytesPer, nanosecondsPer } from "../../harness/meters.ts";
import { timed } from "./lookup.ts";
import { DIMENSIONS, randomVectors, rowsOf } from "./vectors.ts";

export interface ScopeParams {
  entries: number;
  /** The entries of the scope that is looked up. */
  own: number;
  milliseconds: number;
}

const QUERIES = 50;
const THRESHOLD = 0.9;

const keyOf = (scope: number): string => scopeKey({ source: `user ${scope}`, destination: "faq" });

/** A full cache whose entries were dealt to the scopes in turn, so that no scope's are adjacent. */
function filled(vectors: Float32Array[], scopes: number): SemanticCache<number> {
  const cache = new SemanticCache<number>({ maxEntries: vectors.length, threshold: THRESHOLD });
  for (const [i, vector] of vectors.entries()) cache.set(keyOf(i % scopes), vector, "faq", i);
  return cache;
}

function lookups(entries: number, { own, milliseconds }: ScopeParams): Contender {
  const scopes = entries / own;
  const cache = filled(rowsOf(randomVectors(entries, 1)), scopes);
  const key = keyOf(0);
  const hits = (query: Float32Array): boolean => cache.get(key, query, "faq") !== undefined;
  return timed(rowsOf(randomVectors(QUERIES, 2)), milliseconds, hits);
}

/** Weighs a full cache, scope keys included, then times sets that each evict an entry. */
function storage(entries: number, scopes: number): Contender {
  const vectors = rowsOf(randomVectors(entries, 1));
  const keys = vectors.map((_, i) => keyOf(i % scopes));
  return {
    async round() {
      let cache!: SemanticCache<number>;
      const bytes = await bytesPer(entries * DIMENSIONS, () => {
        cache = filled(vectors, scopes);
        return cache;
      });
      const ns = await nanosecondsPer(entries, () => {
        for (const [i, vector] of vectors.entries()) cache.set(keys[i] as string, vector, "faq", i);
      });
      return { bytes, us: ns / 1000 };
    },
  };
}

export default {
  "among other scopes": (params) => lookups(params.entries, params),
  alone: (params) => lookups(params.own, params),
  "a scope for each entry": ({ entries }) => storage(entries, entries),
  "one scope": ({ entries }) => storage(entries, 1),
} satisfies Contenders<ScopeParams>;
