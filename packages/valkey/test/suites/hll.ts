import { describe, expect, it } from "vitest";
import { HllCache } from "../../src/index.ts";
import { key, range } from "../fixture.ts";

const day = (n) => key("day", n);

export function hllSuite(setup) {
  describe("HllCache", () => {
    it("adds text and bytes with one command, and tells absent from zero", async () => {
      const { open, cli, nodes } = setup();
      const cache = open(HllCache);
      expect([await cache.add(day(1), "é"), await cache.add(day(1), Buffer.from("é"))]).toEqual([
        true,
        false,
      ]);
      expect(await cache.addMany(day(2), [])).toBe(false);
      await cache.mergeInto(day(3), [day(2)]);
      expect(await cache.cardinalityMany([day(1), day(2), day(3)])).toEqual([1, undefined, 0]);

      const before = cache.stats().commands;
      await cache.addMany(day(1), new Set(range(200_000).map(String)), { ttl: 600_000 });
      // On a cluster the count also has the commands that read its map.
      if (nodes.length === 1) expect(cache.stats().commands - before).toBe(1);
      expect(Math.abs((await cache.cardinality(day(1))) / 200_000 - 1)).toBeLessThan(0.03);
      expect(Number(await cli("pttl", `${open.keyPrefix}:day:1`))).toBeGreaterThan(500_000);
    });

    it("counts a union, and lets a rolling total fall", async () => {
      const { open, cli, keys } = setup();
      const cache = open(HllCache);
      const week = key("week");
      const ttlOfWeek = async () => Number(await cli("pttl", `${open.keyPrefix}:week:1`));
      for (const n of range(8))
        await cache.addMany(day(n), n === 0 ? [..."xyz"] : ["all", `d${n}`]);
      expect(await cache.cardinalityOver(range(9).map(day))).toBe(11);
      expect(await cache.cardinalityOver([day(20), day(21)])).toBe(0);
      expect(await cache.cardinalityOver([])).toBe(0);

      expect(await cache.mergeInto(week, range(7).map(day), { ttl: 600_000 })).toBe(10);
      expect(await cache.mergeInto(week, [day(7), week])).toBe(11);
      expect(await ttlOfWeek()).toBeGreaterThan(500_000);
      await cache.mergeInto(week, range(8).slice(1).map(day));
      expect([await cache.cardinality(week), await ttlOfWeek()]).toEqual([8, -1]);
      expect(await cache.delete(week)).toBe(true);
      expect(await keys()).toHaveLength(8);
    });

    it("changes nothing when a source is not a HyperLogLog", async () => {
      const { open, cli, keys } = setup();
      const cache = open(HllCache);
      await cache.add(day(1), "a");
      await cache.add(day(3), "b");
      await cli("set", `${open.keyPrefix}:day:2`, "junk");
      for (const call of [
        () => cache.mergeInto(day(1), [day(3), day(1), day(2)]),
        () => cache.cardinality(day(2)),
        () => cache.cardinalityOver([day(1), day(2)]),
        () => cache.add(day(2), "a"),
        () => cache.add(day(2), "a", { ttl: 1000 }),
      ]) {
        await expect(call()).rejects.toMatchObject({
          code: "CACHE_CORRUPT",
          outcome: "not-applied",
        });
      }
      expect(await cache.cardinality(day(1))).toBe(1);
      expect(await keys()).toHaveLength(3);
    });
  });
}
