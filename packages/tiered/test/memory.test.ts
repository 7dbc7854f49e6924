import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync } from "node:fs";
import { AdaptiveCache } from "@cache/adaptive";
import { expirySuite } from "@cache/core/testing/expiry-suite";
import { runModule } from "@cache/core/testing/readme-examples";
import { Registry } from "prom-client";
import { describe, expect, it, onTestFinished } from "vitest";
import { TieredCache } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";
import { eventually, plainStore, range, setup } from "./fixture.ts";

it("holds any value but undefined, up to and including the end of its TTL", async () => {
  const { cache, clock } = setup({ ttl: "1s" });
  const values = [null, 0, false, ""];
  for (const [i, value] of values.entries()) expect(await cache.set(`${i}`, value)).toBe(true);
  await cache.set("own", 1, { ttl: 5000 });
  clock.time = 2000;
  expect(await cache.getMany(["0", "1", "2", "3"])).toEqual(values);
  clock.time = 2001;
  expect(await cache.getMany(["0", "own"])).toEqual([undefined, 1]);
  expect([await cache.delete("0"), await cache.delete("own")]).toEqual([false, true]);
  await cache.set("k", 1);
  expect([await cache.set("k", 2, { ttl: 0 }), await cache.get("k")]).toEqual([false, undefined]);
});

it("is capped at 64 MiB with no options, and drops a key whose new value does not fit", async () => {
  const cache = new TieredCache();
  for (const i of range(70)) await cache.set(`k${i}`, new Uint8Array(2 ** 20));
  expect(cache.stats()).toMatchObject({ entries: 63, evictions: 7 });
  expect(await cache.set("k69", new Uint8Array(2 ** 26))).toBe(false);
  expect(await cache.get("k69")).toBeUndefined();
});

it.each([0, 1, 4])("weighs entries with %i tags to within a third of the heap", (tags) => {
  const code = `import { TieredCache } from "@cache/tiered";
    const used = () => (gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    const before = used();
    const cache = new TieredCache({ ttl: "1h" });
    for (let n = 0; n < 20000; n++) {
      const tags = Array.from({ length: ${tags} }, (_, i) => "product:" + n + i);
      await cache.getOrLoad("key:" + n, () => n, { tags });
    }
    await cache.invalidate("other");
    for (let n = 0; n < 20000; n++) await cache.get("key:" + n);
    console.log((used() - before) / cache.stats().bytes);`;
  expect(Math.abs(Math.log(Number(runModule(code, ["--expose-gc"]))))).toBeLessThan(
    Math.log(4 / 3),
  );
});

for (const [name, memory] of [
  ["its own memory", () => ({ maxEntries: 300 })],
  ["an AdaptiveCache", () => new AdaptiveCache({ maxEntries: 300 })],
]) {
  expirySuite(`TieredCache in ${name}`, (now) => {
    const cache = new TieredCache({ memory: memory(), now });
    return {
      set: (key, ttl) => cache.set(`${key}`, 1, { ttl }),
      has: (key) => cache.get(`${key}`),
      size: () => cache.stats().entries,
    };
  });
}

it("takes nothing of another cache's from a memory that they share", async () => {
  const { cache, start } = setup({ memory: new AdaptiveCache({ maxEntries: 9 }) });
  await cache.set("k", 1);
  expect(await start().get("k")).toBeUndefined();
});

it("gives sizeOf the caller's value and key, and answers a load that it throws for", async () => {
  const sizeOf = (value, key) => (key === "k" ? value : JSON.parse("{"));
  const { cache, logger } = setup({ memory: { maxBytes: 10, sizeOf } });
  await cache.namespace("n").set("k", 7);
  await expect(cache.set("bad", 1)).rejects.toThrow(SyntaxError);
  expect([await cache.getOrLoad("bad", () => 1), cache.stats().bytes]).toEqual([1, 7]);
  expect(logger.warn).toHaveBeenCalledOnce();
});

it("shortens TTLs by up to the jitter", async () => {
  const { cache, clock } = setup({ ttl: 1000, jitter: 0.5 });
  const keys = range(200).map(String);
  for (const key of keys) await cache.set(key, 1);
  const held = [];
  for (clock.time of [1500, 1750, 2001])
    held.push((await cache.getMany(keys)).filter(Boolean).length);
  expect(held).toEqual([200, expect.toSatisfy((count) => count > 60 && count < 140), 0]);
});

it("stays right, and keeps the entries in use, past the tags that it remembers", async () => {
  const { cache } = setup();
  await cache.set("void", 1, { tags: "first" });
  await cache.set("used", 1, { tags: "other" });
  await cache.invalidate("first");
  for (const round of range(15)) {
    await cache.invalidate(range(10_000).map((i) => `${round} ${i}`));
    expect(await cache.get("used")).toBe(1);
  }
  expect(await cache.get("void")).toBeUndefined();
});

describe("namespaces", () => {
  const NAMES = ["", "a", "a:", "a:b", 'a"/"b', "\0", "\ud800", "\ud801", "%d800", "key:"];

  it.each([false, {}])("never overlap, with memory %j", async (memory) => {
    const { cache } = setup({ memory, store: plainStore() });
    const views = [cache, ...NAMES.map((name) => cache.namespace(name))];
    views.push(...NAMES.map((name) => cache.namespace("a").namespace(name)));
    const keys = [...NAMES, "b:k", "k", '\0"a"/key:k', '"a"/key:k'];
    const pairs = views.flatMap((view) => keys.map((key) => [view, key]));
    for (const [i, [view, key]] of pairs.entries()) await view.set(key, i);
    expect(await Promise.all(pairs.map(([view, key]) => view.get(key)))).toEqual(
      range(pairs.length),
    );
  });

  it.each([
    ["clear", (view) => view.clear()],
    ["invalidate", (view) => view.invalidate("t")],
  ])("let %s reach those inside, and no other", async (_, change) => {
    const { cache } = setup();
    const a = cache.namespace("a");
    const views = [cache, a, a.namespace("b"), cache.namespace("a:b")];
    for (const view of views) await view.set("k", 1, { tags: "t" });
    const held = () => Promise.all(views.map((view) => view.get("k")));
    await change(cache.namespace("a"));
    expect(await held()).toEqual([1, undefined, undefined, 1]);
    await change(cache);
    expect(await held()).toEqual(views.map(() => undefined));
  });

  it("close with their cache, and not the other way round", async () => {
    const { cache } = setup();
    const [a, b] = [cache.namespace("a"), cache.namespace("b")];
    await a.close();
    expect(await b.set("k", 1)).toBe(true);
    await cache.close();
    for (const view of [a, b, cache]) {
      await expect(view.get("k")).rejects.toMatchObject({ code: "CACHE_CLOSED" });
    }
  });
});

describe("bad arguments", () => {
  it.each([
    [{ tll: 5 }, /"tll"; did you mean ttl\?/],
    [{ maxEntries: 5 }, /did you mean memory\?/],
    [{ memory: { maxSize: 5 } }, /did you mean maxBytes\?/],
    [{ zzzzzzzzzzzzz: 1 }, /the options are ttl, /],
    [{ memory: true }, /memory.*true/],
    [{ memory: { maxBytes: "1" } }, /maxBytes.*"1"/],
    [{ ttl: "soon" }, /ttl.*"soon"/],
    [{ staleFor: -1 }, /staleFor.*-1/],
    [{ timeout: 0 }, /timeout.*0/],
    [{ jitter: 2 }, /jitter/],
    [{ version: {} }, /version/],
    [{ codec: {} }, /codec\.encode/],
    [{ store: {} }, /store\.get/],
    [{ store: Promise.resolve() }, /await it/],
    [{ store: { ...plainStore(), shared: () => ({}) } }, /shared\(\)\.lease/],
  ])("refuse %o", (options, message) => {
    expect(() => new TieredCache(options)).toThrow(message);
  });

  it("reject, on a hit too, and change nothing", async () => {
    const { cache, load } = setup();
    await cache.set("k", "v", { tags: "t" });
    await expect(cache.set("k", undefined)).rejects.toThrow(TypeError);
    await expect(cache.set("k", 2, { ttl: "5" })).rejects.toThrow(/ttl/);
    await expect(cache.invalidate(["t", 5])).rejects.toThrow(/tags.*5/);
    await expect(cache.getOrLoad("k", load, { tag: "t" })).rejects.toThrow(/did you mean tags/);
    await expect(cache.getOrLoad("k", load, { signal: {} })).rejects.toThrow(/signal/);
    await expect(cache.getOrLoad("k", 5)).rejects.toThrow(/load/);
    await expect(cache.getMany("k")).rejects.toThrow(/keys/);
    await expect(cache.get(1)).rejects.toThrow(/key/);
    expect(await cache.get("k")).toBe("v");
  });
});

it("reports by tier, in its stats, its metrics and its events", async () => {
  const { cache, start, clock, load } = setup({ store: plainStore(), ttl: 10, staleFor: 10 });
  await start().set("stored", 1);
  const events = [];
  const listen = ({ type, key, tier, cache: from }) =>
    from === cache && events.push([type, key, tier].join());
  subscribe("@cache/tiered", listen);
  onTestFinished(() => unsubscribe("@cache/tiered", listen));
  for (const key of ["stored", "stored", "new"]) await cache.getOrLoad(key, load);
  clock.time += 11;
  await cache.getOrLoad("new", () => Promise.reject(new Error("down")));
  await eventually(() => expect(events).toHaveLength(6));
  expect(events.toSorted()).toEqual([
    "hit,stored,memory",
    "hit,stored,store",
    "load,new,",
    "load-error,new,",
    "miss,new,",
    "stale,new,memory",
  ]);
  expect(cache.stats()).toMatchObject({
    hits: 2,
    misses: 1,
    staleHits: 1,
    loads: 2,
    loadErrors: 1,
  });
  const registry = new Registry();
  registerMetrics(cache, { registry, name: "shop" });
  expect((await registry.metrics()).split("\n")).toEqual(
    expect.arrayContaining([
      'cache_tiered_hits_total{cache="shop",tier="memory"} 1',
      'cache_tiered_hits_total{cache="shop",tier="store"} 1',
      'cache_tiered_stale_hits_total{cache="shop"} 1',
    ]),
  );
});

it("imports nothing, from Node.js or elsewhere, in its main entry", () => {
  const codeOf = (file) => {
    const own = readFileSync(`dist/${file}`, "utf8");
    const chunks = [...own.matchAll(/^import .*"\.\/(.*)";$/gm)].map(([, chunk]) => codeOf(chunk));
    return [own, ...chunks].join("\n");
  };
  const code = codeOf("index.js");
  expect(code).toContain("class");
  expect(code.match(/^import .* from "[^.].*|AsyncLocalStorage/gm)).toBeNull();
});
