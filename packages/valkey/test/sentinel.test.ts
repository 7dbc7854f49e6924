import { setTimeout as sleep } from "node:timers/promises";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { Valkey } from "iovalkey";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { Int64Cache, ValkeyWatermarks } from "../src/index.ts";
import { eventually, failureOf, key, opener, range, runScript, shared } from "./fixture.ts";

const k = key("k");

/** A primary, two replicas and three Sentinels. The servers and the Sentinels have passwords of their own. */
async function startGroup() {
  const args = ["--repl-diskless-sync-delay", "0"];
  const primary = await startValkey({ password: "data", args });
  const follow = [...args, "--replicaof", "127.0.0.1", String(primary.port)];
  const replicas = await Promise.all(
    range(2).map(() => startValkey({ password: "data", args: follow })),
  );
  await eventually(async () =>
    expect((await primary.cli("info", "replication")).match(/state=online/g)).toHaveLength(2),
  );
  const sentinel = [
    `sentinel monitor main 127.0.0.1 ${primary.port} 2`,
    "sentinel auth-pass main data",
    "sentinel down-after-milliseconds main 1000",
    "sentinel failover-timeout main 3000",
    "requirepass watch",
  ];
  const sentinels = await Promise.all(range(3).map(() => startValkey({ sentinel })));
  const servers = [primary, ...replicas];
  const ask = (one, ...words) => one.cli("--no-auth-warning", "-a", "watch", "sentinel", ...words);
  for (const one of sentinels) {
    await eventually(async () =>
      expect(await ask(one, "master", "main")).toMatch(/num-slaves\n2\nnum-other-sentinels\n2/),
    );
  }
  return {
    sentinels,
    ask,
    options: {
      sentinel: { name: "main", url: sentinels.map(({ url }) => url.replace("//", "//:watch@")) },
      clientOptions: { password: "data", db: 2 },
    },
    async primary() {
      const address = await ask(sentinels[2], "get-master-addr-by-name", "main");
      return servers.find(({ port }) => address.endsWith(`\n${port}`));
    },
    stop: () => Promise.all([...sentinels, ...servers].map((server) => server.stop())),
  };
}

describe.runIf(hasValkey())("behind Sentinels", () => {
  const group = shared(startGroup);

  it("names what is wrong", async () => {
    const { sentinel, clientOptions } = group().options;
    const messageWith = async (change) =>
      (
        await failureOf(
          opener({ sentinel: { ...sentinel, ...change }, clientOptions })(Int64Cache).get(k),
        )
      ).message;
    expect(await messageWith({ name: "other" })).toMatch(/primary "other".*No such master/);
    expect(await messageWith({ url: group().sentinels[0].url })).toMatch(/NOAUTH/);
  });

  it("needs only one Sentinel that answers, and keeps no process alive", async () => {
    const { sentinels, options } = group();
    sentinels[0].freeze();
    onTestFinished(() => sentinels[0].thaw());
    const code = `import { Int64Cache } from "@cache/valkey";
      const cache = new Int64Cache({ ...${JSON.stringify(options)}, keyPrefix: "p", timeout: 3600000 });
      console.log(String(await cache.mergeUpdate({ entity: "e", bucket: 1 }, 2)));`;
    expect(await runScript(code)).toBe("2");
  });

  it("follows a failover from a killed primary under load, as a borrowed client does", async () => {
    const { options, sentinels } = group();
    const client = new Valkey({
      ...options.clientOptions,
      name: "main",
      sentinels: sentinels.map(({ port }) => ({ host: "127.0.0.1", port })),
      sentinelPassword: "watch",
    }).on("error", () => {});
    onTestFinished(() => client.disconnect());
    const open = opener({ timeout: 400 });
    const caches = [options, { client }].map((way) => open(Int64Cache, way));
    const reader = open(ValkeyWatermarks, { ...options, now: () => 0 });
    await eventually(() => reader.flush());
    const stamp = reader.stamp("d");

    const seen = caches.map(() => ({ applied: 0, unknown: 0, "not-applied": 0 }));
    const end = Date.now() + 50_000;
    let running = true;
    const load = caches.map(async (cache, i) => {
      while (running && Date.now() < end) {
        const update = cache.mergeUpdate(key("k", i), 1);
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
    await (await group().primary()).kill();
    await progress();
    running = false;
    await Promise.all(load);

    for (const [i, { applied, unknown }] of seen.entries()) {
      const total = Number(await eventually(() => caches[i].get(key("k", i))));
      expect(total).toBeGreaterThan(20);
      expect(total).toBeLessThanOrEqual(applied + unknown);
    }
    await eventually(() => reader.flush());
    expect(reader.isCurrent(stamp, "d")).toBe(false);
    const channel = `${open.keyPrefix}#watermarks`;
    await eventually(async () =>
      expect(await (await group().primary()).cli("pubsub", "numsub", channel)).toMatch(/\n1$/),
    );
  });

  it("leaves a primary that is still up when the Sentinels replace it", async () => {
    const { options, sentinels, ask } = group();
    const logger = { warn: vi.fn() };
    const open = opener({ ...options, logger });
    const cache = open(Int64Cache);
    await eventually(() => cache.get(k));
    const old = await group().primary();
    await eventually(async () => {
      if ((await group().primary()) === old) await ask(sentinels[2], "failover", "main");
      await vi.waitFor(async () => expect(await group().primary()).not.toBe(old), 500);
    });
    await eventually(() =>
      expect(logger.warn).toHaveBeenCalledWith(expect.anything(), expect.stringMatching(/moved/)),
    );
    await eventually(() => cache.mergeUpdate(k, 1));
    expect(await (await group().primary()).cli("-n", "2", "get", `${open.keyPrefix}:k:1`)).toBe(
      "1",
    );
  });
});
