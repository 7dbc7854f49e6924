import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { numberDigest } from "../src/guard/english-guard.ts";
import { englishGuard, SemanticCache } from "../src/index.ts";

const lines = (name) =>
  readFileSync(new URL(`pairs/${name}`, import.meta.url), "utf8")
    .split("\n")
    .filter((line) => line && !line.startsWith("#"));
const pairs = (name) => lines(name).map((line) => line.split(" | "));

/** Whether each text is served for the other, when both have the same vector. */
function served(a, b) {
  return [
    [a, b],
    [b, a],
  ].map(([stored, text]) => {
    const cache = new SemanticCache({ simd: false });
    cache.set("scope", [1, 2], "faq", "answer", { text: stored });
    return cache.get("scope", [1, 2], "faq", { text }) !== undefined;
  });
}

describe("model-labelled pairs", () => {
  it.each(lines("query-pairs.jsonl").map((line) => JSON.parse(line)))(
    "$a | $b",
    ({ a, b, same }) => {
      expect(served(a, b)).toEqual([same, same]);
    },
  );

  it("refuses those that differ", () => {
    expect(pairs("refused.txt").filter(([a, b]) => served(a, b).includes(true))).toEqual([]);
  });

  it("passes paraphrases", () => {
    expect(pairs("passed.txt").filter(([a, b]) => served(a, b).includes(false))).toEqual([]);
  });
});

describe("any text", () => {
  const texts = [...pairs("refused.txt"), ...pairs("passed.txt")].flat();
  const word = fc.oneof(
    fc.constantFrom(...new Set(texts.flatMap((text) => text.split(" ")))),
    fc.constantFrom("constructor", "__proto__", "\ud800", "(", "\\"),
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  const text = fc.array(word, { maxLength: 8 }).map((words) => words.join(" "));

  it("passes against itself with other spacing", () => {
    const property = fc.property(text, (a) => englishGuard(a, `  ${a}\n`));
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("gets a verdict that the digest agrees with", () => {
    const property = fc.property(text, text, (a, b) => {
      return !englishGuard(a, b) || numberDigest(a) === numberDigest(b);
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });

  it("passes only against itself when it is too long to read", () => {
    const long = "word ".repeat(1e6);
    expect([served(long, long), served(long, `${long}.`)]).toEqual([
      [true, true],
      [false, false],
    ]);
  });
});
