import { spawn } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { seededRandom } from "@cache/core/testing/random";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { expect, it, onTestFinished } from "vitest";
import { eventually, range, temporaryFolder } from "./fixture.ts";

/** Rounds of reads and changes between two faults. */
const ROUNDS = Number(process.env.CACHE_LONG_TESTS) ? 600 : 60;
const KEYS = 6;

/** A process with a cache, which runs the calls that it reads. The origin is a file for each key. */
function startInstance(store, origin) {
  const code = `import { readFileSync } from "node:fs";
    import { createInterface } from "node:readline";
    import { setTimeout as sleep } from "node:timers/promises";
    import { DiskCache } from "@cache/disk";
    import { TieredCache } from "@cache/tiered";
    import { ValkeyStore } from "@cache/valkey";
    const store = ${store};
    const cache = new TieredCache({ store, storeTimeout: 250, staleFor: "1h", staleIfError: "1h" });
    const load = (key) => async (_, entry) => {
      const version = Number(readFileSync(${JSON.stringify(origin)} + "/" + key, "utf8"));
      await sleep(Math.random() * 10);
      entry.tag("tag " + key);
      return version;
    };
    const calls = {
      read: (key) => cache.getOrLoad(key, load(key)),
      delete: (key) => cache.delete(key),
      invalidate: (key) => cache.invalidate("tag " + key),
      set: (key, version) => cache.set(key, version, { tags: "tag " + key }),
      flush: () => store.shared().watermarks.flush(),
      stats: async () => cache.stats(),
    };
    for await (const line of createInterface({ input: process.stdin })) {
      const [id, call, ...args] = JSON.parse(line);
      calls[call](...args).then(
        (value) => console.log(JSON.stringify([id, { value }])),
        (error) => console.log(JSON.stringify([id, { error: error.message }])),
      );
    }`;
  const child = spawn(process.execPath, ["--input-type=module", "--eval", code], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const replies = [];
  createInterface({ input: child.stdout }).on("line", (line) => {
    const [id, reply] = JSON.parse(line);
    replies[id](reply);
  });
  const call = (...args) =>
    new Promise((resolve) =>
      child.stdin.write(`${JSON.stringify([replies.push(resolve) - 1, ...args])}\n`),
    );
  return { call, kill: () => child.kill("SIGKILL"), reached: range(KEYS).fill(0) };
}

/**
 * Runs three processes through reads and changes, with each fault in between. A change has reached
 * its own instance at once. Once confirmed, it has reached another that has flushed since, or
 * restarted, and all of them after `bound` milliseconds.
 */
async function run(store, bound, faults) {
  const random = seededRandom(1);
  const origin = temporaryFolder();
  const versions = range(KEYS).fill(0);
  const confirmed = range(KEYS).fill(0);
  const bump = (key) => {
    writeFileSync(`${origin}/next`, `${++versions[key]}`);
    renameSync(`${origin}/next`, `${origin}/${key}`);
    return versions[key];
  };
  for (const key of range(KEYS)) bump(key);
  const instances = range(3).map(() => startInstance(store, origin));
  const wrong = [];
  const catchUp = (instance) => {
    const known = [...confirmed];
    return () => {
      instance.reached = instance.reached.map((version, key) => Math.max(version, known[key]));
    };
  };

  async function read(instance, key) {
    const least = instance.reached[key];
    const reply = await instance.call("read", `${key}`);
    if (!(reply.value >= least)) wrong.push({ key, least, ...reply });
  }
  async function change(instance, key) {
    const version = bump(key);
    instance.reached[key] = version;
    const { error } = await instance.call(
      ["delete", "invalidate", "set"][random(3)],
      `${key}`,
      version,
    );
    if (error !== undefined) return;
    confirmed[key] = version;
    for (const other of instances) setTimeout(catchUp(other), bound).unref();
  }
  async function flush(instance) {
    const reach = catchUp(instance);
    if ((await instance.call("flush")).error === undefined) reach();
  }
  async function traffic() {
    for (const _ of range(ROUNDS)) {
      const any = () => instances[random(3)];
      // Not waited for: on a frozen server it takes the connection's whole timeout.
      if (random(2) === 0) void flush(any());
      const reads = range(8).map(() => sleep(random(10)).then(() => read(any(), random(KEYS))));
      await Promise.all([
        ...reads,
        random(2) === 0 && sleep(random(10)).then(() => change(any(), random(KEYS))),
      ]);
    }
  }
  const recovered = () =>
    eventually(async () => {
      for (const { call } of instances)
        expect([await call("flush"), (await call("stats")).value.storeBypassed]).toEqual([{}, 0]);
    });

  await traffic();
  for (const { harm, heal } of faults) {
    await Promise.all([traffic(), sleep(50).then(harm)]);
    await heal();
    await Promise.all([traffic(), recovered()]);
  }
  await recovered();
  instances[0].kill();
  instances[0] = startInstance(store, origin);
  catchUp(instances[0])();
  await traffic();
  await sleep(bound + 20);
  await Promise.all(instances.flatMap((instance) => range(KEYS).map((key) => read(instance, key))));

  expect(wrong).toEqual([]);
  const { value: stats } = await instances[1].call("stats");
  expect(
    Math.min(stats.memoryHits, stats.storeHits + stats.sharedLoads, ...confirmed),
  ).toBeGreaterThan(0);
  return stats;
}

it("serves no old value among processes on a folder, which hear of a change within a second", async () => {
  await run(`await DiskCache.open({ dir: ${JSON.stringify(temporaryFolder())} })`, 1000, []);
}, 300_000);

it.runIf(hasValkey())(
  "serves no old value among processes on a Valkey that is frozen and killed",
  async () => {
    const server = await startValkey();
    onTestFinished(() => server.stop());
    const store = `new ValkeyStore({ url: "${server.url}", keyPrefix: "p", timeout: 400, maxStaleness: 1000 })`;
    const stats = await run(store, 1050, [
      { harm: () => server.freeze(), heal: () => server.thaw() },
      // It comes back with the values and the log of a moment before the latest changes.
      {
        harm: () =>
          server
            .cli("save")
            .then(() => sleep(100))
            .then(() => server.kill()),
        heal: () => server.restart(),
      },
    ]);
    expect(stats.storeErrors).toBeGreaterThan(0);
  },
  300_000,
);
