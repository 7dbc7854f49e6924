import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { shardedPath, VersionedDir } from "../src/index.ts";
import { put, startProcess, temporaryFolder } from "./fixture.ts";

describe("shardedPath", () => {
  it("splits a hash after two characters, unless it is short", () => {
    expect(shardedPath("/r", "abc", ".z")).toBe(join("/r", "ab", "c.z"));
    expect(shardedPath("/r", "ab", ".z")).toBe(join("/r", "_", "ab.z"));
  });

  it.each(["", "..", "..abc", "ab..", "a/b", "a\\b", "ab\0c"])("refuses the hash %j", (hash) => {
    expect(() => shardedPath("/r", hash, "")).toThrow(RangeError);
  });

  it("refuses an extension with a separator", () => {
    expect(() => shardedPath("/r", "abc", "/../../../x")).toThrow(/ext/);
  });
});

describe("VersionedDir", () => {
  const extras = { extraDirs: ["packs"], extraFiles: ["meta/list"] };
  const names = ["entries/ab/c", "packs/p", "meta/list", "meta/other"];

  it.each([
    [{ a: 1, b: 2 }, 4],
    [{ a: 1, b: 3 }, 1],
    [{ a: 1 }, 1],
    [{ a: 1, b: 2, c: 3 }, 1],
  ])("deletes nothing at first, and with %j keeps %i files", async (tokens, kept) => {
    const root = temporaryFolder();
    const paths = names.map((name) => put(join(root, name)));
    const entries = await new VersionedDir({ root, tokens: { a: 1, b: 2 }, ...extras }).open();
    expect([entries, paths.filter(existsSync)]).toEqual([join(root, "entries"), paths]);
    expect(readFileSync(join(root, "b.token"), "utf8")).toBe("2");

    await Promise.all([1, 2].map(() => new VersionedDir({ root, tokens, ...extras }).open()));
    expect(paths.filter(existsSync)).toEqual(paths.slice(-kept));
    expect(existsSync(join(root, "packs"))).toBe(true);
    const fresh = put(join(entries, "fresh"));
    await new VersionedDir({ root, tokens, ...extras }).open();
    expect(existsSync(fresh)).toBe(true);
  });

  it("takes new tokens while a process with the old ones goes on writing", async () => {
    const root = temporaryFolder();
    const shard = join(await new VersionedDir({ root, tokens: { a: 0 } }).open(), "ab");
    const writer = startProcess(`const shard = ${JSON.stringify(shard)};
      for (let i = 0, end = Date.now() + 40_000; Date.now() < end; i++) {
        try { fs.mkdirSync(shard, { recursive: true }); fs.writeFileSync(shard + "/" + i % 500, ""); } catch {}
        if (i === 500) console.log("busy");
      }`);
    await writer.spoke;
    for (let a = 1; a <= 10; a++) {
      const old = ["old", "deep/old"].map((name) => put(join(shard, name)));
      await new VersionedDir({ root, tokens: { a } }).open();
      expect(old.filter(existsSync)).toEqual([]);
    }
    writer.child.kill("SIGKILL");
    await writer.ended;
  });

  it("deletes nothing outside the root", async () => {
    const [root, outside] = [temporaryFolder(), temporaryFolder()];
    put(join(outside, "list"));
    for (const name of ["packs", "meta"]) symlinkSync(outside, join(root, name));
    put(join(root, "entries/ab/c"));
    symlinkSync(outside, join(root, "entries/ab/link"));
    for (const a of [1, 2]) await new VersionedDir({ root, tokens: { a }, ...extras }).open();
    expect(readdirSync(outside)).toEqual(["list"]);
    for (const extra of ["..", ".", "a/../../b", outside]) {
      expect(() => new VersionedDir({ root, extraDirs: [extra] })).toThrow(/inside the root/);
    }
  });

  it("clears the whole root, there or not", async () => {
    const root = join(temporaryFolder(), "root");
    const versioned = new VersionedDir({ root, tokens: { a: 1 } });
    await versioned.clear();
    await versioned.open();
    await versioned.clear();
    expect(existsSync(root)).toBe(false);
  });
});
