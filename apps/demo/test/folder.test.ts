import { mkdirSync, renameSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, jsonl, run, serve, serveBuilt } from "./fixture.ts";

const eventually = (get) => expect.poll(get, { timeout: 20_000 });

it("skips each odd file in a folder, and says which and why", async () => {
  const docs = folderWith({
    "good.md": "# Otters",
    "cut.jsonl": '{"text":"a"}\n{"text":"b',
    "twice.csv": "id,text\n1,a\n1,b\n",
    "binary.txt": "PK\x03\x04\0\0\0",
    "broken.pdf": "%PDF-1.4",
  });
  const { titles, lines } = await serve({ docs });
  expect(await titles("otters")).toEqual(["Otters"]);
  expect(lines.toSorted()).toEqual(
    [
      /^skipped .*binary\.txt.*not a text file/,
      /^skipped .*broken\.pdf: not a readable PDF/,
      /^skipped .*cut\.jsonl:2: invalid JSON/,
      /^skipped .*twice\.csv:3: the id "1" is already used/,
    ].map((line) => expect.stringMatching(line)),
  );
  await expect(serve({ docs: join(docs, "twice.csv") })).rejects.toThrow(/already used/);
});

it("follows files that are added, edited, moved and removed, past the caches", async () => {
  const docs = folderWith({ "a.md": "# Aaa\notters" });
  const { titles, search } = await serve({ docs });
  const shows = (...wanted) =>
    eventually(async () => (await titles("otters")).sort()).toEqual(wanted);
  await shows("Aaa");
  expect((await search("otters")).cache.stage).toBe("exact");

  writeFileSync(join(docs, "a.md"), "# Bbb\notters");
  await shows("Bbb");
  mkdirSync(join(docs, "new/deep"), { recursive: true });
  writeFileSync(join(docs, "new/deep/c.html"), "<title>Ccc</title>otters");
  await shows("Bbb", "Ccc");
  renameSync(join(docs, "new"), join(docs, ".hidden"));
  await shows("Bbb");
  rmSync(docs, { recursive: true });
  await shows();
  mkdirSync(docs);
  writeFileSync(join(docs, "d.txt"), "otters");
  await shows("d");
});

it("follows a named file through a broken state", async () => {
  const docs = join(
    folderWith({ "a.jsonl": jsonl({ title: "otters 1" }, { title: "otters 2" }) }),
    "a.jsonl",
  );
  const { titles, lines } = await serve({ docs });
  const save = (content) => {
    writeFileSync(`${docs}.tmp`, content);
    renameSync(`${docs}.tmp`, docs);
  };
  save(jsonl({ title: "otters 1" }));
  await eventually(() => titles("otters")).toEqual(["otters 1"]);
  save('{"title": "ott');
  await eventually(() => titles("otters")).toEqual([]);
  expect(lines).toEqual([expect.stringMatching(/^skipped .*a\.jsonl:1: invalid JSON/)]);
  save(jsonl({ title: "otters 3" }));
  await eventually(() => titles("otters")).toEqual(["otters 3"]);
});

it("extracts only what has changed at a second start, and serves nothing of an undone edit", async () => {
  const [folder, docs] = [folderWith(), folderWith({ "a.md": "# Aaa\notters", "b.html": "owls" })];
  const first = await serve({ folder, docs });
  writeFileSync(join(docs, "a.md"), "# Bbb\notters");
  await eventually(() => first.titles("otters")).toEqual(["Bbb"]);
  await first.stop();

  writeFileSync(join(docs, "a.md"), "# Aaa\notters");
  writeFileSync(join(docs, "c.md"), "new");
  const { service, titles } = await serve({ folder, docs });
  expect(await titles("otters")).toEqual(["Aaa"]);
  expect((await service.disk.stores.extracted.stats()).hits).toBe(2);
});

const SMALL_HEAP = { NODE_OPTIONS: "--max-old-space-size=96" };

it("refuses a file that is too large for the heap, and says how to raise the limit", async () => {
  const file = join(folderWith({ "a.txt": "" }), "a.txt");
  truncateSync(file, 42 * 1024 * 1024);
  const { code, stderr } = await run(["--port", "0", "--docs", file], SMALL_HEAP).exited;
  expect(stderr).toMatch(/a\.txt: it is larger than 6 MiB.*--max-old-space-size=1024\n$/);
  expect(code).toBe(1);
});

it("skips a small file whose index would fill the heap", async () => {
  const words = Array.from({ length: 4e5 }, (_, i) => i.toString(36)).join(" ");
  const docs = folderWith({ "a.txt": words, "b.txt": "otters" });
  const { titles, output } = await serveBuilt({ docs, env: SMALL_HEAP });
  expect(await titles("otters")).toEqual(["b"]);
  await eventually(() => output.stderr).toMatch(/skipped .*a\.txt: .*--max-old-space-size=256/);
});
