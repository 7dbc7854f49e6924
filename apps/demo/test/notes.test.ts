import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { call, folderWith, serve, serveBuilt } from "./fixture.ts";

const note = { id: "../a b/ü", title: "Zebras", text: "stripes" };
const path = `/documents/${encodeURIComponent(note.id)}`;

it("shows each write in the very next search", async () => {
  const { titles, send } = await serve();
  expect(await titles("stripes")).toEqual([]);
  expect(await send("POST", "/documents", note)).toMatchObject({
    status: 201,
    json: { id: note.id },
  });
  expect(await titles("stripes")).toEqual(["Zebras"]);
  expect((await send("POST", "/documents", { ...note, title: "Tigers" })).status).toBe(200);
  expect(await titles("stripes")).toEqual(["Tigers"]);
  expect((await send("DELETE", path)).status).toBe(200);
  expect(await titles("stripes")).toEqual([]);
  expect((await send("DELETE", path)).status).toBe(404);
});

it("never serves an overtaken result while searches and writes overlap", async () => {
  const { titles, send } = await serve();
  await Promise.all(
    ["a", "b", "c"].map(async (id) => {
      for (let i = 0; i < 15; i++) {
        const title = `${id}${i}`;
        await Promise.all([
          titles("stripes"),
          send("POST", "/documents", { id, title, text: "stripes" }),
        ]);
        expect((await titles("stripes")).filter((each) => each.startsWith(id))).toEqual([title]);
      }
    }),
  );
});

it("keeps acknowledged writes and deletions through a kill", async () => {
  const { send, child, exited, folder } = await serveBuilt();
  const { json } = await send("POST", "/documents", { title: "Gone", text: "stripes" });
  await send("POST", "/documents", note);
  await send("DELETE", `/documents/${json.id}`);
  child.kill("SIGKILL");
  await exited;
  expect(await (await serve({ folder })).titles("stripes")).toEqual(["Zebras"]);
});

it("opens a data folder of format 1", async () => {
  const folder = folderWith();
  cpSync("test/fixtures/data-v1", join(folder, "data"), { recursive: true });
  const { results } = await (await serve({ folder })).search("stripes");
  expect(results).toMatchObject([
    { title: "Zèbres", content: "stripes", url: "https://example.org/z" },
  ]);
});

it("reports a damaged note and keeps its file, and refuses a later format", async () => {
  const folder = folderWith({ "data/notes/a.json": "{", "data/notes/b.json": "{}" });
  expect((await serve({ folder })).lines.join()).toMatch(
    /skipped .*a\.json.*b\.json: it is not a note/,
  );
  expect(readdirSync(join(folder, "data/notes"))).toHaveLength(2);
  writeFileSync(join(folder, "data/notes/a.json"), '{"version":2}');
  await expect(serve({ folder })).rejects.toThrow(/format 2/);
});

it("neither acknowledges nor shows a note that it could not write", async () => {
  const { send, titles, folder } = await serve();
  rmSync(join(folder, "data/notes"), { recursive: true });
  writeFileSync(join(folder, "data/notes"), "");
  expect((await send("POST", "/documents", note)).status).toBe(507);
  expect(await titles("stripes")).toEqual([]);
  rmSync(join(folder, "data/notes"));
  expect((await send("POST", "/documents", note)).status).toBe(201);
});

it.each([
  [{ title: "a" }, /text is missing/],
  [{ title: 1, text: "a" }, /title must be a string/],
  [{ title: "a", txet: "a" }, /unknown key "txet"/],
  [{ title: " ", text: "" }, /empty/],
  [{ ...note, id: ".." }, /id cannot be written in a URL/],
  [[], /must be an object/],
  [undefined, /missing/],
])("refuses a wrong note by its fault (%#)", async (body, message) => {
  const { status, json } = await (await serve()).send("POST", "/documents", body);
  expect([status, json.error]).toEqual([400, expect.stringMatching(message)]);
});

it("refuses an oversized body before it arrives", async () => {
  const { url } = await serve();
  const headers = { "content-type": "application/json", "content-length": 2 ** 21 };
  expect((await call(`${url}/documents`, { method: "POST", headers, body: "{" })).status).toBe(413);
});

it("does not read its own notes and caches as documents of a folder around them", async () => {
  const folder = folderWith({ "data/notes/mine.md": "# Mine\nstripes" });
  const first = await serve({ folder, docs: folder });
  await first.send("POST", "/documents", note);
  await first.search("stripes");
  await first.stop();
  const { titles, send, lines } = await serve({ folder, docs: folder });
  await send("DELETE", path);
  expect(await titles("stripes")).toEqual(["Mine"]);
  expect(lines).toEqual([]);
});

it("refuses a body that is not UTF-8, and so stores no damaged text", async () => {
  const { url, titles } = await serve();
  const { status, json } = await call(`${url}/documents`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: Buffer.from('{"title": "Café", "text": "stripes"}', "latin1"),
  });
  expect([status, json.error]).toEqual([400, "the body must be in UTF-8"]);
  expect(await titles("stripes")).toEqual([]);
});

it("edits a note whole or in part, and only one that exists", async () => {
  const { send, get, titles } = await serve();
  await send("POST", "/documents", { id: "n", title: "Kelp", text: "brown", url: "https://a.org" });
  expect(await titles("brown")).toEqual(["Kelp"]);

  expect((await send("PATCH", "/documents/n", { text: "green" })).status).toBe(200);
  expect([await titles("brown"), await titles("green")]).toEqual([[], ["Kelp"]]);
  expect((await send("PUT", "/documents/n", { title: "Wrack", text: "" })).status).toBe(200);

  const refused = [
    await send("PUT", "/documents/other", { title: "a", text: "b" }),
    await send("PUT", "/documents/n", { id: "other", title: "a", text: "b" }),
    await send("PATCH", "/documents/n", { title: "" }),
    await send("PATCH", "/documents/n", ["a"]),
    await send("PATCH", "/documents/n", { text: "a" }, { origin: "https://example.org" }),
    await get("/edit-note?id=other"),
  ];
  expect(refused.map(({ status }) => status)).toEqual([404, 400, 400, 400, 403, 404]);
  expect((await get("/documents/n")).json).toEqual({ id: "n", title: "Wrack", text: "" });
});
