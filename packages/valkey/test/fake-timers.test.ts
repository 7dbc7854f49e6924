import { setTimeout as sleep } from "node:timers/promises";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { afterEach, describe, expect, it, vi } from "vitest";
import { ValkeyConnection, ValkeyStore, ValkeyWatermarks } from "../src/index.ts";
import { closing, eventually, failureOf, opener, relayTo, runScript, shared } from "./fixture.ts";

const TIMERS = ["setTimeout", "clearTimeout", "setInterval", "clearInterval", "setImmediate"];
const USUAL = [...TIMERS, "Date", "performance", "hrtime"];

describe.runIf(hasValkey())("fake timers", () => {
  const server = shared(startValkey);
  afterEach(() => void vi.useRealTimers());

  describe.each([
    ["the first call", ""],
    ["a later call", "k"],
  ])("leave a store working after %s was made under them", (_, earlier) => {
    it("in Vitest", async () => {
      const store = opener({ url: server().url })(ValkeyStore);
      if (earlier) await store.get(earlier);
      vi.useFakeTimers({ toFake: USUAL });
      expect(await store.set("faked", 1)).toBe(true);
      vi.useRealTimers();
      await store.set("k", 2);
      expect(await store.getMany(["faked", "k"])).toEqual([1, 2]);
    });

    it("in node:test, with process.nextTick faked as Jest does", async () => {
      const code = `import { mock } from "node:test";
        import { ValkeyStore } from "@cache/valkey";
        const store = new ValkeyStore({ url: "${server().url}", keyPrefix: "p${earlier}", timeout: 30000 });
        if ("${earlier}") await store.get("${earlier}");
        const real = { setTimeout, nextTick: process.nextTick };
        mock.timers.enable();
        process.nextTick = () => {};
        const faked = store.set("faked", 1);
        await new Promise((resolve) => real.setTimeout(resolve, 30));
        process.nextTick = real.nextTick;
        mock.timers.reset();
        await store.set("k", 2);
        console.log(await faked, await store.getMany(["faked", "k"]), store.stats().failures);`;
      expect(await runScript(code)).toBe("true [ 1, 2 ] 0");
    });
  });

  it("leave deadlines running after the package was loaded and used under them", async () => {
    const code = `import { mock } from "node:test";
      import { createServer } from "node:net";
      import { once } from "node:events";
      const silent = createServer().listen(0, "127.0.0.1");
      await once(silent, "listening");
      mock.timers.enable();
      const { ValkeyStore } = await import("@cache/valkey");
      const url = "valkey://127.0.0.1:" + silent.address().port;
      const store = new ValkeyStore({ url, keyPrefix: "p", timeout: 50 });
      store.get("k").catch(() => {});
      mock.timers.reset();
      console.log(await store.get("k").catch((error) => error.code));
      process.exit();`;
    expect(await runScript(code)).toBe("CACHE_TIMEOUT");
  });

  it("time nothing out when they are advanced, and leave deadlines and probes running", async () => {
    const relay = await relayTo(server());
    const connection = closing(new ValkeyConnection({ url: relay.url, timeout: 300 }));
    const open = opener({ connection });
    const [patient, store] = [open(ValkeyStore), open(ValkeyStore, { timeout: 50 })];
    await eventually(() => patient.get("k"));
    vi.useFakeTimers({ toFake: USUAL });
    const call = patient.get("k");
    vi.advanceTimersByTime(60_000);
    expect(await call).toBeUndefined();
    relay.deaf = true;
    const errors = await Promise.all(["a", "b", "c"].map((key) => failureOf(store.delete(key))));
    expect([errors[0].code, store.stats().state]).toEqual(["CACHE_TIMEOUT", "down"]);
    vi.useRealTimers();
    relay.deaf = false;
    await eventually(() => expect(store.stats().state).toBe("ready"));
  });

  it("leave the watermarks polling", async () => {
    vi.useFakeTimers({ toFake: USUAL });
    const watermarks = opener({ url: server().url, maxStaleness: 100 })(ValkeyWatermarks);
    await watermarks.flush();
    await sleep(100);
    vi.useRealTimers();
    const { commands } = watermarks.stats();
    await eventually(() => expect(watermarks.stats().commands).toBeGreaterThan(commands + 3));
  });
});
