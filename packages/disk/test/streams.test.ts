import { createReadStream, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { deferred } from "@cache/core/testing/async";
import { seededRandom } from "@cache/core/testing/random";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { BLOCK_BYTES, blockStart } from "../src/streams/stream-file.ts";
import {
  bytesOf,
  damage,
  debrisIn,
  du,
  entriesIn,
  entryPath,
  noise,
  openCache,
  runProcess,
  temporaryFolder,
} from "./fixture.ts";

const MIB = 2 ** 20;
const content = noise(3 * BLOCK_BYTES + 5);
const same = (actual, expected) => expect(Buffer.compare(actual, expected)).toBe(0);
const read = async (cache, key) => bytesOf(await cache.getStream(key));

/** A source that gives two blocks, and then waits for `go`. */
function paused() {
  const [reached, go] = [deferred(), deferred()];
  async function* chunks() {
    yield content.subarray(0, 2 * BLOCK_BYTES);
    reached.resolve();
    await go.promise;
    yield content.subarray(2 * BLOCK_BYTES);
  }
  return { source: chunks(), reached: reached.promise, go };
}

describe("a stream", () => {
  it.each([0, 1, BLOCK_BYTES - 1, BLOCK_BYTES, BLOCK_BYTES + 1, content.length])(
    "of %i bytes comes back, from a source that reuses its buffer",
    async (length) => {
      const { cache, dir } = await openCache();
      const bytes = content.subarray(0, length);
      const random = seededRandom(length + 1);
      function* chunks() {
        const buffer = Buffer.alloc(400_000);
        for (let at = 0; at < length; ) {
          const copied = bytes.copy(buffer, 0, at, at + random(buffer.length));
          at += copied;
          yield buffer.subarray(0, copied);
        }
      }
      expect(await cache.setStream("k", chunks())).toBe(true);
      await cache.close();
      const { cache: again } = await openCache({ dir });
      same(await read(again, "k"), bytes);
      same(await again.get("k"), bytes);
      expect(await again.verify()).toMatchObject({ valid: 1, damaged: 0 });
    },
  );

  it("is an entry like any other", async () => {
    let time = 0;
    const { cache } = await openCache({ now: () => time });
    await cache.setStream("a:web", new Blob([content]).stream());
    await cache.setStream("a:brief", Readable.from([content]), { ttl: 5 });
    await Promise.all([cache.set("bytes", Uint8Array.of(1, 2)), cache.set("text", "no bytes")]);
    expect((await cache.getEntry("a:brief")).expiresAt).toBe(5);
    time = 6;
    expect(await Readable.from(cache.keys("a:")).toArray()).toEqual(["a:web"]);
    expect(await read(cache, "bytes")).toEqual(Buffer.of(1, 2));
    await cache.deletePrefix("a:w");
    for (const key of ["a:web", "a:brief", "text"])
      expect(await cache.getStream(key)).toBeUndefined();
    expect(await cache.setStream("bytes", [content], { ttl: 0 })).toBe(false);
    expect(cache.stats()).toMatchObject({ entries: 1, hits: 2, misses: 3 });
  });

  it("gives its reader the whole entry after a replacement, a deletion and close", async () => {
    const { cache } = await openCache();
    await cache.setStream("k", [content]);
    const [stream, dropped] = [await cache.getStream("k"), await cache.getStream("k")];
    dropped.once("data", () => dropped.destroy());
    await cache.setStream("k", [noise(content.length, "other")]);
    await cache.clear();
    await cache.close();
    same(await bytesOf(stream), content);
  });

  it("hands out no wrong byte, whatever has happened to its file", async () => {
    const { cache, dir } = await openCache();
    const path = entryPath(dir, "k");
    await cache.setStream("k", [noise(content.length, "older")]);
    const older = readFileSync(path);
    await cache.setStream("k", [content]);
    const whole = readFileSync(path);
    const block = (file, index) => file.subarray(blockStart(index), blockStart(index + 1));
    const rest = whole.subarray(blockStart(3));
    const random = seededRandom(7);
    const files = [
      Buffer.concat([block(whole, 0), block(whole, 2), block(whole, 1), rest]),
      Buffer.concat([block(whole, 0), block(older, 1), block(whole, 2), rest]),
      Buffer.concat([block(whole, 0), block(whole, 1), rest]),
      ...Array.from({ length: 40 }, () => damage(whole, random)),
      ...Array.from({ length: 40 }, () =>
        Buffer.concat([whole.subarray(0, -90), damage(whole.subarray(-90), random)]),
      ),
    ].filter((file) => !file.equals(whole));
    const outcomes = new Set();
    for (const file of files) {
      writeFileSync(path, file);
      const chunks = [];
      const stream = await cache.getStream("k");
      outcomes.add(
        stream
          ? await stream.forEach((chunk) => void chunks.push(chunk)).catch(({ code }) => code)
          : "miss",
      );
      const given = Buffer.concat(chunks);
      same(given, content.subarray(0, given.length));
      expect(entriesIn(dir)).toEqual([]);
    }
    expect([...outcomes].sort()).toEqual(["CACHE_CORRUPT", "miss"]);
    expect(cache.stats().damaged).toBe(files.length);
    writeFileSync(path, files[0]);
    expect(await cache.verify()).toMatchObject({ damaged: 1 });
  });
});

describe("a stream that does not end well leaves the older value and nothing else", () => {
  async function expectUndone(attempt, error) {
    const { cache, dir } = await openCache();
    await cache.set("k", "old");
    await expect(attempt(cache, dir)).rejects.toThrow(error);
    await cache.close();
    expect(debrisIn(dir)).toEqual([]);
    expect(await (await openCache({ dir })).cache.get("k")).toBe("old");
  }

  it("when its source fails", () =>
    expectUndone(async (cache) => {
      const { source, reached, go } = paused();
      void reached.then(() => go.reject(new Error("broken")));
      await cache.setStream("k", source);
    }, "broken"));

  it("when its source fails at once", () =>
    expectUndone(
      (cache, dir) => cache.setStream("k", createReadStream(join(dir, "none"))),
      /ENOENT/,
    ));

  it("when it gives text", () =>
    expectUndone((cache) => cache.setStream("k", [content, "text"]), /chunk.*Uint8Array/));

  it("when a web stream gives null", () =>
    expectUndone(
      (cache) => cache.setStream("k", ReadableStream.from([content, null])),
      /chunk.*Uint8Array/,
    ));

  it("when an option is wrong", () =>
    expectUndone(
      (cache, dir) => cache.setStream("k", createReadStream(join(dir, "none")), { ttl: -1 }),
      /ttl/,
    ));

  it.each([[content], ["text"], [undefined], [{}]])("when it is no source: %#", (source) =>
    expectUndone((cache) => cache.setStream("k", source), /source must be/),
  );

  it("when it is aborted", () =>
    expectUndone(async (cache) => {
      const { source, reached } = paused();
      const controller = new AbortController();
      void reached.then(() => controller.abort(new Error("left")));
      await cache.setStream("k", source, { signal: controller.signal });
    }, "left"));

  it("when it is aborted while a web stream has stalled, which is then cancelled", () =>
    expectUndone(async (cache) => {
      const [controller, cancelled] = [new AbortController(), deferred()];
      const source = new ReadableStream({
        start: (stream) => stream.enqueue(content),
        pull: () => void setTimeout(() => controller.abort(new Error("left"))),
        cancel: cancelled.resolve,
      });
      await cache
        .setStream("k", source, { signal: controller.signal })
        .finally(() => cancelled.promise);
    }, "left"));

  it("when it has evicted entries of a full cache, whose oldest is the older value", async () => {
    const { cache } = await openCache({ maxBytes: 4 * MIB });
    await cache.set("k", "old");
    for (let key = 0; key < 34; key++) await cache.set(`${key}`, noise(100_000));
    async function* source() {
      yield noise(3 * MIB);
      throw new Error("broken");
    }
    await expect(cache.setStream("k", source())).rejects.toThrow("broken");
    expect([await cache.get("0"), await cache.get("k")]).toEqual([undefined, "old"]);
  });

  it("when the cache closes while its source has stalled, though close waits for another", () =>
    expectUndone(async (cache) => {
      const stalled = new PassThrough();
      stalled.write(content);
      const results = Promise.allSettled([
        cache.setStream("k", stalled),
        cache.setStream("other", [content]),
      ]);
      await cache.close();
      const [first, second] = await results;
      expect([stalled.destroyed, second.value]).toEqual([true, true]);
      throw first.reason;
    }, /closed/));
});

describe("while a stream is being written", () => {
  it.each([
    ["set", (cache) => cache.set("k", "later"), "later"],
    ["delete", (cache) => cache.delete("k"), undefined],
    ["clear", (cache) => cache.clear(), undefined],
    ["setStream", (cache) => cache.setStream("k", [Buffer.of(1)]), Buffer.of(1)],
  ])("reads give the older value, and a later %s wins", async (_, change, expected) => {
    for (const writeBehind of [false, true]) {
      const { cache, dir } = await openCache({ writeBehind });
      await cache.set("k", "old");
      const { source, reached, go } = paused();
      const written = cache.setStream("k", source);
      await reached;
      expect(await cache.get("k")).toBe("old");
      await change(cache);
      go.resolve();
      expect([await written, await cache.get("k")]).toEqual([true, expected]);
      await cache.close();
      expect(debrisIn(dir)).toEqual([]);
    }
  });

  it("neither a later stream that fails nor a load wins", async () => {
    const { cache } = await openCache();
    const { source, go } = paused();
    const written = cache.setStream("k", source);
    await expect(cache.setStream("k", ["text"])).rejects.toThrow(TypeError);
    await cache.getOrLoad("k", () => "loaded");
    go.resolve();
    await written;
    same(await read(cache, "k"), content);
  });

  it("its file is not taken for abandoned, however slow its source", async () => {
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => vi.useRealTimers());
    const { cache, dir } = await openCache();
    const { source, reached, go } = paused();
    const written = cache.setStream("k", source);
    await reached;
    utimesSync(
      debrisIn(dir).find((path) => path.endsWith(".tmp")),
      0,
      0,
    );
    vi.advanceTimersByTime(5000);
    await openCache({ dir });
    go.resolve();
    expect(await written).toBe(true);
  });

  it.runIf(process.platform === "linux")(
    "nor when its living writer is busy for minutes",
    async () => {
      const { cache, dir } = await openCache();
      const { source, reached, go } = paused();
      const written = cache.setStream("k", source);
      await reached;
      const then = new Date(Date.now() - 5 * 60_000);
      utimesSync(
        debrisIn(dir).find((path) => path.endsWith(".tmp")),
        then,
        then,
      );
      await openCache({ dir });
      go.resolve();
      expect(await written).toBe(true);
    },
  );
});

describe("streams and the cap", () => {
  const maxBytes = 4 * MIB;
  const block = noise(BLOCK_BYTES);
  const blocks = (count) => Array.from({ length: count }, () => block);

  it("stores one of nearly the whole cap", async () => {
    const { cache, dir } = await openCache({ maxBytes });
    for (let i = 0; i < 100; i++) await cache.set(`k${i}`, i);
    expect(await cache.setStream("large", blocks(15))).toBe(true);
    await cache.close();
    expect(du(dir)).toBeLessThanOrEqual(maxBytes);
    expect(await read((await openCache({ dir, maxBytes })).cache, "large")).toHaveLength(
      15 * BLOCK_BYTES,
    );
  });

  it("stops reading one that is too large, counts it, and keeps the other entries", async () => {
    const { cache, dir, warn } = await openCache({ maxBytes });
    await Promise.all([cache.set("k", 1), cache.set("other", noise(MIB))]);
    const source = Readable.from(blocks(1000));
    expect(await cache.setStream("k", source)).toBe(false);
    expect([source.destroyed, source.readableEnded]).toEqual([true, false]);
    await cache.close();
    expect([entriesIn(dir), debrisIn(dir)]).toEqual([[entryPath(dir, "other")], []]);
    expect([cache.stats().tooLarge, warn.mock.calls[0][0].key]).toEqual([1, "k"]);
  });

  it("keeps a full folder under its ceiling while many are written", async () => {
    const { cache, dir } = await openCache({ maxBytes });
    for (let i = 0; i < 38; i++) await cache.set(`k${i}`, noise(100_000));
    let most = 0;
    function* source() {
      for (const chunk of blocks(8)) {
        most = Math.max(most, du(dir));
        yield chunk;
      }
    }
    const stored = await Promise.all([..."abcdefgh"].map((key) => cache.setStream(key, source())));
    expect(most).toBeLessThan(maxBytes * 1.6);
    expect(stored).toContain(true);
    expect(cache.stats().tooLarge).toBe(stored.filter((isStored) => !isStored).length);
  });
});

it("writes and reads more than a value can hold in bounded memory, and keeps few files open", async () => {
  const result = await runProcess(
    `const cache = await disk.DiskCache.open({ dir: ${JSON.stringify(temporaryFolder())}, maxBytes: 0 });
    const chunk = Buffer.alloc(${MIB}, 1);
    await Promise.all(Array.from({ length: 200 }, (_, i) => cache.setStream("small" + i, [Buffer.of(i)])));
    await cache.setStream("k", Array.from({ length: 300 }, () => chunk));
    let length = 0;
    for await (const bytes of await cache.getStream("k")) length += bytes.length;
    for (let i = 0; i < 100; i++) (await cache.getStream("k")).destroy();
    const code = await cache.get("k").catch((error) => error.code);
    const { entries } = cache.stats();
    await cache.clear();
    return { length, code, entries, rss: process.resourceUsage().maxRSS * 1024 };`,
    { ulimit: "-n 64" },
  );
  expect(result).toMatchObject({ length: 300 * MIB, code: "CACHE_USE_STREAM", entries: 201 });
  expect(result.rss).toBeLessThan(200 * MIB);
});
