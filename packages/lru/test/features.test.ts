import { memoryFeaturesSuite, slicesSuite } from "@cache/core/testing/memory-features-suite";
import { expect, it } from "vitest";
import { LruCache } from "../src/index.ts";

memoryFeaturesSuite("LruCache", (options) => new LruCache(options));

const storing = (options, value) =>
  `((cache) => (key, text) => cache.set(key, ${value}))(new LruCache({ maxBytes: 2 ** 20, ${options} }))`;
slicesSuite('import { estimateSize, LruCache } from "@cache/lru";', {
  "with sizeOf": storing("sizeOf: (text) => text.length", "text"),
  "in an object": storing("sizeOf: estimateSize", "{ text }"),
});

it("takes a third argument that is a number as a size, and never as a TTL", () => {
  const cache = new LruCache({ maxEntries: 1 });
  cache.set("a", 1, 60_000);
  expect([cache.bytes, cache.remainingTtl("a")]).toEqual([60_000, Number.POSITIVE_INFINITY]);
  cache.set("b", 2);
  expect(cache.bytes).toBe(0);
});
