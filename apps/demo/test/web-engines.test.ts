import { readFileSync } from "node:fs";
import { deferred } from "@cache/core/testing/async";
import { describe, expect, it } from "vitest";
import { RateGate } from "../src/engines/rate-gate.ts";
import { createWebEngines } from "../src/engines/web-engines.ts";
import { dataFolder, hasData, searxngEngine, serve, upstream } from "./fixture.ts";

const feed = (total, entries = "") =>
  `<feed><opensearch:totalResults>${total}</opensearch:totalResults>${entries}</feed>`;
const START = Date.UTC(2026, 0, 1, 23);

function fakeClock() {
  const clock = {
    time: START,
    now: () => clock.time,
    async sleep(milliseconds) {
      clock.time += milliseconds;
    },
  };
  return clock;
}

/** One engine, pointed at a loopback server. */
async function engineWith(name, answer, { entry, contact, path = "" } = {}) {
  const { url, requests } = await upstream(answer);
  const clock = fakeClock();
  const config = { web: { contact }, engines: { [name]: { base_url: url + path, ...entry } } };
  const [engine] = createWebEngines(config, [], clock);
  const search = async (request) =>
    engine.search(
      { query: "red fox", pageno: 1, safesearch: 0, language: "all", ...request },
      new AbortController().signal,
    );
  return { search, requests, clock, url, gate: engine.gate };
}
const google = (answer) => engineWith("google", answer, { entry: { type: "searxng" } });

describe("requests and results", () => {
  it("wikipedia", async () => {
    const page = {
      title: "Fox? A&B",
      snippet: '<span class="m">red</span> &lt;fox&gt;',
      timestamp: "2020-01-02T00:00:00Z",
    };
    const options = { path: "/{lang}", contact: "ops@example.org" };
    const { search, requests, url } = await engineWith(
      "wikipedia",
      () => ({ query: { search: [page] } }),
      options,
    );
    expect(await search({ pageno: 3, language: "de-AT" })).toEqual([
      {
        url: `${url}/de/wiki/Fox%3F_A%26B`,
        title: "Fox? A&B",
        content: "red <fox>",
        publishedDate: "2020-01-02T00:00:00.000Z",
      },
    ]);
    await search({ language: "evil.example/" });
    expect(requests).toMatchObject([
      {
        path: "/de/w/api.php",
        query: { srsearch: "red fox", sroffset: "20" },
        headers: { "user-agent": expect.stringContaining("ops@") },
      },
      { path: "/en/w/api.php" },
    ]);
  });

  it("arxiv", async () => {
    const entry =
      "<entry><id>http://arxiv.org/abs/1</id><title>A\n  &lt; B</title><summary>S</summary></entry>";
    const { search, requests } = await engineWith("arxiv", () => feed(1, entry));
    expect(await search({ query: 'au:x OR "y' })).toEqual([
      { url: "https://arxiv.org/abs/1", title: "A < B", content: "S" },
    ]);
    expect(requests[0].query.search_query).toBe("all:au AND all:x AND all:or AND all:y");
  });

  it("crossref", async () => {
    const items = [
      { DOI: "10.1/a" },
      {
        DOI: "b",
        URL: "https://doi.org/b",
        title: ["<i>T</i>"],
        abstract: "<jats:p>A</jats:p><jats:p>B</jats:p>",
        published: { "date-parts": [[2020]] },
      },
    ];
    const { search, requests } = await engineWith("crossref", () => ({ message: { items } }), {
      contact: "ops@example.org",
    });
    expect(await search()).toEqual([
      { url: "https://doi.org/10.1/a", title: "10.1/a", content: "" },
      {
        url: "https://doi.org/b",
        title: "T",
        content: "A B",
        publishedDate: "2020-01-01T00:00:00.000Z",
      },
    ]);
    expect(await search({ pageno: 1001 })).toEqual([]);
    expect(requests).toMatchObject([{ query: { query: "red fox", mailto: "ops@example.org" } }]);
  });

  it("stackoverflow", async () => {
    const items = [
      { title: "&quot;a&quot; &lt;b&gt;", link: "https://so.example/1", score: 3, tags: ["c++"] },
    ];
    const { search, requests } = await engineWith("stackoverflow", () => ({ items }));
    expect(await search({ query: "c++ node.js" })).toEqual([
      { url: "https://so.example/1", title: '"a" <b>', content: "Score 3, c++" },
    ]);
    expect(requests[0].query).toMatchObject({ q: "c++ node.js", site: "stackoverflow" });
  });

  it("github", async () => {
    const items = [{ full_name: "a/b", html_url: "https://gh.example/a/b", description: null }];
    const { search, requests } = await engineWith("github", () => ({ items }), {
      entry: { api_key: "k" },
    });
    expect(await search({ query: "is:private x" })).toEqual([
      { url: "https://gh.example/a/b", title: "a/b", content: "" },
    ]);
    expect(requests[0]).toMatchObject({
      query: { q: "is private x is:public" },
      headers: { authorization: "Bearer k" },
    });
  });

  it("an engine of a SearXNG instance", async () => {
    const results = [
      { url: "javascript:alert(1)" },
      { url: "/document" },
      {
        url: "https://x/",
        engines: ["google"],
        img_src: "https://x/i.png",
        publishedDate: "2020-01-02T03:00:00",
      },
    ];
    const { search, requests } = await google(() => ({ results }));
    expect(await search({ query: "!bing :fr a!b", timeRange: "day" })).toEqual([
      {
        url: "https://x/",
        title: "",
        content: "",
        img_src: "https://x/i.png",
        publishedDate: "2020-01-02T03:00:00.000Z",
      },
    ]);
    expect(requests[0].query).toMatchObject({
      q: "bing fr a!b",
      engines: "google",
      time_range: "day",
      format: "json",
    });
  });

  it.skipIf(!hasData).each(["wikipedia.json", "arxiv.xml", "crossref.json", "github.json"])(
    "the recorded %s",
    async (file) => {
      const body = readFileSync(`${dataFolder}/responses/${file}`, "utf8");
      const results = await (await engineWith(file.split(".")[0], () => body)).search();
      expect(results.length).toBeGreaterThan(0);
      expect(results.some(({ content }) => content !== "")).toBe(true);
      for (const { title, content } of results) {
        expect(title).not.toBe("");
        expect(title + content).not.toMatch(/<(span|p|jats)|&(amp|quot);|\n/);
      }
    },
  );
});

it.each([
  ["arxiv", feed(50), "empty page"],
  ["arxiv", feed(1, "<entry><id>http://arxiv.org/api/errors#x</id></entry>"), "server API error"],
  ["arxiv", "<feed><entry>", "parsing error"],
  ["wikipedia", { error: { code: "busy" } }, "parsing error"],
  ["github", "<html>", "parsing error"],
  ["github", { status: 302, headers: { location: "/elsewhere" }, body: "" }, "HTTP error 302"],
  ["github", " ".repeat(5 * 1024 * 1024), "reply too large"],
  ["google", { results: [], unresponsive_engines: [["google", "CAPTCHA"]] }, "CAPTCHA"],
  [
    "google",
    { results: [{ url: "https://x/", engines: ["bing"] }] },
    "the instance lacks this engine",
  ],
])(
  "takes a bad reply of %s for a failure, not for an empty answer (%#)",
  async (name, reply, reason) => {
    const { search } = await (name === "google"
      ? google(() => reply)
      : engineWith(name, () => reply));
    await expect(search()).rejects.toThrow(reason);
  },
);

const refusal = (status, headers, body = "") => ({ status, headers, body });

it.each([
  ["wikipedia", refusal(429, { "retry-after": "7" }), 7],
  ["wikipedia", refusal(503, { "retry-after": new Date(START + 9000).toUTCString() }), 9],
  ["wikipedia", refusal(429), 180],
  [
    "github",
    refusal(403, { "x-ratelimit-remaining": "0", "x-ratelimit-reset": START / 1000 + 20 }),
    20,
  ],
  [
    "github",
    refusal(200, { "x-ratelimit-remaining": "0", "x-ratelimit-reset": START / 1000 + 20 }),
    20,
  ],
  ["github", refusal(403), 60],
  ["arxiv", "Rate exceeded.", 180],
  ["stackoverflow", { items: [], backoff: 12 }, 12],
  ["stackoverflow", { items: [], quota_remaining: 0 }, 3600],
  [
    "stackoverflow",
    refusal(400, {}, { error_name: "throttle_violation", error_message: "in 99 seconds" }),
    99,
  ],
])("stays away from %s as long as it asks (%#)", async (name, reply, seconds) => {
  const { search, requests, clock } = await engineWith(name, () => reply);
  await search().catch(() => {});
  clock.time += seconds * 1000 - 1;
  await expect(search()).rejects.toThrow(/Suspended/);
  expect(requests).toHaveLength(1);
  clock.time++;
  await search().catch(() => {});
  expect(requests).toHaveLength(2);
});

it("spaces arXiv's requests, and fails GitHub's eleventh in a minute without sending it", async () => {
  const arxiv = await engineWith("arxiv", () => feed(0));
  for (let i = 0; i < 3; i++) await arxiv.search();
  expect(arxiv.clock.time - START).toBe(6000);

  const github = await engineWith("github", () => ({ items: [] }));
  for (let i = 0; i < 10; i++) await github.search();
  await expect(github.search()).rejects.toThrow("rate limit reached");
  expect(github.requests).toHaveLength(10);
});

it.each([
  [{}, { requests: 3, per: 2000, concurrency: 2 }],
  [{ requests_per_minute: 5 }, { requests: 5, per: 60_000, concurrency: 2 }],
  [{ concurrency: 1 }, { requests: 3, per: 2000, concurrency: 1 }],
])("takes Crossref's limits from its headers, but for those in %j", async (entry, limit) => {
  const headers = {
    "x-rate-limit-limit": "3",
    "x-rate-limit-interval": "2s",
    "x-concurrency-limit": "2",
  };
  const { search, gate } = await engineWith(
    "crossref",
    () => ({
      headers,
      body: { message: { items: [] } },
    }),
    { entry },
  );
  await search();
  expect(gate.limit).toEqual(limit);
});

it("keeps to the number of requests in flight", async () => {
  const gate = new RateGate({ requests: 99, per: 1000, concurrency: 1 }, fakeClock());
  const first = deferred();
  const running = gate.run(undefined, () => first.promise);
  await expect(gate.run(undefined, async () => 2)).rejects.toThrow("rate limit reached");
  first.resolve();
  await running;
  expect(await gate.run(undefined, async () => 3)).toBe(3);
});

it("answers without an engine that hangs or drops the connection", async () => {
  const hung = await upstream(() => {});
  const dropped = await upstream((_request, reply) => void reply.destroy());
  const config = `[web]\ntimeout = "1s"\n${searxngEngine("z", hung.url)}${searxngEngine("b", dropped.url)}`;
  expect(await (await serve({ config })).search("owl")).toMatchObject({
    results: [{ title: "Owls" }],
    unresponsive_engines: [
      ["b", "HTTP connection error"],
      ["z", "timeout"],
    ],
  });
});
