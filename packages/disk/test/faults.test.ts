import { chmodSync, chownSync, existsSync, rmSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { describe, expect, it, onTestFinished } from "vitest";
import { writeSweepNote } from "../src/entries/sweep-note.ts";
import {
  bytesOf,
  debrisIn,
  entriesIn,
  entryPath,
  failure,
  intercept,
  noise,
  openCache,
  runProcess,
  startProcess,
  stateOf,
  temporaryFolder,
} from "./fixture.ts";

const NOBODY = 65534;
const AS_USER = `if (process.getuid() === 0) process.setuid(${NOBODY});`;

// Only root can make files for another user.
it.runIf(process.getuid() === 0)(
  "leaves all that root makes to the owner of the folder",
  async () => {
    const home = temporaryFolder();
    chownSync(home, NOBODY, NOBODY);
    const options = { dir: join(home, ".cache", "tool"), tokens: { a: 1 } };
    const { cache } = await openCache(options);
    const { watermarks, lease } = cache.shared();
    await Promise.all([
      cache.set("k", 1),
      cache.set("large", noise(200_000)),
      cache.setStream("s", [noise(9)]),
    ]);
    await Promise.all([cache.flush(), watermarks.announce("k"), lease.acquire("k")]);
    await cache.set("unsaved", 1);
    expect(stateOf(home).filter(({ uid }) => uid !== NOBODY)).toEqual([]);
    await cache.close();
    const results = await runProcess(`${AS_USER}
    const cache = await disk.DiskCache.open(${JSON.stringify(options)});
    return [await cache.get("k"), await cache.set("k", 2), await cache.delete("large")];`);
    expect(results).toEqual([1, true, true]);
  },
);

describe("readOnly", () => {
  const tokens = { a: 1 };
  async function filled() {
    const { cache, dir } = await openCache({ tokens, now: () => 0 });
    await Promise.all(["k", "bad", "gone:1"].map((key) => cache.set(key, key)));
    await Promise.all([cache.set("old", 1, { ttl: 1 }), cache.setStream("s", [Buffer.of(1)])]);
    await cache.close();
    return dir;
  }

  it("writes nothing, whatever is damaged, expired, unfinished or over the cap", async () => {
    const dir = await filled();
    truncateSync(entryPath(dir, "bad"), 5);
    writeSweepNote(join(dir, ".cache-disk"), "gone:");
    rmSync(join(dir, "entries", ".lru"), { recursive: true });
    const before = stateOf(dir);
    const { cache } = await openCache({
      dir,
      tokens,
      readOnly: true,
      maxBytes: 1,
      writeBehind: true,
    });
    expect(await cache.getMany(["k", "bad", "old", "gone:1"])).toEqual([
      "k",
      undefined,
      undefined,
      undefined,
    ]);
    expect(await bytesOf(await cache.getStream("s"))).toEqual(Buffer.of(1));
    expect((await Readable.from(cache.keys()).toArray()).sort()).toEqual(["k", "s"]);
    expect(await cache.getOrLoad("new", () => 1)).toBe(1);
    expect(await cache.verify()).toMatchObject({ damaged: 1, expired: 1 });
    await cache.shared().watermarks.flush();
    for (const call of ["set", "setStream", "delete", "clear"]) {
      await expect(cache[call]("k", [])).rejects.toMatchObject({ code: "CACHE_READ_ONLY" });
    }
    await cache.close();
    const { cache: newer } = await openCache({ dir, tokens: { a: 2 }, readOnly: true });
    expect(await newer.get("k")).toBeUndefined();
    expect(stateOf(dir)).toEqual(before);
  });

  it("takes a missing folder for an empty cache, and refuses a foreign one", async () => {
    const dir = join(temporaryFolder(), "none");
    const { cache } = await openCache({ dir, readOnly: true });
    expect([await cache.get("k"), existsSync(dir)]).toEqual([undefined, false]);
    await expect(openCache({ dir: import.meta.dirname, readOnly: true })).rejects.toMatchObject({
      code: "CACHE_FOREIGN_DIRECTORY",
    });
    await expect(openCache({ readOnly: "yes" })).rejects.toThrow(/readOnly.*"yes"/);
  });

  it("is not needed to read a cache that cannot be changed and has lost its empty folders", async () => {
    const dir = await filled();
    rmSync(join(dir, ".cache-disk"), { recursive: true });
    const paths = stateOf(dir).map(({ path }) => path);
    for (const path of paths) chmodSync(path, 0o555);
    onTestFinished(() => paths.forEach((path) => void chmodSync(path, 0o700)));
    const results = await runProcess(`${AS_USER}
      return Promise.all([true, false].map(async (readOnly) => {
        const cache = await disk.DiskCache.open({ ...${JSON.stringify({ dir, tokens })}, readOnly });
        return [await cache.get("k"), await cache.set("k", 1).catch((error) => error.code), await cache.close()];
      }));`);
    expect(results).toEqual([
      ["k", "CACHE_READ_ONLY", null],
      ["k", "EACCES", null],
    ]);
  });
});

it.each(["hit", "load"])(
  "gives each concurrent caller of getOrLoad its own copy of a %s",
  async (kind) => {
    const { cache } = await openCache();
    if (kind === "hit") await cache.set("k", { list: [] });
    const call = async (item) => {
      const { list } = await cache.getOrLoad("k", () => ({ list: [] }));
      list.push(item);
      return list;
    };
    expect(await Promise.all([1, 2, 3].map(call))).toEqual([[1], [2], [3]]);
    expect(await cache.get("k")).toEqual({ list: [] });
  },
);

describe("once a write-behind set has resolved, the older value never comes back", () => {
  it("when the write fails", async () => {
    const { cache, dir } = await openCache({ writeBehind: true });
    await cache.set("k", "old");
    await cache.flush();
    intercept("renameSync", (_, path) => {
      if (path.endsWith(".zst")) throw failure("EIO");
    });
    await cache.set("k", "new");
    await expect(cache.flush()).rejects.toMatchObject({ code: "EIO" });
    expect([await cache.get("k"), entriesIn(dir)]).toEqual([undefined, []]);
  });

  it("when the process is killed", async () => {
    const dir = temporaryFolder();
    await startProcess(`const cache = await disk.DiskCache.open(${JSON.stringify({ dir, writeBehind: true })});
      await cache.set("k", "old"); await cache.flush();
      await cache.set("k", "newer"); await cache.set("k", "newest"); process.kill(process.pid, "SIGKILL");`)
      .ended;
    expect([undefined, "newest"]).toContain(await (await openCache({ dir })).cache.get("k"));
  });

  it("so set rejects if that value cannot be removed", async () => {
    const { cache } = await openCache({ writeBehind: true });
    await cache.set("k", "old");
    await cache.flush();
    const restore = intercept("unlinkSync", () => {
      throw failure("EACCES");
    });
    await expect(cache.set("k", "new")).rejects.toMatchObject({ code: "EACCES" });
    restore();
    await cache.flush();
    expect(await cache.get("k")).toBe("old");
  });
});

describe("a file that is busy, as on Windows", () => {
  it.each(["EPERM", "EBUSY"])("is renamed and removed in the end, after %s", async (code) => {
    const tries = new Map();
    for (const name of ["renameSync", "unlinkSync"]) {
      intercept(name, (path) => {
        tries.set(path, (tries.get(path) ?? 0) + 1);
        if (tries.get(path) % 3 !== 0) throw failure(code);
      });
    }
    const { cache, dir, warn } = await openCache({ maxBytes: 5000, tokens: { a: 1 } });
    for (const key of "abcdef") await cache.set(key, noise(1000));
    await cache.setStream("s", [Buffer.of(1)]);
    await cache.shared().watermarks.announce("s");
    expect([await cache.get("a"), await cache.delete("f")]).toEqual([undefined, true]);
    await cache.deletePrefix("e");
    await cache.close();
    await openCache({ dir, tokens: { b: 1 } });
    expect([entriesIn(dir), debrisIn(dir), warn.mock.calls]).toEqual([[], [], []]);
  });

  it("stops no other file's deletion, and is a miss after a restart until it is rewritten", async () => {
    const { cache, dir } = await openCache();
    for (const key of ["p/held", "p/a", "p/b"]) await cache.set(key, "old");
    intercept("unlinkSync", (path) => {
      if (path === entryPath(dir, "p/held")) throw failure("EBUSY");
    });
    await expect(cache.deletePrefix("p/")).rejects.toMatchObject({ code: "EBUSY" });
    expect(entriesIn(dir)).toHaveLength(1);
    const { cache: later } = await openCache({ dir });
    expect(await later.get("p/held")).toBeUndefined();
    await Promise.all([later.set("p/held", "new"), later.set("p/a", "new")]);
    expect(await later.getMany(["p/held", "p/a"])).toEqual(["new", "new"]);
  });

  it("is given up on, and the older value stays", async () => {
    const { cache } = await openCache();
    await Promise.all([cache.set("a", "old"), cache.set("b", "old")]);
    for (const name of ["renameSync", "unlinkSync"]) {
      intercept(name, (...paths) => {
        if (paths.at(-1).endsWith(".zst")) throw failure("EBUSY");
      });
    }
    const results = await Promise.allSettled([cache.set("a", "new"), cache.delete("b")]);
    expect(results.map(({ reason }) => reason.code)).toEqual(["EBUSY", "EBUSY"]);
    expect(await cache.getMany(["a", "b"])).toEqual(["old", "old"]);
  });
});

it("reads through a subclass's getEntry, in get and in getOrLoad", async () => {
  const { cache } = await openCache();
  cache.getEntry = async () => ({ value: "own" });
  expect([await cache.get("k"), await cache.getOrLoad("k", () => "loaded")]).toEqual([
    "own",
    "own",
  ]);
});

it("keeps small values beside a long log under the smallest cap that counts blocks", async () => {
  const { cache } = await openCache({ maxBytes: 65_536 });
  const { watermarks, lease } = cache.shared();
  await lease.acquire("k");
  for (let key = 0; key < 100; key++) {
    await watermarks.announce(`tiered:1:written:${key}`);
    await cache.set(`${key}`, key);
  }
  expect([await cache.get("99"), cache.stats().tooLarge]).toEqual([99, 0]);
});
