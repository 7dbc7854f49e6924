import { deepStrictEqual } from "node:assert";
import { hash } from "node:crypto";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parseIndex } from "../src/cap/index-file.ts";
import { hashOf } from "../src/entries/entry-file.ts";
import { bytesOf, openCache, temporaryFolder } from "./fixture.ts";
import { EXPIRES_AT, TOKENS, VALUES } from "./fixtures/format-1-values.js";

// Users have folders like this one. Never write it again: a new format gets a new fixture.
it("reads a folder written in format 1", async () => {
  const dir = temporaryFolder();
  cpSync(new URL("fixtures/format-1", import.meta.url), dir, { recursive: true });
  const index = parseIndex(readFileSync(join(dir, "entries", ".lru", "index")));
  expect(index.entries.size).toBe(VALUES.size + 1);

  const { cache, warn } = await openCache({ dir, tokens: TOKENS, now: () => 0 });
  for (const [key, value] of VALUES) deepStrictEqual(await cache.getEntry(key), { value });
  expect(await cache.getEntry("expiring")).toEqual({ value: 1, expiresAt: EXPIRES_AT });
  expect(await cache.verify()).toMatchObject({ valid: VALUES.size + 1, damaged: 0 });
  expect(warn).not.toHaveBeenCalled();
});

it("reads a folder with a stream and an index of version 2", async () => {
  const dir = temporaryFolder();
  cpSync(new URL("fixtures/format-2", import.meta.url), dir, { recursive: true });
  const { entries, countsBlocks } = parseIndex(readFileSync(join(dir, "entries", ".lru", "index")));
  expect([
    countsBlocks,
    ...Array.from(entries.values(), ({ note }) => [note.key, note.expiresAt]),
  ]).toEqual([true, ["stream", Number.POSITIVE_INFINITY], ["café", EXPIRES_AT]]);

  const { cache } = await openCache({ dir, now: () => 0 });
  expect(`${await bytesOf(await cache.getStream("stream"))}`).toBe("0123456789".repeat(26_300));
  expect(await cache.getEntry("café")).toEqual({ value: 1, expiresAt: EXPIRES_AT });
});

it("saves an index that a reader of version 1 understands", async () => {
  const { cache, dir } = await openCache();
  await cache.set('"é\ud800', 1);
  await cache.close();
  const [stamp, body] = readFileSync(join(dir, "entries", ".lru", "index"), "latin1").split("\n");
  expect(stamp).toBe(`cache-index 1 ${hash("sha256", Buffer.from(body, "latin1"))}`);
  expect(JSON.parse(body).slice(1)).toEqual([
    hashOf('"é\ud800'),
    cache.stats().bytes,
    expect.any(Number),
  ]);
});
