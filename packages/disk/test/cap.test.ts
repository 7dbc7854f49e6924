import { constants, promises, readFileSync, rmSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";
import { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { deferred } from "@cache/core/testing/async";
import { describe, expect, it, vi } from "vitest";
import { formatIndex, parseIndex } from "../src/cap/index-file.ts";
import { SizeCapLru } from "../src/index.ts";
import {
  debrisIn,
  du,
  entriesIn,
  entryPath,
  failure,
  intercept,
  noise,
  openCache,
  put,
  startProcess,
  temporaryFolder,
} from "./fixture.ts";

const MIB = 2 ** 20;
const range = (count, prefix = "k") => Array.from({ length: count }, (_, i) => `${prefix}${i}`);
const fill = (cache, keys, options) => Promise.all(keys.map((key) => cache.set(key, key, options)));
const indexOf = (dir) => join(dir, "entries", ".lru", "index");
const keysOf = async (cache, prefix) => (await Readable.from(cache.keys(prefix)).toArray()).sort();

/** Leaves the index as the first release writes it: with no notes, and no word of blocks. */
function downgrade(dir) {
  writeFileSync(indexOf(dir), formatIndex(parseIndex(readFileSync(indexOf(dir))).entries));
}

describe("the cap counts what the disk spends", () => {
  it.each([100_000, MIB])(
    "under %i bytes, folders included, however many calls are in flight",
    async (maxBytes) => {
      const { cache, dir } = await openCache({ maxBytes, tokens: { a: 1 } });
      let most = 0;
      await Promise.all(
        range(400).map(async (key, i) => {
          await cache.set(key.padEnd(i % 300, "é"), noise(i % 40 ? 10 : maxBytes >> 3));
          if (i % 40 === 0) most = Math.max(most, du(dir));
        }),
      );
      await cache.close();
      expect(most).toBeLessThan(maxBytes * 1.6);
      expect(du(dir)).toBeLessThanOrEqual(cache.stats().diskBytes);
      expect(cache.stats().diskBytes).toBeLessThanOrEqual(maxBytes);
      expect(du(dir)).toBeGreaterThan(cache.stats().diskBytes - 50_000 - du(dir) / 10);
    },
  );

  it("from the first write to a folder of the first release, and not before", async () => {
    const { cache, dir } = await openCache();
    await fill(cache, range(400), { ttl: 1e9 });
    await cache.close();
    downgrade(dir);
    for (let run = 0; run < 2; run++) {
      const { cache: opened } = await openCache({ dir, maxBytes: MIB });
      expect(await opened.getMany(range(400))).toEqual(range(400));
      await opened.close();
    }
    await (await openCache({ dir, maxBytes: MIB })).cache.set("new", 1);
    expect(du(dir)).toBeLessThanOrEqual(MIB);
  });

  it("when it opens with a lower cap, and after clear", async () => {
    const { cache, dir } = await openCache();
    await fill(cache, range(200));
    await cache.close();
    const { cache: lower } = await openCache({ dir, maxBytes: MIB / 2 });
    expect(du(dir)).toBeLessThanOrEqual(MIB / 2);
    await lower.clear();
    expect(lower.stats().diskBytes).toBeLessThan(64 * 1024);
  });

  it("and counts and logs a value that is too large", async () => {
    const { cache, warn } = await openCache({ maxBytes: MIB });
    expect([await cache.set("k", noise(MIB)), cache.stats().tooLarge]).toEqual([false, 1]);
    expect(warn.mock.calls).toEqual([
      [expect.objectContaining({ key: "k", maxBytes: MIB }), expect.stringMatching(/too large/)],
    ]);
  });
});

it("loses no write to a large cache's removals, which run on the thread pool", async () => {
  const { cache: writer, dir } = await openCache();
  await writer.set("victim", "old");
  await fill(writer, range(2100));
  await writer.close();
  const { cache } = await openCache({ dir, maxBytes: writer.stats().diskBytes + 140_000 });
  // Its file is busy until the eviction has begun to remove it, and that removal is slow.
  const [renaming, removed] = [deferred(), deferred()];
  let isBusy = true;
  intercept("renameSync", (_, path) => {
    if (path !== entryPath(dir, "victim")) return;
    renaming.resolve();
    if (isBusy) throw failure("EBUSY");
  });
  const { unlink } = promises;
  const slowUnlink = vi.spyOn(promises, "unlink").mockImplementation(async (path) => {
    if (path !== entryPath(dir, "victim")) return unlink(path);
    isBusy = false;
    await setTimeout(300);
    return unlink(path).finally(removed.resolve);
  });
  syncBuiltinESMExports();
  // On a very slow machine the first write gives up before the eviction begins.
  const written = cache.set("victim", "new").catch(() => cache.set("victim", "new"));
  await renaming.promise;
  await Promise.all([written, cache.set("large", noise(500_000)), removed.promise]);
  slowUnlink.mockRestore();
  syncBuiltinESMExports();
  expect(await cache.get("victim")).toBe("new");
  expect(cache.stats().entries).toBe(entriesIn(dir).length);
});

describe("expired entries go before live ones", () => {
  const lasting = range(100, "lasting");
  async function fillUntilFull(cache) {
    for (const key of range(1000, "new"))
      if (cache.stats().evictions === 0) await cache.set(key, 1);
  }

  it.each([60_000, MIB])("under a cap of %i bytes", async (maxBytes) => {
    let time = 0;
    const { cache } = await openCache({ maxBytes, now: () => time });
    await fill(cache, lasting);
    for (const key of range(500)) {
      await cache.set(key, 1, { ttl: 1 });
      time += 2;
    }
    expect(await cache.getMany(lasting)).toEqual(lasting);
  });

  it.each([
    ["saved them", (cache) => cache.close()],
    ["has not saved them", () => {}],
    ["is of the first release", (cache, dir) => cache.close().then(() => downgrade(dir))],
  ])("when another process wrote them, which %s", async (_, end) => {
    let time = 0;
    const options = { dir: temporaryFolder(), maxBytes: 2 * MIB, now: () => time };
    const { cache: other, dir } = await openCache(options);
    await fill(other, lasting);
    await fill(other, range(150), { ttl: 1 });
    await end(other, dir);
    time = 2;
    const { cache } = await openCache(options);
    await fillUntilFull(cache);
    expect(cache.stats().evictions).toBe(150);
    expect(await cache.getMany(lasting)).toEqual(lasting);
  });

  it("but not one that another process has renewed", async () => {
    let time = 0;
    const options = { dir: temporaryFolder(), maxBytes: MIB, now: () => time };
    const { cache } = await openCache(options);
    await fill(cache, range(100), { ttl: 1 });
    await (await openCache(options)).cache.set("k0", "k0");
    time = 2;
    await fillUntilFull(cache);
    expect([cache.stats().evictions, await cache.get("k0")]).toEqual([99, "k0"]);
  });
});

describe("with no cap", () => {
  it("neither the index nor the folder grows with entries that have expired", async () => {
    let time = 0;
    const { cache, dir } = await openCache({ maxBytes: 0, now: () => time++ });
    await fill(cache, range(1300), { ttl: 1 });
    expect(cache.stats().entries).toBeLessThan(400);
    expect(entriesIn(dir)).toHaveLength(cache.stats().entries);
  });
});

it("with no cap, forgets the names of files that have gone", async () => {
  const dir = temporaryFolder();
  const lru = new SizeCapLru({ dir, maxBytes: 0 });
  let saves = 0;
  intercept("renameSync", () => saves++);
  for (const hash of range(5000)) {
    lru.record(hash, 1);
    lru.forget(hash);
    await lru.maybeEvict();
  }
  lru.close();
  // Only a save empties the list of changed names.
  expect(saves).toBe(4);
});

describe("whoever holds the lock", () => {
  const holdAndStop = (dir) => `
    const remove = () => { fs.writeSync(1, "holding"); process.kill(process.pid, "SIGSTOP"); };
    const lru = new disk.SizeCapLru({ dir: ${JSON.stringify(join(dir, "entries"))}, ext: ".zst", maxBytes: 1, remove });
    await lru.settle();`;

  it("the folder stays under its ceiling", async () => {
    const options = { dir: temporaryFolder(), maxBytes: MIB };
    const { cache, dir } = await openCache(options);
    await cache.set("first", 1);
    await cache.flush();
    const holder = startProcess(holdAndStop(dir));
    await holder.spoke;
    let most = 0;
    for (const key of range(100)) {
      await cache.set(key, noise(30_000));
      most = Math.max(most, du(dir));
    }
    await cache.close();
    expect(most).toBeLessThanOrEqual(MIB * 1.1);
    expect(du(dir)).toBeLessThanOrEqual(MIB);
  });

  it("open and close do not wait out a lease, for a change of tokens either", async () => {
    const { cache, dir } = await openCache({ tokens: { a: 1 } });
    await cache.set("k", 1);
    // From a container that has gone: nothing here can tell that its owner is dead.
    const locks = [dir, join(dir, "entries", ".lru")].map((folder) =>
      join(folder, ".00000000-1-1-a.lock"),
    );
    const start = Date.now();
    for (const path of locks) put(path);
    await Promise.all([cache.close(), openCache({ dir, tokens: { a: 2 } })]);
    expect(Date.now() - start).toBeLessThan(20_000);
    expect(debrisIn(dir)).toEqual([]);
  });

  it("a save that was overtaken does not undo the other's", async () => {
    const dir = temporaryFolder();
    const options = { dir, maxBytes: 100, trustIndex: true };
    const other = new SizeCapLru(options);
    await other.open();
    other.record("other", 5);
    let overtaken: Promise<void>;
    const slow = new SizeCapLru({ ...options, remove: () => (overtaken ??= other.flush()) });
    await slow.open();
    slow.record("old", 90);
    slow.record("new", 20);
    await slow.settle();
    expect([...parseIndex(readFileSync(join(dir, ".lru", "index"))).entries.keys()].sort()).toEqual(
      ["new", "other"],
    );
  });
});

describe("on a full disk", () => {
  /** Fails the creation or the growth of a file whenever the entries number `limit` or more. */
  const limitEntries = (dir, limit) =>
    intercept("openSync", (path, flags) => {
      const isWrite =
        String(path).includes(".cache-disk") && (flags === "wx" || flags & constants.O_WRONLY);
      if (isWrite && entriesIn(dir).length >= limit) throw failure("ENOSPC");
    });

  it.each([
    ["set", (cache) => cache.set("k0", noise(10))],
    ["a large set", (cache) => cache.set("k0", noise(140_000))],
    ["setStream", (cache) => cache.setStream("k0", [noise(10)])],
  ])("%s evicts the oldest and tries again", async (_, write) => {
    const { cache, dir } = await openCache({ maxBytes: 0 });
    for (const key of range(100)) await cache.set(key, key);
    limitEntries(dir, 100);
    expect(await write(cache)).toBe(true);
    expect(await cache.getMany(["k1", "k99"])).toEqual([undefined, "k99"]);
    expect(Buffer.isBuffer(await cache.get("k0"))).toBe(true);
  });

  it("an invalidation makes room, and reaches the log", async () => {
    const { cache, dir } = await openCache();
    const { watermarks } = cache.shared();
    const stamp = watermarks.stampAll();
    await fill(cache, range(20));
    limitEntries(dir, 20);
    watermarks.advance("tag");
    await watermarks.flush();
    expect((await openCache({ dir })).cache.shared().watermarks.isCurrent(stamp, "tag")).toBe(
      false,
    );
  });

  it("gives up with the error, the older value and no debris, even with no room for the lock", async () => {
    const { cache, dir } = await openCache();
    for (const key of range(20)) await cache.set(key, key);
    const restore = intercept("openSync", (_, flags) => {
      if (flags === "wx") throw failure("ENOSPC");
    });
    await expect(cache.set("k0", "new")).rejects.toMatchObject({ code: "ENOSPC" });
    restore();
    expect(await cache.getMany(["k0", "k1", "k19"])).toEqual(["k0", undefined, "k19"]);
    await cache.close();
    expect(debrisIn(dir)).toEqual([]);
  });
});

describe("keys and deletePrefix", () => {
  it("read no file that the index knows", async () => {
    const { cache: writer, dir } = await openCache();
    await fill(writer, [...range(100), "é\ud800:1"]);
    await writer.close();
    const { cache } = await openCache({ dir });
    const opened = [];
    intercept("openSync", (path) => String(path).endsWith(".zst") && opened.push(path));
    expect(await keysOf(cache, "é")).toEqual(["é\ud800:1"]);
    await cache.deletePrefix("k");
    expect([await keysOf(cache), opened]).toEqual([["é\ud800:1"], []]);
  });

  it("see what another process has written, replaced and removed, and has not saved", async () => {
    let time = 0;
    const options = { dir: temporaryFolder(), now: () => time };
    const [{ cache, dir }, { cache: other }] = [await openCache(options), await openCache(options)];
    await fill(cache, ["a:cut short", "a:removed", ...range(300)]);
    await cache.set("a:renewed", 1, { ttl: 1 });
    // A shard that has been quiet for this long is not listed again unless it changes.
    await setTimeout(150);
    await keysOf(cache, "a:");
    const long = `a:${"x".repeat(300)}`;
    await fill(other, ["a:new", "a:renewed", `${long}1`, `${long}2`]);
    await other.set("a:cut short", 1, { ttl: 1 });
    rmSync(entryPath(dir, "a:removed"));
    time = 2;
    await cache.deletePrefix(`${long}2`);
    expect(await keysOf(cache, "a:")).toEqual(["a:new", "a:renewed", `${long}1`]);
    await cache.deletePrefix("a:");
    expect(entriesIn(dir)).toHaveLength(300);
  });
});
