import { deferred, never, settle } from "@cache/core/testing/async";
import { expect, it, vi } from "vitest";
import { SemanticCache, SemanticTextCache, WatermarkStore } from "../src/index.ts";

/** Sees only a text's first word, as a model sees only its window. */
const embedder = (id = "first-word") => ({
  id,
  embed: async (texts) => texts.map((text) => (text.startsWith("reset") ? [1, 0] : [0, 1])),
});

it("says which earlier text it reused", async () => {
  const cache = new SemanticTextCache({ embedder: embedder() });
  expect(await cache.answer("a", "reset my pin", "faq", () => "how")).toEqual({ value: "how" });
  const { value, hit } = await cache.answer("a", "reset the pin", "faq", () => "again");
  expect([value, hit]).toEqual(["how", { value, text: "reset my pin", similarity: 1, id: 1 }]);
  expect(await cache.get("b", "reset my pin", "faq")).toBeUndefined();
  expect(await cache.get("a", "reset my pin 2", "faq")).toBeUndefined();
  expect((await cache.get("a", "other", "faq", { threshold: 0 })).value).toBe("how");
  expect([cache.delete(hit.id), cache.size]).toEqual([true, 0]);
});

it("takes a ttl from the value, and shares watermarks", async () => {
  const watermarks = new WatermarkStore();
  const cache = new SemanticTextCache({ embedder: embedder(), watermarks });
  const ask = (value) => cache.getOrLoad("a", "reset", "faq", () => value, { ttl: (ms) => ms });
  expect([await ask(0), await ask(1e6), await ask(5)]).toEqual([0, 1e6, 1e6]);
  watermarks.advance("faq");
  expect(await ask(7)).toBe(7);
});

it("never matches across embedder ids", async () => {
  const shared = new SemanticCache();
  const changing = embedder("one");
  const one = new SemanticTextCache({ embedder: changing, cache: shared });
  const two = new SemanticTextCache({ embedder: embedder("two"), cache: shared });
  expect(await one.set("a", "reset", "faq", "value")).toBe(true);
  expect(await two.get("a", "reset", "faq")).toBeUndefined();
  expect((await one.get("a", "reset", "faq")).value).toBe("value");
  const during = one.get("a", "reset", "faq");
  changing.id = "three";
  expect([await during, await one.get("a", "reset", "faq")]).toEqual([undefined, undefined]);
});

it("matches a long text with itself alone", async () => {
  const start = `reset ${"the thing ".repeat(60)}`;
  const cache = new SemanticTextCache({ embedder: embedder(), guard: false });
  await cache.set("a", `${start}for cats`, "faq", "cats");
  expect(await cache.get("a", `${start}for dogs`, "faq")).toBeUndefined();
  expect(await cache.get("a", "reset", "faq")).toBeUndefined();
  expect((await cache.get("a", `${start}for cats`, "faq")).value).toBe("cats");
});

it.each([
  ["throws", () => JSON.parse("{")],
  ["rejects", () => Promise.reject(undefined)],
  ["hangs", never],
  ["gives nothing", () => {}],
  ["gives two vectors", () => Array(2).fill([1, 0])],
  ["gives NaN", () => [[Number.NaN, 1]]],
  ["gives zeros", () => [[0, 0]]],
  ["gives other dimensions", () => [[1, 0, 0]]],
])("misses and loads when the embedder %s", async (_, embed) => {
  const logger = { warn: vi.fn() };
  const options = { embedder: { id: "bad", embed }, dimensions: 2, timeout: 5, logger };
  const cache = new SemanticTextCache(options);
  expect(await cache.getOrLoad("a", "text", "faq", () => "loaded")).toBe("loaded");
  expect(await cache.get("a", "text", "faq")).toBeUndefined();
  expect(await cache.set("a", "text", "faq", "value")).toBe(false);
  expect(cache.stats()).toMatchObject({ misses: 2, loads: 1, entries: 0, embedderFailures: 3 });
  expect(logger.warn).toHaveBeenCalledTimes(3);
});

it.each([
  ["works", embedder().embed],
  ["fails", () => []],
])("shares a load until an invalidation when the embedder %s", async (_, embed) => {
  const cache = new SemanticTextCache({ embedder: { id: "id", embed } });
  const slow = deferred();
  const ask = (load) => cache.getOrLoad("a", "reset", "faq", load);
  const early = [ask(() => slow.promise), ask(() => "second load")];
  await settle();
  cache.invalidate("faq");
  expect(await ask(() => "new")).toBe("new");
  slow.resolve("old");
  expect([...(await Promise.all(early)), await ask(() => "new")]).toEqual(["old", "old", "new"]);
});

it.each(["invalidate", "clear"])("drops a set that %s overtook while embedding", async (method) => {
  const cache = new SemanticTextCache({ embedder: embedder() });
  const stored = cache.set("a", "reset", "faq", "old");
  cache[method]("faq");
  expect([await stored, cache.size]).toEqual([false, 0]);
});

it("lets a caller abort while the embedder works", async () => {
  const cache = new SemanticTextCache({ embedder: { id: "slow", embed: never }, timeout: 50 });
  const controller = new AbortController();
  const load = vi.fn();
  const call = cache.getOrLoad("a", "text", "faq", load, { signal: controller.signal });
  controller.abort(new Error("left"));
  await expect(call).rejects.toThrow("left");
  expect(load).not.toHaveBeenCalled();
});

it("refuses bad arguments", async () => {
  const create = (options) => new SemanticTextCache({ embedder: embedder(), ...options });
  expect(() => create({ embedder: { embed() {} } })).toThrow("embedder.id");
  expect(() => create({ maxTextLength: 0 })).toThrow("maxTextLength");
  expect(() => create({ cache: new SemanticCache(), ttl: 5 })).toThrow("ttl must be set on");
  await expect(create().get("a", 5, "faq")).rejects.toThrow("text must be a string");
  await expect(create().set("a", "text", "faq", undefined)).rejects.toThrow(TypeError);
  await expect(create().answer("a", "text", "faq", () => 1, { threshold: 2 })).rejects.toThrow(
    "threshold",
  );
});

it("loads and stores, with a timeout, although the caller left during the embedding", async () => {
  const vectors = deferred();
  const cache = new SemanticTextCache({ embedder: { id: "slow", embed: () => vectors.promise } });
  const caller = new AbortController();
  const asked = cache.getOrLoad("a", "reset", "faq", async () => "how", {
    signal: caller.signal,
    timeout: 5000,
  });
  caller.abort("gone");
  await expect(asked).rejects.toBe("gone");
  vectors.resolve([[1, 0]]);
  await vi.waitFor(() => expect(cache.size).toBe(1));
});

it("loads afresh when a subclass's get refuses the hit", async () => {
  const cache = new (class extends SemanticCache {
    get() {}
  })();
  cache.set("a", [1, 0], "faq", "refused");
  expect(await cache.getOrLoad("a", [1, 0], "faq", () => "loaded")).toBe("loaded");
});
