import { describe, expect, it, vi } from "vitest";
import { CacheRegistry } from "../src/index.ts";

const sized = (bytes) => ({ clear() {}, stats: () => ({ bytes }) });

function registryOf(caches, options) {
  const registry = new CacheRegistry(options);
  for (const [name, cache] of Object.entries(caches)) registry.register(name, cache);
  return registry;
}

describe("CacheRegistry", () => {
  it("keeps the order of registration, and warns when it replaces", () => {
    const warn = vi.fn();
    const registry = registryOf({ z: sized(1), a: { clear() {} } }, { logger: { warn } });
    registry.register("z", sized(2));
    expect([registry.list(), warn.mock.calls.length]).toEqual([["z", "a"], 1]);
    expect(registry.stats()).toEqual([
      { name: "z", stats: expect.objectContaining({ bytes: 2, hits: 0 }) },
      { name: "a", stats: undefined },
    ]);
    expect(() => registry.register("bad", {})).toThrow(/cache\.clear/);
  });

  it("clears every cache, and reports the failures together", async () => {
    const [first, second, clear] = [new Error("one"), new Error("two"), vi.fn()];
    const fail = () => {
      throw first;
    };
    const caches = { a: { clear: fail }, b: { clear: () => Promise.reject(second) }, c: { clear } };
    await expect(registryOf(caches).clearAll("context")).rejects.toMatchObject({
      name: "AggregateError",
      message: "could not clear a, b: one",
      errors: [first, second],
    });
    expect(clear).toHaveBeenCalledWith("context");
  });

  it("sets the caches against a cap, largest first", () => {
    const registry = registryOf({ small: sized(100), none: { clear() {} }, large: sized(200) });
    expect(registry.budget(300)).toEqual({
      capBytes: 300,
      usedBytes: 300,
      perCache: [
        { name: "large", bytes: 200, pctOfCap: 66.67 },
        { name: "small", bytes: 100, pctOfCap: 33.33 },
      ],
    });
    for (const cap of [0, -1]) expect(registry.budget(cap).perCache[0].pctOfCap).toBe(0);
  });
});
