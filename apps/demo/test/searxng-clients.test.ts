import { expect, it, onTestFinished, vi } from "vitest";
import { searxngLanguage, wikipediaOf } from "../src/engines/language.ts";
import { folderWith, found, searxngEngine, serve, upstream } from "./fixture.ts";

const engineAt = (name, url) => `[engines.${name}]\nbase_url = "${url}/${name}"\n`;
const repository = (name) => ({ full_name: name, html_url: `https://gh.example/${name}` });

function setDate(date) {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  vi.setSystemTime(new Date(date));
}

it("passes a time range to the engines that have one, and skips the others", async () => {
  setDate("2026-03-10T12:30:00Z");
  const web = await upstream(({ path }) =>
    path.includes("arxiv") ? "<feed></feed>" : { ...found(), items: [], message: { items: [] } },
  );
  const names = ["wikipedia", "arxiv", "crossref", "stackoverflow", "github"];
  const config =
    names.map((name) => engineAt(name, web.url)).join("") + searxngEngine("google", web.url);
  const reply = await (await serve({ config })).search("owl", { time_range: "week" });
  expect(reply).toMatchObject({ results: [], unresponsive_engines: [] });
  expect(Object.keys(reply.cache.engines)).toEqual([...names.slice(1), "google"]);
  expect(web.requests).toHaveLength(5);
  expect(
    Object.fromEntries(web.requests.map(({ path, query }) => [path.split("/")[1], query])),
  ).toMatchObject({
    arxiv: { search_query: "all:owl AND submittedDate:[202603031230 TO 202603101230]" },
    crossref: { filter: "from-pub-date:2026-03-03,until-pub-date:2026-03-10" },
    stackoverflow: { fromdate: String(Date.UTC(2026, 2, 3, 12, 30) / 1000) },
    github: { q: "owl pushed:>=2026-03-03T12:30:00Z" },
    search: { time_range: "week" },
  });
});

it("asks again for a time range on the next day, whatever the TTL", async () => {
  setDate("2026-03-10T12:00:00Z");
  const web = await upstream(() => ({ items: [] }));
  const config = `[cache.ttl_overrides]\ngithub = "7d"\n${engineAt("github", web.url)}`;
  const { search } = await serve({ config });
  for (let i = 0; i < 2; i++) await search("owl", { time_range: "day" });
  expect(web.requests).toHaveLength(1);
  vi.setSystemTime(new Date("2026-03-11T12:00:00Z"));
  expect((await search("owl", { time_range: "day" })).cache.engines).toEqual({ github: "miss" });
});

it("shows GitHub's incomplete results, and caches only whole ones", async () => {
  const web = await upstream(() =>
    web.requests.length === 1
      ? {
          incomplete_results: true,
          items: [repository("a"), { full_name: "x", html_url: "javascript:1" }],
        }
      : { incomplete_results: false, items: [repository("a"), repository("b")] },
  );
  const { search, titles } = await serve({ config: engineAt("github", web.url) });
  expect(await search("q")).toMatchObject({
    results: [{ title: "a" }],
    unresponsive_engines: [["github", "incomplete results"]],
  });
  for (let i = 0; i < 2; i++) expect(await titles("q")).toEqual(["a", "b"]);
  expect(web.requests).toHaveLength(2);
});

it("keeps the pictures of one page apart, and merges one picture from two engines", async () => {
  const results = ["https://x/1.png", "//x/2.png"].map((img_src) => ({
    url: "https://x/",
    img_src,
  }));
  const web = await upstream(() => ({ results }));
  const { search } = await serve({
    config: searxngEngine("a", web.url) + searxngEngine("b", web.url),
  });
  expect((await search("q")).results).toMatchObject([
    { img_src: "https://x/1.png", engines: ["a", "b"] },
    { img_src: "https://x/2.png", engines: ["a", "b"] },
  ]);
});

it("passes on infoboxes, merged by id, and the other lists, also after a restart", async () => {
  const id = "https://w/Fox";
  const replies = {
    a: {
      results: [],
      infoboxes: [
        {
          infobox: "Fox",
          id,
          content: "A <b>",
          img_src: null,
          urls: [{ title: "W", url: id }, { url: "javascript:1" }],
        },
        "odd",
        { infobox: "Another engine's", engines: ["bing"] },
      ],
      suggestions: ["red fox"],
    },
    b: {
      ...found("javascript:1", "https://x/"),
      infoboxes: [
        { infobox: "Fox", id, content: null, attributes: [{ label: "Legs", value: "4" }] },
      ],
      answers: [{ answer: "42", url: null }],
      suggestions: ["red fox", "fennec"],
    },
  };
  const web = await upstream(({ query }) => replies[query.engines]);
  const options = {
    folder: folderWith(),
    config: searxngEngine("a", web.url) + searxngEngine("b", web.url),
  };
  for (let run = 0; run < 2; run++) {
    const { search, get, stop } = await serve(options);
    const { results, infoboxes, answers, suggestions } = await search("fox");
    expect(results).toMatchObject([{ url: "https://x/", positions: [1] }]);
    expect(results[0]).not.toHaveProperty("extras");
    expect(infoboxes).toEqual([
      {
        infobox: "Fox",
        id,
        content: "A <b>",
        urls: [{ title: "W", url: id }],
        attributes: [{ label: "Legs", value: "4" }],
        engine: "a",
        engines: ["a", "b"],
      },
    ]);
    expect([answers, suggestions]).toEqual([[{ answer: "42" }], ["red fox", "fennec"]]);
    expect((await search("fox", { engines: "a" })).infoboxes[0].attributes).toEqual([]);
    expect((await get("/search?q=fox")).text).toContain("A &lt;b&gt;");
    await stop();
  }
  expect(web.requests).toHaveLength(2);
});

it.each([
  ["nb", "no", "nb"],
  ["nb_NO", "no", "nb-NO"],
  ["fil", "tl", "fil"],
  ["tl", "tl", "tl"],
  ["gsw-CH", "als", "gsw-CH"],
  ["pt_BR", "pt", "pt-BR"],
  ["zh-Hans", "zh", "zh-CN"],
  ["zh_hant", "zh", "zh-TW"],
  ["zh-Hant-HK", "zh", "zh-HK"],
  ["yue", "zh-yue", "yue"],
  ["es-419", "es", "es"],
  ["sh", "sh", "sh"],
  ["iw", "he", "iw"],
  ["EN", "en", "en"],
  ["all", "en", "all"],
  ["auto", "en", "auto"],
])("takes %s for the Wikipedia %s and SearXNG's %s", (code, host, language) => {
  expect([wikipediaOf(code), searxngLanguage(code)]).toEqual([host, language]);
});

it("caches two spellings of a language as one", async () => {
  const web = await upstream(() => found());
  const { search } = await serve({ config: searxngEngine("google", web.url) });
  for (const language of ["pt_br", "pt-BR"]) await search("q", { language });
  expect(web.requests).toMatchObject([{ query: { language: "pt-BR" } }]);
});

it("reads category_NAME fields, and lists its engines at /config", async () => {
  const web = await upstream(() => found());
  const { search, get } = await serve({
    config: searxngEngine("bing_images", web.url, 'api_key = "secret"'),
  });
  const asked = async (fields) => Object.keys((await search("owl", fields)).cache.engines);
  expect(await asked({ category_images: "on" })).toEqual(["bing_images"]);
  expect(await asked({ category_images: "", category_local: "1" })).toHaveLength(3);
  expect(await asked({ categories: "images,local", category_local: "off" })).toEqual([
    "bing_images",
  ]);
  expect(await asked({ category_music: "on" })).toEqual(["animals", "notes"]);

  const { json, text } = await get("/config");
  expect(json).toMatchObject({
    categories: ["general", "local", "images"],
    engines: [
      { name: "animals", enabled: true, time_range_support: false },
      { name: "notes" },
      { name: "bing_images", categories: ["images"], time_range_support: true, timeout: 5 },
    ],
  });
  expect(text).not.toMatch(/secret|127\.0/);
});
