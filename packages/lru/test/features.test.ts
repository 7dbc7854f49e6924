import { memoryFeaturesSuite, slicesSuite } from "@cache/core/testing/memory-features-suite";
import { seededRandom } from "@cache/core/testing/random";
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

it("does the same with a TTL alone as with onEvict, which rules the short path out", () => {
  const random = seededRandom(1);
  let time = 0;
  const options = { maxEntries: 20, ttl: 40, now: () => time };
  const caches = [new LruCache(options), new LruCache({ ...options, onEvict() {} })];
  const stateOf = (cache) => [
    [...cache.keys()].map((key) => [key, cache.peek(key), cache.remainingTtl(key)]),
    cache.stats(),
  ];
  for (let step = 0; step < 3000; step++) {
    const [key, action, ttl] = [random(40), random(100), 1 + random(80)];
    time += action < 3 ? random(50) : random(2);
    for (const cache of caches) {
      if (action < 30) cache.get(key);
      else if (action < 33) cache.delete(key);
      else cache.set(key, step, action < 38 ? { ttl } : undefined);
    }
    expect(stateOf(caches[0])).toEqual(stateOf(caches[1]));
  }
  expect(Math.min(caches[0].stats().evictions, caches[0].stats().expirations)).toBeGreaterThan(100);
});
