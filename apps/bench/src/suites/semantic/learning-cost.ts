import { SemanticCache, type SemanticOptions } from "@cache/semantic";
import type { Contender, Contenders } from "../../harness/contender.ts";
import type { Question } from "./banking.ts";
import { timed } from "./lookup.ts";

export interface CostParams {
  /** What the cache has been asked before. */
  stream: Question[];
  queries: Question[];
  hasText: boolean;
}

const LEARN = { learn: { maxWrongShare: 0.02 } };

/** @param holdsAll Stores the hits too. A cache that learns hits more, and so holds fewer entries. */
async function after(
  params: CostParams,
  options: SemanticOptions,
  holdsAll = false,
): Promise<Contender> {
  const { stream, queries, hasText } = params;
  const cache = new SemanticCache<string>({ ...options, maxEntries: stream.length });
  for (const { vector, text, label } of stream) {
    const { hit } = await cache.answer("", vector, "faq", () => label, { text });
    if (hit && holdsAll) cache.set("", vector, "faq", label, { text });
  }
  return timed(queries, 0, ({ vector, text }) => {
    return cache.get("", vector, "faq", hasText ? { text } : {}) !== undefined;
  });
}

export default {
  learn: (params) => after(params, LEARN),
  "learn, holding every question": (params) => after(params, LEARN, true),
  threshold: (params) => after(params, {}),
} satisfies Contenders<CostParams>;
