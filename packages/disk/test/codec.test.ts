import { deepStrictEqual } from "node:assert";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import zlib from "node:zlib";
import { seededRandom } from "@cache/core/testing/random";
import { decode as unpack } from "@msgpack/msgpack";
import { decompress as fzstd } from "fzstd";
import { describe, expect, it } from "vitest";
import { compress, decode, decompress, encode, isZstdFrame } from "../src/index.ts";
import { damage, entryPath, noise, openCache, reseal } from "./fixture.ts";

const text = Buffer.from(noise(300_000).toString("hex"));
const same = (actual, expected) => expect(Buffer.compare(actual, expected)).toBe(0);
const code = (promise) => promise.then(undefined, (error) => error.code);

/** A frame of unknown size with a 128 KiB window, whose blocks each repeat one byte 128 Ki times. */
function bomb(blocks) {
  const block = (last) => Buffer.of(2 | last, 0, 0x10, 7);
  const start = Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 7 << 3);
  return Buffer.concat([start, ...Array.from({ length: blocks - 1 }, () => block(0)), block(1)]);
}

describe("the codec", () => {
  it.each([0, 1, 255, 256, 70_000, 262_144, 262_145, 600_000])("keeps %i bytes", async (length) => {
    const bytes = text.subarray(0, length);
    const frames = await compress(bytes);
    same(await decompress(frames), bytes);
    same(fzstd(frames), bytes);
    deepStrictEqual(await decode(await encode({ bytes })), { bytes });
  });

  it("recognises a frame by its first four bytes", async () => {
    const inputs = [await encode(1), Buffer.of(), Buffer.of(0x28, 0xb5, 0x2f), Buffer.from("text")];
    expect(inputs.map(isZstdFrame)).toEqual([true, false, false, false]);
    expect(() => isZstdFrame("text")).toThrow(TypeError);
  });

  it("bounds its output, whether or not a frame states its size", async () => {
    const liar = Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0xe0, ...Buffer.alloc(8, 0x7f), 1, 0, 0);
    const wide = bomb(1).fill(20 << 3, 5, 6);
    for (const bytes of [await compress(text), bomb(100_000), liar, wide]) {
      expect(await code(decompress(bytes, { maxBytes: 500_000 }))).toBe("CACHE_VALUE_TOO_LARGE");
    }
    same(await decompress(bomb(2), { maxBytes: 262_144 }), Buffer.alloc(262_144, 7));
    expect(await code(encode(text, { maxBytes: 9 }))).toBe("CACHE_VALUE_TOO_LARGE");
    expect(await code(decode(await encode(text), { maxBytes: 9 }))).toBe("CACHE_VALUE_TOO_LARGE");
    await expect(decompress(text, { maxBytes: -1 })).rejects.toThrow(/maxBytes.*-1/);
  });

  it("decodes nothing without its checksum, or of another version", async () => {
    const later = await encode(1);
    later[later.length - 20] = 2;
    await expect(decode(reseal(later))).rejects.toThrow(/format 2/);
    expect(await code(decode(await compress(Buffer.of(1))))).toBe("CACHE_CORRUPT");
  });

  it("gives bytes or a coded error for damaged frames, and still works afterwards", async () => {
    const random = seededRandom(4);
    const frames = [await compress(text.subarray(0, 500)), bomb(2)];
    const codes = new Set();
    for (let round = 0; round < 2000; round++) {
      const result = await code(decompress(damage(frames[round % 2], random), { maxBytes: 3e5 }));
      if (!(result instanceof Uint8Array)) codes.add(result);
    }
    expect([...codes].sort()).toEqual(["CACHE_CORRUPT", "CACHE_VALUE_TOO_LARGE"]);
    same(await decompress(frames[0]), text.subarray(0, 500));
  });

  it.runIf(zlib.zstdCompressSync)("exchanges frames with node:zlib", async () => {
    const bytes = text.subarray(0, 200_000);
    same(await decompress(zlib.zstdCompressSync(text)), text);
    same(zlib.zstdDecompressSync(await compress(bytes)), bytes);
  });
});

const hasZstd = spawnSync("zstd", ["--version"]).status === 0;
if (!hasZstd) console.warn("The zstd command is missing: its tests are skipped, or fail under CI.");

describe.runIf(hasZstd || process.env.CI)("the zstd command", () => {
  it.each([100, 600_000])("reads an entry file of %i bytes", async (length) => {
    const { cache, dir } = await openCache();
    const value = { text: text.toString("latin1", 0, length) };
    await cache.set("k", value);
    expect(unpack(execFileSync("zstd", ["-dc", entryPath(dir, "k")]))).toEqual(value);
    expect(await decode(readFileSync(entryPath(dir, "k")))).toEqual(value);
  });

  it.each(["-1", "-19", `--stream-size=${text.length}`])(
    "writes frames we read: %s",
    async (flag) => {
      same(await decompress(execFileSync("zstd", ["-c", flag], { input: text })), text);
    },
  );
});
