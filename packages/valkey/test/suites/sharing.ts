import { watermarksSuite } from "@cache/core/testing/watermarks-suite";
import { describe, expect, it } from "vitest";
import { ValkeyLease, ValkeyWatermarks } from "../../src/index.ts";
import { eventually, range } from "../fixture.ts";

export function sharingSuite(setup) {
  watermarksSuite("ValkeyWatermarks", () => setup().open(ValkeyWatermarks));

  describe("ValkeyWatermarks", () => {
    const pair = async (options) => {
      const { open } = setup();
      const both = range(2).map(() => open(ValkeyWatermarks, { maxStaleness: 60_000, ...options }));
      for (const watermarks of both) await watermarks.flush();
      return [...both, open];
    };

    it.each(["users", "", '"\\\n\ud800'])(
      "carries an advance of %j alone to the others",
      async (name) => {
        const [a, b] = await pair();
        const mark = a.advance(name);
        await a.flush();
        await eventually(() => expect(b.current(name)).toBe(1));
        await Promise.all([a.flush(), b.flush()]);
        expect([a.current(name), b.current(name), b.current("other")]).toEqual([mark, 1, 0]);
        expect([a.stats().pending, a.stats().advances, b.stats().received]).toEqual([0, 1, 1]);
      },
    );

    it("does not hide another's advance behind its own", async () => {
      const [a, b] = await pair();
      const marks = [a.advance("d"), b.advance("d")];
      for (const watermarks of [a, b, a]) await watermarks.flush();
      expect(a.current("d")).toBeGreaterThan(marks[0]);
      expect(b.current("d")).toBeGreaterThan(marks[1]);
    });

    it("has stamps that any process can judge, one that starts later too", async () => {
      const [a, b, open] = await pair();
      const old = b.stamp(["d", "e"]);
      expect(a.isCurrent(old, ["d", "e"])).toBe(true);
      a.advance("d");
      const unshared = a.stamp("d");
      expect([a.isCurrent(old, "d"), a.isCurrent(unshared, "d")]).toEqual([false, true]);
      await a.flush();
      const fresh = a.stamp(["d", "e"]);

      const late = open(ValkeyWatermarks);
      expect(late.isCurrent(old, "d")).toBe(false);
      await late.flush();
      expect([old, unshared, "junk", fresh].map((s) => late.isCurrent(s, ["d", "e"]))).toEqual([
        false,
        false,
        false,
        true,
      ]);
      expect([late.isCurrent(old, "e"), late.stamp(["e", "d"])]).toEqual([true, fresh]);
    });

    it("sends and reads more than a page of advances", async () => {
      const [a, , open] = await pair();
      const old = a.stamp("x");
      const names = range(4500).map(String);
      for (const name of names) a.advance(name);
      await a.flush();
      const late = open(ValkeyWatermarks);
      await late.flush();
      expect(names.filter((name) => late.isCurrent(old, name))).toEqual([]);
      expect(late.isCurrent(old, "x")).toBe(true);
    });

    it("stays within maxDestinations by advancing everything", async () => {
      const [a, b] = await pair({ maxDestinations: 3 });
      const [mark, stamp] = [b.current("x"), b.stamp("x")];
      for (const name of "abcd") {
        expect(b.current("x")).toBe(mark);
        a.advance(name);
        await a.flush();
      }
      await b.flush();
      expect(b.current("x")).toBeGreaterThan(mark);
      expect([b.isCurrent(stamp, "x"), b.stats().destinations]).toEqual([false, 1]);
    });

    it("sends what is pending when it is closed", async () => {
      const [a, b] = await pair();
      a.advance("d");
      await a.close();
      await b.flush();
      expect(b.current("d")).toBeGreaterThan(0);
      await expect(a.flush()).rejects.toMatchObject({ code: "CACHE_CLOSED" });
    });
  });

  describe("ValkeyLease", () => {
    it("has one holder per key, until it releases or closes", async () => {
      const { open } = setup();
      const [a, b] = range(2).map(() => open(ValkeyLease, { ttl: 60_000 }));
      const taken = await Promise.all(range(20).map((i) => [a, b][i % 2].acquire("k")));
      const [held, ...others] = taken.filter(Boolean);
      expect(others).toEqual([]);
      await held.release();
      expect(await a.acquire("k")).toBeDefined();
      await held.release();
      expect([await b.acquire("k"), a.stats().held]).toEqual([undefined, 1]);
      await a.close();
      expect(await b.acquire("k")).toBeDefined();
    });

    it("releases many at once, each only if it is still its own", async () => {
      const { open, cli, keys } = setup();
      const lease = open(ValkeyLease, { ttl: 60_000 });
      const held = await Promise.all(range(300).map((i) => lease.acquire(`${i}`)));
      await cli("set", `${open.keyPrefix}#lease:7`, "another");
      await Promise.all(held.map((each) => each.release()));
      expect(await keys()).toEqual([`${open.keyPrefix}#lease:7`]);
    });

    it("renews its own lease, and never releases another's", async () => {
      const { open, cli } = setup();
      const name = `${open.keyPrefix}#lease:k`;
      const held = await open(ValkeyLease, { ttl: 1500 }).acquire("k");
      await cli("persist", name);
      await eventually(async () => expect(Number(await cli("pttl", name))).toBeGreaterThan(0));
      await cli("set", name, "another");
      await held.release();
      expect(await cli("get", name)).toBe("another");
    });
  });
}
