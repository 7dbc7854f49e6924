import { deferred } from "@cache/core/testing/async";
import { Registry } from "prom-client";
import { describe, expect, it, vi } from "vitest";
import { SemanticCache, scopeKey, WatermarkStore } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";
import { at } from "./fixture.ts";

const X = [1, 0];

describe("scopeKey", () => {
  it("is a SHA-256 that keeps look-alike inputs apart", () => {
    const keys = [
      { source: "a", destination: "b" },
      { source: "ab", destination: "" },
      { source: 'a","b', destination: "" },
      { source: "a", destination: ["b"] },
      { source: "a", destination: "b", profile: "" },
      { source: "a", destination: "b", profile: "null" },
      { source: "a", destination: "b", namespace: "" },
      { source: "\ud800", destination: "b" },
      { source: "\ud801", destination: "b" },
    ].map(scopeKey);
    expect(new Set(keys).size).toBe(keys.length);
    expect(keys[0]).toBe("1905e52cac06112d5645acaa63c6db377bed11645e9dfb0cfc5d2481a68e05ee");
  });
});

describe("lookups", () => {
  it("hit at the threshold and not under it, in their own scope", () => {
    const cache = new SemanticCache({ threshold: 0.6 });
    cache.set("a", [3, 4], "faq", null, { text: "hello" });
    const similarity = expect.closeTo(0.6, 6);
    expect(cache.get("a", X, "faq")).toEqual({ value: null, similarity, id: 1, text: "hello" });
    expect(cache.get("a", X, "faq", { threshold: 0.60001 })).toBeUndefined();
    expect(cache.get("b", [3, 4], "faq")).toBeUndefined();
  });

  it.each([
    [undefined, "newer"],
    ["best", "closer again"],
  ])("with match %s give the %s", (match, expected) => {
    const cache = new SemanticCache({ match });
    cache.set("a", at(0.99), "faq", "closer");
    cache.set("a", at(0.99), "faq", "closer again");
    cache.set("a", at(0.97), "faq", "newer");
    expect(cache.get("a", X, "faq").value).toBe(expected);
  });

  it.each([1e-320, 1e-160, 1, 1e160, 1e307])(
    "take vectors of magnitude %d, and copy them",
    (size) => {
      const cache = new SemanticCache();
      const vector = new Float64Array([3 * size, 4 * size]);
      cache.set("a", vector, "faq", "value");
      expect([...vector]).toEqual([3 * size, 4 * size]);
      vector.fill(-1);
      expect(cache.get("a", new Int8Array([3, 4]), "faq").similarity).toBeCloseTo(1, 6);
    },
  );

  it("go on to the next candidate when the guard refuses, and skip it without both texts", () => {
    const cache = new SemanticCache();
    cache.set("a", X, "faq", "on", { text: "enable sync" });
    cache.set("a", X, "faq", "off", { text: "disable sync" });
    cache.set("a", X, "faq", "two", { text: "enable sync 2" });
    expect(cache.get("a", X, "faq", { text: "turn on sync" }).value).toBe("on");
    expect(cache.stats().refusals).toBe(2);
    expect(cache.get("a", X, "faq").value).toBe("two");
  });

  it("use another guard, or none", () => {
    const lookUp = (guard) => {
      const cache = new SemanticCache({ guard });
      cache.set("a", X, "faq", "value", { text: "page 1" });
      return cache.get("a", X, "faq", { text: "page 2" })?.value;
    };
    const guard = vi.fn(() => true);
    expect([lookUp(guard), lookUp(false), lookUp(true)]).toEqual(["value", "value", undefined]);
    expect(guard).toHaveBeenCalledWith("page 2", "page 1");
    expect(() => lookUp(async () => false)).toThrow("guard's result must be a boolean");
  });

  it("survive a guard that searches, deletes and stores", () => {
    const cache = new SemanticCache({
      maxEntries: 5000,
      guard(_, candidate) {
        cache.get("other", [0, 1], "faq");
        if (candidate === "1500") for (let id = 500; id < 1400; id++) cache.delete(id);
        cache.set("other", [0, 1], "faq", "someone else's", { text: "3" });
        return candidate === "3";
      },
    });
    for (let id = 1; id <= 1500; id++) cache.set("a", X, "faq", id, { text: `${id}` });
    expect(cache.get("a", X, "faq", { text: "query" }).value).toBe(3);
  });

  it.each(["clear", "invalidate"])("miss when the guard calls %s", (method) => {
    const cache = new SemanticCache({ guard: () => cache[method]("faq") ?? true });
    cache.set("a", X, "faq", "value", { text: "a" });
    expect(cache.get("a", X, "faq", { text: "a" })).toBeUndefined();
  });
});

describe("entries", () => {
  it("are 1,000 at most, first in, first out, whatever is hit", () => {
    const cache = new SemanticCache();
    for (let i = 0; i < 1001; i++) {
      cache.set(`${i}`, X, "faq", i);
      cache.get("0", X, "faq");
    }
    expect([cache.get("0", X, "faq"), cache.get("1", X, "faq").value]).toEqual([undefined, 1]);
    expect(cache.stats()).toMatchObject({ entries: 1000, scopes: 1000, evictions: 1 });
    expect(new SemanticCache({ maxEntries: 0 }).set("a", X, "faq", 1)).toBe(false);
  });

  it("go stale with any of their destinations, and uncover older ones", () => {
    const watermarks = new WatermarkStore();
    const cache = new SemanticCache({ watermarks });
    cache.set("a", X, "faq", "older");
    cache.set("a", X, ["faq", "prices"], "newer");
    expect(cache.get("a", X, "users")).toBeUndefined();
    watermarks.advance("prices");
    expect([cache.get("a", X, "faq").value, cache.size]).toEqual(["older", 1]);
    cache.set("a", X, ["faq", "prices"], "newest");
    expect(cache.get("a", X, "faq").value).toBe("newest");
    cache.invalidate("faq");
    expect([cache.get("a", X, "faq"), cache.size]).toEqual([undefined, 0]);
  });

  it("are served up to their TTL", () => {
    let time = 0;
    const cache = new SemanticCache({ ttl: 10, now: () => time });
    cache.set("a", X, "faq", "long", { ttl: 20 });
    cache.set("a", X, "faq", "short");
    expect(cache.set("a", X, "faq", "never", { ttl: 0 })).toBe(false);
    const values = [10, 11, 21].map((now) => {
      time = now;
      return cache.get("a", X, "faq")?.value;
    });
    expect(values).toEqual(["short", "long", undefined]);
  });

  it("are deleted by an id that is never given out again", () => {
    const cache = new SemanticCache();
    cache.set("a", X, "faq", "wrong");
    const { id } = cache.get("a", X, "faq");
    expect([cache.delete(id), cache.get("a", X, "faq")]).toEqual([true, undefined]);
    cache.clear();
    cache.set("a", [1, 2, 3], "faq", "right");
    expect([cache.delete(id), cache.size, cache.dimensions]).toEqual([false, 1, 3]);
  });
});

describe("getOrLoad", () => {
  it("shares a load between equal callers alone, and serves similar ones afterwards", async () => {
    const cache = new SemanticCache();
    let loads = 0;
    const ask = (scope, vector, text) =>
      cache.getOrLoad(scope, vector, "faq", () => ++loads, { text });
    const calls = [ask("a", X), ask("a", X), ask("b", X), ask("a", [0, 1]), ask("b", X, "text")];
    expect(await Promise.all(calls)).toEqual([1, 1, 2, 3, 4]);
    const { hit } = await cache.answer("a", at(0.99), "faq", () => 0);
    expect([hit.value, cache.stats().loads]).toEqual([1, 4]);
  });

  it.each(["invalidate", "clear"])("does not store a load that %s overtook", async (method) => {
    const cache = new SemanticCache();
    const slow = deferred();
    const first = cache.getOrLoad("a", X, "faq", () => slow.promise);
    cache[method]("faq");
    expect(await cache.getOrLoad("a", X, "faq", () => "new")).toBe("new");
    slow.resolve("old");
    expect([await first, cache.get("a", X, "faq").value, cache.size]).toEqual(["old", "new", 1]);
  });

  it("stores the vector as it was when the load began", async () => {
    const cache = new SemanticCache();
    const vector = [1, 0];
    await cache.getOrLoad("a", vector, "faq", () => {
      vector.reverse();
      cache.get("a", vector, "faq");
      return "value";
    });
    expect(cache.get("a", X, "faq").value).toBe("value");
  });

  it("stores neither a failure nor a value whose ttl is 0", async () => {
    const cache = new SemanticCache();
    const fail = () => Promise.reject(new Error("down"));
    await expect(cache.getOrLoad("a", X, "faq", fail)).rejects.toThrow("down");
    await expect(cache.getOrLoad("a", X, "faq", () => {})).rejects.toThrow("undefined");
    expect(await cache.getOrLoad("a", X, "faq", () => 0, { ttl: (value) => value })).toBe(0);
    expect(cache.size).toBe(0);
  });
});

describe("bad arguments", () => {
  it.each([
    [[1, 2, 3], RangeError, "vector must have 2 dimensions, got 3"],
    [[1, Number.NaN], RangeError, "vector[1] must be finite, got NaN"],
    [new Float32Array([1e40, 0]), RangeError, "vector[0] must be finite, got Infinity"],
    [[0, -0], RangeError, "all zeros"],
    [[1, "2"], TypeError, "vector[1] must be a number"],
    ["12", TypeError, "vector must be an array of numbers"],
    [new BigInt64Array(2), TypeError, "vector must be an array of numbers"],
  ])("refuse the vector %o and change nothing", async (vector, type, message) => {
    const cache = new SemanticCache({ maxEntries: 1 });
    cache.set("a", X, "faq", "kept");
    expect(() => cache.set("a", vector, "faq", 1)).toThrow(type);
    expect(() => cache.get("a", vector, "faq")).toThrow(message);
    await expect(cache.getOrLoad("a", vector, "faq", () => 1)).rejects.toThrow(message);
    expect(cache.get("a", X, "faq").value).toBe("kept");
  });

  it.each([
    { threshold: 1.01 },
    { threshold: -1.01 },
    { threshold: Number.NaN },
    { dimensions: 0 },
    { maxEntries: 1.5 },
    { match: "first" },
    { guard: "off" },
    { simd: 1 },
    { ttl: -1 },
    { watermarks: {} },
  ])("refuse the option %o", (options) => {
    expect(() => new SemanticCache(options)).toThrow(Object.keys(options)[0]);
  });

  it("do not fix the dimensions", () => {
    const cache = new SemanticCache();
    expect(() => cache.set("a", X, "faq", undefined)).toThrow(TypeError);
    expect(() => cache.set("a", X, "faq", 1, { ttl: -1 })).toThrow("ttl");
    expect(() => cache.set("a", [], "faq", 1)).toThrow("dimensions");
    expect(() => cache.get("a", X, "faq", { threshold: 2 })).toThrow("threshold");
    expect(cache.dimensions).toBeUndefined();
    expect(() => new SemanticCache({ dimensions: 3 }).get("a", X, "faq")).toThrow("3 dimensions");
  });
});

it("counts hits and misses for Prometheus", async () => {
  const cache = new SemanticCache();
  const registry = new Registry();
  registerMetrics(cache, { registry });
  cache.set("a", X, "faq", 1);
  for (const scope of ["a", "b", "c"]) cache.get(scope, X, "faq");
  expect((await registry.metrics()).split("\n")).toEqual(
    expect.arrayContaining([
      "cache_semantic_hits_total 1",
      "cache_semantic_misses_total 2",
      "cache_semantic_entries 1",
    ]),
  );
});
