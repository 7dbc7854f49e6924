import { expect, it } from "vitest";
import { Access } from "../src/http/access.ts";
import { serve } from "./fixture.ts";

const config = '[api_keys]\nshop = "shop-key"\nblog = "blog-key"\n';
const note = { title: "a", text: "b" };

it("shares no merged result between sources", async () => {
  const { search, get } = await serve({ config });
  const stage = async (headers) => (await search("owl", {}, headers)).cache.stage;
  expect(await stage({ authorization: "Bearer shop-key" })).toBe("engines");
  expect(await stage({ "x-api-key": "shop-key" })).toBe("exact");
  expect(await stage({ "x-api-key": "blog-key" })).toBe("engines");
  expect(await stage()).toBe("engines");
  expect((await get("/search?q=owl", { "x-api-key": "wrong" })).status).toBe(401);
});

it("refuses writes from other sites' pages", async () => {
  const { send, url } = await serve();
  for (const headers of [
    { origin: "https://other.example" },
    { origin: "null" },
    { "sec-fetch-site": "same-site" },
  ]) {
    expect((await send("POST", "/documents", note, headers)).status).toBe(403);
    expect((await send("DELETE", "/documents/1", undefined, headers)).status).toBe(403);
    expect((await send("POST", "/invalidate", { engine: "notes" }, headers)).status).toBe(403);
  }
  for (const type of ["text/plain", "application/x-www-form-urlencoded"]) {
    expect((await send("POST", "/documents", note, { "content-type": type })).status).toBe(415);
  }
  expect(
    (await send("POST", "/documents", note, { origin: url, "sec-fetch-site": "same-origin" }))
      .status,
  ).toBe(201);
});

it("refuses a host name that it was not told of, and caches no caller's host for another", async () => {
  const { get, search } = await serve();
  expect((await get("/search?q=otter", { host: "rebound.example" })).status).toBe(403);
  expect((await get("/search?q=otter", { host: "a/b" })).status).toBe(400);
  for (const host of ["localhost:1", "[::1]:2"]) {
    expect((await search("otter", {}, { host })).results[0].url).toBe(
      `http://${host}/document?collection=animals&id=1`,
    );
  }
});

it("links to its public address, and then needs a key to write", async () => {
  const { send, search } = await serve({
    config: `${config}[server]\npublic_url = "https://search.example/"`,
  });
  const host = "search.example";
  expect((await search("otter", {}, { host })).results[0].url).toMatch(
    /^https:\/\/search\.example\/document/,
  );
  expect((await send("POST", "/documents", note)).status).toBe(401);
  expect((await send("POST", "/documents", note, { "x-api-key": "shop-key" })).status).toBe(201);
});

it.each([
  ["0.0.0.0", true],
  ["::", true],
  ["192.0.2.1", true],
  ["127.example.org", true],
  ["127.0.0.2", false],
  ["::1", false],
  ["localhost", false],
])("on %s, needs a key to write: %s", (host, needsKey) => {
  const write = () =>
    new Access({ host, apiKeys: {} }).checkWriter({ host: "localhost", "x-api-key": "" });
  if (needsKey) expect(write).toThrow(/needs a key/);
  else expect(write).not.toThrow();
});
