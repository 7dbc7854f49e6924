import type { Extras, Infobox } from "../engines/engine.ts";
import type { Ranking } from "./merge.ts";

/** An infobox as SearXNG's JSON API gives it. */
export interface MergedInfobox extends Infobox {
  /** The first engine that gave it. */
  engine: string;
  engines: string[];
}

/** The lists of SearXNG's reply other than its results. */
export interface MergedExtras extends Extras {
  infoboxes: MergedInfobox[];
}

/**
 * Joins the engines' extras, each item once. As in SearXNG, infoboxes with one `id` become one, with
 * the longer content and the links and attributes of both.
 */
export function mergeExtras(rankings: readonly Ranking[]): MergedExtras {
  const all: MergedExtras = { answers: [], corrections: [], infoboxes: [], suggestions: [] };
  for (const { engine, results } of rankings) {
    const extras = results[0]?.extras;
    if (!extras) continue;
    all.answers = union(all.answers, extras.answers, (each) =>
      typeof each === "string" ? each : each.answer,
    );
    all.corrections = union(all.corrections, extras.corrections, String);
    all.suggestions = union(all.suggestions, extras.suggestions, String);
    for (const box of extras.infoboxes) {
      const same = box.id ? all.infoboxes.find(({ id }) => id === box.id) : undefined;
      if (same) absorb(same, box, engine.name);
      else all.infoboxes.push({ ...box, engine: engine.name, engines: [engine.name] });
    }
  }
  return all;
}

/** It replaces lists and never adds to one, since they belong to a cached response. */
function absorb(merged: MergedInfobox, box: Infobox, engine: string): void {
  merged.engines = union(merged.engines, [engine], String);
  merged.urls = union(merged.urls, box.urls, ({ url }) => url);
  merged.attributes = union(merged.attributes, box.attributes, ({ label }) => label);
  merged.img_src ??= box.img_src;
  if (box.content.length > merged.content.length) merged.content = box.content;
}

function union<T>(first: readonly T[], second: readonly T[], keyOf: (item: T) => string): T[] {
  const taken = new Set(first.map(keyOf));
  return [...first, ...second.filter((item) => !taken.has(keyOf(item)))];
}
