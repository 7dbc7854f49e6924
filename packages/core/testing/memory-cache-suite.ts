import { describe, expect, it } from "vitest";
import type { MemoryCache } from "../src/contracts/memory-cache.ts";

/** The behaviour that every MemoryCache shares, whatever it evicts. */
export function memoryCacheSuite(
  name: string,
  create: (maxEntries: number) => MemoryCache<unknown, unknown>,
) {
  describe(`${name} as a MemoryCache`, () => {
    it("compares keys as Map does", () => {
      const keys = [
        1,
        "1",
        1n,
        1.5,
        -1,
        2 ** 31,
        -(2 ** 31),
        2 ** 32 + 1,
        Number.NaN,
        0,
        "",
        {},
        {},
      ];
      const all = [
        ...keys,
        null,
        undefined,
        true,
        Symbol("s"),
        "__proto__",
        "é😀",
        "x".repeat(200),
      ];
      const cache = create(100);
      for (const [i, key] of all.entries()) cache.set(key, i);
      expect(all.map((key) => cache.get(key))).toEqual([...all.keys()]);
      cache.set(-0, "zero");
      expect(cache.get(0)).toBe("zero");
      expect(new Set(cache.keys())).toEqual(new Set(all));
      expect([...cache.keys()].some((key) => Object.is(key, -0))).toBe(false);
    });

    it("stores falsy values, and refuses undefined without a change", () => {
      const cache = create(10);
      for (const value of [null, 0, false, ""]) {
        expect(cache.set("k", value)).toBe(true);
        expect([cache.get("k"), cache.peek("k"), cache.has("k")]).toEqual([value, value, true]);
      }
      expect(() => cache.set("k", undefined)).toThrow(TypeError);
      expect(cache.get("k")).toBe("");
    });

    it("deletes and clears", () => {
      const cache = create(10);
      cache.set("a", 1);
      cache.set("b", 2);
      expect([cache.delete("a"), cache.delete("a"), cache.get("a"), cache.size]).toEqual([
        true,
        false,
        undefined,
        1,
      ]);
      cache.clear();
      expect([cache.size, cache.has("b"), [...cache]]).toEqual([0, false, []]);
    });

    it("keeps to its limit, and iterates over what it holds", () => {
      const cache = create(5);
      for (let i = 0; i < 50; i++) cache.set(i, -i);
      const entries = [...cache];
      expect(entries).toHaveLength(5);
      expect(entries.map(([key]) => [key, cache.peek(key)])).toEqual(entries);
      expect([...cache.entries()]).toEqual(entries);
      expect([...cache.values()]).toEqual(entries.map(([, value]) => value));
    });

    it.each([0, -1])("stores nothing with a limit of %i", (limit) => {
      const cache = create(limit);
      expect([cache.set("a", 1), cache.get("a"), cache.size]).toEqual([false, undefined, 0]);
    });
  });
}
