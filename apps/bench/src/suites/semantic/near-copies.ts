import { SemanticCache } from "@cache/semantic";
import type { Bench } from "../../harness/bench.ts";
import { readClaims } from "../demo/workload.ts";
import { isAscii, loadBanking, type Question, withVectors } from "./banking.ts";
import { shuffled } from "./vectors.ts";

/** Looks each text up among all before it, and counts the hits on another text by their labels. */
function hitsOf(questions: Question[], guard: boolean): { same: number; other: number } {
  const cache = new SemanticCache<string>({ guard, match: "best", maxEntries: questions.length });
  const hits = { same: 0, other: 0 };
  for (const { vector, text, label } of questions) {
    const hit = cache.get("", vector, "faq", { text });
    if (hit && hit.text !== text) hits[hit.value === label ? "same" : "other"]++;
    cache.set("", vector, "faq", label, { text });
  }
  return hits;
}

/** What the guard refuses: SciFact's claims, many of which negate another, and Banking77's paraphrases. */
export async function nearCopies(bench: Bench): Promise<void> {
  const { train, test } = await loadBanking(bench);
  const claims = readClaims(bench)
    .filter(isAscii)
    .map(({ text }) => ({ text, label: text }));
  const sets = [
    ["SciFact claims served another claim", await withVectors(bench, claims), "other"],
    ["Banking77 questions served their intent", shuffled([...train, ...test], 1), "same"],
  ] as const;
  bench.table({
    title: "The guard, at the default threshold",
    columns: ["Hits", "Without the guard", "With it", "Left, %"],
    rows: sets.map(([name, questions, kind]) => {
      const [without, left] = [hitsOf(questions, false)[kind], hitsOf(questions, true)[kind]];
      return [name, `${without}`, `${left}`, without && (100 * left) / without];
    }),
  });
}
