import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, it, onTestFinished, vi } from "vitest";
import { members, readManifest } from "../../scripts/members.js";
import { root } from "../../scripts/workspace.js";
import { libraries } from "../src/workspace.ts";

it.each(["dependencies", "optionalDependencies"])(
  "lists in the root's %s exactly those of the demo and its packages, at the same ranges",
  (field) => {
    const demo = readManifest(join(root, "apps/demo"));
    const used = libraries.filter(({ name }) => name in demo.dependencies);
    const listed = (manifest) =>
      Object.entries(manifest[field] ?? {})
        .filter(([name]) => !name.startsWith("@cache/"))
        .map(([name, range]) => `${name}@${range}`);
    const needed = [demo, ...used.map(({ manifest }) => manifest)].flatMap(listed);
    expect(listed(readManifest(root)).sort()).toEqual([...new Set(needed)].sort());
  },
);

it("leaves the tests' tools out of a first start, and the model's runtime until it is asked for", () => {
  const { hooks } = createRequire(root)("./scripts/service-only.cjs");
  const installed = () =>
    [".", "apps/demo", ...libraries.map(({ folder }) => folder)]
      .map((folder) => hooks.readPackage(readManifest(join(root, folder))))
      .flatMap((manifest) => Object.entries(manifest))
      .flatMap(([field, names]) => (/dependencies$/i.test(field) ? Object.keys(names) : []));
  const first = installed();
  expect(first).toEqual(expect.arrayContaining(["fastify", "tsdown", "@cache/core"]));
  const unwanted = ["vitest", "@biomejs/biome", "typescript", "playwright-core", "next", "ai"];
  expect(first.filter((name) => unwanted.includes(name))).toEqual([]);

  vi.stubEnv("CACHE_INSTALL", "model");
  onTestFinished(() => vi.unstubAllEnvs());
  const later = new Set(installed().filter((name) => !first.includes(name)));
  expect([...later]).toEqual(["@huggingface/transformers"]);
});

it("has a GitHub job for every package with tests", () => {
  const workflow = readFileSync(join(root, ".github/workflows/ci.yml"), "utf8");
  const jobs = /package:\s+\[(.*)\]/.exec(workflow)[1].split(", ");
  const tested = members(root).filter(({ manifest }) => manifest.scripts.test);
  expect(jobs.map((job) => `@cache/${job}`).sort()).toEqual(
    tested.map(({ manifest }) => manifest.name).sort(),
  );
});
