import { expect, it, onTestFinished, vi } from "vitest";
import { REPLAY } from "../src/live/replay.ts";
import { found, searxngEngine, serve, upstream } from "./fixture.ts";

it("suggests a source's own fruitful queries, the most frequent first", async () => {
  const { search, get } = await serve({ config: '[api_keys]\nshop = "k"' });
  const shop = { "x-api-key": "k" };
  for (const query of ["otters float", "Owls hunt", "owls HUNT", "onions"]) await search(query);
  await search("otters sleep", {}, shop);
  expect((await get("/autocompleter?q=O")).json).toEqual(["O", ["Owls hunt", "otters float"]]);
  expect((await get("/autocompleter?q=o", shop)).json).toEqual(["o", ["otters sleep"]]);
});

it("suggests nothing to strangers on an open service", async () => {
  const { search, get } = await serve({
    config: '[server]\npublic_url = "https://search.example"',
  });
  await search("otters");
  expect((await get("/autocompleter?q=o")).json).toEqual(["o", []]);
});

it("replays sample traffic against the local collections only", async () => {
  const { pause } = REPLAY;
  REPLAY.pause = 0;
  onTestFinished(() => void Object.assign(REPLAY, { pause }));
  const web = await upstream(() => found());
  const { send, get } = await serve({ config: searxngEngine("google", web.url) });
  expect((await send("POST", "/replay", {}, { origin: "https://other.example" })).status).toBe(403);
  expect((await send("POST", "/replay")).status).toBe(202);
  await vi.waitFor(async () => expect((await get("/stats")).json.replayLeft).toBe(0), 30_000);

  const { total, history } = (await get("/stats")).json;
  expect(total.searches.exact + total.searches.engines).toBe(REPLAY.searches);
  expect(total.searches.exact).toBeGreaterThan(total.searches.engines);
  expect(history.reduce((sum, { searches }) => sum + searches.exact, 0)).toBe(total.searches.exact);
  expect(web.requests).toEqual([]);
  expect((await get("/autocompleter?q=")).json[1]).toEqual([]);
});

it("tells each engine's tier, age and state", async () => {
  const [good, broken, busy] = await Promise.all(
    [200, 500, 429].map((status) => upstream(() => ({ status, body: found() }))),
  );
  const config =
    searxngEngine("google", good.url) +
    searxngEngine("bing", broken.url) +
    searxngEngine("reddit", busy.url);
  const { search, get, send } = await serve({ config });
  await search("q", { engines: "google,bing,reddit" });
  expect((await get("/stats")).json.engines).toMatchObject([
    { name: "animals", tier: null, ttl: 300_000, age: null, state: "idle" },
    { name: "notes" },
    { name: "google", tier: "scraped_general", age: expect.any(Number), state: "fresh" },
    { name: "bing", state: "failing", reason: "HTTP error 500" },
    { name: "reddit", tier: "news_social", state: "paused" },
  ]);
  expect((await send("POST", "/stats/rebuild")).status).toBe(409);
});
