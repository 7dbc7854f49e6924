import type { Merged } from "./engine-stage.ts";

/** Which stage of the cache answered. */
export type Stage = "exact" | "semantic" | "engines";

/** The reply to one search. It is shared between callers, and never changed. */
export class Answer {
  readonly query: string;
  readonly stage: Stage;
  readonly merged: Merged;
  /** The reply in SearXNG's JSON, made once so that a hit serializes nothing. */
  readonly json: Buffer;

  constructor(query: string, stage: Stage, merged: Merged) {
    this.query = query;
    this.stage = stage;
    this.merged = stage === "engines" ? merged : allHits(merged);
    const json = JSON.stringify({
      query,
      number_of_results: merged.results.length,
      results: merged.results,
      answers: [],
      corrections: [],
      infoboxes: [],
      suggestions: [],
      unresponsive_engines: merged.unresponsive,
      cache: { stage, engines: this.merged.statuses },
    });
    // Not from Buffer's shared pool, of which one cached reply would keep 8 KiB alive.
    this.json = Buffer.allocUnsafeSlow(Buffer.byteLength(json));
    this.json.write(json);
  }
}

function allHits(merged: Merged): Merged {
  const statuses = Object.keys(merged.statuses).map((name) => [name, "hit"]);
  return { ...merged, statuses: Object.fromEntries(statuses) };
}
