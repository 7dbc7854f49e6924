import { deepStrictEqual } from "node:assert";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parseIndex } from "../src/cap/index-file.ts";
import { openCache, temporaryFolder } from "./fixture.ts";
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
