import { expect, it } from "vitest";
import { EngineCache } from "../src/index.ts";
import { request, setup } from "./fixture.ts";

const minutes = (cache, engines) =>
  engines.split(" ").map((name) => cache.ttlOf(name).ttl / 60_000);

it.each([
  ["wikipedia wikidata arxiv crossref stackoverflow github", 1440],
  ["braveapi youtube bing_images ddg_images qwant_images", 60],
  ["google bing duckduckgo qwant brave", 120],
  ["reddit", 30],
  ["unknown constructor __proto__", 5],
])("gives %s %i minutes", (engines, expected) => {
  expect(new Set(minutes(new EngineCache(), engines))).toEqual(new Set([expected]));
});

it("lets an override above zero beat the tier, and users add and change tiers", () => {
  const cache = new EngineCache({
    defaultTtl: "1m",
    ttlOverrides: { wikipedia: "48h", reddit: 0, youtube: -5, mine: "3m" },
    tiers: {
      live: { ttl: "2m", engines: ["google", "mine"] },
      images: { ttl: "7m" },
      static: { engines: ["docs"] },
    },
  });
  expect(minutes(cache, "wikipedia reddit youtube mine google ddg_images docs other")).toEqual([
    2880, 30, 60, 3, 2, 7, 1440, 1,
  ]);
  expect(cache.ttlOf("google")).toEqual({ tier: "live", ttl: 120_000, staleFor: 120_000 });
});

it.each([
  [{ defaultTtl: "soon" }, /defaultTtl.*"soon"/],
  [{ defaultTtl: 0 }, /defaultTtl/],
  [{ ttlOverrides: { a: "5" } }, /ttlOverrides\.a/],
  [{ tiers: { mine: { engines: ["a"] } } }, /tiers\.mine\.ttl/],
  [{ ttlOverrides: new Map([["a", 5]]) }, /ttlOverrides must be a plain object/],
  [{ tiers: new Map([["a", { ttl: 5 }]]) }, /tiers must be a plain object/],
  [{ maxBytesPerEngine: new Map([["a", 5]]) }, /maxBytesPerEngine must be a plain object/],
  [{ neverStore: "a" }, /neverStore/],
  [{ staleFor: -1 }, /staleFor/],
  [{ jitter: 2 }, /jitter/],
  [{ timeout: 0 }, /timeout/],
  [{ store: {} }, /store\.get/],
  [{ store: {}, maxBytesPerEngine: 1 }, /maxBytesPerEngine/],
])("refuses %j", (options, message) => {
  expect(() => new EngineCache(options)).toThrow(message);
});

it("spreads expiries below the TTL with jitter, the same for every reader", async () => {
  const { cache, engine, clock } = setup({ defaultTtl: 10_000, jitter: 0.2 });
  const lives = [];
  for (let pageno = 1; pageno <= 100; pageno++) {
    const { freshUntil } = await cache.search({ ...request, pageno }, [engine]);
    expect((await cache.search({ ...request, pageno }, [engine])).freshUntil).toBe(freshUntil);
    lives.push(freshUntil - clock.time);
  }
  expect(lives.filter((life) => life < 8000 || life > 10_000)).toEqual([]);
  expect(Math.max(...lives) - Math.min(...lives)).toBeGreaterThan(1500);
});

it("never stores an engine that is marked so", async () => {
  const { cache, ask, store, engine } = setup({ neverStore: ["e"], ttlOverrides: { e: "1h" } });
  expect([await ask(), await ask(), await cache.set("e", "h", 1)]).toEqual([
    "miss 1",
    "miss 2",
    false,
  ]);
  expect((await cache.search(request, [engine])).freshUntil).toBe(Number.NEGATIVE_INFINITY);
  expect(store.stats()).toMatchObject({ entries: 0, misses: 0 });
});
