import { readFileSync } from "node:fs";
import { deferred } from "@cache/core/testing/async";
import { seededRandom } from "@cache/core/testing/random";
import { Registry } from "prom-client";
import { describe, expect, it, vi } from "vitest";
import { SemanticCache, SemanticTextCache } from "../src/index.ts";
import { registerMetrics } from "../src/metrics.ts";
import { at } from "./fixture.ts";

/** Draws questions on twenty topics, which come in pairs that overlap. */
function topics(seed) {
  const random = seededRandom(seed);
  const noise = (size) => Array.from({ length: 16 }, () => size * (random(2001) / 1000 - 1));
  const near = (centre, size) => noise(size).map((part, i) => part + centre[i]);
  const centres = Array.from({ length: 10 }, () => noise(1)).flatMap((c) => [c, near(c, 0.35)]);
  return () => {
    const topic = random(centres.length);
    return { vector: near(centres[topic], 0.15 + random(50) / 100), answer: { seed, topic } };
  };
}

async function run(cache, draw, count) {
  let [hits, wrong] = [0, 0];
  for (let i = 0; i < count; i++) {
    const { vector, answer } = draw();
    const { hit } = await cache.answer("", vector, "faq", () => answer);
    if (hit) hits++;
    if (hit && JSON.stringify(hit.value) !== JSON.stringify(answer)) wrong++;
  }
  return { served: hits / count, wrongShare: wrong / hits };
}

const learning = (learn, options) =>
  new SemanticCache({ maxEntries: 5000, ...options, learn: { maxWrongShare: 0.05, ...learn } });

/** A cache that has learned to serve `at(0.99)`, with one entry, whose text is "food for cats". */
async function trusting(learn, options) {
  const teacher = learning();
  for (let i = 0; i < 100; i++) {
    for (const vector of [[1, 0], at(0.98)])
      await teacher.getOrLoad(`${i}`, vector, "faq", () => i);
  }
  const cache = learning(learn, options);
  cache.restoreLearning(teacher.saveLearning());
  cache.set("", [1, 0], "faq", "stored", { text: "food for cats" });
  return cache;
}

describe("on a stream", () => {
  it.each([0.02, 0.05])("serves much and keeps to %d", async (maxWrongShare) => {
    const [cache, draw] = [learning({ maxWrongShare }), topics(1)];
    await run(cache, draw, 1500);
    const { served, wrongShare } = await run(cache, draw, 2000);
    expect(served).toBeGreaterThan(0.5);
    expect(wrongShare).toBeLessThan(maxWrongShare);
    const { audits, hits, misses, estimatedWrongShare } = cache.stats();
    expect(hits + misses).toBe(3500);
    expect(audits / (audits + hits)).toBeCloseTo(0.05, 1);
    expect(Math.abs(estimatedWrongShare - wrongShare)).toBeLessThan(maxWrongShare / 2);
  });

  it("recovers when the topics change", async () => {
    const [cache, later] = [learning(), topics(3)];
    await run(cache, topics(2), 1500);
    expect((await run(cache, later, 750)).wrongShare).toBeLessThan(0.05);
    const { served, wrongShare } = await run(cache, later, 750);
    expect(served).toBeGreaterThan(0.5);
    expect(wrongShare).toBeLessThan(0.05);
  });

  it("stops serving soon after similarity stops saying anything", async () => {
    const [cache, draw] = [learning(), topics(4)];
    await run(cache, draw, 1500);
    let unique = 0;
    const chaos = () => ({ ...draw(), answer: unique++ });
    await run(cache, chaos, 200);
    expect((await run(cache, chaos, 800)).served).toBeLessThan(0.01);
    expect(cache.stats().wrongAudits).toBeGreaterThan(2);
  });

  it("says once that free text never agrees, and learns with sameAnswer", async () => {
    const draw = topics(5);
    let count = 0;
    const reworded = () => {
      const { vector, answer } = draw();
      return { vector, answer: `${answer.topic}: wording ${count++}` };
    };
    const logger = { warn: vi.fn() };
    expect((await run(learning({}, { logger }), reworded, 400)).served).toBe(0);
    const sameAnswer = (a, b) => Number.parseInt(a, 10) === Number.parseInt(b, 10);
    const cache = learning({ sameAnswer }, { logger });
    expect((await run(cache, reworded, 1000)).served).toBeGreaterThan(0.2);
    expect(logger.warn.mock.calls).toEqual([
      [{ code: "CACHE_ANSWERS_NEVER_AGREE" }, expect.stringContaining("sameAnswer")],
    ]);
  });
});

describe("a lookup", () => {
  it("hits only an identical text until there is evidence, and never audits one", async () => {
    const cache = learning({ auditShare: 1 }, { threshold: 0.5 });
    const ask = (text) => cache.getOrLoad("", [1, 0], "faq", () => text, { text });
    const texts = Array.from({ length: 30 }, (_, i) => `hello${"!".repeat(i)}`);
    for (const text of [...texts, ...texts]) expect(await ask(text)).toBe(text);
    expect(cache.stats()).toMatchObject({ hits: 30, loads: 30, audits: 0, estimatedWrongShare: 0 });
    expect([at(1), at(0.9999)].map((vector) => !!cache.get("", vector, "faq"))).toEqual([
      true,
      false,
    ]);
  });

  it("still obeys the guard, scopes, destinations, a threshold of its own and the evidence", async () => {
    const cache = await trusting();
    const ask = (options) => cache.get("", at(0.99), "faq", options)?.value;
    expect(ask({ text: "Food for my cat" })).toBe("stored");
    expect([
      ask({ text: "food for dogs" }),
      ask({ threshold: 0.995 }),
      ask({ model: "another" }),
      cache.get("other", at(0.99), "faq"),
      cache.get("", at(0.99), "prices"),
      cache.get("", at(0.5), "faq"),
    ]).toEqual(Array(6).fill(undefined));
    for (let i = 0; i < 20; i++) cache.set("", at(0.99), ["faq", "prices"], "stale");
    cache.invalidate("prices");
    expect([ask(), cache.size]).toEqual(["stored", 1]);
  });

  it("gives an audit's caller the loaded value, and counts it for Prometheus", async () => {
    const cache = await trusting({ auditShare: 1 });
    const registry = new Registry();
    registerMetrics(cache, { registry });
    expect(await cache.answer("", at(0.99), "faq", () => "new")).toEqual({ value: "new" });
    expect(cache.stats()).toMatchObject({ hits: 0, misses: 1, audits: 1, wrongAudits: 1 });
    expect(await registry.metrics()).toContain("cache_semantic_wrong_audits_total 1");
  });

  it("serves the hit when its audit fails, unless it was invalidated meanwhile", async () => {
    const cache = await trusting({ auditShare: 1 });
    const ask = (load) => cache.getOrLoad("", at(0.99), "faq", load);
    expect(await ask(() => Promise.reject(new Error("down")))).toBe("stored");
    expect(cache.stats()).toMatchObject({ hits: 1, misses: 0 });
    const slow = deferred();
    const overtaken = ask(() => slow.promise);
    cache.invalidate("faq");
    slow.reject(new Error("down"));
    await expect(overtaken).rejects.toThrow("down");
  });

  it.each([() => JSON.parse("{"), async () => true])(
    "takes a sameAnswer that fails for a no, and says so once",
    async (sameAnswer) => {
      const logger = { warn: vi.fn() };
      const cache = learning({ sameAnswer }, { logger });
      for (const s of [1, 0.99, 0.98])
        expect(await cache.getOrLoad("", at(s), "faq", () => 1)).toBe(1);
      expect(cache.saveLearning().lessons.map((row) => row.at(-1))).toEqual([1, 1]);
      expect([cache.size, logger.warn.mock.calls.length]).toEqual([3, 1]);
    },
  );
});

describe("saved learning", () => {
  const embedder = (id) => ({
    id,
    embed: (texts) => texts.map((text) => at(text.endsWith("?") ? 0.99 : 1)),
  });
  const textCache = (id) =>
    new SemanticTextCache({ embedder: embedder(id), learn: { maxWrongShare: 0.05 } });
  const fixture = () => JSON.parse(readFileSync("test/learning-1.json", "utf8"));

  it("of format 1 lets a new cache serve at once", async () => {
    const cache = textCache("angles");
    await cache.set("", "hello", "faq", "value");
    expect(await cache.get("", "hello?", "faq")).toBeUndefined();
    cache.restoreLearning(fixture());
    expect(cache.saveLearning()).toEqual(fixture());
    expect((await cache.get("", "hello?", "faq")).value).toBe("value");
  });

  it("belongs to one model", () => {
    const refusal = expect.objectContaining({ code: "CACHE_OTHER_MODEL" });
    expect(() => textCache("other").restoreLearning(fixture())).toThrow(refusal);
    expect(() => learning({}, { dimensions: 3 }).restoreLearning(fixture(), "angles")).toThrow(
      refusal,
    );
    const cache = learning();
    cache.restoreLearning(fixture(), "angles");
    cache.get("", [1, 2, 3], "faq", { model: "angles" });
    expect(cache.saveLearning("angles").lessons).toEqual([]);
  });

  it.each([
    { version: 2 },
    { dimensions: "2" },
    { lessons: {} },
    { lessons: [[0, 0, 0, 0, 0, 0, 2]] },
    { lessons: [[0, 0, 0, null, 0, 0, 1]] },
    { risks: [2] },
  ])("is refused with %j, which changes nothing", (damage) => {
    const cache = textCache("angles");
    cache.restoreLearning(fixture());
    expect(() => cache.restoreLearning({ ...fixture(), ...damage })).toThrow(
      `saved.${Object.keys(damage)}`,
    );
    expect(cache.saveLearning()).toEqual(fixture());
  });
});

it("refuses bad options", () => {
  for (const learn of [
    { maxWrongShare: 2 },
    { maxWrongShare: undefined },
    { auditShare: -1 },
    { sameAnswer: 1 },
    { seed: 0.5 },
  ]) {
    expect(() => learning(learn)).toThrow(`learn.${Object.keys(learn)}`);
  }
  expect(() => learning({ audit: 0.1 })).toThrow("did you mean auditShare?");
  expect(() => new SemanticCache().saveLearning()).toThrow("without the option learn");
});
