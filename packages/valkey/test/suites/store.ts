import { listingSuite, storeSuite } from "@cache/core/testing/store-suite";
import { describe, expect, it, vi } from "vitest";
import { Int64Cache, ValkeyStore } from "../../src/index.ts";
import { key, range } from "../fixture.ts";

export function valkeyStoreSuite(setup) {
  storeSuite("ValkeyStore", (now) => setup().open(ValkeyStore, { now }));
  listingSuite("ValkeyStore", () => setup().open(ValkeyStore));

  describe("ValkeyStore", () => {
    it("gives another process the same value, and refuses one that it would change", async () => {
      const { open } = setup();
      const store = open(ValkeyStore);
      const value = new Map([
        [1n, [new Date(5), new Set([-0]), new Float32Array([1.5]), "\ud800"]],
      ]);
      await store.set("k", value);
      await expect(store.set("k", { f() {} })).rejects.toThrow(TypeError);
      await expect(store.set("\ud800", 1)).rejects.toThrow(/well-formed/);
      expect(await open(ValkeyStore).get("k")).toStrictEqual(value);
    });

    it("prefers expiresAt, and has the server expire the key", async () => {
      const { open, cli } = setup();
      const store = open(ValkeyStore, { now: () => 1000 });
      await store.set("k", 1, { ttl: 5, expiresAt: 601_000 });
      expect(await store.getEntry("k")).toEqual({ value: 1, expiresAt: 601_000 });
      expect(Number(await cli("pttl", `${open.keyPrefix}#store:k`))).toBeGreaterThan(500_000);
      expect(await store.set("k", 2, { ttl: 5, expiresAt: 999 })).toBe(false);
      expect(await store.get("k")).toBeUndefined();
      expect(await store.set("k", 3, { ttl: Number.MAX_VALUE })).toBe(true);
    });

    it("reads version 1 as it is documented, and treats anything else as a miss", async () => {
      const { open, cli } = setup();
      const logger = { warn: vi.fn() };
      const store = open(ValkeyStore, { logger });
      const read = async (lua) => {
        await cli(
          "eval",
          `return redis.call('SET', KEYS[1], '${lua}')`,
          "1",
          `${open.keyPrefix}#store:k`,
        );
        return store.getEntry("k");
      };
      const never = "\\127\\240\\0\\0\\0\\0\\0\\0";
      expect(await read(`\\1${never}\\162hi`)).toEqual({ value: "hi" });
      for (const junk of [`\\2${never}\\162hi`, `\\1${never}\\162h`, "\\1", ""]) {
        expect(await read(junk)).toBeUndefined();
      }
      expect([store.stats().corrupt, logger.warn.mock.calls.length]).toEqual([4, 4]);
    });

    it("reads an entry that the first release wrote", async () => {
      const { open, cli } = setup();
      const entry =
        "017ff00000000000009282a2696401a26174d704401400000000000082a26964d40232a2617493c70008a2c3a9d41007";
      const write = `return redis.call('SET', KEYS[1], (ARGV[1]:gsub('..', function(x) return string.char(tonumber(x, 16)) end)))`;
      await cli("eval", write, "1", `${open.keyPrefix}#store:k`, entry);
      expect(await open(ValkeyStore).get("k")).toStrictEqual([
        { id: 1, at: new Date(5) },
        { id: 2n, at: new Map([["é", Buffer.of(7)]]) },
      ]);
    });

    it("writes version 2 as it is documented, and version 1 for what that does not take", async () => {
      const { open, cli } = setup();
      const store = open(ValkeyStore);
      const hex = `return (redis.call('GET', KEYS[1]):gsub('.', function(c) return string.format('%02x', c:byte()) end))`;
      const stored = async (value) => {
        await store.set("k", value);
        expect(await store.get("k")).toStrictEqual(value);
        return cli("eval", hex, "1", `${open.keyPrefix}#store:k`);
      };
      const never = "7ff0000000000000";
      expect(await stored("hi")).toBe(`02${never}c1020000000b0000000b4200000000026869`);
      const deep = range(70).reduce((inner) => [inner], 1);
      expect(await stored(deep)).toBe(`01${never}${"91".repeat(70)}01`);
      // The first release's EngineCache must be able to read what a later one writes.
      const entry = { engine: "e", response: [{ a: 1 }, { a: 2 }], storedAt: 1, stamp: "s" };
      expect(await stored(entry)).toMatch(new RegExp(`^01${never}84`));
    });

    it("clears its own keys alone, on every node, without KEYS", async () => {
      const { open, keys, nodes } = setup();
      const { keyPrefix } = open;
      const store = open(ValkeyStore, { keyPrefix: `${keyPrefix}*[a]?\\` });
      const neighbours = [`${keyPrefix}xab`, `${keyPrefix}*[a]?\\:more`];
      for (const other of neighbours) await open(ValkeyStore, { keyPrefix: other }).set("k", 1);
      await open(Int64Cache, { keyPrefix: `${keyPrefix}*[a]?\\` }).mergeUpdate(key("store"), 1);
      await Promise.all(range(4000).map((i) => store.set(`é${i}`, i)));
      await store.deletePrefix("*");
      expect(await store.get("é7")).toBe(7);
      for (const node of nodes) await node.cli("config", "resetstat");
      await store.clear();
      for (const node of nodes)
        expect(await node.cli("info", "commandstats")).not.toMatch(/cmdstat_(keys|flush)/);
      expect(await keys()).toHaveLength(3);
    });

    it("keeps the order of the calls around a clear", async () => {
      const store = setup().open(ValkeyStore);
      const results = await Promise.all([
        store.set("a", 1),
        store.set("b", 1),
        store.clear(),
        store.get("a"),
        store.set("b", 2),
        store.set("c:1", 2),
        store.deletePrefix("c:"),
        store.set("b", 3),
        store.set("c:2", 3),
      ]);
      expect(results[3]).toBeUndefined();
      const held = await Promise.all(["a", "b", "c:1", "c:2"].map((name) => store.get(name)));
      expect(held).toEqual([undefined, 3, undefined, 3]);
    });
  });
}
