import { CHROMIUM, QUIET_FLAGS, systemProgram } from "@cache/core/testing/system-program";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { folderWith, jsonl, serve } from "./fixture.ts";
import { hasModel } from "./model.ts";

const executablePath = systemProgram(CHROMIUM);
const withModel = await hasModel();
const MARKUP = `"><img src=x onerror=alert(1)><script>alert(2)</script>`;

describe.runIf(executablePath)("in Chromium", () => {
  const running = {};
  beforeAll(async () => {
    running.browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
  });
  afterAll(() => running.browser?.close());

  /** A page that fails the test on a script error, a blocked resource or a request to another host. */
  async function open(url, options) {
    const page = await running.browser.newPage(options);
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on(
      "console",
      (message) => /Content.Security/.test(message.text()) && problems.push(message.text()),
    );
    await page.route(
      (asked) => asked.origin !== new URL(url).origin,
      (route) => {
        problems.push(route.request().url());
        return route.abort();
      },
    );
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(url);
    return page;
  }
  const textOf = (page, selector) =>
    expect.poll(() => page.locator(selector).innerText(), { timeout: 20_000 });

  it("searches by keyboard, and shows the stage and the time", async () => {
    const page = await open((await serve()).url);
    await page.locator("input:focus").waitFor();
    await page.keyboard.type("otters");
    await page.keyboard.press("Enter");
    await textOf(page, ".summary").toMatch(/Answered by the engines in [\d.]+ ms/);
    await page.reload();
    await textOf(page, ".summary").toMatch(/the exact cache/);

    await page.getByRole("combobox").fill("ot");
    await page.locator("datalist option[value=otters]").waitFor({ state: "attached" });
    await page.getByRole("link", { name: "Otters" }).press("Enter");
    await textOf(page, ".document").toMatch(/hold hands/);
  });

  it("renders a document, and runs nothing in it", async () => {
    const docs = folderWith({
      "a.md": `# Otters\n\n**Bold** [next](sub/b.html) [bad](javascript:alert(1))\n\n${MARKUP}`,
      "sub/b.html": '<title>Owls</title><p onclick="alert(1)">Hoot</p><iframe src="//example.org">',
    });
    const { url, service } = await serve({ docs });
    const page = await open(
      `${url}/document?collection=${service.catalogue.engines[0].name}&id=a.md`,
    );
    await textOf(page, ".document strong").toBe("Bold");
    await textOf(page, "h1").toBe("Otters");
    expect(await page.locator(".document :is(script, img, [href^=javascript])").count()).toBe(0);
    await page.getByRole("link", { name: "next" }).click();
    await textOf(page, "h1").toBe("Owls");
    await page.getByText("Hoot").click();
  });

  it("edits a note, and deletes it once that is confirmed", async () => {
    const { url, send, get, titles } = await serve();
    const note = { id: "a/b ?", title: MARKUP, text: "\nkelp", url: "https://example.org/" };
    await send("POST", "/documents", note);
    const page = await open(`${url}/notes`);
    await page.getByRole("link", { name: MARKUP }).click();
    await page.getByLabel("Title").fill("Seaweed");
    await page.waitForLoadState();
    page.once("dialog", (dialog) => dialog.dismiss());
    await page.getByRole("button", { name: "Delete" }).click();
    await page.getByLabel("Title").press("Enter");
    await textOf(page, "#status").toMatch(/^Saved/);
    expect((await get("/documents/a%2Fb%20%3F")).json).toEqual({ ...note, title: "Seaweed" });

    page.once("dialog", (dialog) => dialog.accept());
    await page.getByRole("button", { name: "Delete" }).click();
    await textOf(page, "#status").toBe("Deleted.");
    expect(await titles("kelp")).toEqual([]);
  });

  it("keeps queries and results text, and links only http and https", async () => {
    const folder = folderWith({
      "animals.jsonl": jsonl({
        id: MARKUP,
        title: MARKUP,
        text: MARKUP,
        url: "javascript:alert(3)",
      }),
    });
    const { url } = await serve({ folder });
    const page = await open(
      `${url}/search?${new URLSearchParams({ q: MARKUP, engines: `animals,${MARKUP}` })}`,
    );
    expect(await page.getByRole("combobox").inputValue()).toBe(MARKUP);
    expect(await page.locator("h2").innerText()).toBe(MARKUP);
    expect(await page.locator("img, script:not([src]), a[href^=javascript]").count()).toBe(0);
    await page.locator("h2 a").click();
    await textOf(page, ".document").toBe(MARKUP);
  });

  it("turns pages, and shows a wrong parameter with what was typed", async () => {
    const records = Array.from({ length: 12 }, (_, id) => ({ id, text: "fox" }));
    const { url } = await serve({ folder: folderWith({ "animals.jsonl": jsonl(...records) }) });
    const page = await open(`${url}/?q=fox`);
    await page.getByRole("link", { name: "Next" }).click();
    await textOf(page, ".pages").toBe("Previous");
    expect(await page.locator(".results li").count()).toBe(2);
    await page.goto(`${url}/search?q=fox&pageno=x`);
    expect(await page.getByRole("alert").innerText()).toMatch(/pageno must be/);
    expect(await page.getByRole("combobox").inputValue()).toBe("fox");
  });

  it("adds a note by keyboard", async () => {
    const page = await open(`${(await serve()).url}/new-note`);
    await page.getByLabel("Title").focus();
    for (const text of ["Zebras", "stripes", ""]) {
      await page.keyboard.type(text);
      await page.keyboard.press("Tab");
    }
    await page.keyboard.press("Enter");
    await page.getByRole("link", { name: "Search for Zebras" }).press("Enter");
    await textOf(page, ".results").toMatch(/Zebras\s+stripes/);
  });

  it("asks for a key on an open service, and keeps a refused note", async () => {
    const { url } = await serve({
      config: '[server]\npublic_url = "https://search.example"\n[api_keys]\na = "k"',
    });
    const page = await open(`${url}/new-note`);
    await page.getByLabel("Title").fill("Zebras");
    for (const [key, outcome] of [
      ["wrong", /unknown API key/],
      ["k", /Saved\. Search for Zebras/],
    ]) {
      await page.getByLabel("API key").fill(key);
      await page.getByRole("button").click();
      await textOf(page, "#status").toMatch(outcome);
    }
  });

  it.runIf(withModel)(
    "offers the exact search after a semantic hit, and shows the policies",
    async () => {
      const { url, service, search } = await serve({ semantic: true });
      await service.semantic.load();
      await search("how do otters sleep");
      const page = await open(`${url}/?q=How do the otters sleep?`);
      await textOf(page, ".notice").toMatch(/how do otters sleep.*similarity of 0\.9/s);
      await page.getByRole("link", { name: /Search for exactly/ }).click();
      await textOf(page, ".summary").toMatch(/the engines/);
      await page.getByRole("link", { name: "Live view" }).click();
      await textOf(page, "#adaptive").toMatch(/\(active\).*2 vectors and 0 switches/s);
    },
  );

  it("fills the live view from one button", async () => {
    const page = await open(`${(await serve()).url}/live`);
    await textOf(page, "#engines").toMatch(/animals\s+default\s+5.min\s+–\s+idle/);
    const drawing = () => page.locator("#ratio canvas").evaluate((canvas) => canvas.toDataURL());
    const empty = await drawing();
    await page.getByRole("button", { name: "Replay sample traffic" }).press("Enter");
    await textOf(page, "#stages").toMatch(/exact\s+[1-9]\d*\s+\d+%/);
    await textOf(page, "#engines").toMatch(/fresh/);
    await textOf(page, "#disk").toMatch(/collections\s+[1-9]\d* KiB.*of 200 MiB/s);
    expect(await drawing()).not.toBe(empty);
    expect(await page.getByRole("heading", { name: "Valkey" }).isVisible()).toBe(false);
  });

  it.runIf(hasValkey())("shows the fleet's figures when Valkey is on", async () => {
    const valkey = await startValkey();
    onTestFinished(() => valkey.stop());
    const { url, search } = await serve({ args: ["--valkey", valkey.url] });
    await search("owl");
    await textOf(await open(`${url}/live`), "#valkey").toMatch(
      /animals\s+1\s+1.*distinct queries\s+1\s+1.*ready/s,
    );
  });

  it.each([
    ["light", "rgb(255, 255, 255)"],
    ["dark", "rgb(20, 23, 29)"],
  ])("fits a phone in %s", async (colorScheme, background) => {
    const { url } = await serve();
    const page = await open(url, { colorScheme, viewport: { width: 320, height: 640 } });
    for (const path of [`/?q=otters ${"x".repeat(200)}`, "/new-note", "/live"]) {
      await page.goto(url + path);
      if (path === "/live") await page.locator("#engines table").waitFor();
      const look = await page.evaluate(() => [
        document.documentElement.scrollWidth,
        getComputedStyle(document.body).backgroundColor,
      ]);
      expect(look).toEqual([320, background]);
    }
  });
});
