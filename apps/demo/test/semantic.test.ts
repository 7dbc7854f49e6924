import { join } from "node:path";
import { deferred } from "@cache/core/testing/async";
import { describe, expect, it, vi } from "vitest";
import { keywordGuard } from "../src/search/keyword-guard.ts";
import {
  call,
  folderWith,
  found,
  jsonl,
  searxngEngine,
  serve,
  serveBuilt,
  upstream,
} from "./fixture.ts";
import { hasModel } from "./model.ts";

const FIRST = "how do otters sleep";
const SIMILAR = "How do the otters sleep?";

async function serveWithModel(options) {
  const service = await serve({ semantic: true, ...options });
  await service.service.semantic.load();
  const stage = async (...args) => (await service.search(...args)).cache.stage;
  return { ...service, stage };
}

describe.runIf(await hasModel())("with the real model", () => {
  it("says which query it reused, and offers the exact search", async () => {
    const { search, stage } = await serveWithModel();
    const { results } = await search(FIRST);
    const reply = await search(SIMILAR);
    expect(reply).toMatchObject({
      query: SIMILAR,
      results,
      cache: { stage: "semantic", reused: { query: FIRST } },
    });
    expect(reply.cache.reused.similarity).toBeGreaterThan(0.9);
    expect(reply.cache.reused.similarity).toBeLessThan(1);
    expect(await stage(SIMILAR)).toBe("semantic");
    expect((await call(reply.cache.reused.exact_url)).json).toMatchObject({
      query: SIMILAR,
      cache: { stage: "engines" },
    });
    expect(await stage(SIMILAR)).toBe("exact");
  });

  it("gives no reused answer to an exact search that overlaps a similar one", async () => {
    const { stage, service } = await serveWithModel();
    await stage(FIRST);
    const query = {
      query: SIMILAR,
      pageno: 1,
      safesearch: 0,
      language: "all",
      timeRange: "",
      engines: [],
      categories: [],
    };
    const caller = { source: "", origin: "http://here" };
    await service.search({ ...query, query: FIRST, semantic: true }, caller);
    const answers = await Promise.all(
      [true, false].map((semantic) => service.search({ ...query, semantic }, caller)),
    );
    expect(answers.map((answer) => answer.stage)).toEqual(["semantic", "engines"]);
  });

  it("keeps pages, languages, engines, filters and sources apart", async () => {
    const { stage } = await serveWithModel({ config: '[api_keys]\nshop = "k"' });
    await stage(FIRST);
    for (const other of [
      { pageno: 2 },
      { language: "en" },
      { engines: "animals" },
      { safesearch: 1 },
      { time_range: "day" },
    ]) {
      expect(await stage(SIMILAR, other)).toBe("engines");
    }
    expect(await stage(SIMILAR, {}, { "x-api-key": "k" })).toBe("engines");
    expect(await stage(SIMILAR)).toBe("semantic");
  });

  it("reuses nothing from before a write, nor an opposite's answer, and embeds each query once", async () => {
    const { stage, send, titles, get } = await serveWithModel();
    await stage("otters that do sleep in the water");
    expect(await stage("otters that do not sleep in the water")).toBe("engines");
    await stage(FIRST);
    expect(await stage(SIMILAR)).toBe("semantic");
    await send("POST", "/documents", { title: "Sleep", text: "" });
    expect(await titles(SIMILAR)).toContain("Sleep");
    expect((await get("/stats")).json.semantic.vectors).toMatchObject({ loads: 4, hits: 1 });
    expect((await get("/metrics")).text).toContain("cache_semantic_hits_total 1");
  });

  it("reuses no empty result, and none that a misspelling thinned out", async () => {
    const folder = folderWith({
      "animals.jsonl": jsonl({ title: "Apoptosis", text: "" }, { title: "Cells", text: "" }),
    });
    const { titles, stage } = await serveWithModel({ folder });
    expect(await titles("apoptosiss")).toEqual([]);
    expect(await titles("apoptosis")).toEqual(["Apoptosis"]);
    expect(await titles("apoptosiss in cells")).toEqual(["Cells"]);
    expect(await titles("apoptosis in cells")).toHaveLength(2);
    expect([await stage(FIRST), await stage(SIMILAR)]).toEqual(["engines", "engines"]);
  });

  it("shows repeated searches in the adaptive cache's figures", async () => {
    const { search, get } = await serveWithModel();
    for (let i = 0; i < 4; i++) await search(FIRST);
    expect((await get("/stats")).json.semantic.vectors).toMatchObject({ hits: 3, misses: 1 });
  });

  it.each([
    ["stores the result once it is idle", false, "semantic"],
    ["drops a result that a write has outdated meanwhile", true, "engines"],
  ])(
    "does not run the model for a new query while busy, and %s",
    async (_name, writes, expected) => {
      const release = deferred();
      const web = await upstream(() => release.promise);
      const config = `[web]\ntimeout = "1m"\n${searxngEngine("slow", web.url, 'categories = ["slow"]')}`;
      const { stage, send, service } = await serveWithModel({ config });
      const { vectors, cache } = service.semantic;
      const held = stage("something else", { engines: "slow" });
      await vi.waitFor(() => expect(web.requests).toHaveLength(1), 20_000);
      await stage(FIRST);
      expect(vectors.has(FIRST)).toBe(false);
      if (writes) await send("POST", "/documents", { title: "Sleep", text: "" });
      release.resolve(found());
      await held;
      await vi.waitFor(() => expect(cache.size).toBe(writes ? 0 : 1), 20_000);
      expect(await stage(SIMILAR)).toBe(expected);
    },
  );

  it("is on by default, and the process still exits with 0", async () => {
    const { output, search, child, exited } = await serveBuilt({ semantic: true });
    await vi.waitFor(() => expect(output.stdout).toContain("The semantic cache is on"), 50_000);
    await search(FIRST);
    expect((await search(SIMILAR)).cache.stage).toBe("semantic");
    child.kill("SIGTERM");
    expect((await exited).code).toBe(0);
  });
});

it("says in one line why the model did not load, and works without it", async () => {
  const model = join(folderWith(), "missing");
  const { stage, lines } = await serveWithModel({
    config: `[semantic]\nmodel = ${JSON.stringify(model)}`,
  });
  expect(lines.at(-1)).toMatch(/^the semantic cache is off: cannot load .*missing[^\n]*$/);
  expect([await stage(FIRST), await stage(SIMILAR), await stage(FIRST)]).toEqual([
    "engines",
    "engines",
    "exact",
  ]);
});

it("searches by keyword while the model is on its way", async () => {
  const { titles, get } = await serve({ semantic: true });
  expect(await titles("otters")).toEqual(["Otters"]);
  expect((await get("/stats")).json.semantic.state).toBe("loading");
});

it.each([
  [
    "owls are linked to resistance to mice in old barns",
    "owls are linked to mice in old barns",
    false,
  ],
  [
    "sea otter grooming is associated with better fur",
    "sea otter grooming is associated with poorer fur in winter",
    false,
  ],
  ["otter habitat", "otter habtiat", false],
  ["apoptosis", "apoptosiss", false],
  ["what are the symptoms of flu", "flu symptoms", true],
  ["flu infection", "flu", true],
])("judges %j after %j as %s", (query, earlier, passes) => {
  expect(keywordGuard(query, earlier)).toBe(passes);
});

it("has no such stage with --no-semantic", async () => {
  expect((await (await serve()).get("/stats")).json.semantic).toBeNull();
});
