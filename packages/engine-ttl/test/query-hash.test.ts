import { createHash } from "node:crypto";
import { expect, it } from "vitest";
import { queryHash } from "../src/index.ts";
import { request } from "./fixture.ts";

it.each([
  [{}, "q=cats|pageno=1|safesearch=0|lang=en|"],
  [{ timeRange: "", engines: ["a"] }, "q=cats|pageno=1|safesearch=0|lang=en|"],
  [{ query: "é|猫", pageno: 2, timeRange: "day" }, "q=é|猫|pageno=2|safesearch=0|lang=en|tr=day|"],
])("hashes %j byte for byte", (change, text) => {
  expect(queryHash({ ...request, ...change })).toBe(
    createHash("sha256").update(text).digest("hex").slice(0, 16),
  );
});

it.each([
  { language: "en|tr=day" },
  { timeRange: "a|b" },
  { pageno: "1|x" },
  { safesearch: 0.5 },
  { query: 1 },
])("refuses %j", (bad) => {
  expect(() => queryHash({ ...request, ...bad })).toThrow(Object.keys(bad)[0]);
});

it("tells lone surrogates from each other, and from the replacement character", () => {
  const hashes = ["\ud800", "\ud801", "\ufffd"].map((query) => queryHash({ ...request, query }));
  expect(new Set(hashes).size).toBe(3);
});
