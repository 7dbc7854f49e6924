import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { bundledPackages } from "../../scripts/bundled.js";
import { readManifest } from "../../scripts/members.js";
import { root } from "../../scripts/workspace.js";
import { copyRepository, libraries } from "../src/workspace.ts";

async function copyWithTools() {
  const copy = await copyRepository();
  onTestFinished(() => copy.close());
  symlinkSync(join(root, "node_modules"), copy.path("node_modules"));
  return copy;
}

/** Releases one changeset in a copy, and says which part of each public version went up. */
async function release(frontMatter) {
  const copy = await copyWithTools();
  for (const file of readdirSync(copy.path(".changeset"))) {
    if (file.endsWith(".md")) rmSync(copy.path(".changeset", file));
  }
  copy.write(".changeset/change.md", `---\n${frontMatter}\n---\n\nHash keys faster.\n`);
  await copy.run("node", "scripts/changeset.js", "version");

  const bumps = {};
  for (const { name, folder, manifest } of libraries) {
    const after = readManifest(copy.path(folder)).version.split(".");
    const part = manifest.version.split(".").findIndex((number, i) => number !== after[i]);
    if (part === -1) continue;
    bumps[name] = ["major", "minor", "patch"][part];
    expect(copy.read(`${folder}/CHANGELOG.md`)).toContain("Hash keys faster.");
  }
  return bumps;
}

it("versions a package independently, even of one whose tests use it", async () => {
  expect(await release('"@cache/exact": minor')).toEqual({ "@cache/exact": "minor" });
});

it("bumps exact and tiered with the lru that they bundle", async () => {
  expect(await release('"@cache/lru": major')).toEqual({
    "@cache/lru": "major",
    "@cache/exact": "patch",
    "@cache/tiered": "patch",
  });
});

it("bumps every package with core, and keeps a larger bump", async () => {
  expect(await release('"@cache/core": patch\n"@cache/disk": minor')).toEqual({
    ...Object.fromEntries(libraries.map(({ name }) => [name, "patch"])),
    "@cache/disk": "minor",
  });
});

it("can release the pending changesets", async () => {
  const copy = await copyWithTools();
  await copy.run("node", "scripts/changeset.js", "version");
  expect(readdirSync(copy.path(".changeset"))).toEqual(["config.json"]);
});

it("knows of all the code that the builds copy in", () => {
  const copied = libraries.map(({ name, folder }) => {
    const dist = join(root, folder, "dist");
    const code = readdirSync(dist).map((file) => readFileSync(join(dist, file), "utf8"));
    // The bundler marks where each piece came from.
    const regions = [...code.join("\n").matchAll(/^\/\/#region \.\.\/([^/]+)\//gm)];
    return [name, new Set(regions.map(([, other]) => `@cache/${other}`))];
  });
  expect(bundledPackages(root)).toEqual(new Map(copied));
});
