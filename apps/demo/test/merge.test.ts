import { expect, it } from "vitest";
import { merge } from "../src/search/merge.ts";

const ranking = (name, weight, ...results) => ({
  engine: { name, weight, categories: ["general"] },
  results: results.map((result) => ({
    title: "",
    content: "",
    ...(result.url ? result : { url: result }),
  })),
});

it("merges a URL across schemes, and scores positions 1 and 3 as 2.667", () => {
  const [first, ...rest] = merge(
    [
      ranking("a", 1, { url: "http://x/", title: "Long title", content: "c" }),
      ranking("b", 1, "https://y/", "/own", { url: "https://x/", title: "T", content: "longer" }),
    ],
    "http://here",
  );
  expect(first).toEqual({
    url: "https://x/",
    title: "Long title",
    content: "longer",
    engine: "a",
    engines: ["a", "b"],
    positions: [1, 3],
    score: expect.closeTo(2.667, 3),
    category: "general",
    publishedDate: null,
  });
  expect(rest.map(({ url, score }) => [url, score])).toEqual([
    ["https://y/", 1],
    ["http://here/own", 0.5],
  ]);
});

it("multiplies the weights, each engine's once", () => {
  const [{ score }] = merge(
    [ranking("a", 2, "https://x/", "https://x/"), ranking("b", 3, "https://x/")],
    "",
  );
  expect(score).toBe(2 * 3 * 3 * 2.5);
});
