import { describe, expect, it } from "vitest";
import { deletePrefixOrClear, type Store } from "../src/contracts/store.ts";

/** The behaviour that every Store shares. */
export function storeSuite(name: string, create: (now: () => number) => Store<unknown>) {
  describe(`${name} as a Store`, () => {
    it("round-trips values, falsy ones too", async () => {
      const store = create(Date.now);
      expect(await store.getEntry("k")).toBeUndefined();
      for (const value of [null, 0, false, "", { a: [1] }]) {
        expect(await store.set("k", value)).toBe(true);
        expect(await store.get("k")).toEqual(value);
        expect(await store.getEntry("k")).toEqual({ value });
      }
    });

    it("serves an entry up to and including its expiry", async () => {
      let time = 1000;
      const store = create(() => time);
      await store.set("k", "v", { ttl: 50 });
      time = 1050;
      expect(await store.getEntry("k")).toEqual({ value: "v", expiresAt: 1050 });
      time = 1051;
      expect(await store.get("k")).toBeUndefined();
    });

    it("drops the older value when it does not store the new one", async () => {
      const store = create(Date.now);
      await store.set("k", "old");
      expect(await store.set("k", "new", { ttl: 0 })).toBe(false);
      expect(await store.get("k")).toBeUndefined();
    });

    it("deletes one key, a prefix or everything", async () => {
      const store = create(Date.now);
      const keys = ["a:1", "a:2", "ab:1", "b:1"];
      const held = () => Promise.all(keys.map((key) => store.get(key)));
      for (const key of keys) await store.set(key, 1);
      expect([await store.delete("b:1"), await store.delete("b:1")]).toEqual([true, false]);
      await store.deletePrefix?.("a:");
      expect(await held()).toEqual(
        store.deletePrefix ? [undefined, undefined, 1, undefined] : [1, 1, 1, undefined],
      );
      await store.clear();
      expect(await held()).toEqual(keys.map(() => undefined));
    });

    it("spares the keys of a prefix that `only` turns down", async () => {
      const store = create(Date.now);
      for (const key of ["a:1", "a:b:1"]) await store.set(key, 1);
      await deletePrefixOrClear(store, "a:", { only: (key) => key === "a:1" });
      expect([await store.get("a:1"), await store.get("a:b:1")]).toEqual([undefined, 1]);
    });

    it("applies writes to one key in the order of the calls", async () => {
      const store = create(Date.now);
      await Promise.all([
        store.set("k", 1),
        store.delete("k"),
        store.set("k", 2),
        store.set("k", 3),
      ]);
      expect(await store.get("k")).toBe(3);
    });

    it("rejects bad arguments without throwing or changing anything", async () => {
      const store = create(Date.now);
      await store.set("k", "v");
      await expect(store.set("k", undefined)).rejects.toThrow(TypeError);
      await expect(store.set("k", 1, { ttl: -1 })).rejects.toThrow(/ttl.*-1/);
      await expect(store.get(1 as never)).rejects.toThrow(/key/);
      expect(await store.get("k")).toBe("v");
    });
  });
}

/** The behaviour of a store that has `getMany` and `keys`. */
export function listingSuite(name: string, create: () => Store<unknown> | Promise<Store<unknown>>) {
  it(`${name} reads many keys in their order, and lists those of a prefix`, async () => {
    const store = (await create()) as Required<Store<unknown>>;
    const keys = Array.from({ length: 1500 }, (_, i) => `é*${i}`);
    const written = Promise.all([...keys, "éx", "other"].map((key) => store.set(key, key)));
    const listed = [];
    for await (const key of store.keys("é*")) listed.push(key);
    await written;
    expect(listed.sort()).toEqual(keys.sort());
    expect(await store.getMany(["other", "none", "éx", "other"])).toEqual([
      "other",
      undefined,
      "éx",
      "other",
    ]);
    await expect(store.getMany([1] as never)).rejects.toThrow(/keys/);
  });
}
