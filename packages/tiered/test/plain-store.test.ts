import { setTimeout as sleep } from "node:timers/promises";
import { deferred, never, settle } from "@cache/core/testing/async";
import { describe, expect, it, vi } from "vitest";
import { eventually, harm, plainStore, range, setup } from "./fixture.ts";

const dead = () => Promise.reject(new Error("down"));

function overStore(options = {}) {
  const store = plainStore();
  return { store, ...setup({ store, ...options }) };
}

it("promotes an entry with the TTL that it has left, in one read for all callers", async () => {
  const { cache, start, store, clock, load } = overStore({ ttl: 100 });
  await start().set("k", "v");
  clock.time = 1070;
  expect(new Set(await Promise.all(range(20).map(() => cache.getOrLoad("k", load))))).toEqual(
    new Set(["v"]),
  );
  clock.time = 1100;
  expect([await cache.get("k"), store.get.mock.calls.length]).toEqual(["v", 1]);
  clock.time = 1101;
  expect(await cache.get("k")).toBeUndefined();
});

it("trusts no tagged entry of another cache, since it cannot check it", async () => {
  const { cache, start } = overStore({ memory: false });
  await cache.set("tagged", 1, { tags: "t" });
  await cache.set("plain", 1);
  expect(await cache.getMany(["tagged", "plain"])).toEqual([1, 1]);
  expect(await start().getMany(["tagged", "plain"])).toEqual([undefined, 1]);
  expect(await start().getOrLoad("plain", () => 2, { tags: "t" })).toBe(2);
});

it("takes another version, or junk, for a miss", async () => {
  const { cache, start, store, logger } = overStore({ version: 1, memory: false });
  await cache.set("k", "v");
  const others = [start({ version: 2 }), start({ version: undefined }), start({ version: "1" })];
  expect(await Promise.all(others.map((other) => other.get("k")))).toEqual([
    undefined,
    undefined,
    "v",
  ]);
  for (const junk of ["null", "5", '{"value":1}']) {
    store.texts.set("tiered:1:key:k", junk);
    expect(await cache.get("k")).toBeUndefined();
  }
  expect([cache.stats().storeErrors, logger.warn.mock.calls.length]).toEqual([3, 3]);
});

it("brings a class back through its codec, and survives one that throws", async () => {
  const codec = { encode: (url) => url.href, decode: (text) => new URL(text) };
  const { cache, start, logger } = overStore({ codec });
  await cache.getOrLoad("k", () => new URL("https://example.org/"));
  expect(await start().get("k")).toStrictEqual(new URL("https://example.org/"));
  await expect(cache.set("k", null)).rejects.toThrow(TypeError);
  expect(await cache.get("k")).toBeInstanceOf(URL);
  expect(await cache.getOrLoad("unencodable", () => null)).toBeNull();
  await cache.set("undecodable", { href: "no url" });
  expect([await start().get("undecodable"), logger.warn.mock.calls.length]).toEqual([undefined, 2]);
});

it("reads many keys in one call of the store", async () => {
  const { cache, start, store } = overStore();
  const get = store.get.getMockImplementation();
  store.getMany = vi.fn((keys) => Promise.all(keys.map(get)));
  const keys = range(50).map(String);
  for (const key of keys.slice(25)) await cache.set(key, key);
  expect((await start().getMany(keys)).filter(Boolean)).toHaveLength(25);
  expect(await start().getOrLoadMany(keys, (missing) => missing)).toEqual(keys);
  expect([store.getMany.mock.calls.length, store.get.mock.calls.length]).toEqual([2, 0]);
});

it("does not promote what a read brings back after a change", async () => {
  const { cache, start, store } = overStore();
  await start().set("k", "old");
  const reply = deferred();
  const old = await store.get("tiered:1:key:k");
  store.get.mockReturnValueOnce(reply.promise);
  const reading = cache.get("k");
  await cache.delete("k");
  expect(await cache.get("k")).toBeUndefined();
  reply.resolve(old);
  expect([await reading, await cache.get("k")]).toEqual([undefined, undefined]);
});

describe.each([
  ["dead", dead],
  ["frozen", never],
])("a %s store", (_, fault) => {
  it("fails no load, is bypassed, and is used again when it answers", async () => {
    const { cache, start, store, load, logger } = overStore({ storeTimeout: 30 });
    const heal = harm(store, fault);
    for (const i of range(100)) expect(await cache.getOrLoad(`k${i}`, load)).toBe(i + 1);
    expect(store.get.mock.calls.length + store.set.mock.calls.length).toBeLessThan(8);
    expect(cache.stats()).toMatchObject({
      storeBypassed: 1,
      storeTimeouts: fault === never ? 1 : 0,
    });
    expect([await cache.get("k0"), logger.warn.mock.calls.length < 5]).toEqual([1, true]);
    heal();
    await eventually(() => expect(cache.stats().storeBypassed).toBe(0));
    await cache.getOrLoad("after", () => "shared");
    expect(await start().get("after")).toBe("shared");
  });

  it.each([
    ["set", (cache) => cache.set("k", "new"), "CACHE_WRITE_FAILED", "new"],
    ["delete", (cache) => cache.delete("k"), "CACHE_INVALIDATE_FAILED", undefined],
    ["clear", (cache) => cache.clear(), "CACHE_INVALIDATE_FAILED", undefined],
  ])("rejects a %s, which holds here and is not undone", async (_, change, code, held) => {
    const { cache, store } = overStore({ storeTimeout: 20 });
    await cache.set("k", "old");
    const heal = harm(store, fault, ["set", "delete", "clear"]);
    await expect(change(cache)).rejects.toMatchObject({ code, cause: expect.any(Error) });
    await eventually(() => expect(cache.stats().storeBypassed).toBe(0));
    expect(await cache.get("k")).toBe(held);
    heal();
    await eventually(() => expect(store.texts.size).toBe(0));
    expect(await cache.get("k")).toBe(held);
  });
});

it("uses a store again after an outage that began under fake timers", async () => {
  const { cache, store } = overStore();
  const heal = harm(store, () => Promise.reject(new Error("away")));
  vi.useFakeTimers();
  try {
    for (const i of range(3)) await cache.get(`k${i}`);
    expect(cache.stats().storeBypassed).toBe(1);
  } finally {
    vi.useRealTimers();
  }
  heal();
  await eventually(() => expect(cache.stats().storeBypassed).toBe(0));
});

it.each(["settles", "never says so"])(
  "erases a write that lands after a delete, and %s",
  async (how) => {
    const { cache, store } = overStore({ storeTimeout: 20, memory: false });
    const real = store.set.getMockImplementation();
    const late = deferred();
    store.set.mockImplementationOnce((...args) => {
      const landed = late.promise.then(() => real(...args));
      return how === "settles" ? landed : dead();
    });
    await cache.getOrLoad("k", () => "old");
    await eventually(() => cache.delete("k"));
    late.resolve();
    await settle();
    expect(await cache.get("k")).toBeUndefined();
    await eventually(() => expect(store.texts.size).toBe(0));
  },
);

it("sends a key's next write only when the store has settled the last", async () => {
  const { cache, store } = overStore({ storeTimeout: 20_000 });
  const real = store.set.getMockImplementation();
  const slow = deferred();
  store.set.mockImplementationOnce((...args) => slow.promise.then(() => real(...args)));
  await cache.getOrLoad("k", () => "old");
  const written = cache.set("k", "new");
  await settle();
  expect(store.set).toHaveBeenCalledOnce();
  slow.resolve();
  await written;
  expect((await store.get("tiered:1:key:k")).value).toBe("new");
});

it("bounds the writes that wait on a store whose set hangs", async () => {
  const { cache, store, load } = overStore({ storeTimeout: 200 });
  harm(store, never, ["set"]);
  await Promise.all(range(5000).map((i) => cache.getOrLoad(`k${i}`, load)));
  await eventually(() =>
    expect(cache.stats().droppedWrites + store.set.mock.calls.length).toBe(5000),
  );
  expect(store.set.mock.calls.length).toBeLessThanOrEqual(1000);
});

it("does not take a store that is working through a burst for one that is away", async () => {
  const { cache, store } = overStore({ storeTimeout: 200 });
  let queue = Promise.resolve();
  store.get.mockImplementation(() => {
    queue = queue.then(() => sleep(5));
    return queue;
  });
  await cache.getMany(range(100).map(String));
  expect(cache.stats().storeErrors).toBe(0);
});

it("applies the changes of one key in the order of the calls, awaited or not", async () => {
  const { cache, start } = overStore();
  const calls = [
    cache.set("k", 1),
    cache.delete("k"),
    cache.set("k", 2),
    cache.set("j", 1),
    cache.clear(),
    cache.set("k", 3),
  ];
  expect(await cache.get("k")).toBe(3);
  await Promise.all(calls);
  expect(await start().getMany(["k", "j"])).toEqual([3, undefined]);
});

it.each(range(12))("lets a clear beat a set that was called %i microtasks before", async (gap) => {
  const { cache, start } = overStore();
  const written = cache.set("k", "old");
  for (let i = 0; i < gap; i++) await null;
  await Promise.all([cache.clear(), written]);
  expect([await cache.get("k"), await start().get("k")]).toEqual([undefined, undefined]);
});

it("takes an entry for a miss when its decoding rejects", async () => {
  const { cache } = overStore({ memory: false, codec: { encode: String, decode: dead } });
  await cache.set("k", "stored");
  expect(await cache.getOrLoad("k", () => "loaded")).toBe("loaded");
});

it("stores nothing for a loader that sorts its keys in place", async () => {
  const { cache } = overStore();
  const loaded = cache.getOrLoadMany(["b", "a"], (keys) => keys.sort());
  await expect(loaded).rejects.toThrow(/must not reorder/);
  expect(await cache.getMany(["a", "b"])).toEqual([undefined, undefined]);
});
