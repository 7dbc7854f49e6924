import { deepStrictEqual } from "node:assert";
import { existsSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { deferred, settle } from "@cache/core/testing/async";
import { seededRandom } from "@cache/core/testing/random";
import { storeSuite } from "@cache/core/testing/store-suite";
import { Registry } from "prom-client";
import { describe, expect, it, vi } from "vitest";
import { DiskCache } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";
import { ownedPath } from "../src/processes/owned-file.ts";
import {
  debrisIn,
  entriesIn,
  entryPath,
  filesIn,
  noise,
  openCache,
  put,
  sizeOf,
  temporaryFolder,
} from "./fixture.ts";

describe.each([false, true, { workers: 1, queueSize: 2 }])("with writeBehind %j", (writeBehind) => {
  storeSuite("DiskCache", (now) => {
    const opened = openCache({ now, writeBehind });
    return new Proxy(
      {},
      {
        get:
          (_, method) =>
          async (...args) =>
            (await opened).cache[method](...args),
      },
    );
  });

  it("agrees with a Map when every call is made without waiting", async () => {
    const { cache, dir } = await openCache({ writeBehind });
    const random = seededRandom(3);
    const model = new Map();
    const [results, expected] = [[], []];
    for (let step = 0; step < 1200; step++) {
      const key = `${"ab"[random(2)]}:${random(4)}`;
      const action = random(40);
      if (action < 16) {
        const value = `${step}`.padEnd(action === 0 ? 300_000 : 0);
        results.push(cache.set(key, value));
        expected.push(Boolean(model.set(key, value)));
      } else if (action < 34) {
        results.push(cache.get(key));
        expected.push(model.get(key));
      } else if (action < 39) {
        results.push(cache.delete(key));
        expected.push(model.delete(key));
      } else {
        const prefix = key.slice(0, random(3));
        results.push(cache.deletePrefix(prefix));
        expected.push(undefined);
        for (const held of model.keys()) if (held.startsWith(prefix)) model.delete(held);
      }
      if (random(50) === 0) await settle();
    }
    const closed = cache.close();
    expect(await Promise.all(results)).toEqual(expected);
    await closed;
    expect(entriesIn(dir)).toEqual([...model.keys()].map((key) => entryPath(dir, key)).sort());
    expect(cache.stats()).toMatchObject({ entries: model.size, bytes: sizeOf(entriesIn(dir)) });
    expect(debrisIn(dir)).toEqual([]);
  });

  it("copies a value when it is set and when it is read", async () => {
    const { cache } = await openCache({ writeBehind });
    const value = { bytes: Buffer.of(1) };
    const stored = cache.set("k", value);
    value.bytes[0] = 2;
    await stored;
    (await cache.get("k")).bytes[0] = 3;
    expect(await cache.get("k")).toEqual({ bytes: Buffer.of(1) });
  });

  it("does not store what would empty the cache, and drops the older value", async () => {
    const { cache } = await openCache({ writeBehind, maxBytes: 10_000 });
    await cache.set("other", 1);
    await cache.set("k", 1);
    expect(await cache.set("k", noise(9000))).toBe(false);
    expect([await cache.get("k"), await cache.get("other")]).toEqual([undefined, 1]);
    expect(await cache.set("k", "a".repeat(50_000))).toBe(true);
  });

  it("prefers expiresAt to ttl, and ttl to its default", async () => {
    const { cache } = await openCache({ writeBehind, now: () => 100, ttl: 7 });
    const expiry = async (options) =>
      (await cache.set("k", 1, options)) && (await cache.getEntry("k")).expiresAt;
    expect(await expiry({})).toBe(107);
    expect(await expiry({ ttl: Infinity })).toBeUndefined();
    expect(await expiry({ ttl: 5, expiresAt: 100 })).toBe(100);
    expect(await expiry({ ttl: 5, expiresAt: 99 })).toBe(false);
    expect(await cache.get("k")).toBeUndefined();
  });
});

describe("DiskCache", () => {
  it("keeps any key and every supported type across a restart", async () => {
    const keys = ["", "../../x", "a/b", "A/B", "\0", "\ud800", "\udc00", "é", "k".repeat(100_000)];
    const value = { at: new Date(1), n: 2n ** 99n, m: new Map([[1, new Set([undefined])]]) };
    const { cache, dir } = await openCache();
    for (const [index, key] of keys.entries()) await cache.set(key, [index, value]);
    await cache.set("large", noise(700_000));
    await cache.close();
    const { cache: again } = await openCache({ dir });
    for (const [index, key] of keys.entries())
      deepStrictEqual(await again.get(key), [index, value]);
    deepStrictEqual(await again.get("large"), noise(700_000));
    await again.deletePrefix("kkk");
    expect(again.stats().entries).toBe(keys.length);
  });

  it("rejects a value that it would change, and keeps the older one", async () => {
    const { cache } = await openCache();
    await cache.set("k", 1);
    await expect(cache.set("k", { url: new URL("a:b") })).rejects.toThrow(/"url".*URL/);
    expect(await cache.get("k")).toBe(1);
  });

  it("removes an expired entry when it is read, and does not count it as held", async () => {
    let time = 0;
    const { cache, dir } = await openCache({ now: () => time, ttl: 5 });
    await Promise.all([cache.set("a", 1), cache.set("b", 1)]);
    time = 6;
    expect([await cache.get("a"), await cache.delete("b")]).toEqual([undefined, false]);
    expect(entriesIn(dir)).toEqual([]);
  });

  it("evicts the least recently used, remembering uses across a restart", async () => {
    const { cache, dir } = await openCache({ maxBytes: 12_000 });
    for (let index = 0; index < 10; index++) await cache.set(`k${index}`, noise(1000));
    await cache.get("k0");
    await cache.close();
    const { cache: again } = await openCache({ dir, maxBytes: 12_000 });
    await again.set("new", noise(1000));
    const held = (key) => existsSync(entryPath(dir, key));
    expect(["k0", "k1", "k3", "k4", "new"].map(held)).toEqual([true, false, false, true, true]);
    expect(again.stats().evictions).toBe(3);
  });

  it("counts its own index against the cap, and meets a lower cap when it opens", async () => {
    const { cache, dir } = await openCache({ maxBytes: 20_000 });
    await Promise.all(Array.from({ length: 400 }, (_, index) => cache.set(`${index}`, index)));
    await cache.close();
    expect(sizeOf(filesIn(dir))).toBeLessThanOrEqual(20_000);
    await openCache({ dir, maxBytes: 5000 });
    expect(sizeOf(filesIn(dir))).toBeLessThanOrEqual(5000);
    expect(entriesIn(dir).length).toBeGreaterThan(20);
  });

  it("reads a queued write before it lands, and counts it", async () => {
    const { cache, dir } = await openCache({ writeBehind: true, now: () => 5500 });
    await cache.set("k", "value");
    expect([await cache.get("k"), entriesIn(dir)]).toEqual(["value", []]);
    await cache.flush();
    await cache.get("absent");
    expect(cache.stats()).toMatchObject({
      entries: 1,
      bytes: sizeOf(entriesIn(dir)),
      hits: 1,
      misses: 1,
      lastWriteUnix: 5,
      asyncQueued: 1,
      asyncCompleted: 1,
      asyncFailed: 0,
      asyncBytes: 6,
    });
    const registry = new Registry();
    registerMetrics(cache, { registry, name: "n" });
    expect(await registry.metrics()).toContain('cache_disk_async_bytes_total{cache="n"} 6');
  });

  it("rejects calls after close", async () => {
    const { cache } = await openCache();
    await Promise.all([cache.close(), cache.close()]);
    for (const call of ["get", "set", "delete", "clear", "verify", "getOrLoad"]) {
      await expect(cache[call]("k", () => 1)).rejects.toMatchObject({ code: "CACHE_CLOSED" });
    }
  });

  it.each([
    [{ dir: "" }, /dir/],
    [{ maxBytes: "1" }, /maxBytes.*"1"/],
    [{ ttl: -1 }, /ttl.*-1/],
    [{ tokens: { "../x": "1" } }, /token/],
    [{ tokens: { a: undefined } }, /tokens\.a/],
    [{ tokens: new Map([["a", "1"]]) }, /tokens/],
    [{ writeBehind: "yes" }, /writeBehind/],
  ])("refuses %j before it makes anything", async (options, message) => {
    const dir = join(temporaryFolder(), "new");
    await expect(DiskCache.open({ dir, ...options })).rejects.toThrow(message);
    expect(existsSync(dir)).toBe(false);
  });
});

describe("tokens", () => {
  it("empty the cache when they change, and only then", async () => {
    const { cache, dir } = await openCache({ tokens: { a: 1, b: "x" } });
    await cache.set("k", 1);
    await cache.close();
    expect(await (await openCache({ dir, tokens: { b: "x", a: "1" } })).cache.get("k")).toBe(1);
    expect((await openCache({ dir, tokens: { a: 2, b: "x" } })).cache.stats().entries).toBe(0);
  });

  it("keep apart a program that still runs under the old ones", async () => {
    const { cache: older, dir } = await openCache({ tokens: { schema: 1 } });
    const { cache: newer } = await openCache({ dir, tokens: { schema: 2 } });
    await older.set("a", "old shape");
    await newer.set("b", "new shape");
    expect([await newer.get("a"), await older.get("b")]).toEqual([undefined, undefined]);
  });
});

describe("the folder", () => {
  const foreignTag = "Signature: 8a477f597d28d172789f06886806bc55\n# made by another tool\n";
  it.each([[["thesis.tex"]], [["entries/a"]], [["a.token"]], [["CACHEDIR.TAG", "debug/a"]]])(
    "is refused and left alone when it holds %j",
    async (names) => {
      const dir = temporaryFolder();
      const paths = names.map((name) => put(join(dir, name), foreignTag));
      await expect(DiskCache.open({ dir, tokens: { a: 1 } })).rejects.toMatchObject({
        code: "CACHE_FOREIGN_DIRECTORY",
      });
      expect(filesIn(dir)).toEqual(paths);
    },
  );

  it("keeps a file that someone adds later", async () => {
    const { cache, dir } = await openCache();
    const paths = [put(join(dir, "notes.txt")), put(join(dir, "entries", "ab", "notes.txt"))];
    await cache.clear();
    await cache.verify();
    await openCache({ dir });
    expect(paths.map(existsSync)).toEqual([true, true]);
  });

  it("is marked, and private to the user", async () => {
    const dir = join(temporaryFolder(), "a", "b");
    const { cache } = await openCache({ dir, tokens: { a: 1 } });
    await cache.set("k", 1);
    await cache.set("large", noise(300_000));
    await cache.flush();
    expect(readFileSync(join(dir, "CACHEDIR.TAG"), "utf8")).toMatch(/^Signature: 8a477f597d28d1/);
    const paths = filesIn(dir).flatMap((path) => [path, join(path, "..")]);
    expect(paths.filter((path) => statSync(path).mode & 0o077)).toEqual([]);
  });

  const deletions = [
    ".",
    "entries",
    ".cache-disk",
    "CACHEDIR.TAG entries",
    "CACHEDIR.TAG .cache-disk",
  ];
  it.each(deletions)("is made again after deleting %s", async (parts) => {
    const { cache, dir, warn } = await openCache({ tokens: { a: 1 } });
    await cache.set("before", 1);
    for (const part of parts.split(" ")) rmSync(join(dir, part), { recursive: true });
    await cache.deletePrefix("none");
    await Promise.all(["a", "b", "c"].map((key) => cache.set(key, key)));
    expect(cache.stats().entries).toBe(entriesIn(dir).length);
    await cache.close();
    expect(await (await openCache({ dir, tokens: { a: 1 } })).cache.get("b")).toBe("b");
    expect(existsSync(join(dir, "CACHEDIR.TAG"))).toBe(true);
    expect(warn).not.toHaveBeenCalled();
  });

  it("is not made again by a read or by close, nor over someone's files", async () => {
    const { cache, dir } = await openCache();
    await cache.set("k", 1);
    rmSync(dir, { recursive: true });
    expect([await cache.get("k"), cache.stats().entries]).toEqual([undefined, 0]);
    const path = put(join(dir, "thesis.tex"));
    await expect(cache.set("k", 1)).rejects.toMatchObject({ code: "CACHE_FOREIGN_DIRECTORY" });
    await cache.close();
    expect(filesIn(dir)).toEqual([path]);
  });
});

describe("getOrLoad", () => {
  it("loads once for concurrent callers, and stores the result", async () => {
    const { cache } = await openCache({ now: () => 0 });
    const load = vi.fn(async () => 30);
    const get = () => cache.getOrLoad("k", load, { ttl: (value) => value });
    expect([...(await Promise.all([get(), get()])), await get()]).toEqual([30, 30, 30]);
    expect(load).toHaveBeenCalledOnce();
    expect(await cache.getEntry("k")).toEqual({ value: 30, expiresAt: 30 });
  });

  it("caches no failure", async () => {
    const { cache } = await openCache();
    await expect(cache.getOrLoad("k", () => Promise.reject(new Error("no")))).rejects.toThrow("no");
    await expect(cache.getOrLoad("k", () => undefined)).rejects.toThrow(TypeError);
    await expect(cache.getOrLoad("k", () => /a/)).rejects.toThrow(/RegExp/);
    await expect(cache.getOrLoad("k", 1)).rejects.toThrow(/load/);
    expect(await cache.getOrLoad("k", () => 1)).toBe(1);
  });

  it.each([
    ["delete", "fresh"],
    ["deletePrefix", "fresh"],
    ["clear", "fresh"],
    ["set", "written"],
  ])("neither stores nor shares a load that %s overtakes", async (method, later) => {
    const { cache } = await openCache();
    const [started, slow] = [deferred(), deferred()];
    const first = cache.getOrLoad("k", () => started.resolve() ?? slow.promise);
    await started.promise;
    await cache[method]("k", "written");
    expect(await cache.getOrLoad("k", () => "fresh")).toBe(later);
    slow.resolve("stale");
    expect([await first, await cache.get("k")]).toEqual(["stale", later]);
  });

  it("aborts the load when its last caller leaves", async () => {
    const { cache } = await openCache();
    const [started, slow] = [deferred(), deferred()];
    const callers = [new AbortController(), new AbortController()];
    const calls = callers.map(({ signal }) =>
      cache.getOrLoad("k", (own) => started.resolve(own) ?? slow.promise, { signal }),
    );
    const signal = await started.promise;
    for (const [index, caller] of callers.entries()) {
      expect(signal.aborted).toBe(false);
      caller.abort(new Error("left"));
      await expect(calls[index]).rejects.toThrow("left");
    }
    expect(signal.aborted).toBe(true);
  });
});

it("can be opened again after its folder was deleted while close waited for the lock", async () => {
  const { cache, dir } = await openCache();
  await cache.set("k", 1);
  const index = join(dir, "entries", ".lru");
  const modified = () => statSync(index, { bigint: true }).mtimeNs;
  put(ownedPath(index, "lock"));
  const before = modified();
  const closed = cache.close();
  await vi.waitUntil(() => modified() > before, { timeout: 20_000 });
  rmSync(dir, { recursive: true });
  await closed;
  expect(await (await openCache({ dir })).cache.set("k", 2)).toBe(true);
});
