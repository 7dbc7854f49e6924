import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { deferred } from "@cache/core/testing/async";
import { hasValkey } from "@cache/core/testing/valkey-server";
import { queryHash } from "@cache/engine-ttl";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { eventually, ownServer, PATIENT, range, relayTo } from "./fixture.ts";
import { countingEngine, instance, request } from "./instance.ts";

async function setup(options) {
  const server = await ownServer();
  const engine = countingEngine();
  const start = (more) => instance(server.url, engine, { ...options, ...more });
  return { server, engine, start, a: start(), b: start() };
}

const stored = (server) =>
  eventually(async () => expect(await server.cli("keys", "*#store:*")).not.toBe(""));

describe.runIf(hasValkey())("a fleet", () => {
  it("makes one fetch for 200 simultaneous searches, straight after starting", async () => {
    const { server, engine, a, b } = await setup();
    const answers = await Promise.all(range(200).map((i) => [a, b][i % 2].ask()));
    expect(new Set(answers.map((answer) => answer.split(" ")[1]))).toEqual(new Set(["1"]));
    expect(engine.search).toHaveBeenCalledOnce();
    expect([await a.ask(), await b.ask()]).toEqual(["hit 1", "hit 1"]);
    await eventually(async () => expect(await server.cli("keys", "*#lease:*")).toBe(""));
  });

  it("makes one refresh of an entry that is stale in every memory tier", async () => {
    let time = 0;
    const { server, engine, a, b } = await setup({ now: () => time });
    await a.ask();
    await stored(server);
    await b.ask();
    time += 400_000;
    expect(await Promise.all([a.ask(), b.ask()])).toEqual(["stale 1", "stale 1"]);
    await eventually(async () =>
      expect([await a.ask(), await b.ask()]).toEqual(["hit 2", "hit 2"]),
    );
    expect(engine.search).toHaveBeenCalledTimes(2);
  });

  describe.each([
    ["an engine", undefined],
    ["an entry", queryHash(request)],
  ])("invalidating %s", (_, hash) => {
    it("reaches the others' memory, the results made from it, and instances that start later", async () => {
      const { server, a, b, start } = await setup();
      await Promise.all([a.ask(), b.ask()]);
      const merged = () => b.results.getOrLoad("key", "engine:e", b.ask);
      expect(await merged()).toBe("hit 1");
      await Promise.all([a.engines.invalidate("e", hash), a.results.invalidate("engine:e")]);
      await eventually(() => expect(b.watermarks.stats().received).toBe(2));
      expect(await b.engines.get("e", queryHash(request))).toBeUndefined();
      expect(await start().ask()).toBe("miss 2");
      await stored(server);
      expect([await merged(), await a.ask()]).toEqual(["hit 2", "hit 2"]);
    });

    it("beats another instance's fetch in flight, which nobody then waits for", async () => {
      const { engine, a, b } = await setup();
      const slow = deferred();
      engine.search.mockReturnValueOnce(slow.promise);
      const early = b.engines.search(request, [engine]);
      await eventually(() => expect(engine.search).toHaveBeenCalled());
      await a.engines.invalidate("e", hash);
      await b.watermarks.flush();
      expect(await b.ask()).toBe("miss 2");
      slow.resolve("old");
      expect((await early).freshUntil).toBe(Number.NEGATIVE_INFINITY);
      expect(`${await a.ask()}, ${await b.ask()}`).toMatch(/^\w+ 2, hit 2$/);
    });

    it("beats a write from an instance that had not heard, after a restart too", async () => {
      const { server, a, start } = await setup();
      await a.ask();
      await stored(server);
      const name = await server.cli("keys", "*#store:*");
      await server.cli("copy", name, "late");
      await a.engines.invalidate("e", hash);
      await a.close();
      await server.cli("rename", "late", name);
      const restarted = start();
      expect(await restarted.engines.get("e", queryHash(request))).toBeUndefined();
      await restarted.watermarks.flush();
      expect(await restarted.ask()).toBe("miss 2");
    });
  });

  it("does not serve an invalidated entry that a restart of the server brought back", async () => {
    const { server, a, start } = await setup();
    await a.ask();
    await stored(server);
    await server.cli("save");
    await a.engines.invalidate("e");
    await server.restart();
    await stored(server);
    const late = start();
    await eventually(() => late.watermarks.flush());
    expect(await late.ask()).toBe("miss 2");
  });

  it("bounds what a cut-off instance serves, and delivers its invalidation later", async () => {
    const { server, engine, a } = await setup();
    const relay = await relayTo(server);
    const lonely = instance(relay.url, engine, { maxStaleness: 300 });
    await Promise.all([a.ask(), lonely.ask()]);
    relay.blocked = true;
    relay.cut();
    await a.engines.invalidate("e");
    await sleep(310);
    expect(await lonely.ask()).not.toMatch(/ 1$/);

    const before = (await a.ask()).split(" ")[1];
    await expect(lonely.engines.invalidate("e")).rejects.toMatchObject({
      code: "CACHE_INVALIDATE_FAILED",
    });
    relay.blocked = false;
    await eventually(async () => expect((await a.ask()).split(" ")[1]).not.toBe(before));
  });

  it("takes over when the holder of the lease dies", async () => {
    const { server, a } = await setup();
    const code = `import { EngineCache } from "@cache/engine-ttl";
      import { ValkeyLease, ValkeyWatermarks } from "@cache/valkey";
      const shared = { url: "${server.url}", keyPrefix: "search", timeout: ${PATIENT} };
      const fleet = { lease: new ValkeyLease(shared), watermarks: new ValkeyWatermarks(shared) };
      const engine = { name: "e", search: () => new Promise(() => console.log("fetching")) };
      const cache = new EngineCache({ ...fleet, timeout: ${PATIENT}, storeTimeout: ${PATIENT} });
      await cache.search(${JSON.stringify(request)}, [engine]);`;
    const holder = spawn(process.execPath, ["--input-type=module", "--eval", code]);
    onTestFinished(() => holder.kill("SIGKILL"));
    await once(holder.stdout, "data");
    const acquire = vi.spyOn(a.lease, "acquire");
    const answer = a.ask();
    await eventually(() => expect(acquire.mock.calls.length).toBeGreaterThan(1));
    holder.kill("SIGKILL");
    expect([await answer, a.lease.stats().acquired]).toEqual(["miss 1", 1]);
  });

  it.each([
    ["killed", (server) => server.kill(), (server) => server.restart()],
    ["frozen", (server) => server.freeze(), (server) => server.thaw()],
  ])("answers every search with Valkey %s in mid-load, and recovers", async (_, harm, heal) => {
    const { server, engine, a, b, start } = await setup({ timeout: 250 });
    const answers = [];
    const end = Date.now() + 40_000;
    let running = true;
    const load = range(8).map(async (worker) => {
      for (let i = 0; running && Date.now() < end; i++) {
        answers.push(await [a, b][worker % 2].ask(`${worker} ${i % 50} ${i >> 7}`));
        await sleep(2);
      }
    });
    const states = () => [a, b].map(({ connection }) => connection.stats().state);
    await eventually(() => expect(answers.length).toBeGreaterThan(50));
    await harm(server);
    await eventually(() => expect(states()).toEqual(["down", "down"]));
    // Quickly, without a clock: a search now waits for no timeout.
    const { timeouts } = a.connection.stats();
    expect(await a.ask("in the outage")).toMatch(/^miss/);
    expect(await a.ask("in the outage")).toMatch(/^hit/);
    expect(a.connection.stats().timeouts).toBe(timeouts);
    const newcomer = start();
    expect(await newcomer.ask("at a start in the outage")).toMatch(/^miss/);

    await heal(server);
    await eventually(() => expect(states()).toEqual(["ready", "ready"]));
    running = false;
    await Promise.all(load);
    expect(answers.filter((answer) => !/^(hit|miss) \d+$/.test(answer))).toEqual([]);
    await eventually(async () => {
      engine.search.mockClear();
      const query = `after ${performance.now()}`;
      await Promise.all(range(200).map((i) => [a, b, newcomer][i % 3].ask(query)));
      expect(engine.search).toHaveBeenCalledOnce();
    });
  });
});
