import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { deferred } from "@cache/core/testing/async";
import { expect, it, onTestFinished, vi } from "vitest";
import {
  ANIMALS,
  call,
  folderWith,
  found,
  jsonl,
  searxngEngine,
  serve,
  upstream,
} from "./fixture.ts";

function fakeDate() {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  return (milliseconds) => vi.setSystemTime(Date.now() + milliseconds);
}

it("answers in SearXNG's shape, and then from the exact cache", async () => {
  const { search } = await serve();
  const first = await search("owl");
  expect(first).toEqual({
    query: "owl",
    number_of_results: 1,
    results: [
      {
        url: "https://example.org/owls",
        title: "Owls",
        content: "Owls hunt at night.",
        engine: "animals",
        engines: ["animals"],
        positions: [1],
        score: 1,
        category: "general",
        publishedDate: null,
      },
    ],
    answers: [],
    corrections: [],
    infoboxes: [],
    suggestions: [],
    unresponsive_engines: [],
    cache: { stage: "engines", engines: { animals: "miss", notes: "miss" } },
  });
  const cache = { stage: "exact", engines: { animals: "hit", notes: "hit" } };
  expect(await search("owl")).toEqual({ ...first, cache });
  expect((await search("owl", { engines: "animals" })).cache).toEqual({
    stage: "engines",
    engines: { animals: "hit" },
  });
});

it.each(["/", "/search"])("takes a form posted to %s", async (path) => {
  const { url } = await serve();
  const body = new URLSearchParams({ q: "owl", format: "json", time_range: "", language: "en-US" });
  const { results } = await (await fetch(url + path, { method: "POST", body })).json();
  expect(results).toHaveLength(1);
});

it("gives a document without a url one that shows it", async () => {
  const id = "a/b ?&#é";
  const folder = folderWith({
    "animals.jsonl": jsonl({ id, title: "Otters", text: "They <b>float</b>" }),
  });
  const { search, get } = await serve({ folder });
  expect((await call((await search("otter")).results[0].url)).text).toContain(
    "They &lt;b&gt;float",
  );
  expect((await get("/document?collection=animals&id=9")).status).toBe(404);
});

it("searches the project's docs when given none", async () => {
  const { titles } = await serve({ docs: null });
  expect(await titles("watermark")).toContain("@cache/exact");
});

it("gives collections of one name, or a reserved one, names of their own", async () => {
  const folder = folderWith({ "a/notes.jsonl": ANIMALS, "b/notes.jsonl": ANIMALS });
  const { search } = await serve({
    docs: join(folder, "a/notes.jsonl"),
    args: ["--docs", join(folder, "b/notes.jsonl")],
  });
  expect(Object.keys((await search("owl")).cache.engines)).toEqual(["notes-2", "notes-3", "notes"]);
});

it("answers from a file as it is now, after an edit while it was stopped", async () => {
  const { titles, stop, folder } = await serve();
  expect(await titles("night")).toEqual(["Owls"]);
  await stop();
  writeFileSync(join(folder, "animals.jsonl"), ANIMALS.replace('"Owls"', '"Bats"'));
  expect(await (await serve({ folder })).titles("night")).toEqual(["Bats"]);
});

it("is not healthy until it has indexed, and makes searches wait", async () => {
  const gate = deferred();
  const { Catalogue } = await import("../src/catalogue.ts");
  const { index } = Catalogue.prototype;
  vi.spyOn(Catalogue.prototype, "index").mockImplementationOnce(function (...args) {
    return gate.promise.then(() => index.apply(this, args));
  });
  const { get, titles } = await serve({ wait: false });
  const early = titles("owl");
  expect((await get("/healthz")).status).toBe(503);
  gate.resolve();
  expect(await early).toEqual(["Owls"]);
  expect(await get("/healthz")).toMatchObject({ status: 200, text: "OK" });
});

it("picks engines by name and category, and reports an unknown one", async () => {
  const web = await upstream(() => found("https://example.org/a.png"));
  const { search } = await serve({ config: searxngEngine("bing_images", web.url) });
  const asked = async (parameters) => Object.keys((await search("owl", parameters)).cache.engines);
  expect(await asked()).toEqual(["animals", "notes"]);
  expect(await asked({ categories: "images", engines: "notes" })).toEqual(["notes", "bing_images"]);
  expect(await asked({ categories: "music" })).toEqual([]);
  expect((await search("owl", { engines: "zz,animals,__proto__" })).unresponsive_engines).toEqual([
    ["__proto__", "unknown engine"],
    ["zz", "unknown engine"],
  ]);
});

it("keeps pages and filters apart", async () => {
  const web = await upstream(({ query }) => found(`https://x/${new URLSearchParams(query)}`));
  const { titles } = await serve({ config: searxngEngine("google", web.url) });
  const forms = [{}, { pageno: 2 }, { language: "de" }, { safesearch: 1 }, { time_range: "day" }];
  const seen = await Promise.all(forms.map((form) => titles("q", form)));
  expect(new Set(seen.flat()).size).toBe(forms.length);
});

it("makes one fetch for simultaneous searches, and tells each that the engines answered", async () => {
  const release = deferred();
  const web = await upstream(() => release.promise);
  const { search, get } = await serve({ config: searxngEngine("google", web.url) });
  const searches = Array.from({ length: 20 }, () => search("q"));
  await vi.waitFor(
    async () => expect((await get("/metrics")).text).toContain("cache_exact_misses_total 20"),
    20_000,
  );
  release.resolve(found("https://x/"));
  expect(new Set((await Promise.all(searches)).map(({ cache }) => cache.stage))).toEqual(
    new Set(["engines"]),
  );
  expect(web.requests).toHaveLength(1);
});

it("does not cache a merged result that lacks an engine", async () => {
  const web = await upstream(() =>
    web.requests.length === 1 ? { status: 500, body: "" } : found("https://x/"),
  );
  const { search, titles } = await serve({ config: searxngEngine("google", web.url) });
  expect(await search("owl")).toMatchObject({
    results: [{ title: "Owls" }],
    unresponsive_engines: [["google", "HTTP error 500"]],
  });
  expect(await titles("owl")).toEqual(["Owls", "https://x/"]);
});

it("caches a merged result no longer than its least fresh part, and a stale one not at all", async () => {
  const pass = fakeDate();
  const refresh = deferred();
  const web = await upstream(() =>
    web.requests.length === 1 ? found("https://old/") : refresh.promise,
  );
  const config = `[cache.ttl_overrides]\ngoogle = "1m"\n${searxngEngine("google", web.url)}`;
  const { search, titles } = await serve({ config });
  await search("q", { engines: "google" });
  pass(50_000);
  await search("q");
  expect((await search("q")).cache.stage).toBe("exact");
  pass(11_000);
  for (let i = 0; i < 2; i++) {
    expect((await search("q")).cache).toMatchObject({
      stage: "engines",
      engines: { google: "stale" },
    });
  }
  refresh.resolve(found("https://new/"));
  await vi.waitFor(async () => expect(await titles("q")).toEqual(["https://new/"]), 20_000);
});

it("invalidates one engine in every stage", async () => {
  const web = await upstream(() => found(`https://x/${web.requests.length}`));
  const { search, send } = await serve({ config: searxngEngine("google", web.url) });
  await search("q");
  expect((await send("POST", "/invalidate", { engine: "google" })).status).toBe(200);
  expect(await search("q")).toMatchObject({
    results: [{ url: "https://x/2" }],
    cache: { stage: "engines", engines: { animals: "hit", google: "miss" } },
  });
  expect(await send("POST", "/invalidate", { engine: "gogle" })).toMatchObject({
    status: 404,
    json: { error: expect.stringContaining('"gogle"') },
  });
});

it("stores nothing with the cache turned off", async () => {
  const { search } = await serve({ config: "[cache]\nenabled = false" });
  await search("owl");
  expect((await search("owl")).cache).toEqual({
    stage: "engines",
    engines: { animals: "miss", notes: "miss" },
  });
});

it("counts hits, misses and time", async () => {
  const { search, get } = await serve();
  for (let i = 0; i < 3; i++) await search("owl");
  expect((await get("/metrics")).text.split("\n")).toEqual(
    expect.arrayContaining([
      "cache_exact_hits_total 2",
      "cache_exact_misses_total 1",
      "cache_engine_misses_total 2",
      'search_duration_seconds_count{stage="exact"} 2',
    ]),
  );
});

it.each([
  ["format=json", /No query/],
  ["q=a&format=rss", /format/],
  ["q=a&semantic=no", /semantic/],
  ["q=a&pageno=0", /pageno/],
  ["q=a&pageno=1.5", /pageno/],
  ["q=a&safesearch=3", /safesearch/],
  ["q=a&language=en|x", /language/],
  ["q=a&time_range=decade", /time_range/],
  [`q=${"a".repeat(2001)}`, /longer than 2000/],
])("refuses a wrong parameter by name (%#)", async (parameters, message) => {
  const { status, json } = await (await serve()).get(`/search?${parameters}`);
  expect(status).toBe(400);
  expect(json.error).toMatch(message);
});

it("takes the longest query in Chinese", async () => {
  expect((await (await serve()).search("猫".repeat(2000))).results).toEqual([]);
});
