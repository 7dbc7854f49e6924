import { describe, expect, it, vi } from "vitest";
import { Int64Cache } from "../../src/index.ts";
import { eventually, failureOf, key, range } from "../fixture.ts";

const MAX = 2n ** 63n - 1n;
const MIN = -(2n ** 63n);

export function countersSuite(setup) {
  describe("Int64Cache", () => {
    it("tells absent from zero, keeps the order, and names its keys as documented", async () => {
      const { open, cli } = setup();
      const cache = open(Int64Cache);
      expect(await cache.mergeUpdate(key("zero", -7), 0)).toBe(0n);
      const entities = [...range(300).map(String), "é:😀", "a{}b}", "{tag}x", "a b\r\n*"];
      await Promise.all(entities.map((entity, i) => cache.mergeUpdate(key(entity), i - 5)));
      expect(
        await cache.getMany([key("zero", -7), key("no"), ...entities.map((e) => key(e))]),
      ).toEqual([0n, undefined, ...entities.map((_, i) => BigInt(i - 5))]);
      expect(await cache.getMany([])).toEqual([]);
      expect(await cli("get", `${open.keyPrefix}:zero:-7`)).toBe("0");
      expect(cache.stats()).toMatchObject({ hits: 305, misses: 1, state: "ready" });
    });

    it("is exact over the whole range, and overflows one call alone", async () => {
      const cache = setup().open(Int64Cache);
      const edges = [MAX, MIN, 2n ** 53n + 1n, -(2n ** 53n) - 1n, 9n * 10n ** 15n, 10n ** 15n - 1n];
      const keys = edges.map((_, i) => key("edge", i));
      expect(await Promise.all(edges.map((n, i) => cache.mergeUpdate(keys[i], n)))).toEqual(edges);
      for (const options of [undefined, { ttl: 600_000 }]) {
        for (const [i, n] of edges.entries())
          expect(await cache.mergeUpdate(keys[i], 0, options)).toBe(n);
        expect((await failureOf(cache.mergeUpdate(keys[0], 1, options))).code).toBe(
          "CACHE_OVERFLOW",
        );
      }
      const [over, fine, under] = await Promise.allSettled([
        cache.mergeUpdate(keys[0], 1),
        cache.mergeUpdate(key("fine"), 1),
        cache.mergeUpdate(keys[1], -1n, { ttl: 1 }),
      ]);
      expect(fine.value).toBe(1n);
      for (const { reason } of [over, under]) {
        expect(reason).toMatchObject({ code: "CACHE_OVERFLOW", outcome: "not-applied" });
      }
      expect(await cache.getMany(keys)).toEqual(edges);
    });

    it("applies the calls of one tick in their order", async () => {
      const cache = setup().open(Int64Cache);
      const k = key("k");
      const calls = [cache.get(k), cache.mergeUpdate(k, 2), cache.get(k), cache.mergeUpdate(k, 3)];
      calls.push(cache.delete(k), cache.get(k), cache.delete(k));
      expect(await Promise.all(calls)).toEqual([undefined, 2n, 2n, 5n, true, undefined, false]);
    });

    it("sets the TTL with the update, keeps it without one, and can leave a lost key absent", async () => {
      const { open, cli } = setup();
      const cache = open(Int64Cache);
      const only = { onlyIfExists: true };
      await cache.mergeUpdate(key("k"), 1, { ttl: 600_000.5 });
      expect(await cache.mergeUpdate(key("k"), -3, only)).toBe(-2n);
      expect(Number(await cli("pttl", `${open.keyPrefix}:k:1`))).toBeGreaterThan(500_000);
      await cache.mergeUpdate(key("k"), 1, { ttl: 1 });
      await eventually(async () => expect(await cache.get(key("k"))).toBeUndefined());
      expect(await cache.mergeUpdate(key("k"), 1, { ...only, ttl: 1000 })).toBeUndefined();
      expect(await cache.get(key("k"))).toBeUndefined();
    });

    it("reports a key that holds something else", async () => {
      const { open, cli } = setup();
      const cache = open(Int64Cache);
      for (const junk of ["12x", "", " 1", "0x10", "9223372036854775808"]) {
        await cli("set", `${open.keyPrefix}:k:1`, junk);
        expect((await failureOf(cache.get(key("k")))).code).toBe("CACHE_CORRUPT");
        expect((await failureOf(cache.mergeUpdate(key("k"), 1))).code).toBe("CACHE_CORRUPT");
      }
    });

    it("repopulates in bounded batches, and removes what the source lacks", async () => {
      const { open, cli } = setup();
      const cache = open(Int64Cache);
      const keys = range(25).map((i) => key("k", i));
      await Promise.all(keys.map((k) => cache.mergeUpdate(k, 99)));
      const truth = ({ bucket }) => [undefined, 0, MAX][bucket % 3];
      const source = { getMany: vi.fn(async (asked) => asked.map(truth)) };
      const options = { batchSize: 10, ttl: 600_000 };
      expect(await cache.repopulate(source, keys.values(), options)).toEqual({
        written: 16,
        removed: 9,
      });
      expect(source.getMany.mock.calls.map(([asked]) => asked.length)).toEqual([10, 10, 5]);
      expect(await cache.getMany(keys)).toEqual(keys.map((_, i) => [undefined, 0n, MAX][i % 3]));
      expect(Number(await cli("pttl", `${open.keyPrefix}:k:1`))).toBeGreaterThan(0);
    });

    it("changes nothing for a source that fails, hangs or answers badly", async () => {
      const cache = setup().open(Int64Cache);
      const keys = [key("a"), key("b")];
      await cache.mergeUpdate(keys[0], 7);
      const from = (getMany) =>
        failureOf(cache.repopulate({ getMany }, keys, { sourceTimeout: 20 }));
      expect((await from(() => Promise.reject(new Error("db")))).cause.message).toBe("db");
      expect((await from(() => new Promise(() => {}))).code).toBe("CACHE_SOURCE_FAILED");
      expect((await from(() => [undefined])).message).toMatch(/a list of 2 values/);
      expect((await from(() => [undefined, 0.5])).message).toMatch(/source's value.*0\.5/);
      expect(await cache.get(keys[0])).toBe(7n);
    });
  });
}
