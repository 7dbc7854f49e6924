import { getEventListeners } from "node:events";
import { deferred, settle } from "@cache/core/testing/async";
import { seededRandom } from "@cache/core/testing/random";
import { expect, it, vi } from "vitest";
import { ExactCache } from "../src/index.ts";

it("runs one load for all callers, whatever is evicted meanwhile", async () => {
  const cache = new ExactCache({ maxBytes: 1, sizeOf: () => 1 });
  const gate = deferred();
  const load = vi.fn(() => gate.promise);
  const calls = Array.from({ length: 50 }, (_, i) => {
    cache.set(`other ${i}`, "d", i);
    return cache.getOrLoad("k", "d", load);
  });
  gate.resolve("v");
  expect(new Set(await Promise.all(calls))).toEqual(new Set(["v"]));
  expect(await cache.getOrLoad("k", "d", load)).toBe("v");
  expect(load).toHaveBeenCalledOnce();
});

it.each([
  ["invalidate", (cache) => cache.invalidate("d")],
  ["delete", (cache) => cache.delete("k")],
  ["clear", (cache) => cache.clear()],
])("neither stores nor shares a load that began before %s", async (_, change) => {
  for (const laterCaller of [false, true]) {
    const cache = new ExactCache();
    const gate = deferred();
    const early = cache.getOrLoad("k", "d", () => gate.promise);
    change(cache);
    if (laterCaller) expect(await cache.getOrLoad("k", "d", () => "new")).toBe("new");
    gate.resolve("old");
    expect(await early).toBe("old");
    expect(cache.get("k", "d")).toBe(laterCaller ? "new" : undefined);
  }
});

it("lets a set beat a load, and takes the watermark before the load's first line", async () => {
  const cache = new ExactCache();
  await cache.getOrLoad("a", "d", () => cache.invalidate("d") ?? "old");
  await cache.getOrLoad("b", "d", () => cache.set("b", "d", "set") && "old");
  expect([cache.get("a", "d"), cache.get("b", "d")]).toEqual([undefined, "set"]);
});

it("fails only the caller who aborts", async () => {
  const cache = new ExactCache();
  const gate = deferred();
  const [first, second] = [new AbortController(), new AbortController()];
  const load = vi.fn(() => gate.promise);
  const leaving = cache.getOrLoad("k", "d", load, { signal: first.signal });
  const staying = cache.getOrLoad("k", "d", load, { signal: second.signal });
  first.abort(new Error("gone"));
  await expect(leaving).rejects.toThrow("gone");
  expect(load.mock.calls[0][0].aborted).toBe(false);
  gate.resolve("v");
  expect([await staying, cache.get("k", "d")]).toEqual(["v", "v"]);
  expect(getEventListeners(second.signal, "abort")).toEqual([]);
});

it("aborts a load that everyone has left, and starts anew for the next caller", async () => {
  const cache = new ExactCache();
  const controller = new AbortController();
  const load = vi.fn(
    (signal) => new Promise((_, reject) => signal.addEventListener("abort", reject)),
  );
  const call = cache.getOrLoad("k", "d", load, { signal: controller.signal });
  controller.abort();
  const next = cache.getOrLoad("k", "d", () => "v");
  await expect(call).rejects.toMatchObject({ name: "AbortError" });
  expect([await next, load.mock.calls[0][0].aborted]).toEqual(["v", true]);
  await expect(
    cache.getOrLoad("other", "d", load, { signal: controller.signal }),
  ).rejects.toThrow();
  expect(load).toHaveBeenCalledOnce();
});

it("caches no failure, and rejects instead of throwing", async () => {
  const cache = new ExactCache();
  await expect(cache.getOrLoad("k", "d", () => JSON.parse("{"))).rejects.toThrow(SyntaxError);
  await expect(cache.getOrLoad("k", "d", async () => undefined)).rejects.toThrow(TypeError);
  await expect(cache.getOrLoad("k", "d", 5)).rejects.toThrow(/load/);
  await expect(cache.getOrLoad("k", "d", () => 1, { signal: {} })).rejects.toThrow(/signal/);
  expect(await cache.getOrLoad("k", "d", () => 0)).toBe(0);
});

it("takes the TTL from the loaded value", async () => {
  let time = 0;
  const cache = new ExactCache({ now: () => time });
  for (const ttl of [0, 10, 20])
    await cache.getOrLoad(`k${ttl}`, "d", () => ttl, { ttl: (value) => value });
  expect(cache.size).toBe(2);
  time = 11;
  expect([cache.get("k10", "d"), cache.get("k20", "d")]).toEqual([undefined, 20]);
});

it.each([1, 2, 3])("never answers with data older than the call, seed %i", async (seed) => {
  const random = seededRandom(seed);
  const cache = new ExactCache({ maxBytes: 3, sizeOf: () => 1 });
  const pending = [];
  const lags = [];
  let version = 0;
  const load = () => {
    const read = version;
    return new Promise((resolve) => pending.push(() => resolve(read)));
  };
  for (let step = 0; step < 3000; step++) {
    const action = random(10);
    const calledAt = version;
    if (action === 0) {
      version++;
      cache.invalidate("d");
    } else if (action < 4) pending.splice(random(pending.length), 1)[0]?.();
    else cache.getOrLoad(`k${random(4)}`, "d", load).then((read) => lags.push(calledAt - read));
    await settle();
  }
  expect(cache.stats().hits).toBeGreaterThan(0);
  expect(new Set(lags)).toEqual(new Set([0]));
});
