import { cpSync, existsSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { seededRandom } from "@cache/core/testing/random";
import { describe, expect, it } from "vitest";
import { formatIndex, parseIndex } from "../src/cap/index-file.ts";
import { writeSweepNote } from "../src/entries/sweep-note.ts";
import {
  damage,
  debrisIn,
  entriesIn,
  entryPath,
  filesIn,
  openCache,
  put,
  reseal,
  restamp,
  sizeOf,
  temporaryFolder,
} from "./fixture.ts";

const value = { text: "the quick brown fox ".repeat(20), set: new Set([1n, new Date(2)]) };

describe("a damaged folder", () => {
  it("gives a value or a miss, whichever file is truncated, zeroed or flipped", async () => {
    const tokens = { schema: 1 };
    const { cache, dir: whole } = await openCache({ tokens });
    for (const key of "ab") await cache.set(key, key);
    await cache.close();
    const harms = [
      () => "",
      (bytes) => bytes.subarray(0, bytes.length >> 1),
      (bytes) => bytes.fill(0),
      (bytes) => bytes.map((byte, at) => byte ^ Number(at === bytes.length >> 1)),
    ];
    expect(filesIn(whole)).toHaveLength(5);
    for (const name of filesIn(whole).map((path) => relative(whole, path))) {
      for (const harm of harms) {
        const dir = temporaryFolder();
        cpSync(whole, dir, { recursive: true });
        writeFileSync(join(dir, name), harm(readFileSync(join(dir, name))));
        const { cache: harmed } = await openCache({ dir, tokens });
        for (const key of "ab") {
          const lost = name === "schema.token" || join(dir, name) === entryPath(dir, key);
          expect(await harmed.get(key)).toBe(lost ? undefined : key);
          expect(existsSync(entryPath(dir, key))).toBe(!lost);
        }
        expect(harmed.stats().bytes).toBe(sizeOf(entriesIn(dir)));
      }
    }
  });

  it("misses on every single-bit flip of an entry", async () => {
    const { cache, dir } = await openCache();
    await cache.set("k", value);
    const path = entryPath(dir, "k");
    const whole = readFileSync(path);
    for (let bit = 0; bit < whole.length * 8; bit++) {
      writeFileSync(
        path,
        whole.map((byte, at) => (at === bit >> 3 ? byte ^ (1 << (bit & 7)) : byte)),
      );
      expect(await cache.get("k")).toBeUndefined();
    }
    expect(cache.stats()).toMatchObject({ damaged: whole.length * 8, entries: 0 });
  });

  it("does not serve one key's file under another's name, nor read a huge file", async () => {
    const { cache, dir } = await openCache();
    await cache.set("a", 1);
    put(entryPath(dir, "b"), readFileSync(entryPath(dir, "a")));
    truncateSync(put(entryPath(dir, "c")), 2 ** 32);
    expect([await cache.get("b"), await cache.get("c")]).toEqual([undefined, undefined]);
    expect(entriesIn(dir)).toEqual([entryPath(dir, "a")]);
  });

  it("is repaired by verify, which says what it removed", async () => {
    let time = 0;
    const { cache, dir } = await openCache({ now: () => time });
    await Promise.all([cache.set("good", 1), cache.set("bad", 1), cache.set("old", 1, { ttl: 1 })]);
    time = 2;
    truncateSync(entryPath(dir, "bad"), 10);
    put(join(dir, ".cache-disk", ".00000000-1-1-a.tmp"), "x", new Date(0));
    const recent = put(join(dir, ".cache-disk", ".00000000-1-1-b.tmp"));
    const bytes = sizeOf([entryPath(dir, "good")]);
    const report = { checked: 3, valid: 1, damaged: 1, expired: 1, abandoned: 1, bytes };
    expect(await cache.verify()).toEqual(report);
    expect(cache.stats()).toMatchObject({ entries: 1, bytes });
    expect(debrisIn(dir)).toEqual([recent]);
  });

  it("loses every key to an unfinished deletion whose note is damaged", async () => {
    const { cache, dir } = await openCache();
    await cache.set("b:1", 1);
    await cache.close();
    truncateSync(writeSweepNote(join(dir, ".cache-disk"), "a:"), 33);
    expect((await openCache({ dir })).cache.stats().entries).toBe(0);
  });
});

describe("fuzzing", () => {
  it("never makes a read fail, even when the checksum is made to match", async () => {
    const { cache, dir } = await openCache();
    await cache.set("k", value);
    const path = entryPath(dir, "k");
    const whole = readFileSync(path);
    const random = seededRandom(5);
    for (let round = 0; round < 1500; round++) {
      const bytes = damage(whole, random);
      const forged = round % 2 === 1;
      writeFileSync(path, forged ? reseal(bytes) : bytes);
      if (round % 10 === 0) await cache.deletePrefix("other");
      const read = await cache.get("k");
      if (!forged) expect(read).toEqual(bytes.equals(whole) ? value : undefined);
    }
    expect(cache.stats().damaged).toBeGreaterThan(1000);
    expect(cache.stats().hits).toBeGreaterThan(20);
  });

  it("gets nothing but safe names and sizes out of an index", () => {
    const entries = new Map(
      ["abc", "d", "e-f_g"].map((hash) => [hash, { size: 10, used: 20, listedBy: 0 }]),
    );
    const whole = formatIndex(entries);
    whole.fill("0", whole.indexOf('["') + 2, whole.indexOf('",'));
    const start = restamp(whole);
    const random = seededRandom(6);
    let accepted = 0;
    for (let round = 0; round < 5000; round++) {
      const bytes = damage(start, random);
      expect(parseIndex(bytes)?.entries).toEqual(bytes.equals(start) ? entries : undefined);
      for (const [hash, { size, used }] of parseIndex(restamp(bytes))?.entries ?? []) {
        expect(/^[\w-]+$/.test(hash) && size >= 0 && Number.isFinite(size + used)).toBe(true);
        accepted++;
      }
    }
    expect(accepted).toBeGreaterThan(100);
    expect(parseIndex(formatIndex(new Map([["../x", { size: 1, used: 1 }]])))).toBeUndefined();
  });
});
