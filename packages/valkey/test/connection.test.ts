import { inspect } from "node:util";
import { hasValkey } from "@cache/core/testing/valkey-server";
import { Valkey } from "iovalkey";
import { Registry } from "prom-client";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  BytesCache,
  HllCache,
  Int64Cache,
  ValkeyConnection,
  ValkeyStore,
  ValkeyWatermarks,
} from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";
import {
  closing,
  eventually,
  failureOf,
  key,
  opener,
  ownServer,
  PATIENT,
  range,
  relayTo,
  runScript,
} from "./fixture.ts";

const k = key("k");

function borrow(url, options) {
  const client = new Valkey(url, options).on("error", () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

describe.runIf(hasValkey())("a connection", () => {
  it("uses TLS, a user, a password and a database", async () => {
    const server = await ownServer({ tls: true, password: "p@ss/w:rd#" });
    await server.cli("acl", "setuser", "app", "on", ">own", "~t-*", "+@all", "-@dangerous");
    const open = opener({ clientOptions: { tls: { ca: server.ca } } });
    await open(Int64Cache, { url: `${server.url}/3` }).mergeUpdate(k, 5);
    expect(
      await open(Int64Cache, { url: `rediss://app:own@localhost:${server.port}/3` }).get(k),
    ).toBe(5n);
    expect(await open(Int64Cache, { url: server.url }).get(k)).toBeUndefined();
    await expect(opener({ url: server.url })(Int64Cache).get(k)).rejects.toThrow(/self.signed/);
  });

  it.each([
    ["a wrong password", [], /WRONGPASS/],
    ["a server that repeats it", ["--rename-command", "AUTH", ""], /unknown command/],
  ])("keeps the password out of errors and logs with %s", async (_, args, message) => {
    const server = await ownServer({ password: "right", args });
    const logger = { warn: vi.fn() };
    const cache = opener({ url: `valkey://:hunter2@127.0.0.1:${server.port}`, logger })(Int64Cache);
    const error = await failureOf(cache.get(k));
    expect(error.message).toMatch(message);
    await eventually(() => expect(logger.warn).toHaveBeenCalled());
    const seen = inspect([error, logger.warn.mock.calls, cache], { depth: 20, showHidden: true });
    expect(seen).not.toContain("hunter2");
  });

  it("writes nothing to database 0 in place of one that is out of range", async () => {
    const server = await ownServer();
    const cache = opener({ url: `${server.url}/99` })(Int64Cache);
    await expect(cache.mergeUpdate(k, 1)).rejects.toThrow(/DB index is out of range/);
    expect(await server.cli("dbsize")).toBe("0");
  });

  it("is shared, batches a tick's calls, and outlives its users", async () => {
    const server = await ownServer();
    const connection = closing(new ValkeyConnection({ url: server.url, timeout: PATIENT }));
    const open = opener({ connection });
    const [counts, hll] = [open(Int64Cache), open(HllCache)];
    await Promise.all([...range(100).map(() => counts.get(k)), hll.add(key("h"), "a")]);
    const registry = new Registry();
    registerMetrics(counts, { registry, name: "counts" });
    registerMetrics(connection, { registry, name: "all" });
    expect(await registry.metrics()).toMatch(
      /commands_total{cache="all"} 2\n.*misses_total{cache="counts"} 100\n/s,
    );
    expect(await server.cli("info", "clients")).toMatch(/connected_clients:2\b/);

    const last = counts.mergeUpdate(k, 1);
    await counts.close();
    expect(await last).toBe(1n);
    expect((await failureOf(counts.get(k))).code).toBe("CACHE_CLOSED");
    await connection.ping();
    await connection.close();
    expect([(await failureOf(hll.cardinality(k))).code, hll.stats().state]).toEqual([
      "CACHE_CLOSED",
      "closed",
    ]);
    await eventually(async () =>
      expect(await server.cli("info", "clients")).toMatch(/connected_clients:1\b/),
    );
  });

  it("uses a borrowed client with its prefix, and leaves it open", async () => {
    const server = await ownServer();
    const client = borrow(server.url, { keyPrefix: "app:", enableOfflineQueue: false });
    const cache = opener({ client })(Int64Cache, { keyPrefix: "p" });
    await cache.mergeUpdate(k, 4);
    expect(await server.cli("info", "clients")).toMatch(/connected_clients:2\b/);
    await cache.close();
    expect(await client.get("p:k:1")).toBe("4");
  });

  it("keeps a process alive for a call, and not once it is idle", async () => {
    const { url } = await ownServer();
    const code = `import { Int64Cache, ValkeyWatermarks } from "@cache/valkey";
      const options = { url: "${url}", keyPrefix: "p", timeout: 30000 };
      await new ValkeyWatermarks(options).flush();
      console.log(String(await new Int64Cache(options).mergeUpdate({ entity: "e", bucket: 1 }, 2)));`;
    expect(await runScript(code)).toBe("2");
  });

  it("keeps no process alive for a call that was failed before its deadline", async () => {
    const server = await ownServer();
    server.freeze();
    const code = `import { Int64Cache, ValkeyConnection } from "@cache/valkey";
      const connection = new ValkeyConnection({ url: "${server.url}" });
      const calls = [3600000, 50, 50, 50].map((timeout) =>
        new Int64Cache({ connection, keyPrefix: "p", timeout }).get({ entity: "e", bucket: 1 }));
      console.log((await Promise.allSettled(calls))[0].reason.code);`;
    expect(await runScript(code)).toBe("CACHE_UNAVAILABLE");
  });

  describe.each([
    ["of its own", (url) => ({ url })],
    ["that is borrowed", (url) => ({ client: borrow(url) })],
  ])("%s", (_, connect) => {
    it("never sends an increment again when its reply is lost", async () => {
      const server = await ownServer();
      const relay = await relayTo(server);
      const open = opener(connect(relay.url));
      const cache = open(Int64Cache);
      await cache.mergeUpdate(k, 1);
      relay.deaf = true;
      const lost = failureOf(cache.mergeUpdate(k, 1));
      await eventually(async () =>
        expect(await server.cli("get", `${open.keyPrefix}:k:1`)).toBe("2"),
      );
      relay.cut();
      relay.deaf = false;
      expect(await lost).toMatchObject({
        outcome: "unknown",
        message: expect.stringMatching(/outcome is unknown/),
      });
      expect(await eventually(() => cache.get(k))).toBe(2n);
    });

    it("times out on a frozen server, then fails at once, then recovers", async () => {
      const server = await ownServer();
      const logger = { warn: vi.fn() };
      const cache = opener({ ...connect(server.url), timeout: 150, logger })(Int64Cache);
      await eventually(() => cache.get(k));
      server.freeze();
      expect(await failureOf(cache.mergeUpdate(k, 1))).toMatchObject({
        code: "CACHE_TIMEOUT",
        outcome: "unknown",
      });
      for (const _ of range(2)) await failureOf(cache.get(k));
      expect(cache.stats().state).toBe("down");
      const refusal = failureOf(cache.mergeUpdate(k, 10));
      expect(await Promise.race([refusal, new Promise(setImmediate)])).toMatchObject({
        code: "CACHE_UNAVAILABLE",
        outcome: "not-applied",
      });

      server.thaw();
      await eventually(() => expect(cache.stats().state).toBe("ready"));
      expect([undefined, 1n]).toContain(await eventually(() => cache.get(k)));
      expect(logger.warn.mock.calls.map(([, text]) => text).join()).toMatch(/unavailable.*again/);
    });

    it("starts while the server is down, and stays within its outcomes over kills under load", async () => {
      const server = await ownServer({ args: ["--appendonly", "yes", "--appendfsync", "always"] });
      await server.kill();
      const cache = opener({ ...connect(server.url), timeout: 300 })(Int64Cache);
      expect((await failureOf(cache.mergeUpdate(k, 1))).outcome).toBe("not-applied");
      const seen = { applied: 0, unknown: 0, "not-applied": 0 };
      const end = Date.now() + 40_000;
      let running = true;
      const load = range(20).map(async () => {
        while (running && Date.now() < end) {
          seen[
            await cache.mergeUpdate(k, 1).then(
              () => "applied",
              (error) => error.outcome,
            )
          ]++;
          await new Promise((resolve) => setTimeout(resolve, 1));
        }
      });
      for (const _ of range(3)) {
        await server.restart();
        const { applied } = seen;
        await eventually(() => expect(seen.applied).toBeGreaterThan(applied + 100));
      }
      running = false;
      await Promise.all(load);
      const total = Number(await eventually(() => cache.get(k)));
      expect(total).toBeGreaterThanOrEqual(seen.applied);
      expect(total).toBeLessThanOrEqual(seen.applied + seen.unknown);
    });
  });

  it("does not blame the server for a stall of its own process", async () => {
    const cache = opener({ url: (await ownServer()).url, timeout: 300 })(Int64Cache);
    await eventually(() => cache.get(k));
    const call = cache.mergeUpdate(k, 1);
    await new Promise(process.nextTick);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700);
    expect(await call).toBe(1n);
  });

  it.each([
    ["that is made", (connection) => connection.ping()],
    ["that is still to be made", () => {}],
  ])("does not count a stall in the tick of the call, on a connection %s", async (_, prepare) => {
    const connection = closing(
      new ValkeyConnection({ url: (await ownServer()).url, timeout: PATIENT }),
    );
    await prepare(connection);
    const open = opener({ connection, timeout: 1000 });
    const store = open(ValkeyStore);
    const calls = Promise.all([
      store.set("k", 1),
      store.get("k"),
      store.clear(),
      store.get("k"),
      open(Int64Cache).mergeUpdate(k, 1),
      open(BytesCache, { monoid: { combine: (a) => a } }).mergeUpdate(key("b"), Buffer.of(1)),
      open(ValkeyWatermarks).flush(),
    ]);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
    expect(await calls).toEqual([true, 1, undefined, undefined, 1n, Buffer.of(1), undefined]);
    expect(connection.stats()).toMatchObject({ state: "ready", failures: 0, timeouts: 0 });
  });

  it("notices a frozen server even while the program is busy in every turn", async () => {
    const server = await ownServer();
    const cache = opener({ url: server.url, timeout: 100 })(Int64Cache);
    await eventually(() => cache.get(k));
    server.freeze();
    const codes = [];
    cache.get(k).catch(({ code }) => codes.push(code));
    for (let turn = 0; turn < 15 && codes.length === 0; turn++) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
      await new Promise(setImmediate);
    }
    expect(codes).toEqual(["CACHE_TIMEOUT"]);
  });

  it.each([
    ["an increment", Int64Cache, (cache) => cache.mergeUpdate(k, 1)],
    ["a batch", Int64Cache, (cache) => Promise.all([k, k].map((one) => cache.mergeUpdate(one, 1)))],
    ["a set", ValkeyStore, (cache) => cache.set("k", 1)],
  ])("follows its address to a new primary when a replica refuses %s", async (_, Class, write) => {
    const [old, next] = [await ownServer(), await ownServer()];
    const relay = await relayTo(old);
    const cache = opener({ url: relay.url })(Class);
    await write(cache);
    await old.cli("replicaof", "127.0.0.1", String(next.port));
    relay.server = next;
    await expect(write(cache)).rejects.toThrow(/READONLY/);
    await write(cache);
    expect(await next.cli("dbsize")).toBe("1");
  });

  it("calls the outcome unknown when a script is stopped halfway", async () => {
    const server = await ownServer();
    await server.cli("acl", "setuser", "default", "-pexpire");
    const cache = opener({ url: server.url })(Int64Cache);
    expect((await failureOf(cache.mergeUpdate(k, 1, { ttl: 1000 }))).outcome).toBe("unknown");
    expect(await cache.get(k)).toBe(1n);
  });

  it("calls a repopulate not applied only if none of its keys was written", async () => {
    const server = await ownServer();
    await server.cli("acl", "setuser", "default", "resetkeys", "~*:k:*");
    const cache = opener({ url: server.url })(Int64Cache);
    const source = { getMany: (keys) => keys.map(() => 1) };
    const outcomeOf = async (keys, batchSize) =>
      (await failureOf(cache.repopulate(source, keys, { batchSize }))).outcome;
    const denied = key("denied");
    expect([await outcomeOf([denied, k], 1), await cache.get(k)]).toEqual([
      "not-applied",
      undefined,
    ]);
    expect([await outcomeOf([denied, k], 2), await cache.get(k)]).toEqual(["unknown", 1n]);
    expect(await outcomeOf([k, denied], 1)).toBe("unknown");
  });

  it("passes on a full server's refusal, and settles a clear on a frozen one", async () => {
    const server = await ownServer({ args: ["--maxmemory", "1"] });
    const open = opener({ url: server.url });
    const refusal = { code: "CACHE_REFUSED", outcome: "not-applied" };
    expect(await failureOf(open(Int64Cache).mergeUpdate(k, 1))).toMatchObject(refusal);
    expect(await failureOf(open(ValkeyStore).set("k", 1))).toMatchObject(refusal);
    server.freeze();
    const store = open(ValkeyStore, { timeout: 50 });
    const errors = await Promise.all([store.clear(), store.set("k", 1)].map(failureOf));
    expect(errors.map(({ outcome }) => outcome)).toEqual(["unknown", "not-applied"]);
  });
});
