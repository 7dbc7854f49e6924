import { setTimeout as sleep } from "node:timers/promises";
import { deferred, never, settle } from "@cache/core/testing/async";
import { expirySuite } from "@cache/core/testing/expiry-suite";
import { describe, expect, it, vi } from "vitest";
import { MemoryStore, tiered } from "../src/index.ts";
import { hash, holdNext, request, setup } from "./fixture.ts";

const dead = () => Promise.reject(new Error("io"));
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

for (const limit of ["maxEntries", "maxBytes", "maxBytesPerEngine"]) {
  expirySuite(`MemoryStore at ${limit}`, (now) => {
    const store = new MemoryStore({ [limit]: 300, sizeOf: () => 1, now });
    return {
      set: (key, ttl) => store.set(`${key}`, { engine: "e" }, { ttl }),
      has: (key) => store.get(`${key}`),
      size: () => store.stats().entries,
    };
  });
}

/** As `setup`, on a store that gives back copies, as one on a disk or a network does. */
function withCopies(options) {
  const parts = setup(options);
  const get = parts.store.get.bind(parts.store);
  parts.store.get = async (key) => structuredClone(await get(key));
  return parts;
}

describe.each([
  ["an entry", hash, "delete"],
  ["an engine", undefined, "deletePrefix"],
])("invalidating %s", (_, which, method) => {
  it("holds when the clock has gone back and the removal is slow", async () => {
    const { ask, cache, store, clock } = withCopies();
    await cache.set("e", hash, "old");
    clock.time -= 5000;
    const release = holdNext(store, method, "effect");
    const invalidated = cache.invalidate("e", which);
    expect(await ask()).toBe("miss 1");
    release();
    await invalidated;
  });

  it("holds when it fails within the entry's millisecond, and is finished later", async () => {
    const { ask, cache, store } = withCopies();
    await cache.set("e", hash, "old");
    const remove = vi.spyOn(store, method).mockImplementation(dead);
    await expect(cache.invalidate("e", which)).rejects.toThrow(/did not confirm/);
    expect(await cache.get("e", hash)).toBeUndefined();
    remove.mockRestore();
    await eventually(() => expect(store.stats().entries).toBe(0));
    expect([await ask(), await ask()]).toEqual(["miss 1", "hit 1"]);
  });

  it("serves what is fetched afterwards, in the same millisecond too", async () => {
    const { ask, cache, store } = withCopies();
    await cache.set("e", hash, "old");
    vi.spyOn(store, method).mockImplementation(dead);
    await cache.invalidate("e", which).catch(() => {});
    expect(await ask()).toBe("miss 1");
    await settle();
    expect(await ask()).toBe("hit 1");
  });

  it("is not undone by a write that failed and lands afterwards", async () => {
    const { cache, store } = withCopies();
    const set = vi.spyOn(store, "set").mockImplementationOnce(dead);
    await cache.set("e", hash, "old");
    await cache.invalidate("e", which);
    await store.set(...set.mock.calls[0]);
    expect(await cache.get("e", hash)).toBeUndefined();
  });
});

it("invalidates no engine whose name only starts alike", async () => {
  const lower = new MemoryStore({ now: () => 1000 });
  const { cache } = setup({ store: tiered(new MemoryStore({ now: () => 1000 }), lower) });
  for (const engine of ["e", "e:images"]) await cache.set(engine, hash, 1);
  await cache.invalidate("e");
  const found = await Promise.all(["e", "e:images"].map((engine) => cache.get(engine, hash)));
  expect([found.map(Boolean), lower.stats().entries]).toEqual([[false, true], 1]);
});

describe("many searches", () => {
  const search = (cache, engine, pageno) => cache.search({ ...request, pageno }, [engine]);
  const engine = { name: "e", search: () => 1 };

  it("leave 1,000 writes on a store whose set hangs, and are cached above it meanwhile", async () => {
    const lower = new MemoryStore({ now: () => 1000 });
    const set = vi.spyOn(lower, "set").mockImplementation(never);
    const { cache, logger } = setup({
      store: tiered(new MemoryStore({ now: () => 1000 }), lower),
      storeTimeout: 20,
    });
    for (let i = 0; i < 20_000; i++) await search(cache, engine, i);
    await eventually(() => expect(logger.warn).toHaveBeenCalledTimes(1001));
    expect([set.mock.calls.length, cache.stats().droppedWrites]).toEqual([1000, 19_000]);
    expect((await search(cache, engine, 19_999)).responses[0].status).toBe("hit");
    await Promise.all([cache.set("e", "dropped", 1), cache.invalidate("e", "dropped")]);
    expect(await cache.get("e", "dropped")).toBeUndefined();

    set.mockRestore();
    await eventually(async () => expect(await cache.set("e", "h", 1)).toBe(true));
    expect(await cache.set("e", "next", 1)).toBe(true);
  });

  it("lose no write to a store that takes a moment, though 3,000 come at once", async () => {
    const { cache, store } = setup({ storeTimeout: 20_000 });
    const set = store.set.bind(store);
    store.set = (...args) => sleep(5).then(() => set(...args));
    await Promise.all(Array.from({ length: 3000 }, (_, i) => search(cache, engine, i)));
    await cache.close();
    expect(store.stats().entries).toBe(3000);
  });

  it("lose no write to a store in memory, though they come at once", async () => {
    const { cache, store } = setup();
    await Promise.all(Array.from({ length: 20_000 }, (_, i) => search(cache, engine, i)));
    await cache.close();
    expect(store.stats().entries).toBe(20_000);
  });
});

it("does not count the program's own work against the store", async () => {
  const { ask, cache, store } = setup();
  await cache.set("e", hash, "held");
  const get = store.get.bind(store);
  const asked = deferred();
  // Two steps, as a request and its reply are: the second cannot begin while the loop is blocked.
  store.get = async (key) => {
    asked.resolve();
    for (const step of [30, 30]) await sleep(step);
    return get(key);
  };
  const answer = ask();
  await asked.promise;
  await settle();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600);
  expect(await answer).toBe("hit held");
});
