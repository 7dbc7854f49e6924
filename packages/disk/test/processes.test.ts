import { chmodSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "@cache/core/testing/random";
import { describe, expect, it, onTestFinished } from "vitest";
import { SizeCapLru } from "../src/index.ts";
import {
  debrisIn,
  entriesIn,
  entryPath,
  filesIn,
  noise,
  openCache,
  runProcess,
  sizeOf,
  startProcess,
  temporaryFolder,
} from "./fixture.ts";

const open = (options) => `const cache = await disk.DiskCache.open(${JSON.stringify(options)});`;
const DIE = 'process.kill(process.pid, "SIGKILL");';

/**
 * Writes, reads and deletes 200 keys, four calls at a time. A value is its key, a seed and the
 * bytes that follow from both. A wrong read, a failed call or a warning ends it with status 1.
 */
const worker = (options, steps) => `
  import { createHash, randomInt } from "node:crypto";
  import assert from "node:assert";
  const logger = { warn: (fields, message) => { console.error(message, fields); process.exit(1); } };
  const cache = await disk.DiskCache.open({ ...${JSON.stringify(options)}, logger });
  const make = (key, seed) => ({ key, seed, bytes: createHash("shake256",
    { outputLength: seed % 97 === 0 ? 150_000 : seed % 9000 }).update(key + seed).digest() });
  let step = 0;
  await Promise.all([1, 2, 3, 4].map(async () => {
    while (step++ < ${steps}) {
      if (step === 100) console.log("busy");
      const key = "k" + randomInt(200);
      const action = randomInt(100);
      if (action < 55) await cache.set(key, make(key, randomInt(1e9)));
      else if (action < 58) await cache.delete(key);
      else {
        const value = await cache.get(key);
        if (value) assert.deepStrictEqual(value, make(key, value.seed));
      }
    }
  }));
  await cache.close();`;

/** Kills the process at the given call of an `fs` function whose last argument is an entry's path. */
const dieAt = (name, call, { after = false } = {}) => `
  const real = fs.${name};
  let calls = 0;
  fs.${name} = (...args) => {
    if (!args.at(-1).endsWith(".zst") || ++calls < ${call}) return real(...args);
    if (${after}) real(...args);
    ${DIE}
  };
  (await import("node:module")).syncBuiltinESMExports();`;

async function expectKilled(code) {
  expect((await startProcess(code).ended).signal).toBe("SIGKILL");
}

describe("four processes", () => {
  const maxBytes = 500_000;

  it("read only whole values while they evict and are killed, and reopen under the cap", async () => {
    const options = { dir: temporaryFolder(), maxBytes, tokens: { schema: 1 } };
    const random = seededRandom(1);
    const lives = async (writeBehind) => {
      for (let life = 0; life < 3; life++) {
        const { child, spoke, ended } = startProcess(worker({ ...options, writeBehind }, 200_000));
        await spoke;
        setTimeout(() => child.kill("SIGKILL"), random(400));
        expect(await ended).toEqual({ status: null, signal: "SIGKILL", output: "busy\n" });
      }
    };
    await Promise.all([false, false, false, true].map(lives));

    const { cache, dir } = await openCache(options);
    expect(sizeOf(filesIn(dir))).toBeLessThanOrEqual(maxBytes);
    expect(debrisIn(dir)).toEqual([]);
    expect(cache.stats().bytes).toBe(sizeOf(entriesIn(dir)));
    expect(await cache.verify()).toMatchObject({ damaged: 0, valid: cache.stats().entries });
    expect(cache.stats().entries).toBeGreaterThan(0);
  });

  it("leave the folder under the cap, with a true index, when all have closed", async () => {
    const dir = temporaryFolder();
    const runs = [1, 2, 3, 4].map(() => startProcess(worker({ dir, maxBytes }, 500)).ended);
    expect((await Promise.all(runs)).map(({ status }) => status)).toEqual([0, 0, 0, 0]);
    expect(sizeOf(filesIn(dir))).toBeLessThanOrEqual(maxBytes);
    expect(debrisIn(dir)).toEqual([]);
    expect((await openCache({ dir, maxBytes })).cache.stats().bytes).toBe(sizeOf(entriesIn(dir)));
  });

  it("meet the cap together when each alone is under it", async () => {
    const dir = temporaryFolder();
    const caches = await Promise.all([1, 2, 3, 4].map(() => openCache({ dir, maxBytes: 50_000 })));
    for (const [index, { cache }] of caches.entries()) await cache.set(`${index}`, noise(19_000));
    await Promise.all(caches.map(({ cache }) => cache.close()));
    expect(entriesIn(dir)).toHaveLength(2);
  });
});

describe("a kill", () => {
  it("before the rename keeps the old value, and its temporary file is removed", async () => {
    const dir = temporaryFolder();
    await expectKilled(`${open({ dir })} await cache.set("k", "old");
      ${dieAt("renameSync", 1)} await cache.set("k", "new");`);
    expect(debrisIn(dir).filter((path) => path.endsWith(".tmp"))).toHaveLength(1);
    expect(await (await openCache({ dir })).cache.get("k")).toBe("old");
    expect(debrisIn(dir)).toEqual([]);
  });

  it("just after the rename does not hide the new size", async () => {
    const dir = temporaryFolder();
    await expectKilled(`${open({ dir })} await cache.set("k", 1); await cache.flush();
      ${dieAt("renameSync", 1, { after: true })} await cache.set("k", "longer than before");`);
    expect((await openCache({ dir })).cache.stats().bytes).toBe(sizeOf(entriesIn(dir)));
  });

  it.each([
    ["after", "", DIE],
    ["during", dieAt("unlinkSync", 3), ""],
  ])("%s deletePrefix brings no entry back", async (_, before, after) => {
    const dir = temporaryFolder();
    await expectKilled(`${open({ dir, writeBehind: true })}
      for (const key of ["b:1", "a:1", "a:2", "a:3", "a:4"]) await cache.set(key, 1);
      await cache.flush(); await cache.set("a:queued", 1);
      ${before} await cache.deletePrefix("a:"); ${after}`);
    await openCache({ dir });
    expect(entriesIn(dir)).toEqual([entryPath(dir, "b:1")]);
    expect(debrisIn(dir)).toEqual([]);
  });

  it("of the lock's holder lets the next process evict", async () => {
    const dir = temporaryFolder();
    const holder = startProcess(`
      const remove = () => { console.log("holding"); return new Promise(() => process.stdin.resume()); };
      const lru = new disk.SizeCapLru({ dir: ${JSON.stringify(dir)}, maxBytes: 1, remove });
      await lru.open(); lru.record("aaa", 2); await lru.evict();`);
    await holder.spoke;
    const lru = new SizeCapLru({ dir, maxBytes: 1, trustIndex: true });
    await lru.open();
    lru.record("bbb", 2);
    expect([await lru.maybeEvict(), await lru.evict()]).toEqual([0, 0]);
    holder.child.kill("SIGKILL");
    await holder.ended;
    expect(await lru.maybeEvict()).toBe(1);
    expect(debrisIn(dir)).toEqual([]);
  });
});

it("deletes a prefix that another process wrote and has not yet shared", async () => {
  const { cache, dir } = await openCache();
  await expectKilled(`${open({ dir })} await cache.set("a:1", 1); ${DIE}`);
  await cache.deletePrefix("a:");
  expect(entriesIn(dir)).toEqual([]);
});

describe("a failing disk", () => {
  const HELPERS = `const { randomBytes } = await import("node:crypto");
    const code = (call) => call.then(() => "none", (error) => error.code);`;

  it("that is full gives a code, keeps the old value and leaves no debris", async () => {
    const dir = temporaryFolder();
    const results = await runProcess(
      `${HELPERS} ${open({ dir })}
      await cache.set("k", "old");
      const behind = await disk.DiskCache.open(${JSON.stringify({ dir, writeBehind: true })});
      await behind.set("queued", randomBytes(50_000));
      const results = [
        await code(cache.set("k", randomBytes(50_000))),
        await code(cache.set("k", randomBytes(500_000))),
        await code(behind.close()),
        behind.stats().asyncFailed,
        (await cache.getOrLoad("loaded", () => randomBytes(50_000))).length,
        await cache.get("k"),
      ];
      await cache.close();
      return results;`,
      { ulimit: "-f 16" },
    );
    expect(results).toEqual(["EFBIG", "EFBIG", "EFBIG", 1, 50_000, "old"]);
    expect([entriesIn(dir), debrisIn(dir)]).toEqual([[entryPath(dir, "k")], []]);
  });

  it("with no room for one byte can still be opened, evicted and cleared", async () => {
    const { cache, dir } = await openCache();
    for (const key of "abcd") await cache.set(key, noise(1000));
    await cache.close();
    const left = await runProcess(
      `${open({ dir, maxBytes: 3500 })} const left = cache.stats().entries;
      await cache.clear(); await cache.close(); return left;`,
      { ulimit: "-f 0" },
    );
    expect([left, entriesIn(dir), debrisIn(dir)]).toEqual([2, [], []]);
  });

  it("that is read-only can be read, and gives a code for every change", async () => {
    const parent = temporaryFolder();
    const dir = join(parent, "cache");
    chmodSync(parent, 0o777);
    const folders = () =>
      readdirSync(parent, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isDirectory())
        .map((entry) => join(entry.parentPath, entry.name));
    // Root ignores permissions, so it loads the compressor and then becomes another user.
    const start = `${HELPERS} await disk.encode(1); if (process.getuid() === 0) process.setuid(65534);
      ${open({ dir, tokens: { schema: 1 } })}`;
    await runProcess(`${start} await cache.set("k", "old"); await cache.close();`);
    const files = filesIn(dir);
    for (const folder of folders()) chmodSync(folder, 0o500);
    onTestFinished(() => {
      for (const folder of folders()) chmodSync(folder, 0o700);
    });
    const results = await runProcess(`${start} return [
      await code(cache.set("k", "new")), await code(cache.delete("k")), await code(cache.clear()),
      await code(disk.DiskCache.open(${JSON.stringify({ dir, tokens: { schema: 2 } })})),
      await cache.get("k"), await code(cache.close())];`);
    expect(results).toEqual(["EACCES", "EACCES", "EACCES", "EACCES", "old", "none"]);
    expect(filesIn(dir)).toEqual(files);
  });
});

it("bounds its open files, however many calls are in flight", async () => {
  const dir = temporaryFolder();
  const found = await runProcess(
    `${open({ dir })} const large = (await import("node:crypto")).randomBytes(140_000);
    const keys = Array.from({ length: 1500 }, (_, index) => String(index));
    await Promise.all(keys.map((key) => cache.set(key, key % 10 ? key : large)));
    return (await Promise.all(keys.map((key) => cache.get(key)))).filter(Boolean).length;`,
    { ulimit: "-n 64" },
  );
  expect(found).toBe(1500);
});

it("lands queued writes and lets the process end without close", async () => {
  const dir = temporaryFolder();
  await runProcess(`${open({ dir, writeBehind: true })} await cache.set("k", 1);`);
  expect(existsSync(entryPath(dir, "k"))).toBe(true);
});

it("is unharmed by other users of the WebAssembly library", async () => {
  const value = await runProcess(`const library = await import("@bokuweb/zstd-wasm");
    await library.init(); const bytes = await disk.encode("a"); await library.init();
    return [await disk.decode(bytes), await disk.decode(await disk.encode("b"))];`);
  expect(value).toEqual(["a", "b"]);
});
