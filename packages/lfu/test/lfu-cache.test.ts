import { memoryCacheSuite } from "@cache/core/testing/memory-cache-suite";
import { seededRandom } from "@cache/core/testing/random";
import { Registry } from "prom-client";
import { expect, it } from "vitest";
import { LfuCache } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";

memoryCacheSuite("LfuCache", (maxEntries) => new LfuCache({ maxEntries }));
memoryCacheSuite("LfuCache with ageing", (maxEntries) => new LfuCache({ maxEntries, ageing: 3 }));

it.each([false, true, 7, 90])("matches a naive model with ageing %s", (ageing) => {
  const random = seededRandom(Number(ageing));
  const left = [];
  let limit = 30;
  let uses = 0;
  const cache = new LfuCache({ maxEntries: limit, ageing, onEvict: (...call) => left.push(call) });
  // In order of last use.
  const model = new Map();
  const ranked = () => [...model.values()].sort((a, b) => a[2] - b[2]);
  const use = (key, value) => {
    const count = model.get(key)?.[2] ?? 0;
    model.delete(key);
    model.set(key, [key, value, count + 1]);
    if (!ageing || ++uses < (ageing === true ? 10 * limit : ageing)) return;
    uses = 0;
    for (const entry of model.values()) entry[2] = Math.ceil(entry[2] / 2);
  };

  for (let step = 0; step < 6000; step++) {
    const expected = [];
    const drop = ([key, value], reason) => model.delete(key) && expected.push([key, value, reason]);
    const store = (key) => {
      if (model.has(key)) expected.push([key, model.get(key)[1], "replaced"]);
      else if (model.size === limit) drop(ranked()[0], "capacity");
      use(key, step);
    };
    const id = random(1 + random(70));
    const key = id % 2 ? id : `k${id}`;
    const held = model.get(key);
    const action = random(200);
    if (action < 90) {
      expect(cache.get(key)).toBe(held?.[1]);
      if (held) use(key, held[1]);
    } else if (action < 160) {
      cache.set(key, step);
      store(key);
    } else if (action < 180) {
      if (action % 2) expect(cache.hasOrSet(key, step)).toBe(held !== undefined);
      else expect(cache.peekOrSet(key, step)).toBe(held?.[1]);
      if (!held) store(key);
    } else if (action < 190) {
      expect(cache.delete(key)).toBe(held !== undefined);
      if (held) drop(held, "deleted");
    } else if (action < 197) {
      const victim = ranked()[0];
      expect(cache.evict()).toEqual(victim?.slice(0, 2));
      if (victim) drop(victim, "capacity");
    } else if (action < 199) {
      limit = 1 + random(50);
      while (model.size > limit) drop(ranked()[0], "capacity");
      expect(cache.resize(step % 2 ? limit : { maxEntries: limit })).toBe(expected.length);
    } else if (step % 3 === 0) {
      cache.clear();
      uses = 0;
      for (const entry of ranked()) drop(entry, "cleared");
    }
    expect(left.splice(0)).toEqual(expected);
    expect([...cache.frequencies()].reverse().join(" ")).toBe(ranked().join(" "));
    expect(cache.peekVictim()).toEqual(ranked()[0]?.slice(0, 2));
    expect(cache.frequency(key)).toBe(model.get(key)?.[2] ?? 0);
  }
});

it("lets a key that was once hot leave only with ageing", () => {
  const keepsOld = (ageing) => {
    const cache = new LfuCache({ maxEntries: 4, ageing });
    for (let i = 0; i < 1000; i++) cache.set("old", i);
    for (let i = 0; i < 1000; i++) cache.set(i >> 1, i);
    return cache.has("old");
  };
  expect([keepsOld(false), keepsOld(true)]).toEqual([true, false]);
});

it("stays consistent when onEvict throws or calls back", () => {
  const seen = [];
  const cache = new LfuCache({
    maxEntries: 3,
    onEvict(key) {
      seen.push([key, cache.has(key), cache.size]);
      throw new Error(`lost ${key}`);
    },
  });
  for (const key of "abc") cache.set(key, key);
  expect(() => cache.set("d", 1)).toThrow("lost a");
  expect(() => cache.resize(0)).toThrow("lost b");
  expect(seen.join(" ")).toBe("a,false,3 b,false,0 c,false,0 d,false,0");
  expect([cache.set("e", 1), cache.evict()]).toEqual([false, undefined]);
});

it("can be changed during a loop", () => {
  const cache = new LfuCache({ maxEntries: Number.POSITIVE_INFINITY });
  for (const key of "abc") cache.set(key, key);
  const seen = [];
  for (const [key] of cache) {
    seen.push(key);
    cache.delete("b");
    cache.set(`${key}2`, 1);
  }
  expect(seen).toEqual(["c", "a"]);
});

it("keeps its order past 16-bit slots", () => {
  const cache = new LfuCache({ maxEntries: 70_000 });
  for (let key = 0; key < 70_000; key++) cache.set(key, key);
  for (let key = 0; key < 69_999; key++) cache.get(key);
  expect([cache.evict(), cache.evict()]).toEqual([
    [69_999, 69_999],
    [0, 0],
  ]);
});

it("names a bad argument and changes nothing", () => {
  expect(() => new LfuCache({})).toThrow("maxEntries must be a number, got undefined");
  expect(() => new LfuCache({ maxEntries: 1, ageing: 0 })).toThrow(/ageing.*got 0/);
  const cache = new LfuCache({ maxEntries: 1 });
  cache.set("a", 1);
  expect(() => cache.resize(0.5)).toThrow(RangeError);
  expect(() => cache.resize(null)).toThrow(/maxEntries.*null/);
  expect(() => cache.hasOrSet("a", undefined)).toThrow(TypeError);
  expect([...cache]).toEqual([["a", 1]]);
});

it("exposes its counters as metrics", async () => {
  const cache = new LfuCache({ maxEntries: 1 });
  const registry = new Registry();
  registerMetrics(cache, { registry });
  for (const key of "aab") cache.get(key) ?? cache.set(key, 1);
  expect(cache.stats()).toEqual({ hits: 1, misses: 2, evictions: 1, entries: 1 });
  expect(await registry.metrics()).toContain("cache_lfu_misses_total 2");
});
