import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadsSuite } from "@cache/core/testing/loads-suite";
import { seededRandom } from "@cache/core/testing/random";
import { listingSuite } from "@cache/core/testing/store-suite";
import { describe, expect, it, vi } from "vitest";
import { du, filesIn, openCache, runProcess, sizeOf, startProcess, stateOf } from "./fixture.ts";

loadsSuite("DiskCache", {}, async () => {
  const { cache } = await openCache();
  return (load, options) => cache.getOrLoad("k", load, options);
});

listingSuite("DiskCache", async () => (await openCache({ writeBehind: true })).cache);

async function openShared(dir) {
  const opened = await openCache({ dir });
  return { ...opened, ...opened.cache.shared() };
}

const logsIn = (dir) => filesIn(join(dir, ".cache-disk", "changes-1"));
const opening = (dir) =>
  `const { watermarks, lease } = (await disk.DiskCache.open({ dir: ${JSON.stringify(dir)} })).shared();`;

describe("the watermarks", () => {
  it("reach a process that was too busy to poll", async () => {
    const reader = await openShared();
    const { watermarks } = await openShared(reader.dir);
    const mark = reader.watermarks.current("a");
    const stamp = reader.watermarks.stamp("b");
    watermarks.advance("a");
    await watermarks.flush();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
    expect([
      reader.watermarks.current("a") > mark,
      reader.watermarks.isCurrent(stamp, "b"),
    ]).toEqual([true, true]);
  });

  it("lose no advance while several processes write and replace the log", async () => {
    const { watermarks, dir } = await openShared();
    const stamp = watermarks.stampAll();
    const write = (writer) =>
      runProcess(`${opening(dir)}
        for (let i = 0; i < 400; i++) {
          watermarks.advance("${writer} " + i);
          await watermarks.announce(String(i % 20).repeat(500));
        }`);
    await Promise.all([..."abc"].map(write));
    await watermarks.flush();
    const names = [..."abc"].flatMap((writer) =>
      Array.from({ length: 400 }, (_, i) => `${writer} ${i}`),
    );
    for (const reader of [watermarks, (await openShared(dir)).watermarks]) {
      expect([...names, "other"].filter((name) => reader.isCurrent(stamp, name))).toEqual([
        "other",
      ]);
    }
    expect(sizeOf(logsIn(dir))).toBeLessThan(300_000);
  });

  it("tell a process that has fallen behind what the log remembers, and void no stamp", async () => {
    const { watermarks, dir } = await openShared();
    const [stamp, mark] = [watermarks.stampAll(), watermarks.current("a")];
    const listener = vi.fn();
    watermarks.watch(listener);
    const code = `${opening(dir)}
      for (let round = 0; round < 30; round++) {
        await Promise.all(Array.from({ length: 2000 }, (_, i) => watermarks.announce(round + " " + i)));
      }`;
    // Synchronously, so that this process cannot poll meanwhile.
    execFileSync(process.execPath, [
      "--input-type=module",
      "--eval",
      `import * as disk from "@cache/disk"; ${code}`,
    ]);
    await watermarks.flush();
    expect([listener.mock.calls[0], watermarks.current("a") > mark]).toEqual([[undefined], true]);
    expect(["a", "29 1999"].map((name) => watermarks.isCurrent(stamp, name))).toEqual([
      true,
      false,
    ]);
  });

  it.each([1, 2, 3])(
    "never forget an advance because a byte of the log changed, seed %i",
    async (seed) => {
      const random = seededRandom(seed);
      for (let round = 0; round < 15; round++) {
        const { cache, watermarks, dir } = await openShared();
        const stamp = watermarks.stampAll();
        watermarks.advance("a");
        await cache.close();
        const [path] = logsIn(dir);
        const bytes = readFileSync(path);
        bytes[random(bytes.length)] ^= 1 << random(8);
        writeFileSync(path, round % 5 ? bytes : bytes.subarray(0, -1 - random(20)));
        const reopened = (await openShared(dir)).watermarks;
        await reopened.flush();
        expect([
          reopened.isCurrent(stamp, "a"),
          reopened.isCurrent(reopened.stampAll(), "a"),
        ]).toEqual([false, true]);
      }
    },
  );

  it("count everything as advanced after a write that was cut off, and say so", async () => {
    const { watermarks, dir, warn } = await openShared();
    const stamp = watermarks.stampAll();
    appendFileSync(logsIn(dir)[0], '0123456789abcdef [1,"x",["a');
    await watermarks.flush();
    expect([watermarks.isCurrent(stamp, "b"), warn.mock.calls.length]).toEqual([false, 1]);
  });

  it("stay ahead of the stamps from a part of the log that a power cut took", async () => {
    const { cache, watermarks, dir } = await openShared();
    const [path] = logsIn(dir);
    const saved = readFileSync(path);
    for (const name of "abc") await watermarks.announce(name);
    const stamp = watermarks.stampAll();
    await cache.close();
    writeFileSync(path, saved);
    await new Promise((resolve) => setTimeout(resolve, 3));
    const reopened = (await openShared(dir)).watermarks;
    reopened.advance("d");
    await reopened.flush();
    expect(reopened.isCurrent(stamp, "d")).toBe(false);
  });

  it("go on counting after a write under a clock that was centuries ahead", async () => {
    const { watermarks, dir } = await openShared();
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.UTC(3000, 0));
    await watermarks.announce("a").finally(() => clock.mockRestore());
    const stamp = watermarks.stampAll();
    await watermarks.announce("b");
    expect((await openShared(dir)).watermarks.isCurrent(stamp, "b")).toBe(false);
  });

  it("void everything when the folder is deleted, and make it again only to write", async () => {
    const { watermarks, dir } = await openShared();
    const stamp = watermarks.stampAll();
    rmSync(dir, { recursive: true });
    await watermarks.flush();
    expect([watermarks.isCurrent(stamp, "a"), existsSync(dir)]).toEqual([false, false]);
    await watermarks.announce("a");
    expect((await openShared(dir)).watermarks.stampAll()).toBe(watermarks.stampAll());
  });
});

it("passes a lease on when its holder releases it or is killed, and leaves nothing", async () => {
  const { cache, lease, dir } = await openShared();
  const holder = startProcess(
    `${opening(dir)} await lease.acquire("k"); console.log("held"); process.stdin.resume();`,
  );
  await holder.spoke;
  expect(await lease.acquire("k")).toBeUndefined();
  holder.child.kill("SIGKILL");
  await holder.ended;
  const held = await lease.acquire("k");
  expect(await lease.acquire("k")).toBeUndefined();
  await held.release();
  expect(await lease.acquire("k")).toBeDefined();
  await cache.close();
  expect(filesIn(join(dir, ".cache-disk", "leases"))).toEqual([]);
});

it("keeps the log within a part of the cap, and counts it", async () => {
  const maxBytes = 256 * 1024;
  const { cache, dir } = await openCache({ maxBytes });
  const { watermarks } = cache.shared();
  const stamp = watermarks.stampAll();
  watermarks.advance("tag");
  for (let i = 0; i < 60; i++) await cache.set(`k${i}`, i);
  for (let i = 0; i < 500; i++) await watermarks.announce(`${i}`.padEnd(1000));
  expect(["tag", "other"].map((name) => watermarks.isCurrent(stamp, name))).toEqual([false, true]);
  await cache.close();
  expect(sizeOf(logsIn(dir))).toBeLessThan(maxBytes / 5);
  expect(du(dir)).toBeLessThanOrEqual(cache.stats().diskBytes);
  expect(cache.stats().diskBytes).toBeLessThanOrEqual(maxBytes);
});

it("voids every stamp when the advances outgrow their part of the cap", async () => {
  const { cache, dir } = await openCache({ maxBytes: 256 * 1024 });
  const { watermarks } = cache.shared();
  const stamp = watermarks.stampAll();
  for (let i = 0; i < 200; i++) {
    watermarks.advance(`${i}`.padEnd(1000));
    await watermarks.flush();
  }
  expect(watermarks.isCurrent(stamp, "0".padEnd(1000))).toBe(false);
  expect(sizeOf(logsIn(dir))).toBeLessThan(52_000);
});

it("follows the log with readOnly, and adds nothing to it", async () => {
  const { watermarks, dir } = await openShared();
  const stamp = watermarks.stampAll();
  const reader = (await openCache({ dir, readOnly: true })).cache.shared();
  watermarks.advance("a");
  await watermarks.flush();
  const before = stateOf(dir);
  await reader.watermarks.flush();
  expect(["a", "b"].map((name) => reader.watermarks.isCurrent(stamp, name))).toEqual([false, true]);
  await (await reader.lease.acquire("k")).release();
  await expect(reader.watermarks.announce("b")).rejects.toMatchObject({ code: "CACHE_READ_ONLY" });
  expect(stateOf(dir)).toEqual(before);

  appendFileSync(logsIn(dir)[0], "cut off");
  await reader.watermarks.flush();
  expect(reader.watermarks.isCurrent(stamp, "b")).toBe(false);
});
