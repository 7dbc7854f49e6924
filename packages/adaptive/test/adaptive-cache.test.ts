import { readFileSync } from "node:fs";
import { memoryCacheSuite } from "@cache/core/testing/memory-cache-suite";
import { Registry } from "prom-client";
import { describe, expect, it, vi } from "vitest";
import { AdaptiveCache } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";
import { ALL_POLICIES, range, replay, scripted } from "./fixture.ts";

memoryCacheSuite("AdaptiveCache", (maxEntries) => new AdaptiveCache({ maxEntries }));

memoryCacheSuite(
  "a large AdaptiveCache",
  (limit) => new AdaptiveCache({ maxEntries: limit < 10 ? limit : 1e6 }),
);

it("finds every kind of key as they replace each other in a large cache", () => {
  const kinds = [
    (id) => id,
    (id) => `k${id}`,
    (id) => `${id}`.padEnd(30),
    (id) => 2 ** 40 + id,
    BigInt,
  ];
  const keys = range(50_000).map((id) => kinds[Math.floor(Math.abs(Math.sin(id)) * 5)](id));
  const cache = new AdaptiveCache({ maxEntries: 40_001, policies: ["fifo"] });
  replay(cache, keys);
  const wrong = (from) =>
    keys.filter((key, at) => cache.peek(key) !== (at < from ? undefined : key));
  expect([wrong(9999), [...cache].filter(([key, value]) => key !== value)]).toEqual([[], []]);
  for (const key of keys.slice(0, 10_100)) cache.delete(key);
  expect(wrong(10_100)).toEqual([]);
  cache.resize(100);
  expect(wrong(49_900)).toEqual([]);
});

it.each(ALL_POLICIES)("honours the TTL under %s", (policy) => {
  let time = 0;
  const onEvict = vi.fn();
  const cache = new AdaptiveCache({
    maxEntries: 9,
    policies: [policy],
    ttl: 10,
    now: () => time,
    onEvict,
  });
  cache.set("a", 1);
  cache.set("b", 2, { ttl: 20 });
  time = 10;
  expect(cache.get("a")).toBe(1);
  time = 11;
  expect([cache.has("a"), [...cache], cache.get("a")]).toEqual([false, [["b", 2]], undefined]);
  expect([cache.set("b", 3, { ttl: 0 }), cache.size, cache.stats().expirations]).toEqual([
    false,
    0,
    1,
  ]);
  expect(onEvict.mock.calls.join(" ")).toBe("a,1,expired b,2,replaced");
});

it("gives no entry the TTL of the one it evicted", () => {
  let time = 0;
  const cache = new AdaptiveCache({ maxEntries: 1, now: () => time });
  cache.set("a", 1, { ttl: 1 });
  cache.set("b", 2);
  time = 5;
  expect(cache.get("b")).toBe(2);
});

it("resizes in the policy's order, down to nothing and back", () => {
  const cache = new AdaptiveCache({ maxEntries: 5, policies: ["lru"] });
  replay(cache, [...range(5), 0]);
  expect([cache.resize(2), [...cache.keys()].sort()]).toEqual([3, [0, 4]]);
  expect([cache.resize(2), cache.resize(-1), cache.set(1, 1)]).toEqual([0, 2, false]);
  cache.resize({ maxEntries: 50 });
  replay(cache, range(99));
  expect(cache.size).toBe(50);
});

it.each([1e9, Number.POSITIVE_INFINITY])("allocates little with a limit of %d", (maxEntries) => {
  const before = process.memoryUsage().arrayBuffers;
  let turn = 0;
  const bandit = scripted(() => ALL_POLICIES[++turn % ALL_POLICIES.length]);
  const cache = new AdaptiveCache({
    maxEntries,
    policies: ALL_POLICIES,
    bandit,
    epoch: 5,
    switchBeforeFull: true,
  });
  replay(cache, range(100));
  expect([cache.size, cache.stats().switches]).toEqual([100, 19]);
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(1e6);
});

describe("getOrLoad", () => {
  const pending = () => {
    const load = vi.fn(() => new Promise((resolve) => Object.assign(load, { resolve })));
    return load;
  };

  it("shares one load, and counts each call once", async () => {
    const cache = new AdaptiveCache({ maxEntries: 5 });
    const load = pending();
    const calls = [cache.getOrLoad("a", load), cache.getOrLoad("a", load)];
    load.resolve(null);
    expect([...(await Promise.all(calls)), await cache.getOrLoad("a", load)]).toEqual([
      null,
      null,
      null,
    ]);
    expect(cache.stats()).toMatchObject({ hits: 1, misses: 2, loads: 1 });
  });

  it.each([
    ["set", (cache) => cache.set("a", "new"), "new"],
    ["delete", (cache) => cache.delete("a"), undefined],
    ["clear", (cache) => cache.clear(), undefined],
  ])("loses to a %s", async (_, invalidate, held) => {
    const cache = new AdaptiveCache({ maxEntries: 1 });
    cache.set("other", 1);
    const load = pending();
    const early = cache.getOrLoad("a", load);
    invalidate(cache);
    const late = cache.getOrLoad("a", () => "new", { ttl: 0 });
    expect(await late).toBe("new");
    load.resolve("old");
    expect([await early, cache.peek("a")]).toEqual(["old", held]);
  });

  it("caches no failure", async () => {
    const cache = new AdaptiveCache({ maxEntries: 5 });
    await expect(cache.getOrLoad("a", () => Promise.reject(new Error("down")))).rejects.toThrow(
      "down",
    );
    await expect(cache.getOrLoad("a", () => undefined)).rejects.toThrow(TypeError);
    await expect(cache.getOrLoad("a", 1)).rejects.toThrow("load must be a function");
    expect(await cache.getOrLoad("a", () => 1)).toBe(1);
  });

  it("aborts the load when its last caller leaves", async () => {
    const cache = new AdaptiveCache({ maxEntries: 5 });
    const load = pending();
    const controller = new AbortController();
    const call = cache.getOrLoad("a", load, { signal: controller.signal });
    controller.abort(new Error("gone"));
    await expect(call).rejects.toThrow("gone");
    expect([load.mock.calls[0][0].aborted, await cache.getOrLoad("a", () => 2)]).toEqual([true, 2]);
  });
});

it.each([
  [{ maxEntries: 1.5 }, /maxEntries.*1.5/],
  [{ policies: [] }, /policies must not be empty/],
  [{ policies: "lru" }, /policies must be an array/],
  [{ policies: ["lru", "toString"] }, /policies\[1\] must be one of lru.*"toString"/],
  [{ policies: ["lru", "lru"] }, /listed once/],
  [{ policies: [{ name: "x", create: () => ({}) }] }, /create\(\).insert must be a function/],
  [{ bandit: "ucb" }, /bandit.*"ucb"/],
  [{ bandit: {} }, /bandit.record/],
  [{ migration: "hot" }, /migration.*"hot"/],
  [{ epoch: 0 }, /epoch.*0/],
  [{ epoch: {} }, /epoch must be a number/],
  [{ epoch: { milliseconds: -1 } }, /epoch.milliseconds.*-1/],
  [{ ttl: -1 }, /ttl.*-1/],
  [{ seed: "1" }, /seed.*"1"/],
  [{ switchBeforeFull: 1 }, /switchBeforeFull.*1/],
])("refuses %j", (options, message) => {
  expect(() => new AdaptiveCache({ maxEntries: 1, ...options })).toThrow(message);
});

it("refuses a victim that a user's policy does not hold, and keeps its entries", () => {
  const create = () => ({ insert() {}, hit() {}, remove() {}, evict: () => 99 });
  const cache = new AdaptiveCache({ maxEntries: 1, policies: [{ name: "bad", create }] });
  cache.set("a", 1);
  expect(() => cache.set("b", 2)).toThrow(/evict\(\).*99/);
  expect([...cache]).toEqual([["a", 1]]);
});

it("exposes its totals as metrics", async () => {
  const cache = new AdaptiveCache({ maxEntries: 1 });
  const registry = new Registry();
  registerMetrics(cache, { registry });
  replay(cache, [1, 1, 2]);
  expect(await registry.metrics()).toMatch(/hits_total 1\n.*misses_total 2\n.*switches_total 0/s);
});

it("imports nothing but its own files from the main entry", () => {
  const importsOf = (file) =>
    [
      ...readFileSync(`dist/${file}`, "utf8").matchAll(/^(?:import|export) (?:.*from )?"(.*)";$/gm),
    ].flatMap(([, path]) => (path.startsWith("./") ? [path, ...importsOf(path)] : [path]));
  expect(importsOf("index.js").filter((path) => !path.startsWith("./"))).toEqual([]);
  expect(importsOf("cache-sim.js")).toContain("commander");
});

it("drops expired entries first when it is resized, and reports them as expired", () => {
  let time = 0;
  const onEvict = vi.fn();
  const cache = new AdaptiveCache({ maxEntries: 3, policies: ["lru"], now: () => time, onEvict });
  cache.set("oldest", 1);
  cache.set("lasting", 2);
  cache.set("brief", 3, { ttl: 1 });
  time = 2;
  expect([cache.resize(1), [...cache.keys()]]).toEqual([2, ["lasting"]]);
  expect(onEvict.mock.calls).toEqual([
    ["brief", 3, "expired"],
    ["oldest", 1, "capacity"],
  ]);
});
