import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import Ioredis6 from "ioredis";
import Ioredis4 from "ioredis-4";
import Ioredis5 from "ioredis-5";
import { Valkey } from "iovalkey";
import Iovalkey3 from "iovalkey-0.3";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { BytesCache, HllCache, Int64Cache, ValkeyStore } from "../src/index.ts";
import { eventually, failureOf, key, opener, relayTo, shared } from "./fixture.ts";

const k = key("k");

/** A client of some later version, which encodes its commands without asking them. */
class Rewriting extends Valkey {
  sendCommand(command) {
    Reflect.deleteProperty(command, "toWritable");
    return super.sendCommand(command);
  }
}

describe.runIf(hasValkey())("a borrowed client", () => {
  const server = shared(startValkey);

  async function borrow(Class, options) {
    const relay = await relayTo(server());
    const client = new Class(Number(new URL(relay.url).port), "127.0.0.1", options);
    onTestFinished(() => client.disconnect());
    return { relay, client: client.on("error", () => {}) };
  }

  describe.each([
    ["iovalkey 0.4", Valkey, {}],
    ["iovalkey 0.3", Iovalkey3, {}],
    ["ioredis 6", Ioredis6, {}],
    ["ioredis 6 with RESP2", Ioredis6, { protocol: 2 }],
    ["ioredis 6 with RESP3 replies", Ioredis6, { replyMapping: "resp3", stringNumbers: true }],
    ["ioredis 5", Ioredis5, { enableAutoPipelining: true }],
    ["ioredis 4", Ioredis4, {}],
  ])("of %s", (_, Class, options) => {
    it("carries every kind of call and reply on its own socket", async () => {
      const { relay, client } = await borrow(Class, { ...options, keyPrefix: "app:", db: 2 });
      const open = opener({ client });
      const [counts, hll, store] = [Int64Cache, HllCache, ValkeyStore].map((each) => open(each));
      const bytes = open(BytesCache, { monoid: { combine: (a, b) => Buffer.concat([a, b]) } });

      expect(await counts.mergeUpdate(k, 2n ** 63n - 1n)).toBe(2n ** 63n - 1n);
      const [overflow, absent] = await Promise.all([
        failureOf(counts.mergeUpdate(k, 1)),
        counts.mergeUpdate(key("absent"), 1, { onlyIfExists: true }),
      ]);
      expect([overflow.code, absent]).toEqual(["CACHE_OVERFLOW", undefined]);
      expect(await client.get(`${open.keyPrefix}:k:1`)).toBe("9223372036854775807");
      for (const byte of [0xff, 0]) await bytes.mergeUpdate(key("b"), Buffer.of(byte));
      expect(await bytes.get(key("b"))).toEqual(Buffer.of(0xff, 0));
      await hll.add(key("h"), "a");
      expect(await hll.cardinalityMany([key("h"), key("none")])).toEqual([1, undefined]);
      expect((await failureOf(hll.add(k, "a"))).code).toBe("CACHE_CORRUPT");
      await store.set("a", [{ n: 1n }]);
      expect(await store.getMany(["a", "b"])).toEqual([[{ n: 1n }], undefined]);
      await store.clear();
      expect([await store.get("a"), relay.connections]).toEqual([undefined, 1]);

      const [here, there] = [store, open(ValkeyStore)].map((each) => each.shared());
      const held = await here.lease.acquire("l");
      expect([Boolean(held), await there.lease.acquire("l")]).toEqual([true, undefined]);
      await there.watermarks.flush();
      const before = there.watermarks.current("d");
      here.watermarks.advance("d");
      await eventually(() => expect(there.watermarks.current("d")).toBeGreaterThan(before));
      expect(store.stats()).toMatchObject({ state: "ready", failures: 0 });
    });

    it("does not send a write again when it reconnects", async () => {
      const { relay, client } = await borrow(Class, options);
      const open = opener({ client });
      const cache = open(Int64Cache);
      await cache.mergeUpdate(k, 1);
      relay.deaf = true;
      const lost = failureOf(cache.mergeUpdate(k, 1));
      await eventually(async () =>
        expect(await server().cli("get", `${open.keyPrefix}:k:1`)).toBe("2"),
      );
      relay.cut();
      relay.deaf = false;
      expect((await lost).outcome).toBe("unknown");
      expect(await eventually(() => cache.get(k))).toBe(2n);
    });
  });

  it.each([
    [
      "does not show its commands",
      Valkey,
      (client) => Object.assign(client, { ping: client.ping.bind(client) }),
    ],
    ["does not let a command encode itself", Rewriting, (client) => client],
  ])("that %s lends only its options, and that is said once", async (_, Class, disguise) => {
    const { relay, client } = await borrow(Class, { db: 3 });
    const logger = { warn: vi.fn() };
    const open = opener({ client: disguise(client), logger });
    const cache = open(Int64Cache);
    for (const total of [1n, 2n]) expect(await cache.mergeUpdate(k, 1)).toBe(total);
    expect([await client.get(`${open.keyPrefix}:k:1`), relay.connections]).toEqual(["2", 2]);
    expect(logger.warn.mock.calls.map(([, text]) => text)).toEqual([
      expect.stringMatching(/connecting with its options/),
    ]);
  });
});
