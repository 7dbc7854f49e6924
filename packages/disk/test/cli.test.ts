import { spawnSync } from "node:child_process";
import { existsSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { runCommand } from "../src/cli.ts";
import {
  entriesIn,
  entryPath,
  filesIn,
  openCache,
  put,
  sizeOf,
  temporaryFolder,
} from "./fixture.ts";

const json = async (...args) => JSON.parse((await runCommand([...args, "--json"])).stdout);

describe("cache-disk", () => {
  it("counts, verifies and clears a cache in use, without knowing its tokens", async () => {
    const { cache, dir } = await openCache({ tokens: { schema: 1 } });
    for (const key of "abc") await cache.set(key, key);
    const files = filesIn(dir);
    expect(await json("stats", dir)).toEqual({ dir, entries: 3, bytes: sizeOf(entriesIn(dir)) });
    expect(filesIn(dir)).toEqual(files);
    truncateSync(entryPath(dir, "a"), 5);
    expect(await json("verify", dir)).toMatchObject({ checked: 3, valid: 2, damaged: 1 });
    expect(await cache.get("b")).toBe("b");
    expect(await json("clear", dir)).toMatchObject({ removed: 2 });
    expect(await cache.get("b")).toBeUndefined();
  });

  it.each(["stats", "verify", "clear"])("does not %s what is not a cache", async (command) => {
    const dir = temporaryFolder();
    const path = put(join(dir, "entries", "ab", `${"c".repeat(30)}.zst`));
    expect((await json(command, dir)).error.code).toBe("CACHE_FOREIGN_DIRECTORY");
    expect((await json(command, join(dir, "absent"))).error.code).toBe("CACHE_NOT_FOUND");
    expect([filesIn(dir), existsSync(join(dir, "absent"))]).toEqual([[path], false]);
  });

  it.each([[[]], [["toString", "x"]], [["stats"]], [["clear", ""]], [["stats", "x", "--force"]]])(
    "explains its usage for %j",
    async (args) => {
      const stderr = expect.stringContaining("Usage:");
      expect(await runCommand(args)).toEqual({ status: 2, stdout: "", stderr });
    },
  );

  it("runs as a command", async () => {
    const { dir } = await openCache();
    const run = (...args) => spawnSync(process.execPath, ["bin.js", ...args], { encoding: "utf8" });
    expect(run("stats", dir).stdout).toMatch(/^entries +0$/m);
    expect([run("--help").status, run("stats", join(dir, "absent")).status]).toEqual([0, 1]);
  });
});
