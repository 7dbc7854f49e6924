import { deferred, never, settle } from "@cache/core/testing/async";
import { runModule } from "@cache/core/testing/readme-examples";
import { expect, it, vi } from "vitest";
import { EngineCache, MemoryStore, tiered } from "../src/index.ts";
import { hash, holdNext, request, setup } from "./fixture.ts";

/** The two interfaces in their simplest form. @cache/valkey tests them on real servers. */
function coordination() {
  const held = new Set();
  const lease = {
    acquire: async (key) =>
      held.has(key) ? undefined : held.add(key) && { release: async () => held.delete(key) },
  };
  const advances = [];
  const stamp = (names) => String(advances.findLastIndex((name) => names.includes(name)));
  const watermarks = {
    advance: (name) => advances.push(name),
    stamp,
    isCurrent: (taken, names) => taken === stamp(names),
    flush: async () => {},
  };
  return { held, lease, watermarks };
}

function fleet(options = {}) {
  const parts = coordination();
  const lower = new MemoryStore();
  const start = () => {
    const store = tiered(new MemoryStore(), tiered(new MemoryStore(), lower));
    const limits = { timeout: 30_000, storeTimeout: 30_000 };
    return setup({ ...parts, ...limits, store, defaultTtl: "1h", ...options });
  };
  return { ...parts, lower, a: start(), b: start() };
}

it("holds the lease until the response is in the store", async () => {
  const { a, b, lower, held } = fleet();
  const land = holdNext(lower, "set", "effect");
  expect(await a.ask()).toBe("miss 1");
  const waiting = b.ask();
  await settle();
  expect(held.size).toBe(1);
  land();
  expect([await waiting, await b.ask()]).toEqual(["miss 1", "hit 1"]);
  expect(b.cache.stats()).toMatchObject({ fetches: 0, sharedFetches: 1 });
  expect(held.size).toBe(0);
});

it("passes the lease on when a fetch fails, and works without watermarks", async () => {
  const { a, b } = fleet({ watermarks: undefined });
  a.engine.search.mockRejectedValue(new Error("503"));
  expect(await Promise.all([a.ask(), b.ask()])).toEqual(["503", "miss 1"]);
  expect(await a.ask()).toBe("hit 1");
});

it.each([
  ["is never free", async () => undefined, 0],
  ["fails", () => Promise.reject(new Error("down")), 1],
  ["hangs", never, 1],
])("fetches by itself when the lease %s", async (_, acquire, storeErrors) => {
  const { a } = fleet({ lease: { acquire }, timeout: 30, storeTimeout: 20 });
  expect([await a.ask(), a.cache.stats().storeErrors]).toEqual(["miss 1", storeErrors]);
});

it("gives back a lease that comes too late, and takes none for an engine that is never stored", async () => {
  const late = deferred();
  const lease = { acquire: vi.fn(() => late.promise) };
  await fleet({ lease, neverStore: ["e"] }).a.ask();
  expect(lease.acquire).not.toHaveBeenCalled();
  await fleet({ lease, storeTimeout: 5 }).a.ask();
  const release = vi.fn();
  late.resolve({ release });
  await settle();
  expect(release).toHaveBeenCalledOnce();
});

it("stops waiting on close, and keeps a process alive until then", async () => {
  const { a } = fleet({ lease: { acquire: async () => undefined } });
  const waiting = a.ask();
  await settle();
  await a.cache.close();
  expect([await waiting, a.engine.search.mock.calls]).toEqual(["the cache is closed", []]);

  const code = `import { EngineCache } from "@cache/engine-ttl";
    const cache = new EngineCache({ lease: { acquire: async () => undefined }, timeout: 50 });
    const { responses } = await cache.search(${JSON.stringify(request)}, [{ name: "e", search: () => "x" }]);
    console.log(responses[0].response);`;
  expect(runModule(code)).toBe("x");
});

it.each([hash, undefined])(
  "invalidates every tier and fetch of another instance (%s)",
  async (which) => {
    const { a, b } = fleet({ lease: undefined });
    await b.cache.set("e", hash, "old");
    await b.cache.set("e2", hash, "kept");
    expect(await a.ask()).toBe("hit old");
    await a.cache.invalidate("e", which);
    await a.cache.set("e", hash, "new");
    expect([await b.ask(), (await b.cache.get("e2", hash)).response]).toEqual(["hit new", "kept"]);

    await a.cache.invalidate("e", which);
    const slow = deferred();
    b.engine.search.mockReturnValueOnce(slow.promise);
    const early = b.ask();
    await settle();
    await a.cache.invalidate("e", which);
    expect(await b.ask()).toBe("miss 2");
    slow.resolve("overtaken");
    expect([await early, await b.ask(), await a.ask()]).toEqual([
      "miss overtaken",
      "hit 2",
      "hit 2",
    ]);
  },
);

it("needs only the watermarks to confirm an invalidation, and serves no entry without a stamp", async () => {
  const { a, b, lower, watermarks } = fleet();
  await new EngineCache({ store: lower }).set("e", hash, "unstamped");
  expect(await a.ask()).toBe("miss 1");
  vi.spyOn(lower, "deletePrefix").mockRejectedValue(new Error("io"));
  await a.cache.invalidate("e");
  expect(a.logger.warn).toHaveBeenCalledOnce();
  expect(await b.cache.get("e", hash)).toBeUndefined();
  vi.spyOn(watermarks, "flush").mockRejectedValue(new Error("down"));
  await expect(a.cache.invalidate("e")).rejects.toMatchObject({ code: "CACHE_INVALIDATE_FAILED" });
});

it("refuses a lease or watermarks of the wrong shape", () => {
  expect(() => new EngineCache({ lease: {} })).toThrow(/lease.acquire/);
  expect(() => new EngineCache({ watermarks: { advance() {} } })).toThrow(/watermarks.stamp/);
});
