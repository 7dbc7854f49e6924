import { runModule } from "@cache/core/testing/readme-examples";
import { Registry } from "prom-client";
import { expect, it } from "vitest";
import { ExactCache, WatermarkStore } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";

it("misses once any destination has advanced, and frees the entry when it meets it", () => {
  const cache = new ExactCache();
  cache.set("join", ["users", "orders"], 1);
  cache.set("users", "users", null);
  cache.invalidate("orders");
  expect(cache.size).toBe(2);
  expect([cache.get("join", "users"), cache.get("users", "users"), cache.size]).toEqual([
    undefined,
    null,
    1,
  ]);
  cache.invalidate(["other", "users"]);
  expect([cache.get("users", "users"), cache.bytes]).toEqual([undefined, 0]);
});

it("serves only destinations that the entry watches, in any order", () => {
  const cache = new ExactCache();
  const destinations = ["a", "b"];
  cache.set("k", destinations, 1);
  destinations.push("c");
  expect([["b", "a"], "b", "c", destinations].map((d) => cache.get("k", d))).toEqual([
    1,
    1,
    undefined,
    undefined,
  ]);
});

it("shares watermarks between caches", () => {
  const watermarks = new WatermarkStore();
  const [one, other] = [new ExactCache({ watermarks }), new ExactCache({ watermarks })];
  one.set("k", "d", 1);
  other.invalidate("d");
  expect(one.get("k", "d")).toBeUndefined();
});

it("expires after the TTL, the entry's own before the cache's", () => {
  let time = 0;
  const cache = new ExactCache({ ttl: 100, now: () => time });
  cache.set("default", "d", 1);
  cache.set("own", "d", 2, { ttl: 500 });
  const at = (moment) => {
    time = moment;
    return [cache.get("default", "d"), cache.get("own", "d")];
  };
  expect([100, 101, 501].map(at)).toEqual([
    [1, 2],
    [undefined, 2],
    [undefined, undefined],
  ]);
});

it("evicts the least recently used, and drops a key whose new value is refused", () => {
  const cache = new ExactCache({ maxBytes: 10, sizeOf: (value) => value });
  cache.set("a", "d", 4);
  cache.set("b", "d", 4);
  cache.get("a", "d");
  cache.set("c", "d", 4);
  expect([cache.set("c", "d", 11), cache.get("c", "d"), cache.get("b", "d")]).toEqual([
    false,
    undefined,
    undefined,
  ]);
  expect(cache.stats()).toEqual({
    hits: 1,
    misses: 2,
    evictions: 1,
    loads: 0,
    entries: 1,
    bytes: 4,
  });
});

it("caps itself at 50 MiB by default", () => {
  const cache = new ExactCache();
  for (let i = 0; i < 60; i++) cache.set(`k${i}`, "d", new Uint8Array(2 ** 20));
  expect(cache.size).toBe(49);
});

it.each([0, 20])("counts pages of %i records to within a factor of two of the heap", (records) => {
  const code = `import { buildKey, ExactCache } from "@cache/exact";
    const used = () => (gc(), process.memoryUsage().heapUsed);
    const before = used();
    const cache = new ExactCache();
    for (let n = 0; n < 10000; n++) {
      const records = Array.from({ length: ${records} }, (_, id) => ({ id, name: "record " + n + " of " + id }));
      const page = JSON.parse(JSON.stringify({ records, nextCursor: null, hasMore: false }));
      cache.set(buildKey({ source: "s", destination: "d", query: "q" + n }), "d", page);
    }
    console.log((used() - before) / cache.bytes);`;
  expect(Math.abs(Math.log2(Number(runModule(code, ["--expose-gc"]))))).toBeLessThan(1);
});

it("names the bad argument and changes nothing", () => {
  expect(() => new ExactCache({ ttl: -1 })).toThrow(/ttl.*-1/);
  expect(() => new ExactCache({ watermarks: {} })).toThrow(/watermarks.current/);
  const cache = new ExactCache();
  cache.set("k", "d", 1);
  expect(() => cache.set("k", "d", undefined)).toThrow(TypeError);
  expect(() => cache.set("k", "d", 2, { ttl: "5m" })).toThrow(/ttl/);
  expect(() => cache.invalidate(["d", 5])).toThrow(/destination/);
  expect(() => cache.get("k")).toThrow(/destination/);
  expect(cache.get("k", "d")).toBe(1);
});

it("lets two caches share a registry", async () => {
  const registry = new Registry();
  const [one, other] = [new ExactCache(), new ExactCache()];
  registerMetrics(one, { registry, prefix: "app", name: "one" });
  registerMetrics(other, { registry, prefix: "app", name: "other" });
  one.set("k", "d", 1);
  for (const cache of [one, other]) cache.get("k", "d");
  const text = await registry.metrics();
  expect(text).toContain('app_cache_exact_hits_total{cache="one"} 1');
  expect(text).toContain('app_cache_exact_misses_total{cache="other"} 1');
});
