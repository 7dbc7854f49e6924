import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import { seededRandom } from "@cache/core/testing/random";
import { decode } from "@msgpack/msgpack";
import { describe, expect, it } from "vitest";
import { unseal } from "../src/entries/codec.ts";
import { decompress } from "../src/index.ts";
import { pack } from "../src/values/pack.ts";
import { entryPath, openCache } from "./fixture.ts";

const list = (length, item) => Array.from({ length }, (_, index) => item(index));
const records = () => list(5000, (id) => ({ id, tags: ["a", `${id}`] }));

it("stores very many records as plain MessagePack", async () => {
  const { cache, dir } = await openCache();
  const value = records();
  await cache.set("k", value);
  const { frames } = unseal(readFileSync(entryPath(dir, "k")));
  deepStrictEqual(decode(await decompress(frames)), value);
});

describe("a value of very many items", () => {
  it.each([1, 2])("is encoded in steps and comes back equal, seed %i", async (seed) => {
    const random = seededRandom(seed);
    const leaves = [
      undefined,
      null,
      -0,
      1.5,
      2n,
      "\ud800",
      "text",
      new Date(3),
      [],
      {},
      list(70, String),
    ];
    const make = (items) => {
      if (items < 3) return leaves[random(leaves.length)];
      const parts = [];
      for (let left = items; left > 0; ) {
        const size = 1 + random(random(40) ? 4 : left);
        parts.push(make(Math.min(size, items - 1)));
        left -= size;
      }
      return random(2)
        ? parts
        : Object.fromEntries(parts.map((part, at) => [at % 3 ? `n${at}` : at, part]));
    };
    const value = { first: records(), rest: make(30_000), last: list(20_000, Number) };
    expect(pack(value)).toBeTypeOf("function");
    const { cache } = await openCache();
    await cache.set("k", value);
    deepStrictEqual(await cache.get("k"), value);
  });

  it.each([false, true])(
    "is stored as it was at the call, with writeBehind %s",
    async (writeBehind) => {
      const { cache } = await openCache({ writeBehind });
      const value = { at: new Date(1), records: records() };
      const [stored, read] = [cache.set("k", value), cache.get("k")];
      value.at.setTime(2);
      value.records.at(-1).tags[0] = "changed";
      value.records.length = 1;
      await stored;
      deepStrictEqual(await read, { at: new Date(1), records: records() });
    },
  );

  it("keeps what is unusual in it", async () => {
    const { cache } = await openCache();
    const holed = records();
    delete holed[7];
    for (const value of [
      holed,
      Object.assign(records(), { name: 1 }),
      [records(), Object.assign([1], { name: 1 })],
      [records(), new Map([[1, Buffer.of(2)]])],
      Object.fromEntries([
        ["__proto__", records()],
        ["other", 1],
      ]),
    ]) {
      await cache.set("k", value);
      deepStrictEqual(await cache.get("k"), value);
    }
  });

  it("is refused as a small one is, and the older value stays", async () => {
    const { cache } = await openCache();
    await cache.set("k", "old");
    const symbol = { [Symbol("name")]: 1 };
    const cycle = records();
    cycle.push(cycle);
    let shared = records();
    for (let level = 0; level < 40; level++) shared = [shared, shared];
    for (const [value, message] of [
      [[...records(), symbol], /\[5000\] has a symbol/],
      [{ ...symbol, records: records() }, /has a symbol/],
      [Object.assign(records(), symbol), /has a symbol/],
      [[...records(), () => {}], /\[5000\] is a function/],
      [cycle, /circular/],
      [shared, /more than/],
    ]) {
      await expect(cache.set("k", value)).rejects.toThrow(message);
    }
    expect(await cache.get("k")).toBe("old");
  });
});
