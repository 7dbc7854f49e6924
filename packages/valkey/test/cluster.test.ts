import { setTimeout as sleep } from "node:timers/promises";
import { hasValkey, startValkeyCluster, ValkeyServer } from "@cache/core/testing/valkey-server";
import { Cluster as IoredisCluster } from "ioredis";
import Ioredis4 from "ioredis-4";
import Ioredis5 from "ioredis-5";
import { Cluster } from "iovalkey";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { slotOf } from "../src/connection/slots.ts";
import { BytesCache, HllCache, Int64Cache, ValkeyStore, ValkeyWatermarks } from "../src/index.ts";
import { eventually, failureOf, key, opener, range, shared } from "./fixture.ts";
import { countingEngine, instance } from "./instance.ts";

/** Hash tags in the slots of the first and the second primary. */
const [FIRST, SECOND] = ["{b}", "{c}"];

describe.runIf(hasValkey())("a cluster", () => {
  const cluster = shared(startValkeyCluster);

  it("serves a fleet: one fetch, and invalidation everywhere", async () => {
    const engine = countingEngine();
    const [a, b] = range(2).map(() => instance(cluster().url, engine));
    await Promise.all(range(200).map((i) => [a, b][i % 2].ask()));
    expect(engine.search).toHaveBeenCalledOnce();
    await a.engines.invalidate("e");
    await eventually(() => expect(b.watermarks.stats().received).toBe(1));
    expect(await b.ask()).toBe("miss 2");
  });

  it("follows a slot that moves, with each write applied once and in order", async () => {
    const [, from, to] = cluster().primaries;
    const keyPrefix = "{moving0}";
    const slot = String(slotOf(keyPrefix));
    expect(await from.cli("get", keyPrefix)).toBe("");
    const open = opener({ url: cluster().url, keyPrefix });
    const [counts, idle, store, hll] = [Int64Cache, Int64Cache, ValkeyStore, HllCache].map((C) =>
      open(C),
    );
    await Promise.all([
      counts.mergeUpdate(key("k"), 1),
      idle.get(key("k")),
      store.set("k", 0),
      hll.add(key("h"), "a"),
    ]);

    const [fromId, toId] = await Promise.all([from, to].map((node) => node.cli("cluster", "myid")));
    await to.cli("cluster", "setslot", slot, "importing", fromId);
    await from.cli("cluster", "setslot", slot, "migrating", toId);
    const migrate = (...names) =>
      from.cli("migrate", "127.0.0.1", `${to.port}`, "", "0", "20000", "keys", ...names);
    await migrate(`${keyPrefix}:k:1`);
    expect(await counts.mergeUpdate(key("k"), 1)).toBe(2n);
    expect([await store.set("k", 0), await store.set("new", 0)]).toEqual([true, true]);
    const merged = hll.mergeInto(key("all"), [key("h")]);
    await migrate(`${keyPrefix}:h:1`, `${keyPrefix}#store:k`);
    for (const node of [to, from]) await node.cli("cluster", "setslot", slot, "node", toId);

    const totals = [];
    for (const _ of range(300)) {
      totals.push(idle.mergeUpdate(key("k"), 1));
      await new Promise(setImmediate);
    }
    expect(await Promise.all(totals)).toEqual(range(300).map((i) => BigInt(i + 3)));
    expect([await merged, await store.get("k")]).toEqual([1, 0]);
  });

  it.each(["its old node", "its new node", "both"])(
    "merges bytes and unions in a slot that stays migrating, with the keys on %s",
    async (where) => {
      const [, from, to] = cluster().primaries;
      const isOnSecond = (name) => slotOf(name) >= 5461 && slotOf(name) < 10923;
      const keyPrefix = range(50)
        .map((i) => `{${where} ${i}}`)
        .find(isOnSecond);
      const slot = String(slotOf(keyPrefix));
      const open = opener({ url: cluster().url, keyPrefix });
      const monoid = { combine: (a, b) => Uint8Array.of(a[0] + b[0]) };
      const writers = range(3).map(() => open(BytesCache, { monoid }));
      await writers[0].mergeUpdate(key("b"), Uint8Array.of(1));
      // The same calls go to keys that stay put, whose unions are the server's own work.
      const [hll, calm] = [open(HllCache), open(HllCache, { keyPrefix: FIRST + where })];
      const both = async (call) => {
        const [moving, still] = await Promise.all([call(hll), call(calm)]);
        expect(moving).toEqual(still);
        return moving;
      };
      const days = range(12).map((i) => key("day", i));
      for (const [i, day] of days.entries()) {
        const elements = range(i % 4 === 0 ? 6000 : 9 * i).map((n) => `${i} ${n}`);
        await both((cache) => cache.addMany(day, elements, { ttl: 600_000 }));
      }
      await from.cli("set", `${keyPrefix}:junk:1`, "HYLL");

      const [fromId, toId] = await Promise.all([from, to].map((n) => n.cli("cluster", "myid")));
      await to.cli("cluster", "setslot", slot, "importing", fromId);
      await from.cli("cluster", "setslot", slot, "migrating", toId);
      const migrate = async (count) => {
        const names = (await from.cli("cluster", "getkeysinslot", slot, count)).split("\n");
        await from.cli("migrate", "127.0.0.1", `${to.port}`, "", "0", "20000", "keys", ...names);
      };
      await migrate({ "its old node": "0", both: "7", "its new node": "99" }[where]);

      for (const name of ["b", "new"]) {
        await Promise.all(writers.map((each) => each.mergeUpdate(key(name), Uint8Array.of(2))));
      }
      expect(await writers[0].getMany([key("b"), key("new")])).toEqual([
        Buffer.of(7),
        Buffer.of(6),
      ]);
      expect(await both((cache) => cache.cardinalityOver([...days, key("none")]))).toBeGreaterThan(
        17_000,
      );
      expect(await both((cache) => cache.cardinalityOver([key("none"), key("none", 2)]))).toBe(0);
      await both((cache) => cache.mergeInto(key("week"), days.slice(1, 4)));
      await both((cache) => cache.mergeInto(days[1], days.slice(1, 6)));
      await both((cache) => cache.mergeInto(days[2], [days[3]]));
      await both((cache) => cache.add(key("week"), "more", { ttl: 600_000 }));
      await both((cache) => cache.cardinalityMany([...days, key("week"), key("none")]));
      const damaged = await failureOf(hll.mergeInto(days[0], [days[0], key("junk")]));
      expect(damaged).toMatchObject({ code: "CACHE_CORRUPT", outcome: "not-applied" });

      await migrate("99");
      for (const node of [to, from]) await node.cli("cluster", "setslot", slot, "node", toId);
      const expires = async (i) => Number(await to.cli("pttl", `${keyPrefix}:day:${i}`)) > 0;
      expect(await Promise.all([0, 1, 2].map(expires))).toEqual([true, true, false]);
      expect(await to.cli("cluster", "countkeysinslot", slot)).toBe("16");
    },
  );

  it("goes on after a manual failover that its borrowed client has heard of", async () => {
    const {
      primaries: [primary, other],
      replica,
    } = cluster();
    const role = async (node) => (await node.cli("role")).split("\n")[0];
    const users = [Cluster, IoredisCluster, Ioredis5.Cluster, Ioredis4.Cluster].map((Class) => {
      const client = new Class([{ host: "127.0.0.1", port: other.port }]).on("error", () => {});
      onTestFinished(() => client.disconnect());
      const open = opener({ client });
      return { client, counts: open(Int64Cache), reader: open(Int64Cache) };
    });
    for (const { counts, reader } of users) {
      await counts.mergeUpdate(key(FIRST), 1);
      await reader.get(key(FIRST));
    }
    await eventually(async () => {
      if ((await role(replica)) === "slave") await replica.cli("cluster", "failover");
      await vi.waitFor(async () => expect(await role(primary)).toBe("slave"), 6000);
    });
    for (const { client } of users) {
      await eventually(async () => {
        await client.set(FIRST, 1);
        await new Promise((resolve) => client.refreshSlotsCache(resolve));
        expect(client.nodes("slave").map(({ options }) => options.port)).toEqual([primary.port]);
      });
    }
    await eventually(async () =>
      expect(await primary.cli("info", "replication")).toMatch(/link_status:up/),
    );

    await primary.cli("config", "resetstat");
    for (const { counts, reader } of users) {
      for (const i of range(50))
        expect(await counts.mergeUpdate(key(FIRST), 1)).toBe(BigInt(i + 2));
      expect(await reader.get(key(FIRST))).toBe(51n);
    }
    expect(await primary.cli("info", "commandstats")).not.toMatch(/cmdstat_mget:calls=[^0]/);
  });

  it.each([
    ["frozen", (node) => node.freeze(), (node) => node.thaw()],
    ["killed", (node) => node.kill(), (node) => node.restart()],
  ])("fails over from a %s primary under load", async (_, harm, heal) => {
    const { url, primaries, replica } = cluster();
    const role = async (node) => (await node.cli("role")).split("\n")[0];
    const [primary, standby] =
      (await role(replica)) === "slave" ? [primaries[0], replica] : [replica, primaries[0]];
    const client = new Cluster([{ host: "127.0.0.1", port: primaries[1].port }]).on(
      "error",
      () => {},
    );
    onTestFinished(() => client.disconnect());
    const open = opener({ timeout: 400 });
    const caches = [{ url }, { client }].map((way) => open(Int64Cache, way));
    const [writer, reader] = range(2).map(() =>
      open(ValkeyWatermarks, { url, keyPrefix: FIRST + open.keyPrefix, now: () => 0 }),
    );
    await eventually(() => reader.flush());
    const stamp = reader.stamp("d");
    await eventually(async () =>
      expect(await standby.cli("info", "replication")).toMatch(/link_status:up/),
    );

    const seen = caches.map(() => ({ applied: 0, unknown: 0, "not-applied": 0 }));
    const end = Date.now() + 50_000;
    let running = true;
    const load = range(8).map(async (worker) => {
      const i = worker % 2;
      while (running && Date.now() < end) {
        const update = caches[i].mergeUpdate(key(FIRST, i), 1);
        seen[i][
          await update.then(
            () => "applied",
            (error) => error.outcome,
          )
        ]++;
        await sleep(5);
      }
    });
    const progress = (counts = seen.map(({ applied }) => applied)) =>
      eventually(() => expect(seen.every(({ applied }, i) => applied > counts[i] + 20)).toBe(true));
    await progress();
    await harm(primary);
    await eventually(() => expect(caches[0].stats().state).toBe("degraded"));
    expect(await eventually(() => caches[0].get(key(SECOND)))).toBeUndefined();
    await progress();
    running = false;
    await Promise.all(load);

    expect(await role(standby)).toBe("master");
    for (const [i, { applied, unknown }] of seen.entries()) {
      const total = Number(await eventually(() => caches[i].get(key(FIRST, i))));
      expect(total).toBeGreaterThan(20);
      expect(total).toBeLessThanOrEqual(applied + unknown);
    }
    await eventually(() => reader.flush());
    expect(reader.isCurrent(stamp, "d")).toBe(false);
    const mark = reader.current("d");
    writer.advance("d");
    await eventually(() => expect(reader.current("d")).toBeGreaterThan(mark));
    await eventually(() => expect(caches[0].stats().state).toBe("ready"));
    await heal(primary);
    await eventually(async () =>
      expect(await primary.cli("info", "replication")).toMatch(/link_status:up/),
    );
  });

  it("fails at once when all of it is down, and comes back", async () => {
    const { url, primaries, replica } = cluster();
    for (const node of [...primaries, replica]) await node.kill();
    const cache = opener({ url })(Int64Cache);
    expect((await failureOf(cache.get(key(SECOND)))).code).toBe("CACHE_UNAVAILABLE");
    await eventually(() => expect(cache.stats().state).toBe("down"));
    const client = new Cluster([{ host: "127.0.0.1", port: primaries[1].port }]).on(
      "error",
      () => {},
    );
    onTestFinished(() => client.disconnect());
    const borrowing = opener({ client, timeout: 200 })(Int64Cache);
    await eventually(async () => {
      await failureOf(borrowing.get(key(SECOND)));
      expect(borrowing.stats().fastFailures).toBeGreaterThan(0);
    });
    for (const node of [...primaries, replica]) await node.restart();
    for (const each of [cache, borrowing]) await eventually(() => each.get(key(SECOND)));
  });

  it("uses TLS and the password for the nodes that it learns of", async () => {
    const args = [
      "--tls-cluster",
      "yes",
      "--tls-ca-cert-file",
      "cert.pem",
      "--cluster-announce-ip",
      "127.0.0.1",
    ];
    const node = await ValkeyServer.start({ tls: true, password: "secret", args }, true);
    onTestFinished(() => node.stop());
    await node.cli("cluster", "addslotsrange", "0", "16383");
    const url = `${node.url.replace("127.0.0.1", "localhost")}?cluster=true`;
    const cache = opener({ url, clientOptions: { tls: { ca: node.ca } } })(Int64Cache);
    expect(await eventually(() => cache.mergeUpdate(key("k"), 1))).toBe(1n);
    expect(cache.stats().connects).toBe(2);
  });
});
