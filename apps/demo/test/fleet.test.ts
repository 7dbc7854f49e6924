import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { deferred } from "@cache/core/testing/async";
import { hasValkey, startValkey, startValkeyCluster } from "@cache/core/testing/valkey-server";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { ANIMALS, folderWith, found, searxngEngine, serve, upstream } from "./fixture.ts";

const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 25 });

async function fleetOn(start = startValkey, answer = undefined) {
  const valkey = await start();
  onTestFinished(() => valkey.stop());
  const web = await upstream(answer ?? (() => found(`https://x/${web.requests.length}`)));
  const config = `[cache]\nurl = "${valkey.url}"\n[web]\ntimeout = "20s"\n${searxngEngine("google", web.url, "requests_per_minute = 100000")}`;
  const join = async (options) => {
    const instance = await serve({ config, ...options });
    const usage = async () => (await instance.get("/stats")).json.valkey.usage;
    return { ...instance, usage, today: async () => (await usage())?.days[0].searches };
  };
  return { valkey, web, join };
}

describe.runIf(hasValkey())("a fleet", () => {
  describe.each([
    ["one server", startValkey],
    ["a cluster", startValkeyCluster],
  ])("on %s", (_name, start) => {
    it("makes one upstream fetch for 200 simultaneous searches", async () => {
      const release = deferred();
      const { web, join } = await fleetOn(start, () => release.promise);
      const instances = [await join(), await join()];
      const searches = Array.from({ length: 200 }, (_, i) => instances[i % 2].titles("q"));
      await eventually(() =>
        expect(instances.map(({ service }) => service.pipeline.exact.stats().misses)).toEqual([
          100, 100,
        ]),
      );
      release.resolve(found("https://x/"));
      expect(await Promise.all(searches)).toEqual(Array(200).fill(["https://x/"]));
      expect(web.requests).toHaveLength(1);
    });

    it("shares responses, invalidations and usage figures", async () => {
      const { join } = await fleetOn(start);
      const [a, b] = [await join(), await join()];
      await a.search("q");
      expect(await b.titles("q")).toEqual(["https://x/1"]);
      expect((await b.search("q")).cache.stage).toBe("exact");

      expect((await a.send("POST", "/invalidate", { engine: "google" })).status).toBe(200);
      await b.service.fleet.watermarks.flush();
      expect(await b.titles("q")).toEqual(["https://x/2"]);
      await a.search("other", { engines: "animals,unknown" });
      await eventually(async () => {
        const { days, distinctQueries, latency } = await b.usage();
        expect(days[0].searches).toEqual({ animals: 5, notes: 4, google: 4 });
        expect([distinctQueries, latency.searches]).toEqual([{ today: 2, week: 2 }, 5]);
        expect(latency.p50).toBeGreaterThan(0);
        expect(latency.p99).toBeGreaterThanOrEqual(latency.p50);
      });
    });
  });

  it("never lets a local collection's results cross over", async () => {
    const { valkey, join } = await fleetOn();
    const a = await join();
    const b = await join({
      folder: folderWith({ "animals.jsonl": ANIMALS.replace('"Owls"', '"Bats"') }),
    });
    await a.send("POST", "/documents", { title: "Night note", text: "" });
    expect(await a.titles("night", { categories: "local" })).toEqual(["Owls", "Night note"]);
    expect(await b.titles("night", { categories: "local" })).toEqual(["Bats"]);
    expect(await valkey.cli("KEYS", "*resp*")).toBe("");
  });

  it("rebuilds the counts from every data folder after a flush, earlier runs included", async () => {
    const { valkey, join } = await fleetOn();
    const first = await join();
    await first.search("q", { engines: "google" });
    await first.stop();
    const [a, b] = [await join({ folder: first.folder }), await join()];
    await b.search("q", { engines: "google" });
    await eventually(async () => expect(await a.today()).toEqual({ google: 2 }));
    await valkey.cli("FLUSHALL");
    await eventually(async () => expect(await a.today()).toEqual({ google: 2 }));

    await b.stop();
    const key = (await valkey.cli("KEYS", "search:searches:*")).split("\n");
    for (const each of key) await valkey.cli("SET", each, "50");
    expect((await a.send("POST", "/stats/rebuild")).json).toEqual({ counters: 1 });
    expect(await a.today()).toEqual({ google: 51 });
  });

  it("reads totals of format 1", async () => {
    const folder = folderWith();
    mkdirSync(join(folder, "data/usage"), { recursive: true });
    const yesterday = Math.floor(Date.now() / 86_400_000) - 1;
    cpSync(
      "test/fixtures/data-v1/usage/20000-0a1b2c3d4e5f.json",
      join(folder, `data/usage/${yesterday}-0a.json`),
    );
    const { usage } = await (await fleetOn()).join({ folder });
    await eventually(async () =>
      expect((await usage()).days[1].searches).toEqual({ wikipedia: 7, docs: 9 }),
    );
  });

  it.each([
    ["killed", "kill", "restart"],
    ["frozen", "freeze", "thaw"],
  ])(
    "answers every search with Valkey %s in mid-load, and recovers by itself",
    async (_how, fail, recover) => {
      const { valkey, web, join } = await fleetOn();
      const instances = [await join(), await join()];
      const [a, b] = instances;
      let sent = 0;
      const load = async (instance) => {
        for (let i = 0; i < 30; i++) {
          if (++sent === 60) await valkey[fail]();
          const reply = await instance.search(`q${sent % 90}`, { engines: "google" });
          expect([reply.results.length, reply.unresponsive_engines]).toEqual([1, []]);
        }
      };
      await Promise.all([...instances, ...instances, ...instances].map(load));
      expect(await a.send("POST", "/invalidate", { engine: "google" })).toMatchObject({
        status: 503,
        json: { error: expect.stringContaining("in this process only") },
      });
      expect((await a.send("POST", "/documents", { title: "t", text: "" })).status).toBe(201);

      await valkey[recover]();
      await eventually(async () => expect(await b.today()).toEqual({ google: 180 }));
      await eventually(async () => {
        const before = web.requests.length;
        expect(await b.titles(`new${before}`)).toEqual(await a.titles(`new${before}`));
        expect(web.requests).toHaveLength(before + 1);
      });
    },
  );

  it("starts while Valkey is down, and keeps the password out of its log", async () => {
    const valkey = await startValkey({ password: "hunter2" });
    onTestFinished(() => valkey.stop());
    await valkey.kill();
    const { titles, get, lines } = await serve({ args: ["--valkey", valkey.url] });
    expect(await titles("owl")).toEqual(["Owls"]);
    await valkey.restart();
    await eventually(async () =>
      expect((await get("/stats")).json.valkey.usage?.days[0].searches).toEqual({
        animals: 1,
        notes: 1,
      }),
    );
    expect(lines.join()).toMatch(/starting without Valkey/);
    expect(lines.join()).not.toContain("hunter2");
  });
});
