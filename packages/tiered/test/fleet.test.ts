import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { deferred } from "@cache/core/testing/async";
import { hasValkey, startValkey, type ValkeyServer } from "@cache/core/testing/valkey-server";
import { DiskCache } from "@cache/disk";
import { ValkeyStore } from "@cache/valkey";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { TieredCache } from "../src/index.ts";
import { closing, eventually, heldLoad, PATIENT, range, temporaryFolder } from "./fixture.ts";

/** Starts instances that share a store, each through a connection or a handle of its own. */
async function fleetOn(open, options = {}) {
  const start = async (more) => {
    const store = closing(await open());
    const cache = closing(new TieredCache({ store, storeTimeout: PATIENT, ...options, ...more }));
    return Object.assign(cache, { store, hear: () => store.shared().watermarks.flush() });
  };
  return { start, a: await start(), b: await start() };
}

function fleetSuite(opener) {
  const fleet = (options) => fleetOn(opener(), options);

  it("loads a cold key once, straight after starting", async () => {
    const { a, b, start } = await fleet();
    const c = await start();
    const load = vi.fn(() => sleep(30, "v"));
    const values = await Promise.all(
      range(150).map((i) => [a, b, c][i % 3].getOrLoad("k", load, { tags: "t" })),
    );
    expect([new Set(values), load.mock.calls.length]).toEqual([new Set(["v"]), 1]);
    expect([a, b, c].map((cache) => cache.stats().sharedLoads).sort()).toEqual([0, 1, 1]);
  });

  it("loads each of many keys once, when two instances want them in opposite orders", async () => {
    const { a, b } = await fleet();
    const keys = range(200).map(String);
    const load = vi.fn((missing) => sleep(20, missing));
    const reversed = keys.toReversed();
    expect(
      await Promise.all([a.getOrLoadMany(keys, load), b.getOrLoadMany(reversed, load)]),
    ).toEqual([keys, reversed]);
    expect(load.mock.calls.flatMap(([missing]) => missing)).toHaveLength(200);
    const alone = vi.fn((missing) => missing);
    await a.getOrLoadMany(
      keys.map((key) => `more ${key}`),
      alone,
    );
    expect(alone).toHaveBeenCalledOnce();
  });

  describe.each([
    ["set", (cache) => cache.set("k", "new"), "new"],
    ["delete", (cache) => cache.delete("k"), undefined],
    ["invalidate", (cache) => cache.invalidate("t"), undefined],
    ["expire", (cache) => cache.expire("t"), undefined],
    ["clear", (cache) => cache.clear(), undefined],
  ])("%s", (_, change, held) => {
    it("reaches the others' memory, and instances that start later", async () => {
      const { a, b, start } = await fleet();
      await a.set("k", "old", { tags: "t" });
      expect(await b.get("k")).toBe("old");
      await change(a);
      await eventually(async () => expect(await b.get("k")).toBe(held));
      await a.close();
      await a.store.close();
      expect(await (await start()).get("k")).toBe(held);
    });

    it("beats another instance's load, which has not heard and names its tag late", async () => {
      const { a, b, start } = await fleet();
      const slow = heldLoad();
      const early = b.getOrLoad("k", slow);
      const { entry } = await slow.begun;
      await change(a);
      entry.tag("t");
      slow.resolve("old");
      expect(await early).toBe("old");
      await b.hear();
      expect([await b.get("k"), await (await start()).get("k")]).toEqual([held, held]);
    });

    it("voids a write that reaches the store after it", async () => {
      const { a, b, start } = await fleet();
      const [sent, released] = [deferred(), deferred()];
      const set = b.store.set.bind(b.store);
      vi.spyOn(b.store, "set").mockImplementationOnce(async (...args) => {
        sent.resolve();
        await released.promise;
        return set(...args);
      });
      void b.getOrLoad("k", () => "old", { tags: "t" });
      await sent.promise;
      await change(a);
      released.resolve();
      await b.close();
      expect([held, undefined]).toContain(await (await start()).get("k"));
    });

    it("does not void what another instance sets or loads straight afterwards", async () => {
      const { a, b, start } = await fleet();
      await change(a);
      await b.set("k", "later", { tags: "t" });
      expect([await b.get("k"), await (await start()).get("k")]).toEqual(["later", "later"]);
      await a.delete("k");
      await change(a);
      await a.delete("j");
      await b.getOrLoad("j", () => "loaded", { tags: "t" });
      expect([await b.get("j"), await (await start()).get("j")]).toEqual(["loaded", "loaded"]);
    });
  });

  it("shows a set here at once, and shares it, straight after starting", async () => {
    const { a, b } = await fleet();
    const written = a.set("k", "v", { tags: "t" });
    expect([await a.get("k"), await written, await b.get("k")]).toEqual(["v", true, "v"]);
  });

  it.each([(cache) => cache.invalidate("t"), (cache) => cache.delete("k")])(
    "does not bring back a slow set that was read, and then voided elsewhere",
    async (change) => {
      const { a, b } = await fleet();
      await a.hear();
      const { watermarks } = a.store.shared();
      const slow = deferred();
      const flush = watermarks.flush.bind(watermarks);
      vi.spyOn(watermarks, "flush").mockImplementationOnce(() => slow.promise.then(flush));
      const written = a.set("k", "v", { tags: "t" });
      expect(await a.get("k")).toBe("v");
      await change(b);
      slow.resolve();
      await written;
      expect([await a.get("k"), await b.get("k")]).toEqual([undefined, undefined]);
    },
  );

  it("agrees on one of two sets made at once", async () => {
    const { a, b } = await fleet();
    await Promise.all([a.set("k", 1), b.set("k", 2)]);
    await Promise.all([a.hear(), b.hear()]);
    expect([
      [1, 1],
      [2, 2],
    ]).toContainEqual([await a.get("k"), await b.get("k")]);
  });

  it("reaches a second cache on the same store object", async () => {
    const { a } = await fleet();
    const twin = closing(new TieredCache({ store: a.store, storeTimeout: PATIENT }));
    await a.set("k", 1);
    expect(await twin.get("k")).toBe(1);
    await a.set("k", 2);
    expect(await twin.get("k")).toBe(2);
  });

  it("makes one refresh after an expire, and counts its window on a later instance too", async () => {
    let time = 1000;
    const { a, b, start } = await fleet({ staleFor: 100, now: () => time });
    for (const key of ["k", "unread"]) await a.set(key, "old", { tags: "t" });
    await b.get("k");
    await a.expire("t");
    await b.hear();
    const refresh = heldLoad();
    const all = [a, b, await start()];
    expect(await Promise.all(all.map((cache) => cache.getOrLoad("k", refresh)))).toEqual([
      "old",
      "old",
      "old",
    ]);
    await refresh.begun;
    refresh.resolve("new");
    for (const cache of all) await eventually(async () => expect(await cache.get("k")).toBe("new"));
    expect(refresh).toHaveBeenCalledOnce();
    time = 1101;
    expect(await (await start()).getOrLoad("unread", () => "new")).toBe("new");
  });

  it("clears one namespace in the store, and no other", async () => {
    const { a, start } = await fleet();
    const names = ["a", "a:b", "*", "\ud800"];
    for (const name of names) await a.namespace(name).set("\ud801", name);
    await a.namespace("a").clear();
    await a.namespace("*").clear();
    const later = await start();
    const held = await Promise.all(names.map((name) => later.namespace(name).get("\ud801")));
    expect(held).toEqual([undefined, "a:b", undefined, "\ud800"]);
    const keys = [];
    for await (const key of a.store.keys("")) keys.push(key);
    expect(keys).toHaveLength(2);
  });

  it("keeps a value that the store cannot hold in memory, and drops the fleet's older one", async () => {
    const { a, b } = await fleet();
    await a.set("k", "old");
    await b.get("k");
    await expect(a.set("k", /new/)).rejects.toMatchObject({ code: "CACHE_UNSUPPORTED_VALUE" });
    await eventually(async () => expect(await b.get("k")).toBeUndefined());
    expect([await a.get("k"), await a.getOrLoad("j", () => /j/)]).toEqual([/new/, /j/]);
  });

  it("is not flushed by more changed keys than it remembers, or than it has watermarks for", async () => {
    const { a, b, start } = await fleet();
    await a.getOrLoad("kept", () => "loaded", { tags: "t" });
    await a.set("deleted", 1);
    await b.getMany(["kept", "deleted"]);
    await a.delete("deleted");
    for (const round of range(Number(process.env.CACHE_LONG_TESTS) ? 200 : 6)) {
      await Promise.all(
        range(5000).map((i) => (i % 50 ? a.delete(`${round} ${i}`) : a.set(`${round} ${i}`, i))),
      );
    }
    await b.hear();
    expect(await b.getMany(["kept", "deleted"])).toEqual(["loaded", undefined]);
    expect(b.stats().memoryHits).toBe(1);
    expect(await (await start()).getMany(["kept", "deleted", "0 50"])).toEqual([
      "loaded",
      undefined,
      50,
    ]);
  }, 300_000);
}

describe("a fleet on a folder", () => {
  fleetSuite(() => {
    const dir = temporaryFolder();
    return () => DiskCache.open({ dir, writeBehind: true });
  });
});

describe.runIf(hasValkey())("a fleet on Valkey", () => {
  let server: ValkeyServer;
  beforeAll(async () => {
    server = await startValkey();
  });
  afterAll(() => server?.stop());

  fleetSuite(() => {
    const keyPrefix = randomUUID();
    return () =>
      new ValkeyStore({ url: server.url, keyPrefix, timeout: PATIENT, maxStaleness: 60_000 });
  });

  it("costs one timeout when frozen, and then delivers what it could not", async () => {
    const own = await startValkey();
    onTestFinished(() => own.stop());
    const open = () => new ValkeyStore({ url: own.url, keyPrefix: "p", maxStaleness: 60_000 });
    const { a, b } = await fleetOn(open, { storeTimeout: 500 });
    const keys = ["set", "deleted", "tagged"];
    for (const key of keys) await eventually(() => a.set(key, "old", { tags: key }));
    await eventually(async () => expect(await b.getMany(keys)).toEqual(["old", "old", "old"]));

    const before = a.stats().storeTimeouts;
    own.freeze();
    for (const i of range(20)) expect(await a.getOrLoad(`k${i}`, () => i)).toBe(i);
    const changes = await Promise.allSettled([
      a.set("set", "new"),
      a.delete("deleted"),
      a.invalidate("tagged"),
    ]);
    expect(changes.map(({ status }) => status)).toEqual(["rejected", "rejected", "rejected"]);
    expect(a.stats().storeTimeouts - before).toBe(1);
    own.thaw();
    await eventually(async () =>
      expect(await b.getMany(keys)).toEqual([undefined, undefined, undefined]),
    );
    await eventually(() => expect(a.stats().storeBypassed).toBe(0));
    expect(await a.getMany(["deleted", "tagged"])).toEqual([undefined, undefined]);
    expect(["new", undefined]).toContain(await a.get("set"));
  });
});
