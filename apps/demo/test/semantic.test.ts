import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { call, folderWith, serve, serveBuilt } from "./fixture.ts";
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

it("has no such stage with --no-semantic", async () => {
  expect((await (await serve()).get("/stats")).json.semantic).toBeNull();
});
