import { memoryFeaturesSuite, slicesSuite } from "@cache/core/testing/memory-features-suite";
import { runModule } from "@cache/core/testing/readme-examples";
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

it("keeps no page alive through many long slices of one length", () => {
  const code = `import { LruCache } from "@cache/lru";
    const cache = new LruCache({ maxBytes: 2 ** 30, sizeOf: (text) => text.length });
    for (let n = 0; n < 1200; n++) {
      cache.set(n, JSON.parse(JSON.stringify(String(n).padEnd(300_000, "x"))).slice(0, 20_000));
    }
    gc();
    console.log(process.memoryUsage().heapUsed < 40e6, cache.get(1199).length, cache.get(1199).slice(0, 5));`;
  expect(runModule(code, ["--expose-gc"])).toBe("true 20000 1199x");
});
