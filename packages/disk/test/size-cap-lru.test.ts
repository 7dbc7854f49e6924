import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "@cache/core/testing/random";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { SizeCapLru, shardedPath } from "../src/index.ts";
import { tryLock } from "../src/processes/lock.ts";
import { debrisIn, put, temporaryFolder } from "./fixture.ts";

async function openLru(options = {}) {
  const dir = options.dir ?? temporaryFolder();
  const lru = new SizeCapLru({ ext: ".bin", maxBytes: 100, ...options, dir });
  onTestFinished(() => lru.close());
  await lru.open();
  const pathOf = (hash) => shardedPath(dir, hash, ".bin");
  const write = (hash, size) => {
    put(pathOf(hash), "x".repeat(size));
    lru.record(hash, size);
  };
  const held = (...hashes) => hashes.filter((hash) => existsSync(pathOf(hash)));
  return { lru, dir, pathOf, write, held, index: join(dir, ".lru", "index") };
}

describe("SizeCapLru", () => {
  it("evicts nothing at the cap, and down to the low-water mark above it", async () => {
    const { lru, write, held } = await openLru();
    for (const hash of ["a", "bb", "ccc", "ddd", "eee"]) write(hash, 20);
    expect(await lru.maybeEvict()).toBe(0);
    lru.touch("a");
    write("fff", 20);
    expect(await lru.maybeEvict()).toBe(2);
    expect(held("a", "bb", "ccc", "ddd")).toEqual(["a", "ddd"]);
    expect(lru.stats()).toEqual({ entries: 4, bytes: 80, maxBytes: 100, evictions: 2 });
  });

  it("has a cap of 200 MiB, and none at zero or less", async () => {
    expect(new SizeCapLru({ dir: "unused" }).stats().maxBytes).toBe(200 * 2 ** 20);
    for (const maxBytes of [0, -1]) {
      const { lru, write } = await openLru({ maxBytes });
      write("aaa", 10);
      expect([await lru.maybeEvict(), await lru.evict(), await lru.settle()]).toEqual([0, 0, 0]);
    }
  });

  it("replaces a size, ignores an unknown touch, forgets only in the index and opens once", async () => {
    const { lru, write, held } = await openLru();
    write("aaa", 10);
    write("aaa", 30);
    write("bbb", 5);
    lru.touch("unknown");
    lru.forget("bbb");
    await lru.open();
    expect([lru.stats().entries, lru.stats().bytes, held("bbb")]).toEqual([1, 30, ["bbb"]]);
    expect(() => lru.record("../a", 1)).toThrow(RangeError);
    expect(() => lru.record("aaa", -1)).toThrow(/size.*-1/);
  });

  it("evicts on evict, but not on maybeEvict, while deferred", async () => {
    const { lru, write } = await openLru({ deferEviction: true });
    write("aaa", 101);
    expect([await lru.maybeEvict(), await lru.evict()]).toEqual([0, 1]);
  });

  it("writes the index only when it has changed", async () => {
    const { lru, dir, write, index } = await openLru();
    await lru.flush();
    expect(existsSync(index)).toBe(false);
    write("aaa", 1);
    await lru.flush();
    const saved = readFileSync(index);
    lru.touch("unknown");
    await lru.flush();
    await (await openLru({ dir })).lru.flush();
    expect(readFileSync(index)).toEqual(saved);
  });

  it.each([rmSync, (path) => writeFileSync(path, "{")])(
    "rebuilds a lost index from modification times: %#",
    async (lose) => {
      const { lru, dir, write, pathOf, index, held } = await openLru();
      for (const hash of ["aaa", "b", "ccc"]) write(hash, 1);
      await lru.flush();
      for (const [age, hash] of ["aaa", "ccc", "b"].entries()) {
        put(pathOf(hash), "x".repeat(40), new Date(9000 - age * 1000));
      }
      lose(index);
      expect(await (await openLru({ dir })).lru.evict()).toBe(1);
      expect(held("aaa", "b", "ccc")).toEqual(["aaa", "ccc"]);
    },
  );

  it("checks the index against the files, unless it is trusted", async () => {
    const { lru, dir, pathOf } = await openLru();
    lru.record("packed", 7);
    await lru.flush();
    put(pathOf("stray"), "xx");
    expect((await openLru({ dir, trustIndex: true })).lru.stats().bytes).toBe(7);
    expect((await openLru({ dir })).lru.stats().bytes).toBe(2);
  });

  it("gets the true size when two users write one file and flush in either order", async () => {
    const first = await openLru();
    const second = await openLru({ dir: first.dir });
    first.write("aaa", 10);
    second.write("aaa", 50);
    await second.lru.flush();
    await first.lru.flush();
    expect((await openLru({ dir: first.dir, trustIndex: true })).lru.stats().bytes).toBe(50);
  });

  it("measures every file after a user that closed without saving", async () => {
    const { lru, dir, write } = await openLru();
    write("aaa", 10);
    await lru.flush();
    write("aaa", 50);
    lru.close();
    expect((await openLru({ dir })).lru.stats().bytes).toBe(50);
  });

  it.each(["remove", "removeBatch"])("keeps an entry until %s succeeds", async (name) => {
    const hook = vi.fn().mockRejectedValueOnce(new Error("busy"));
    const { lru, write, held } = await openLru({ [name]: hook });
    write("aaa", 101);
    await expect(lru.evict()).rejects.toThrow(/busy/);
    expect([lru.stats().entries, await lru.evict(), held("aaa")]).toEqual([1, 1, ["aaa"]]);
    expect(hook).toHaveBeenLastCalledWith(name === "remove" ? "aaa" : ["aaa"]);
  });

  it("skips eviction under another's lock, where settle waits", async () => {
    const { lru, dir, write } = await openLru();
    write("aaa", 101);
    const claim = tryLock(join(dir, ".lru"));
    expect(await lru.evict()).toBe(0);
    setTimeout(() => claim.release(), 20);
    expect(await lru.settle()).toBe(1);
  });

  it("honours a lock from another machine until its lease ends", async () => {
    const { lru, dir, write } = await openLru();
    write("aaa", 101);
    const path = put(join(dir, ".lru", ".00000000-1-1-a.lock"));
    expect(await lru.evict()).toBe(0);
    put(path, "", new Date(Date.now() - 31_000));
    expect([await lru.evict(), debrisIn(dir)]).toEqual([1, []]);
  });

  it("collects a dead lock even when it has nothing to save", async () => {
    const { lru, dir } = await openLru();
    put(join(dir, ".lru", ".00000000-1-1-a.lock"), "", new Date(0));
    await lru.settle();
    expect(debrisIn(dir)).toEqual([]);
  });

  it("agrees with a naive model, through flushes and restarts", async () => {
    const removed = [];
    let time = 0;
    const options = { trustIndex: true, now: () => ++time, remove: (hash) => removed.push(hash) };
    let { lru, dir } = await openLru(options);
    const random = seededRandom(2);
    const model = new Map();
    const total = () => [...model.values()].reduce((sum, size) => sum + size, 0);
    for (let step = 0; step < 1000; step++) {
      const [hash, action] = [`h${random(20)}`, random(20)];
      const size = action < 9 ? random(30) : model.get(hash);
      if (action < 16) model.delete(hash);
      if (action < 14 && size !== undefined) model.set(hash, size);
      if (action < 9) lru.record(hash, size);
      else if (action < 14) lru.touch(hash);
      else if (action < 16) lru.forget(hash);
      else if (action < 19) {
        const victims = [];
        for (const oldest of total() > 100 ? model.keys() : []) {
          if (total() > 80 && model.delete(oldest)) victims.push(oldest);
        }
        expect([await lru.maybeEvict(), removed.splice(0)]).toEqual([victims.length, victims]);
      } else {
        await lru.flush();
        ({ lru } = await openLru({ ...options, dir }));
      }
      expect(lru.stats()).toMatchObject({ entries: model.size, bytes: total() });
    }
  });
});
