import { deferred, never, settle } from "@cache/core/testing/async";
import { runModule } from "@cache/core/testing/readme-examples";
import { Registry } from "prom-client";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { registerMetrics } from "../src/metrics.ts";
import { hash, holdNext, request, setup } from "./fixture.ts";

beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => vi.useRealTimers());

it("stores each response under its key, for the TTL and the stale period", async () => {
  const { ask, store, cache } = setup({ keyPrefix: "p", staleFor: 30 });
  await ask();
  const value = { engine: "e", response: 1, storedAt: 1000 };
  expect(await store.getEntry(`p:resp:e:${hash}`)).toEqual({ value, expiresAt: 1130 });
  expect(await cache.get("e", hash)).toEqual({ ...value, stale: false });
});

it("is fresh at the TTL, then stale with one refresh behind it, then gone", async () => {
  const { ask, clock, engine, cache } = setup();
  expect(await ask()).toBe("miss 1");
  await settle();
  clock.time = 1100;
  expect(await ask()).toBe("hit 1");
  const refresh = deferred();
  engine.search.mockReturnValueOnce(refresh.promise);
  clock.time = 1101;
  expect([await ask(), await ask()]).toEqual(["stale 1", "stale 1"]);
  refresh.resolve("new");
  await settle();
  expect(await ask()).toBe("hit new");
  clock.time = 1302;
  expect(await ask()).toBe("miss 3");
  const registry = new Registry();
  registerMetrics(cache, { registry });
  expect(cache.stats()).toEqual({
    hits: 2,
    staleHits: 2,
    misses: 2,
    fetches: 3,
    fetchErrors: 0,
    sharedFetches: 0,
    storeErrors: 0,
  });
  expect(await registry.metrics()).toContain("\ncache_engine_stale_hits_total 2\n");
});

it("asks engines in parallel, and answers without those that fail or hang", async () => {
  const { cache } = setup({ timeout: 50 });
  const hung = vi.fn(never);
  const outcome = cache.search(request, [
    { name: "hung", search: hung },
    { name: "hung too", search: never },
    { name: "throws", search: () => JSON.parse(null).x },
    { name: "rejects", search: () => Promise.reject(null) },
    { name: "empty", search: () => undefined },
    { name: "good", search: () => null },
  ]);
  await vi.advanceTimersByTimeAsync(50);
  const { responses, unresponsive, freshUntil } = await outcome;
  expect(responses).toEqual([{ engine: "good", response: null, status: "miss" }]);
  expect(unresponsive.map(({ reason }) => reason)).toEqual([
    "timeout",
    "timeout",
    expect.stringMatching(/null/),
    "unknown error",
    expect.stringMatching(/undefined/),
  ]);
  expect([freshUntil, hung.mock.calls[0][1].aborted]).toEqual([Number.NEGATIVE_INFINITY, true]);
});

it("is fresh until its least fresh part, and not at all with a stale one", async () => {
  const { cache, clock, engine, ask } = setup();
  const engines = [{ name: "reddit", search: () => 1 }, engine];
  await ask();
  clock.time = 1060;
  expect((await cache.search(request, engines)).freshUntil).toBe(1100);
  clock.time = 1101;
  expect((await cache.search(request, engines)).freshUntil).toBe(Number.NEGATIVE_INFINITY);
});

it("asks each engine what was hashed, whatever the caller or another engine changes", async () => {
  const { cache } = setup();
  const inherited = { ...request, timeRange: "day" };
  const given = Object.assign(Object.create(inherited), { user: "ada" });
  const outcome = cache.search(given, [
    { name: "counts from zero", search: (asked) => --asked.pageno },
    { name: "echo", search: (asked) => asked },
  ]);
  given.query = "dogs";
  expect((await outcome).responses[1].response).toEqual({ ...inherited, user: "ada" });
});

describe("one fetch per key", () => {
  it("holds for many callers, and for one whose read outlasts the fetch", async () => {
    const { ask, store } = setup();
    const release = holdNext(store, "get", "reply");
    const slow = ask();
    expect(new Set(await Promise.all(Array.from({ length: 100 }, ask)))).toEqual(
      new Set(["miss 1"]),
    );
    release();
    expect(await slow).toBe("miss 1");
  });

  it("does not reuse a finished fetch for a later caller", async () => {
    const { ask, store, engine } = setup();
    holdNext(store, "get", "reply");
    void ask();
    engine.search.mockRejectedValueOnce(new Error("down"));
    expect([await ask(), await ask()]).toEqual(["down", "miss 2"]);
  });

  it("frees the key at the timeout, and drops the late answer", async () => {
    const { ask, engine } = setup({ timeout: 50 });
    const late = deferred();
    engine.search.mockReturnValueOnce(late.promise);
    const first = ask();
    await vi.advanceTimersByTimeAsync(50);
    expect([await first, await ask()]).toEqual(["timeout", "miss 2"]);
    late.resolve("late");
    await settle();
    expect(await ask()).toBe("hit 2");
  });
});

it("logs a failed refresh, keeps the stale entry and backs off", async () => {
  const { ask, clock, engine, logger } = setup({ staleFor: "1h" });
  await ask();
  engine.search.mockRejectedValue(new Error("down"));
  const calls = [];
  for (const time of [2000, 2999, 3000, 4999, 5000]) {
    clock.time = time;
    expect(await ask()).toBe("stale 1");
    await settle();
    calls.push(engine.search.mock.calls.length - 1);
  }
  expect(calls).toEqual([1, 1, 2, 2, 3]);
  expect(logger.warn).toHaveBeenCalledTimes(3);
});

describe("a bad store", () => {
  it.each([
    ["rejects", () => Promise.reject(new Error("io"))],
    ["throws", () => JSON.parse("{")],
    ["hangs", never],
    ["returns junk", async () => null],
    ["returns another engine's entry", async () => ({ engine: "x", response: 9, storedAt: 1000 })],
  ])("is a miss when a read %s", async (_, get) => {
    const { ask, store, logger } = setup();
    vi.spyOn(store, "get").mockImplementation(get);
    const answer = ask();
    await vi.advanceTimersByTimeAsync(500);
    expect(await answer).toBe("miss 1");
    expect(logger.warn).toHaveBeenCalledOnce();
  });

  it("is a warning when a write fails, even with a logger that throws", async () => {
    const { ask, store, logger, cache } = setup();
    vi.spyOn(store, "set").mockRejectedValue(new Error("full"));
    logger.warn.mockImplementation(() => JSON.parse("{"));
    expect([await ask(), await cache.set("e", "h", 1)]).toEqual(["miss 1", false]);
    expect(logger.warn).toHaveBeenCalledTimes(2);
  });

  it("delays no answer and causes no second fetch while a write is slow", async () => {
    const { ask, store } = setup();
    holdNext(store, "set", "effect");
    expect([await ask(), await ask()]).toEqual(["miss 1", "hit 1"]);
  });
});

it("aborts fetches on close, and refuses later calls", async () => {
  const { ask, cache, engine } = setup();
  engine.search.mockImplementation(never);
  const waiting = ask();
  await settle();
  await Promise.all([cache.close(), cache.close()]);
  expect([await waiting, engine.search.mock.calls[0][1].aborted]).toEqual([
    "the cache is closed",
    true,
  ]);
  await expect(ask()).rejects.toMatchObject({ code: "CACHE_CLOSED" });
});

it("rejects bad arguments", async () => {
  const { cache } = setup();
  await expect(cache.search(request, [{ name: "e" }])).rejects.toThrow(/engine\.search/);
  await expect(cache.search(request, null)).rejects.toThrow(/engines/);
  await expect(cache.set("e", "h", undefined)).rejects.toThrow(TypeError);
  await expect(cache.get("e", "a:b")).rejects.toThrow(/hash/);
  await expect(cache.invalidate("")).rejects.toThrow(/engine/);
});

it("keeps a process alive for a waiting caller, and not for a refresh", () => {
  const code = `import { EngineCache } from "@cache/engine-ttl";
    const request = ${JSON.stringify(request)};
    const hung = [{ name: "e", search: () => new Promise(() => {}) }];
    console.log((await new EngineCache({ timeout: 20 }).search(request, hung)).unresponsive[0].reason);
    let time = 0;
    const cache = new EngineCache({ timeout: 3600000, defaultTtl: 10, now: () => time });
    await cache.set("e", "${hash}", 1);
    time = 11;
    console.log((await cache.search(request, hung)).responses[0].status);`;
  expect(runModule(code)).toBe("timeout\nstale");
});
