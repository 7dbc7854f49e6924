import { CHROMIUM, QUIET_FLAGS, systemProgram } from "@cache/core/testing/system-program";
import { chromium } from "playwright-core";
import { expect } from "vitest";
import { bundle } from "./bundles.ts";
import type { Project } from "./project.ts";

/** Where Chromium is, if this machine has it. */
export const chromiumPath = systemProgram(CHROMIUM);

/** Stores binary data, and evicts. */
const memoryCache = (name: string, options: string): string => `
  const cache = new library.${name}({ ${options} });
  cache.set("bytes", { bytes: new Uint8Array(8), text: "a" });
  for (let key = 0; key < 500; key++) cache.set(key, key);
  cache.set("last", new Uint8Array([7]));
  same(cache.get("last")[0], 7);
  same(cache.size < 500, true);`;

/**
 * For each package that runs in a browser, a use of it. `library` is its main entry, and `same`
 * and `needsNode` throw unless they are satisfied.
 */
export const BROWSER_USES: Record<string, string> = {
  "@cache/lru": memoryCache("LruCache", "maxBytes: 5000, sizeOf: () => 50"),
  "@cache/lfu": memoryCache("LfuCache", "maxEntries: 100"),
  "@cache/adaptive": memoryCache("AdaptiveCache", "maxEntries: 100"),
  "@cache/tiered": `
    const cache = new library.TieredCache({ ttl: "1m", timeout: 5000, jitter: 0.1 });
    const load = (byte) => cache.getOrLoad("k", async () => new Uint8Array([byte]), { tags: ["t"] });
    same([(await load(1))[0], (await load(2))[0]], [1, 1]);
    await cache.invalidate("t");
    same((await load(3))[0], 3);
    let calls = 0;
    const count = cache.namespace("n").memoize(async () => ++calls, { name: "count" });
    const argument = { at: new Date(0), bytes: new Uint8Array(2) };
    same([await count(argument), await count(argument), await count(1)], [1, 1, 2]);
    same(await cache.getOrLoadMany(["a", "b"], async (keys) => keys), ["a", "b"]);
    await cache.close();`,
  "@cache/exact": `
    const cache = new library.ExactCache({ ttl: 60_000 });
    const load = (byte) => cache.getOrLoad("k", "users", async () => new Uint8Array([byte]), { timeout: 5000 });
    same([(await load(1))[0], (await load(2))[0]], [1, 1]);
    cache.invalidate("users");
    same((await load(3))[0], 3);
    needsNode(() => library.buildKey({ source: "a", destination: "b", query: "c" }));`,
  "@cache/semantic": `
    const cache = new library.SemanticCache();
    cache.set("scope", [0.9, 0.1, 0.4], "faq", "Display", { text: "enable dark mode" });
    const ask = (text) => cache.get("scope", [0.9, 0.2, 0.4], "faq", { text })?.value;
    same([ask("turn on dark mode"), ask("disable dark mode")], ["Display", null]);
    cache.invalidate("faq");
    same([ask("turn on dark mode")], [null]);
    needsNode(() => library.scopeKey({ source: "a", destination: "b" }));`,
};

const HELPERS = `
  const same = (actual, expected) => {
    const [got, wanted] = [JSON.stringify(actual), JSON.stringify(expected)];
    if (got !== wanted) throw new Error("got " + got + " for " + wanted);
  };
  /** A key builder either works or says that it needs Node.js. */
  const needsNode = (buildKey) => {
    try {
      same(/^[0-9a-f]{64}$/.test(buildKey()), true);
    } catch (error) {
      if (!error.message.includes("Node.js")) throw error;
    }
  };`;

/** Bundles a use of a package for a browser, with nothing of Node.js filled in, and runs it in Chromium. */
export async function expectInBrowser(project: Project, name: string): Promise<void> {
  const code = `import * as library from "${name}"; ${HELPERS}
    globalThis.use = async () => { ${BROWSER_USES[name]}\n return "done"; };`;
  const content = await bundle(project, code, { platform: "browser", format: "esm" });
  const browser = await chromium.launch({ executablePath: chromiumPath, args: QUIET_FLAGS });
  try {
    const page = await browser.newPage();
    const errors: string[] = [];
    page.on("pageerror", ({ message }) => errors.push(message));
    await page.addScriptTag({ content, type: "module" });
    // A module runs some time after its tag is added. One that throws shows in `errors`.
    const result = await page
      .waitForFunction('"use" in globalThis')
      .then(() => page.evaluate("use()"))
      .catch(({ message }: Error) => message);
    expect({ result, errors }).toEqual({ result: "done", errors: [] });
  } finally {
    await browser.close();
  }
}
