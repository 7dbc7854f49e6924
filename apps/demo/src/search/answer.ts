import type { Merged } from "./engine-stage.ts";
import { parametersOf, type Query } from "./query.ts";

/** The stages of a search, in order. */
export const STAGES = ["exact", "semantic", "engines"] as const;

/** Which stage answered. */
export type Stage = (typeof STAGES)[number];

/** What a stage found. */
export interface Outcome {
  stage: Stage;
  merged: Merged;
  /** For a semantic hit: the earlier query, and its cosine similarity to this one. */
  reused?: { query: string; similarity: number };
}

/** The reply to one search. It is shared between callers, and never changed. */
export interface Answer extends Outcome {
  /** The reply in SearXNG's JSON, made once so that a hit serializes nothing. */
  json: Buffer;
}

/** Makes the reply. An earlier stage's answer counts as a hit for every engine. */
export function answerOf(query: Query, origin: string, outcome: Outcome): Answer {
  const { stage, reused } = outcome;
  const merged = stage === "engines" ? outcome.merged : allHits(outcome.merged);
  const exact =
    reused &&
    new URLSearchParams({ ...parametersOf({ ...query, semantic: false }), format: "json" });
  const text = JSON.stringify({
    query: query.query,
    number_of_results: merged.results.length,
    results: merged.results,
    ...merged.extras,
    unresponsive_engines: merged.unresponsive,
    cache: {
      stage,
      engines: merged.statuses,
      reused: reused && { ...reused, exact_url: `${origin}/search?${exact}` },
    },
  });
  // Not from Buffer's shared pool, of which one cached reply would keep 8 KiB alive.
  const json = Buffer.allocUnsafeSlow(Buffer.byteLength(text));
  json.write(text);
  return { stage, merged, reused, json };
}

function allHits(merged: Merged): Merged {
  const statuses = Object.keys(merged.statuses).map((name) => [name, "hit"]);
  return { ...merged, statuses: Object.fromEntries(statuses) };
}
