import { settle } from "@cache/core/testing/async";
import { storeSuite } from "@cache/core/testing/store-suite";
import { describe, expect, it, vi } from "vitest";
import { EngineCache, MemoryStore, tiered } from "../src/index.ts";
import { holdNext } from "./fixture.ts";

storeSuite("MemoryStore", (now) => new MemoryStore({ now }));
storeSuite("tiered", (now) =>
  tiered(new MemoryStore({ now, maxEntries: 1 }), new MemoryStore({ now }), { now }),
);

const held = async (store, keys) => {
  const values = await Promise.all([...keys].map((key) => store.get(key)));
  return [...keys].filter((_, i) => values[i] !== undefined).join("");
};

describe("MemoryStore", () => {
  it.each([
    { maxEntries: 2 },
    { maxBytes: 2 },
    { maxBytesPerEngine: 2 },
    { maxBytesPerEngine: { e: 2 } },
  ])("evicts the least recently used at %j", async (limit) => {
    const store = new MemoryStore({ ...limit, sizeOf: () => 1 });
    for (const key of "abb") await store.set(key, { engine: "e" });
    await store.get("a");
    await store.set("c", { engine: "e" });
    expect(await held(store, "abc")).toBe("ac");
    expect(store.stats()).toMatchObject({ entries: 2, bytes: 2, evictions: 1 });
  });

  it.each([{ maxEntries: 0 }, { maxBytes: -1 }, { maxBytesPerEngine: 10 }])(
    "refuses a value at %j",
    async (limit) => {
      const store = new MemoryStore(limit);
      expect([await store.set("k", { engine: "e" }), store.stats().entries]).toEqual([false, 0]);
    },
  );

  it("lets a busy engine evict only its own entries", async () => {
    const cache = new EngineCache({ maxBytesPerEngine: 5000 });
    await cache.set("quiet", "h", "v");
    for (let i = 0; i < 50; i++) await cache.set("busy", `h${i}`, "x".repeat(1000));
    const found = await Promise.all([
      cache.get("quiet", "h"),
      cache.get("busy", "h0"),
      cache.get("busy", "h49"),
    ]);
    expect(found.map(Boolean)).toEqual([true, false, true]);
  });
});

describe("tiered", () => {
  function stack() {
    const clock = { time: 0 };
    const [upper, lower] = [0, 1].map(() => new MemoryStore({ now: () => clock.time }));
    return { clock, upper, lower, store: tiered(upper, lower) };
  }

  it("copies an entry upward with its original expiry", async () => {
    const { clock, upper, lower, store } = stack();
    await lower.set("k", "v", { ttl: 100 });
    clock.time = 70;
    await store.get("k");
    expect(await upper.getEntry("k")).toEqual({ value: "v", expiresAt: 100 });
  });

  it.each([
    ["set", ["k", "new"], "new"],
    ["delete", ["k"], undefined],
    ["deletePrefix", ["k"], undefined],
    ["clear", [], undefined],
  ])("copies nothing upward from a read that %s overtook", async (method, args, expected) => {
    const { lower, store } = stack();
    await lower.set("k", "old");
    const release = holdNext(lower, "getEntry", "reply");
    const reading = store.get("k");
    await settle();
    await store[method](...args);
    release();
    await reading;
    expect(await store.get("k")).toBe(expected);
  });

  it("reads past a failing upper store", async () => {
    const { upper, lower, store } = stack();
    await lower.set("k", "v");
    for (const method of ["getEntry", "set"])
      vi.spyOn(upper, method).mockRejectedValue(new Error("io"));
    expect(await store.get("k")).toBe("v");
  });

  it("leaves no older value in a store whose write failed", async () => {
    const { lower, store } = stack();
    await store.set("k", "old");
    vi.spyOn(lower, "set").mockRejectedValue(new Error("full"));
    await expect(store.set("k", "new")).rejects.toThrow("full");
    expect([await store.get("k"), await lower.get("k")]).toEqual(["new", undefined]);
  });
});
