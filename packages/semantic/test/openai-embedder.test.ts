import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { openAiEmbedder, SemanticTextCache } from "../src/index.ts";

async function serve(respond) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = await json(request);
    requests.push({ url: request.url, headers: request.headers, body });
    respond(response, body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { baseUrl: `http://127.0.0.1:${server.address().port}/v1`, requests };
}

const send = (data) => (response) => response.end(JSON.stringify({ data }));

it("posts batches, and orders the vectors by index", async () => {
  const { baseUrl, requests } = await serve((response, { input }) => {
    send(input.map((text, index) => ({ index, embedding: [Number(text), 1] })).reverse())(response);
  });
  const options = { model: "small", apiKey: "secret", dimensions: 2, headers: { "x-team": "a" } };
  const embedder = openAiEmbedder({ ...options, baseUrl: `${baseUrl}/?version=1` });
  const texts = Array.from({ length: 130 }, (_, i) => `${i}`);
  expect(await embedder.embed(texts)).toEqual(texts.map((_, i) => [i, 1]));
  expect(await embedder.embed([])).toEqual([]);
  expect(requests).toHaveLength(2);
  expect(requests[1]).toMatchObject({
    url: "/v1/embeddings?version=1",
    headers: { authorization: "Bearer secret", "content-type": "application/json", "x-team": "a" },
    body: { model: "small", dimensions: 2, input: ["128", "129"] },
  });
});

it("has an id for each endpoint, model and dimension, without the key", async () => {
  const { baseUrl } = await serve(send([]));
  const idOf = (options) => openAiEmbedder({ baseUrl, model: "a", ...options }).id;
  const ids = [{}, { model: "b" }, { dimensions: 8 }, { baseUrl: `${baseUrl}/other` }].map(idOf);
  expect(new Set(ids).size).toBe(4);
  expect(idOf({ apiKey: "secret", baseUrl: `${baseUrl}/embeddings` })).toBe(ids[0]);
});

const item = { index: 0, embedding: [1, 2] };

it.each([
  ["UNAVAILABLE", "status 401 bad key ***", (r) => r.writeHead(401).end("bad\nkey secret")],
  ["UNAVAILABLE", "redirect", (r) => r.writeHead(307, { location: "/elsewhere" }).end()],
  ["UNAVAILABLE", "fetch failed (", (r) => r.destroy()],
  ["BAD_RESPONSE", "JSON", (r) => r.end("<html>")],
  ["BAD_RESPONSE", "not a list of 2", send([item])],
  ["BAD_RESPONSE", "repeated index", send([item, item])],
  ["BAD_RESPONSE", "no list of numbers", send([item, { index: 1, embedding: [1, null] }])],
  ["BAD_RESPONSE", "1 dimensions, not 2", send([item, { index: 1, embedding: [1] }])],
])("rejects as %s with %j, which costs a cache no request", async (code, message, respond) => {
  const { baseUrl } = await serve(respond);
  const embedder = openAiEmbedder({ baseUrl, model: "a", apiKey: "secret", dimensions: 2 });
  await expect(embedder.embed(["a", "b"])).rejects.toMatchObject({
    code: `EMBEDDER_${code}`,
    message: expect.stringContaining(message),
  });
  const cache = new SemanticTextCache({ embedder });
  expect(await cache.getOrLoad("a", "text", "faq", () => "loaded")).toBe("loaded");
});

it("gives up on a body that never ends", async () => {
  const { baseUrl } = await serve((response) => response.write("{"));
  const embedder = openAiEmbedder({ baseUrl, model: "a", timeout: 50 });
  await expect(embedder.embed(["a"])).rejects.toThrow("took more than 50 ms");
});

it("refuses bad options without quoting a secret", async () => {
  const { baseUrl } = await serve(send([]));
  const create = (options) => () => openAiEmbedder({ baseUrl, model: "a", ...options });
  expect(create({ baseUrl: "v1" })).toThrow("baseUrl must be an http or https URL");
  expect(create({ baseUrl: baseUrl.replace("//", "//me:secret@") })).toThrow(
    /^(?!.*secret)baseUrl/,
  );
  expect(create({ apiKey: "secret\nline" })).toThrow(/^(?!.*secret)apiKey/);
  expect(create({ model: undefined })).toThrow("model must be a string");
  await expect(create({})().embed("text")).rejects.toThrow("texts must be a list");
});

const numbered = (input) => send(input.map((text) => ({ embedding: [Number(text), 1] })));

it.each([
  [413, "batch size 128 > maximum allowed batch size 32"],
  [422, "batch size 128 > maximum allowed batch size 32"],
  [400, "Too many inputs"],
])("halves its batches for a server that answers %d, and remembers", async (status, message) => {
  const { baseUrl, requests } = await serve((response, { input }) => {
    if (input.length > 32) response.writeHead(status).end(JSON.stringify({ message }));
    else numbered(input)(response);
  });
  const embedder = openAiEmbedder({ baseUrl, model: "a" });
  const texts = Array.from({ length: 130 }, (_, i) => `${i}`);
  expect(await embedder.embed(texts)).toEqual(texts.map((_, i) => [i, 1]));
  await embedder.embed(texts.slice(0, 40));
  expect(requests.map(({ body }) => body.input.length)).toEqual([
    128, 64, 32, 32, 32, 32, 2, 32, 8,
  ]);
});

it("fails for one text that is too long, and keeps its batchSize", async () => {
  const { baseUrl, requests } = await serve((response, { input }) => {
    if (input.includes("long")) response.writeHead(413).end();
    else numbered(input)(response);
  });
  const embedder = openAiEmbedder({ baseUrl, model: "a", batchSize: 2 });
  await expect(embedder.embed(["1", "long"])).rejects.toThrow("status 413");
  await embedder.embed(["1", "2", "3"]);
  expect(requests.map(({ body }) => body.input.length)).toEqual([2, 1, 1, 2, 1]);
  expect(() => openAiEmbedder({ baseUrl, model: "a", batchSize: 0 })).toThrow("batchSize");
});

it("sends a prefix, and only fields that Voyage takes", async () => {
  const { baseUrl, requests } = await serve(send([item]));
  const options = { baseUrl, model: "voyage-3.5", dimensions: 2 };
  const embedder = openAiEmbedder({ ...options, prefix: "query: " });
  await embedder.embed(["a"]);
  expect(requests[0].body).toEqual({
    model: "voyage-3.5",
    input: ["query: a"],
    output_dimension: 2,
  });
  expect(embedder.id).not.toBe(openAiEmbedder(options).id);
});
