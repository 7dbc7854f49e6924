import { deferred, never, settle } from "@cache/core/testing/async";
import { seededRandom } from "@cache/core/testing/random";
import { describe, expect, it, vi } from "vitest";
import { EngineCache, MemoryStore, tiered } from "../src/index.ts";
import { hash, holdNext, request, setup } from "./fixture.ts";

describe.each([
  ["an entry", hash],
  ["an engine", undefined],
])("invalidating %s", (_, which) => {
  it("lasts for a new cache on the same store, and leaves nothing that eviction could take", async () => {
    const { cache, store, now } = setup();
    for (const [engine, key] of [
      ["e", hash],
      ["e", "other"],
      ["e2", hash],
    ])
      await cache.set(engine, key, 1);
    await cache.invalidate("e", which);
    const restarted = new EngineCache({ store, now });
    expect(await restarted.get("e", hash)).toBeUndefined();
    expect(await restarted.get("e2", hash)).toBeDefined();
    expect(store.stats().entries).toBe(which ? 2 : 1);
  });

  it("beats a fetch in flight", async () => {
    const { ask, cache, engine } = setup();
    const slow = deferred();
    engine.search.mockReturnValueOnce(slow.promise);
    const early = cache.search(request, [engine]);
    await settle();
    await cache.invalidate("e", which);
    expect(await ask()).toBe("miss 2");
    slow.resolve("old");
    expect(await early).toMatchObject({
      responses: [{ response: "old" }],
      freshUntil: Number.NEGATIVE_INFINITY,
    });
    expect(await ask()).toBe("hit 2");
  });

  it("beats a read in flight", async () => {
    const { ask, cache, store } = setup();
    await cache.set("e", hash, "old");
    const release = holdNext(store, "get", "reply");
    const reading = ask();
    await cache.invalidate("e", which);
    release();
    expect([await reading, await ask()]).toEqual(["miss 1", "hit 1"]);
  });

  it("beats a write that lands after it", async () => {
    const { ask, cache, store } = setup({ storeTimeout: 1 });
    const release = holdNext(store, "set", "effect");
    await ask();
    await cache.invalidate("e", which);
    expect(await cache.get("e", hash)).toBeUndefined();
    release();
    await settle();
    expect(store.stats().entries).toBe(0);
  });

  it.each([
    ["fails", () => Promise.reject(new Error("io"))],
    ["hangs", never],
  ])("rejects when the store %s, and still hides the entry", async (_, remove) => {
    const { ask, cache, store, clock } = setup({ timeout: 5 });
    await cache.set("e", hash, "old");
    vi.spyOn(store, which ? "delete" : "deletePrefix").mockImplementation(remove);
    for (const key of [which, which && "other"]) {
      await expect(cache.invalidate("e", key)).rejects.toMatchObject({
        code: "CACHE_INVALIDATE_FAILED",
      });
    }
    clock.time++;
    expect(await ask()).toBe("miss 1");
    await settle();
    expect(await ask()).toBe("hit 1");
  });
});

it("lets a set beat a fetch in flight", async () => {
  const { ask, cache, engine } = setup();
  const slow = deferred();
  engine.search.mockReturnValueOnce(slow.promise);
  const early = ask();
  await settle();
  await cache.set("e", hash, "set");
  slow.resolve("old");
  expect([await early, await ask()]).toEqual(["miss old", "hit set"]);
});

it("clears a store that cannot delete by prefix", async () => {
  const { cache, store } = setup();
  store.deletePrefix = undefined;
  await cache.set("e", hash, 1);
  await cache.invalidate("e");
  expect(store.stats().entries).toBe(0);
});

it.each([1, 2, 3, 4, 5, 6])(
  "never answers with data older than the call when a tier reorders, seed %i",
  async (seed) => {
    const random = seededRandom(seed);
    const pending = [];
    const pause = () => new Promise((resolve) => pending.push(resolve));
    let time = 0;
    let version = 0;
    const now = () => time;
    const lower = new MemoryStore({ now });
    for (const method of ["getEntry", "set", "delete", "deletePrefix"]) {
      const real = lower[method].bind(lower);
      lower[method] = (...args) =>
        pause()
          .then(() => real(...args))
          .finally(pause);
    }
    const store = tiered(new MemoryStore({ now, maxEntries: 1 }), lower, { now });
    const cache = new EngineCache({
      store,
      now,
      defaultTtl: 60,
      timeout: 60_000,
      storeTimeout: 60_000,
    });
    const engine = { name: "e", search: () => Promise.resolve(version).finally(pause) };
    const lags = [];
    for (let step = 0; step < 5000 || pending.length > 0; step++) {
      const action = step < 5000 ? random(100) : 99;
      const calledAt = version;
      time += random(2);
      if (action < 2) {
        version++;
        void cache.invalidate("e");
      } else if (action < 22) {
        const search = cache.search({ ...request, pageno: random(2) }, [engine]);
        void search.then(({ responses }) => lags.push(calledAt - responses[0].response));
      } else pending.splice(random(pending.length), 1)[0]?.();
      await settle();
    }
    expect(cache.stats().hits).toBeGreaterThan(100);
    expect(lags.filter((lag) => lag > 0)).toEqual([]);
  },
);
