import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { main } from "../src/main.ts";
import { folderWith, found, searxngEngine, serve, serveBuilt, upstream } from "./fixture.ts";

async function countingEngine() {
  const web = await upstream(() => found(`https://x/${web.requests.length}`));
  return { ...web, config: searxngEngine("google", web.url) };
}

async function command(folder, ...flags) {
  const lines = [];
  const print = (line) => lines.push(line);
  await main(["--data-dir", join(folder, "data"), ...flags], { info: print, warn: print });
  return lines.join("\n");
}

it("comes back warm after a restart", async () => {
  const { config, requests } = await countingEngine();
  const { search, stop, folder } = await serve({ config });
  const { results } = await search("owl");
  await stop();
  expect(await (await serve({ config, folder })).search("owl")).toMatchObject({
    results,
    cache: { stage: "engines", engines: { animals: "hit", google: "hit" } },
  });
  expect(requests).toHaveLength(1);
});

it.each(["true", "false"])(
  "keeps an invalidation through a kill, with enabled = %s",
  async (enabled) => {
    const { config } = await countingEngine();
    const { titles, stop, folder } = await serve({ config });
    await titles("q");
    await stop();
    const { send, child, exited } = await serveBuilt({
      folder,
      config: `[cache]\nenabled = ${enabled}\n${config}`,
    });
    await send("POST", "/invalidate", { engine: "google" });
    child.kill("SIGKILL");
    await exited;
    expect(await (await serve({ config, folder })).titles("q")).toEqual(["https://x/2"]);
  },
);

it("does not answer for a new upstream with the old one's responses", async () => {
  const { titles, stop, folder } = await serve(await countingEngine());
  await titles("q");
  await stop();
  const other = await upstream(() => found("https://other/"));
  expect(
    await (await serve({ config: searxngEngine("google", other.url), folder })).titles("q"),
  ).toEqual(["https://other/"]);
});

it("prints and clears its caches, and leaves the user's documents", async () => {
  const { config } = await countingEngine();
  const { search, send, stop, folder } = await serve({ config });
  await send("POST", "/documents", { title: "Owl note", text: "" });
  await search("owl");
  await stop();
  expect(await command(folder, "--cache-stats")).toMatch(
    /^(?=.*collections: 1 entries)(?=.*web: 1 entries).*Budget: .* of 209,715,200 bytes$/s,
  );
  expect(await command(folder, "--clear-caches", "--cache-stats")).toMatch(
    /Cleared.*0 entries.*0 entries/s,
  );

  const after = await (await serve({ config, folder })).search("owl");
  expect(after.cache.engines).toMatchObject({ animals: "miss", google: "miss" });
  expect(after.results.map(({ title }) => title)).toEqual(["Owls", "Owl note", "https://x/2"]);
});

it("creates nothing when asked about caches that are not there", async () => {
  const folder = folderWith();
  expect(await command(folder, "--clear-caches")).toMatch(/no caches/);
  expect(readdirSync(folder)).toEqual([]);
});

it("neither uses nor clears a cache folder that holds someone's files", async () => {
  const folder = folderWith({ "data/cache/collections/thesis.txt": "mine" });
  const { titles, lines } = await serve({ folder });
  expect(await titles("owl")).toEqual(["Owls"]);
  expect(lines.join()).toMatch(/going on without it/);
  await expect(command(folder, "--clear-caches")).rejects.toThrow(/Cannot open the cache/);
  expect(readFileSync(join(folder, "data/cache/collections/thesis.txt"), "utf8")).toBe("mine");
});
