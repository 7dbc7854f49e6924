import { describe, expect, it, vi } from "vitest";
import { BytesCache } from "../../src/index.ts";
import { eventually, key, range } from "../fixture.ts";

const bytes = (text) => Buffer.from(text, "latin1");
const monoid = { combine: (a, b) => Buffer.concat([a, b]) };

export function bytesSuite(setup) {
  describe("BytesCache", () => {
    it("tells absent from empty, and carries any bytes", async () => {
      const cache = setup().open(BytesCache, { monoid });
      const all = Buffer.from(range(256));
      await cache.mergeUpdate(key("empty"), new Uint8Array());
      await cache.mergeUpdate(key("empty"), new Uint8Array());
      await cache.mergeUpdate(key("a{}b}"), all);
      await cache.mergeUpdate(key("a{}b}"), all);
      expect(await cache.getMany([key("a{}b}"), key("no"), key("empty")])).toEqual([
        Buffer.concat([all, all]),
        undefined,
        bytes(""),
      ]);
    });

    it("merges a key's waiting updates here first, in order, as they were at the call", async () => {
      const cache = setup().open(BytesCache, { monoid });
      await cache.mergeUpdate(key("k"), bytes(">"));
      const before = cache.stats().commands;
      const scratch = new Uint8Array(1);
      await Promise.all(range(200).map((i) => cache.mergeUpdate(key("k"), scratch.fill(i))));
      // Two, and on a cluster whatever reads its map meanwhile.
      expect(cache.stats().commands - before).toBeLessThan(12);
      expect([...(await cache.get(key("k")))]).toEqual([62, ...range(200)]);
      await Promise.all([
        cache.mergeUpdate(key("k"), bytes("a")),
        cache.delete(key("k")),
        cache.mergeUpdate(key("k"), bytes("b")),
      ]);
      expect(await cache.get(key("k"))).toEqual(bytes("b"));
    });

    it("loses no update among busy writers whose monoid changes its arguments", async () => {
      const { open } = setup();
      const combine = (a, b) => {
        a.writeUInt32BE(a.readUInt32BE() + b.readUInt32BE());
        b.fill(0);
        return a;
      };
      const writers = range(6).map(() => open(BytesCache, { monoid: { combine } }));
      await Promise.all(
        writers.map(async (cache) => {
          for (const _ of range(60)) await cache.mergeUpdate(key("k"), bytes("\0\0\0\x01"));
        }),
      );
      expect((await writers[0].get(key("k"))).readUInt32BE()).toBe(360);
      expect(writers.some((cache) => cache.stats().conflicts > 0)).toBe(true);
    });

    it("waits out another writer's turn until the deadline, and then has changed nothing", async () => {
      const { open, cli, beside } = setup();
      const cache = open(BytesCache, { monoid, timeout: 100 });
      await eventually(() => cache.get(key("k")));
      await cli("set", `${beside(`${open.keyPrefix}:k:1`, `${open.keyPrefix}#turn`)}:k:1`, "other");
      await expect(cache.mergeUpdate(key("k"), bytes("a"))).rejects.toMatchObject({
        code: "CACHE_TIMEOUT",
      });
      expect(await open(BytesCache, { monoid }).get(key("k"))).toBeUndefined();
    });

    it("keeps a TTL, updates only what exists when asked, and repopulates", async () => {
      const { open, cli } = setup();
      const cache = open(BytesCache, { monoid });
      const only = { onlyIfExists: true };
      expect(
        await Promise.all([
          cache.mergeUpdate(key("k"), bytes("lost"), only),
          cache.mergeUpdate(key("k"), bytes("a"), { ttl: 600_000 }),
          cache.mergeUpdate(key("k"), bytes("b"), only),
        ]),
      ).toEqual([undefined, bytes("a"), bytes("ab")]);
      expect(Number(await cli("pttl", `${open.keyPrefix}:k:1`))).toBeGreaterThan(500_000);
      await cache.repopulate({ getMany: () => [null, bytes("true")] }, [key("k"), key("j")]);
      expect(await cache.getMany([key("k"), key("j")])).toEqual([undefined, bytes("true")]);
    });

    it("fails only the update whose merge throws, and finishes the others on close", async () => {
      const { open } = setup();
      const combine = vi.fn(monoid.combine).mockImplementationOnce(() => "text");
      const cache = open(BytesCache, { monoid: { combine } });
      const calls = Promise.allSettled(
        [..."abc"].map((c) => cache.mergeUpdate(key("k"), bytes(c))),
      );
      await cache.close();
      expect((await calls)[1].reason.message).toMatch(/combine's result must be a Uint8Array/);
      expect(await open(BytesCache, { monoid }).get(key("k"))).toEqual(bytes("ac"));
    });
  });
}
