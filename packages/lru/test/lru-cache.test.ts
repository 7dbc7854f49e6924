import { memoryCacheSuite } from "@cache/core/testing/memory-cache-suite";
import { runModule } from "@cache/core/testing/readme-examples";
import { Registry } from "prom-client";
import { describe, expect, it } from "vitest";
import { LruCache } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";

memoryCacheSuite("LruCache", (maxEntries) => new LruCache({ maxEntries }));

function filled(options, keys = ["a", "b", "c"]) {
  const cache = new LruCache(options);
  for (const key of keys) cache.set(key, key);
  return cache;
}

describe("sizes", () => {
  it("takes the caller's estimate over sizeOf, as a whole number of at least 1", () => {
    const cache = new LruCache({
      maxBytes: 100,
      sizeOf: (value, key) => value.length + key.length,
    });
    const bytesAfter = (bytes) => cache.set("k", "four", bytes) && cache.bytes;
    expect([undefined, 9, 0, -3, 2.1].map(bytesAfter)).toEqual([5, 9, 1, 1, 3]);
  });

  it("refuses an oversized value, and drops only that key's older one", () => {
    const cache = filled({ maxBytes: 10, sizeOf: () => 2 });
    expect(cache.set("b", "huge", 11)).toBe(false);
    expect([...cache.keys()]).toEqual(["c", "a"]);
  });

  it("evicts entries that have no size when maxBytes falls to zero", () => {
    const cache = filled({ maxEntries: 3 });
    expect([cache.resize({ maxBytes: 0 }), cache.set("d", 1), cache.size]).toEqual([3, false, 0]);
  });
});

it("names the bad argument and changes nothing", () => {
  expect(() => new LruCache({})).toThrow(/maxBytes or maxEntries/);
  expect(() => new LruCache({ maxEntries: 1.5 })).toThrow(/maxEntries.*1\.5/);
  expect(() => new LruCache({ maxBytes: "9" })).toThrow(/maxBytes.*"9"/);
  expect(() => new LruCache({ maxBytes: 9, onEvict: 1 })).toThrow(/onEvict/);
  const cache = new LruCache({ maxBytes: 10 });
  cache.set("a", 1, 5);
  expect(() => cache.set("a", 2)).toThrow(/bytes is required/);
  for (const bytes of [Number.NaN, Number.POSITIVE_INFINITY])
    expect(() => cache.set("a", 2, bytes)).toThrow(RangeError);
  expect(() => cache.resize({ maxBytes: 1, maxEntries: Number.NaN })).toThrow(RangeError);
  cache.set("b", 2, 5);
  expect([...cache.values()]).toEqual([2, 1]);
});

describe("onEvict", () => {
  it("sees a consistent cache, and may write to it", () => {
    const seen = [];
    const cache = filled({
      maxEntries: 3,
      onEvict(key) {
        seen.push([key, [...cache.keys()].join("")]);
        if (key === "a") cache.set("z", 1);
      },
    });
    cache.set("d", 1);
    expect(seen).toEqual([
      ["a", "dcb"],
      ["b", "zdc"],
    ]);
  });

  it("is called for every entry although it throws", () => {
    const seen = [];
    const cache = filled({
      maxEntries: 3,
      onEvict(key) {
        seen.push(key);
        throw new Error(key);
      },
    });
    expect(() => cache.resize({ maxEntries: 1 })).toThrow("a");
    expect([seen, [...cache.keys()]]).toEqual([["a", "b"], ["c"]]);
  });
});

it("can be changed while it is iterated", () => {
  const cache = filled({ maxEntries: 10 }, ["a", "b", "c", "d"]);
  const seen = [];
  for (const [key] of cache) {
    seen.push(key);
    cache.get(key);
    cache.delete("b");
    cache.set(`new ${key}`, 1);
  }
  expect(seen).toEqual(["d", "c", "a"]);
});

it("counts gets alone, and exposes the counts", async () => {
  const cache = filled({ maxEntries: 2 });
  const registry = new Registry();
  registerMetrics(cache, { registry });
  for (const method of ["get", "peek", "has"]) for (const key of "abc") cache[method](key);
  expect(cache.stats()).toEqual({ hits: 2, misses: 1, evictions: 1, entries: 2, bytes: 0 });
  expect(await registry.metrics()).toContain("\ncache_lru_hits_total 2\n");
});

it("allocates nothing for a large limit, and lets go of what it removes", () => {
  const code = `import { LruCache } from "@cache/lru";
    const used = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    const before = used();
    const cache = new LruCache({ maxEntries: 1e9 });
    const refs = (() => {
      const key = {}, value = {};
      cache.set(1, 1); cache.set(key, value); cache.delete(key);
      return [new WeakRef(key), new WeakRef(value)];
    })();
    await new Promise(setImmediate);
    console.log(used() - before < 1e6, refs.some((ref) => ref.deref()), cache.size);`;
  expect(runModule(code, ["--expose-gc"])).toBe("true false 1");
});
