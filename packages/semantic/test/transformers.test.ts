import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runModule } from "@cache/core/testing/readme-examples";
import { describe, expect, it, onTestFinished } from "vitest";
import { SemanticTextCache } from "../src/index.ts";
import { transformersEmbedder } from "../src/transformers.ts";

/** Milliseconds, enough for the first download of 90 MB. */
const DOWNLOAD_TIMEOUT = 600_000;

function tempDir() {
  const dir = mkdtempSync(join(tmpdir(), "semantic-"));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

/** Points the library at a hub that has nothing, until the test ends. Returns what it was asked. */
async function emptyHub() {
  const { env } = await import("@huggingface/transformers");
  const asked = [];
  const server = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(404).end();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { remoteHost } = env;
  env.remoteHost = `http://127.0.0.1:${server.address().port}/`;
  onTestFinished(() => {
    env.remoteHost = remoteHost;
    server.close().closeAllConnections();
  });
  return asked;
}

it("runs the real model", { timeout: DOWNLOAD_TIMEOUT }, async ({ skip }) => {
  const progress = [];
  const embedder = transformersEmbedder({ threads: 1, onProgress: (step) => progress.push(step) });
  onTestFinished(() => embedder.close());
  await embedder.load().catch((error) => {
    if (process.env.CI) throw error;
    process.stderr.write(`\n*** SKIPPED: THE REAL MODEL WAS NOT TESTED. ${error.message} ***\n\n`);
    skip(error.message);
  });
  expect(embedder.ready).toBe(true);
  expect(progress.at(-1).loaded).toBe(progress.at(-1).total);

  const cache = new SemanticTextCache({ embedder, timeout: 60_000 });
  const ask = (text) => cache.getOrLoad("help", text, "faq", () => text);
  for (const text of ["How do I reset my password?", "how do I enable dark mode"]) await ask(text);
  expect(await ask("how can I reset my password")).toBe("How do I reset my password?");
  expect(await ask("what is the capital of Peru")).toBe("what is the capital of Peru");
  const opposite = "how do I disable dark mode";
  expect(await cache.get("help", opposite, "faq", { threshold: 0.8 })).toBeUndefined();
  expect(cache.stats()).toMatchObject({ refusals: 1, embedderFailures: 0 });

  for (const text of ["word ".repeat(511), "I like 🍕"]) {
    await expect(embedder.embed([text])).rejects.toMatchObject({
      code: "EMBEDDER_UNREADABLE_TEXT",
    });
  }
  const last = embedder.embed(["word ".repeat(510), ""]);
  await embedder.close();
  expect((await last).map((vector) => vector.length)).toEqual([384, 384]);
  await expect(embedder.embed(["a"])).rejects.toThrow("closed");

  // A new process, because the library remembers what the hub told it.
  const code = `import { env } from "@huggingface/transformers";
    import { transformersEmbedder } from "@cache/semantic/transformers";
    env.fetch = () => { console.log("asked the hub"); throw new Error("offline"); };
    console.log((await transformersEmbedder({ threads: 1 }).embed(["a"]))[0].length);`;
  expect(runModule(code)).toBe("384");
});

describe("with the real model", { timeout: DOWNLOAD_TIMEOUT }, () => {
  async function loaded({ skip }, options) {
    const embedder = transformersEmbedder({ threads: 1, ...options });
    onTestFinished(() => embedder.close());
    await embedder.load().catch((error) => {
      if (process.env.CI) throw error;
      skip(error.message);
    });
    return embedder;
  }

  it("leaves this thread idle, and in its worker gives the same vectors", async (test) => {
    const inWorker = await loaded(test, { prefix: "query: " });
    const here = await loaded(test, { worker: false });
    expect(inWorker.id).not.toBe(here.id);
    const text = "word ".repeat(100);
    const idleDuring = async (work) => {
      const before = performance.eventLoopUtilization();
      return [await work(), performance.eventLoopUtilization(before).idle];
    };
    const [vectors, idle] = await idleDuring(() => inWorker.embed(Array(10).fill(text)));
    expect(vectors.slice(-1)).toEqual(await here.embed([`query: ${text}`]));
    expect(idle).toBeGreaterThan(1);
  });

  it("lets the process exit with its own code in the middle of a text", async (test) => {
    await loaded(test);
    const code = `import { transformersEmbedder } from "@cache/semantic/transformers";
      const embedder = transformersEmbedder({ threads: 1 });
      await Promise.race(Array.from({ length: 9 }, () => embedder.embed(["word ".repeat(500)])));
      setTimeout(() => { console.log("exiting"); process.exit(0); }, 20);`;
    expect(runModule(code)).toBe("exiting");
  });
});

it("downloads through the program's own fetch, and passes on why that failed", async () => {
  await emptyHub();
  const { env } = await import("@huggingface/transformers");
  const { fetch } = env;
  onTestFinished(() => void Object.assign(env, { fetch }));
  env.fetch = () => Promise.reject(new Error("no route", { cause: { code: "EPROXY" } }));
  const embedder = transformersEmbedder({ model: "nobody/nothing", cacheDir: tempDir() });
  await expect(embedder.load()).rejects.toThrow("no route (EPROXY)");
});

it("says in one line why a model cannot load, and a cache works without it", async () => {
  const asked = await emptyHub();
  const embedder = transformersEmbedder({ model: "nobody/nothing", cacheDir: tempDir() });
  await expect(embedder.load()).rejects.toMatchObject({
    code: "EMBEDDER_UNAVAILABLE",
    message: "cannot load nobody/nothing: no model of that name or in that folder",
  });
  const requests = asked.length;
  const cache = new SemanticTextCache({ embedder });
  expect(await cache.getOrLoad("a", "text", "faq", () => "loaded")).toBe("loaded");
  expect([embedder.ready, asked.length]).toEqual([false, requests]);
  await embedder.close();
});

it("imports and has types without the optional package", () => {
  const dir = tempDir();
  cpSync("dist", dir, { recursive: true });
  writeFileSync(join(dir, "package.json"), '{ "type": "module" }');
  const url = JSON.stringify(pathToFileURL(join(dir, "transformers.js")));
  const code = `import { transformersEmbedder } from ${url};
    await transformersEmbedder().load().catch((error) => console.log(error.message));`;
  expect(runModule(code)).toMatch(
    /the optional package @huggingface\/transformers is not installed$/,
  );
  expect(readFileSync("dist/transformers.d.ts", "utf8")).not.toMatch(/["']@huggingface/);
});

it("has an id for each model, weights and pooling, and refuses bad options", () => {
  const options = [{}, { model: "other" }, { dtype: "q8" }, { pooling: "cls" }, { threads: 1 }];
  expect(new Set(options.map((each) => transformersEmbedder(each).id)).size).toBe(4);
  expect(() => transformersEmbedder({ pooling: "max" })).toThrow("pooling");
  expect(() => transformersEmbedder({ threads: 0 })).toThrow("threads");
});
