import { describe, expect, it, vi } from "vitest";
import { KeyvStore } from "../src/stores/keyv-store.ts";

function mapStore() {
  const map = new Map();
  return {
    get: async (key) => map.get(key),
    getEntry: async (key) => (map.has(key) ? { value: map.get(key) } : undefined),
    set: vi.fn(async (key, value) => Boolean(map.set(key, value))),
    delete: async (key) => map.delete(key),
    clear: async () => map.clear(),
    async deletePrefix(prefix) {
      for (const key of map.keys()) if (key.startsWith(prefix)) map.delete(key);
    },
  };
}

describe("KeyvStore", () => {
  it("clears one namespace, even when its name starts another's", async () => {
    const store = mapStore();
    const adapters = ["a", "a:b", 'a":', undefined].map((namespace) =>
      Object.assign(new KeyvStore(store), { namespace }),
    );
    await Promise.all(adapters.map((adapter, index) => adapter.set("k", index)));
    await adapters[0].clear();
    expect(await Promise.all(adapters.map((one) => one.get("k")))).toEqual([undefined, 1, 2, 3]);
    expect([await adapters[1].delete("k"), await adapters[1].delete("k")]).toEqual([true, false]);
  });

  it("translates Keyv's lifetimes", async () => {
    const store = mapStore();
    for (const ttl of [undefined, 0, 50, -1]) await new KeyvStore(store).set("k", "v", ttl);
    expect(store.set.mock.calls).toEqual(
      [{}, {}, { ttl: 50 }, { ttl: 0 }].map((options) => ['keyv:"":k', "v", options]),
    );
  });

  it("closes a store that can be closed", async () => {
    const close = vi.fn();
    await new KeyvStore(mapStore()).disconnect();
    await new KeyvStore({ ...mapStore(), close }).disconnect();
    expect(close).toHaveBeenCalledOnce();
  });

  it("refuses a URL without quoting it", () => {
    expect(() => new KeyvStore("valkey://:secret@a")).toThrow(
      /^store must be a store, not a string$/,
    );
  });

  it("refuses a store that was not awaited", () => {
    expect(() => new KeyvStore(Promise.resolve(mapStore()))).toThrow(/store\.get/);
  });
});
