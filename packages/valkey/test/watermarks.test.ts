import { seededRandom } from "@cache/core/testing/random";
import { hasValkey } from "@cache/core/testing/valkey-server";
import { ExactCache } from "@cache/exact";
import { Valkey } from "iovalkey";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { ValkeyWatermarks } from "../src/index.ts";
import { eventually, failureOf, opener, ownServer, relayTo } from "./fixture.ts";

/** A writer, and a reader behind a relay, on a clock that the test sets. */
async function setup() {
  const server = await ownServer();
  const relay = await relayTo(server);
  const clock = { time: 0 };
  const open = opener({ now: () => clock.time, maxStaleness: 500 });
  const writer = open(ValkeyWatermarks, { url: server.url });
  const reader = open(ValkeyWatermarks, { url: relay.url });
  for (const watermarks of [writer, reader]) await watermarks.flush();
  const cache = new ExactCache({ watermarks: reader });
  for (const name of "de") cache.set(name, name, name);
  const held = () => [..."de"].map((name) => cache.get(name, name) ?? "-").join("");
  const cutOff = async () => {
    relay.blocked = true;
    relay.cut();
    await eventually(() => expect(reader.stats().state).toBe("down"));
  };
  return { server, relay, clock, open, writer, reader, cache, held, cutOff };
}

describe.runIf(hasValkey())("ValkeyWatermarks", () => {
  it("hears of an advance by announcement, and listens again after losing its socket", async () => {
    const { server, open, held } = await setup();
    const channel = `${open.keyPrefix}#watermarks`;
    await server.cli("client", "kill", "type", "pubsub");
    await eventually(async () =>
      expect(await server.cli("pubsub", "numsub", channel)).toMatch(/\n2$/),
    );
    const epoch = (await server.cli("zrange", channel, "0", "0")).split(" ")[1];
    // The log does not have this advance, so no poll could find it.
    for (const message of ["junk", "[2]", `[1,"other","${epoch}",0,["d"]]`]) {
      await server.cli("publish", channel, message);
    }
    await eventually(() => expect(held()).toBe("-e"));
  });

  it("finds an advance that was not announced, and works with few permissions", async () => {
    const { server, writer, held } = await setup();
    await server.cli("acl", "setuser", "default", "resetchannels");
    writer.advance("d");
    await writer.flush();
    await eventually(() => expect(held()).toBe("-e"));
  });

  it("catches up on just what it missed in a short gap, and sends what it could not", async () => {
    const { relay, writer, reader, held, cutOff } = await setup();
    await cutOff();
    writer.advance("d");
    await writer.flush();
    reader.advance("own");
    expect(await failureOf(reader.flush())).toMatchObject({ code: "CACHE_UNAVAILABLE" });
    expect([held(), reader.stats().pending]).toEqual(["de", 1]);
    relay.blocked = false;
    await eventually(() => expect([held(), writer.current("own") > 0]).toEqual(["-e", true]));
  });

  it("serves nothing for longer than maxStaleness in an outage", async () => {
    const { clock, reader, cache, held, cutOff } = await setup();
    const stamp = reader.stamp("d");
    await cutOff();
    clock.time = 500;
    expect([held(), reader.isCurrent(stamp, "d")]).toEqual(["de", true]);
    clock.time = 501;
    expect([held(), reader.isCurrent(stamp, "d"), reader.stats().synced]).toEqual([
      "--",
      false,
      false,
    ]);

    cache.set("d", "d", "d");
    const own = reader.stamp("d");
    clock.time = 1001;
    expect([held(), reader.isCurrent(own, "d")]).toEqual(["d-", true]);
    clock.time = 1002;
    expect([held(), reader.isCurrent(own, "d")]).toEqual(["--", false]);
    cache.set("d", "d", "d");
    clock.time = 0;
    expect(held()).toBe("--");
  });

  it.each([
    ["a flush", (server) => server.cli("flushall")],
    ["a restart from an older snapshot", (server) => server.restart()],
  ])("counts everything as advanced after %s that hid an advance", async (_, lose) => {
    const { server, relay, open, writer, reader, held, cutOff } = await setup();
    const stamp = reader.stamp("d");
    await server.cli("save");
    await cutOff();
    const mark = writer.advance("d");
    await writer.flush();
    await lose(server);
    const late = open(ValkeyWatermarks, { url: server.url });
    await eventually(() => late.flush());
    relay.blocked = false;
    for (const watermarks of [reader, writer]) await eventually(() => watermarks.flush());
    expect(held()).toBe("--");
    expect([writer, reader, late].map((w) => w.isCurrent(stamp, "d"))).toEqual([
      false,
      false,
      false,
    ]);
    expect(writer.current("d")).toBeGreaterThan(mark);
  });

  it("does not trust what was cached before it first reached the server", async () => {
    const server = await ownServer();
    await server.kill();
    const watermarks = opener({ url: server.url, now: () => 0 })(ValkeyWatermarks);
    const mark = watermarks.current("d");
    await server.restart();
    await eventually(() => watermarks.flush());
    expect(watermarks.current("d")).toBeGreaterThan(mark);
  });

  it.each([1, 2, 3])(
    "never trusts what a flushed advance covers, in random steps, seed %i",
    async (seed) => {
      const random = seededRandom(seed);
      const { url } = await ownServer();
      const admin = new Valkey(url);
      onTestFinished(() => admin.disconnect());
      let time = 0;
      const open = opener({ url, now: () => time, maxStaleness: 500, maxDestinations: 6 });
      const fleet = [0, 1, 2].map(() => open(ValkeyWatermarks));
      const versions = new Array(8).fill(0);
      const entries = [];
      let trusted = 0;
      for (let step = 0; step < 1500; step++) {
        const one = fleet[random(3)];
        const name = random(8) >> random(4);
        const action = random(100);
        time += random(4);
        if (action < 40) {
          const [mark, stamp] = [one.current(`${name}`), one.stamp(`${name}`)];
          entries.push({ one, name, version: versions[name], mark, stamp });
          if (entries.length > 40) entries.shift();
        } else if (action < 60) {
          versions[name]++;
          one.advance(`${name}`);
        } else if (action < 85) await new Promise(setImmediate);
        else if (action < 87) await admin.flushall();
        else if (action < 88) time += 501;
        else {
          for (const _ of "ab") await Promise.all(fleet.map((each) => each.flush()));
          for (const entry of entries) {
            const verdicts = fleet.map((each) => each.isCurrent(entry.stamp, `${entry.name}`));
            verdicts.push(entry.one.current(`${entry.name}`) <= entry.mark);
            if (entry.version < versions[entry.name]) expect(verdicts).not.toContain(true);
            else if (!verdicts.includes(false)) trusted++;
          }
        }
      }
      expect(trusted).toBeGreaterThan(100);
    },
  );

  it("says once why the server refuses it", async () => {
    const server = await ownServer({ args: ["--rename-command", "EVAL", ""] });
    const logger = { warn: vi.fn() };
    const watermarks = opener({ url: server.url, logger })(ValkeyWatermarks);
    for (const _ of "ab") await expect(watermarks.flush()).rejects.toThrow(/unknown command/);
    await watermarks.close();
    expect(logger.warn).toHaveBeenCalledOnce();
  });
});
