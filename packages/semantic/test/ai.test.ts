import { readFileSync } from "node:fs";
import { deferred } from "@cache/core/testing/async";
import { generateText, jsonSchema, Output, streamText, tool, wrapLanguageModel } from "ai";
import { convertArrayToReadableStream, MockLanguageModelV3 } from "ai/test";
import { describe, expect, it, vi } from "vitest";
import { semanticCacheMiddleware } from "../src/ai.ts";
import { SemanticTextCache } from "../src/index.ts";

const PROMPT = "how do I reset my password";
const SIMILAR = "How can I reset my password?";

const embedder = {
  id: "password",
  embed: (texts) => texts.map((text) => (text.includes("password") ? [1, 0] : [0, 1])),
};
const usage = { inputTokens: { total: 7 }, outputTokens: { total: 3 } };
const finish = (unified) => ({ type: "finish", finishReason: { unified }, usage });
const textParts = (text) => [
  { type: "text-start", id: "t" },
  ...[...text].map((delta) => ({ type: "text-delta", id: "t", delta })),
  { type: "text-end", id: "t" },
];
const toolCall = { type: "tool-call", toolCallId: "1", toolName: "look", input: "{}" };
const tools = { look: tool({ inputSchema: jsonSchema({ type: "object" }) }) };

/** A model whose nth answer is "answer n", then the `extra` parts, ending for the `reason`. */
function setUp({ reason = "stop", extra = [], before, stream, cacheOptions, ...options } = {}) {
  const cache = new SemanticTextCache({ embedder, ...cacheOptions });
  const middleware = semanticCacheMiddleware({ cache, ...options });
  const calls = vi.fn(async () => {
    const count = calls.mock.calls.length;
    await before?.(count);
    return `answer ${count}`;
  });
  const modelOf = (names) =>
    wrapLanguageModel({
      middleware,
      model: new MockLanguageModelV3({
        ...names,
        async doGenerate() {
          const content = [{ type: "text", text: await calls() }, ...extra];
          return { ...finish(reason), content, warnings: [] };
        },
        async doStream() {
          const parts = [...textParts(await calls()), ...extra, finish(reason)];
          return { stream: stream?.(parts) ?? convertArrayToReadableStream(parts) };
        },
      }),
    });
  const common = { model: modelOf({}), maxRetries: 0, onError() {} };
  const settingsOf = (call) => ({
    ...common,
    ...(call?.messages ? {} : { prompt: PROMPT }),
    ...call,
  });
  const ask = {
    generateText: (call) => generateText(settingsOf(call)),
    streamText: (call) => streamText(settingsOf(call)),
  };
  return { cache, calls, modelOf, ask };
}

describe.each(["generateText", "streamText"])("%s", (name) => {
  const textOf = async ({ ask }, call) => (await ask[name](call)).text;

  it("stores an answer that both functions reuse, at no cost", async () => {
    const source = { type: "source", sourceType: "url", id: "s", url: "https://example.com/" };
    const world = setUp({ extra: [source] });
    expect(await textOf(world)).toBe("answer 1");
    for (const ask of Object.values(world.ask)) {
      const result = await ask({ prompt: SIMILAR });
      expect([await result.text, await result.finishReason]).toEqual(["answer 1", "stop"]);
      expect(await result.sources).toEqual([source]);
      expect((await result.usage).totalTokens).toBe(0);
      expect((await result.providerMetadata).semanticCache).toMatchObject({ text: PROMPT, id: 1 });
    }
    expect(await textOf(world, { prompt: "where is my order" })).toBe("answer 2");
  });

  it("keeps apart calls that differ in anything but the last message", async () => {
    const world = setUp();
    const after = (content) => [
      { role: "user", content },
      { role: "assistant", content: "Hello" },
      { role: "user", content: PROMPT },
    ];
    const withImage = (byte) => {
      const image = { type: "file", data: new Uint8Array([byte]), mediaType: "image/png" };
      return [{ role: "user", content: [{ type: "text", text: PROMPT }, image] }];
    };
    const calls = [
      {},
      { model: world.modelOf({ modelId: "other" }) },
      { model: world.modelOf({ provider: "other" }) },
      { system: "Be brief" },
      { system: "Be brief." },
      { messages: after("Hi") },
      { messages: after("Hi!") },
      { messages: withImage(1) },
      { messages: withImage(2) },
      { tools },
      { tools, toolChoice: "none" },
      { temperature: 0 },
      { maxOutputTokens: 9 },
      { headers: { authorization: "other" } },
      { providerOptions: { semanticCache: { scope: "ada" } } },
    ];
    for (let pass = 0; pass < 2; pass++) {
      for (const [i, call] of calls.entries())
        expect(await textOf(world, call)).toBe(`answer ${i + 1}`);
    }
  });

  it("takes a scope, a ttl and a destination", async () => {
    let [user, time] = ["ada", 0];
    const cacheOptions = { now: () => time };
    const world = setUp({ scope: async () => user, ttl: 5, destination: "faq", cacheOptions });
    const steps = [
      () => {},
      () => {},
      () => (user = "bob"),
      () => (time = 6),
      () => world.cache.invalidate("faq"),
    ];
    const texts = [];
    for (const step of steps) {
      step();
      texts.push(await textOf(world));
    }
    expect(texts).toEqual([1, 1, 2, 3, 4].map((n) => `answer ${n}`));
    user = undefined;
    await expect(textOf(world)).rejects.toThrow();
    expect(world.calls).toHaveBeenCalledTimes(4);
  });

  it.each([
    { reason: "length" },
    { reason: "content-filter" },
    { reason: "error" },
    { reason: "tool-calls", extra: [toolCall] },
    { reason: "stop", extra: [toolCall] },
  ])("neither stores nor shares %j", async (options) => {
    const gate = deferred();
    const world = setUp({ ...options, before: () => gate.promise });
    const both = [textOf(world, { tools }), textOf(world, { tools })];
    await vi.waitFor(() => expect(world.cache.stats().misses).toBe(2), 30_000);
    gate.resolve();
    expect((await Promise.all(both)).sort()).toEqual(["answer 1", "answer 2"]);
    expect(world.cache.size).toBe(0);
  });

  it("shares one call between concurrent callers, and stores no failure", async () => {
    const world = setUp({ before: (count) => count === 1 && Promise.reject(new Error("down")) });
    await expect(textOf(world)).rejects.toThrow();
    expect(await Promise.all([textOf(world), textOf(world)])).toEqual(["answer 2", "answer 2"]);
  });

  it("asks the model when the embedder fails, or the call ends in the assistant's turn", async () => {
    const broken = setUp({ cacheOptions: { embedder: { id: "x", embed: () => [] } } });
    expect([await textOf(broken), await textOf(broken)]).toEqual(["answer 1", "answer 2"]);
    const world = setUp();
    const messages = ["user", "assistant"].map((role) => ({ role, content: PROMPT }));
    for (const n of [1, 2]) expect(await textOf(world, { messages })).toBe(`answer ${n}`);
  });

  it("serves the hit when the model fails during its audit", async () => {
    const before = (count) => count === 2 && Promise.reject(new Error("down"));
    const world = setUp({
      before,
      cacheOptions: { learn: { maxWrongShare: 0.05, auditShare: 1 } },
    });
    const saved = JSON.parse(readFileSync("test/learning-1.json", "utf8"));
    world.cache.restoreLearning({ ...saved, model: embedder.id });
    for (const prompt of [PROMPT, SIMILAR])
      expect(await textOf(world, { prompt })).toBe("answer 1");
    expect(world.calls).toHaveBeenCalledTimes(2);
  });

  it("teaches a cache that learns", async () => {
    const sameAnswer = vi.fn(() => true);
    const world = setUp({ cacheOptions: { learn: { maxWrongShare: 0.02, sameAnswer } } });
    for (const prompt of [PROMPT, SIMILAR]) await textOf(world, { prompt });
    expect(sameAnswer.mock.calls[0].map(({ text }) => text)).toEqual(["answer 1", "answer 2"]);
  });
});

describe("a stream", () => {
  const chunksOf = async (result) => {
    const chunks = [];
    for await (const chunk of result.textStream) chunks.push(chunk);
    return chunks;
  };

  it("is replayed a word at a time, with its reasoning", async () => {
    const extra = textParts("so").map((part) => ({
      ...part,
      type: part.type.replace("text", "reasoning"),
    }));
    const { ask } = setUp({ extra });
    expect(await chunksOf(ask.streamText())).toEqual([..."answer 1"]);
    const again = ask.streamText();
    expect([await chunksOf(again), await again.reasoningText]).toEqual([["answer ", "1"], "so"]);
  });

  it.each([
    ["holds an error", (parts) => [{ type: "error", error: "down" }, ...parts]],
    ["ends without finishing", (parts) => parts.slice(0, -1)],
  ])("is not stored if it %s", async (_, change) => {
    const { ask, cache } = setUp({
      stream: (parts) => convertArrayToReadableStream(change(parts)),
    });
    await ask.streamText().consumeStream();
    expect([cache.stats().loads, cache.size]).toEqual([1, 0]);
  });

  it.each(["breaks", "is cancelled"])(
    "flows before it ends, and is not stored if it %s",
    async (how) => {
      let source: ReadableStreamDefaultController;
      const cancel = vi.fn();
      const start = (controller) => {
        source = controller;
      };
      const { modelOf, cache } = setUp({ stream: () => new ReadableStream({ start, cancel }) });
      const prompt = [{ role: "user", content: [{ type: "text", text: PROMPT }] }];
      const reader = (await modelOf({}).doStream({ prompt })).stream.getReader();
      for (const part of [...textParts("a"), finish("stop")]) source.enqueue(part);
      expect((await reader.read()).value.type).toBe("text-start");
      if (how === "breaks") {
        await vi.waitFor(() => expect(source.desiredSize).toBe(1));
        source.error(new Error("reset"));
        for (let i = 0; i < 3; i++) await reader.read();
        await expect(reader.read()).rejects.toThrow("reset");
      } else {
        await reader.cancel("left");
        expect(cancel).toHaveBeenCalledWith("left");
      }
      expect(await cache.get("", PROMPT, "ai")).toBeUndefined();
      expect(cache.size).toBe(0);
    },
  );
});

it("stores no broken JSON where JSON was asked for", async () => {
  const { ask, calls } = setUp();
  const output = Output.object({ schema: jsonSchema({ type: "object" }) });
  for (let i = 0; i < 2; i++) await expect(ask.generateText({ output })).rejects.toThrow(/object/);
  expect(calls).toHaveBeenCalledTimes(2);
});

it("asks once more for all who waited for a call that failed, and stores that answer", async () => {
  const fail = deferred();
  const { ask, calls, cache } = setUp({ before: (count) => count === 1 && fail.promise });
  const first = ask.generateText().catch(({ message }) => message);
  await vi.waitFor(() => expect(calls).toHaveBeenCalled());
  const others = [1, 2, 3].map(async () => (await ask.generateText()).text);
  setTimeout(() => fail.reject(new Error("down")), 20);
  expect(await Promise.all([first, ...others])).toEqual([
    "down",
    "answer 2",
    "answer 2",
    "answer 2",
  ]);
  expect(cache.size).toBe(1);
});

it("refuses bad options", () => {
  const cache = new SemanticTextCache({ embedder });
  expect(() => semanticCacheMiddleware({})).toThrow("cache");
  expect(() => semanticCacheMiddleware({ cache, scopes: "a" })).toThrow("did you mean scope?");
  expect(() => semanticCacheMiddleware({ cache, scope: 1 })).toThrow("scope must be a string");
  expect(() => semanticCacheMiddleware({ cache, ttl: -1 })).toThrow("ttl");
});
