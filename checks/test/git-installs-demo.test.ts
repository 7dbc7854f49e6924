import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { root } from "../../scripts/workspace.js";
import { Project } from "../src/project.ts";
import { copyRepository } from "../src/workspace.ts";

let repository: Project;
let url: string;

beforeAll(async () => {
  repository = await copyRepository();
  url = `git+file://${repository.dir}`;
});
afterAll(() => repository.close());

function emptyProject() {
  const project = new Project();
  onTestFinished(() => project.close());
  return project;
}

/** Starts the demo. `printed` waits for its output to match, and fails if it ends first. */
async function startDemo(project, ...command) {
  const child = project.start(...command, "--port", "0");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  async function printed(pattern) {
    const ended = () => child.exitCode !== null || child.signalCode !== null;
    await expect
      .poll(() => pattern.test(output) || ended() || output, { timeout: 300_000 })
      .toBe(true);
    expect(output).toMatch(pattern);
    return pattern.exec(output);
  }
  const [, address] = await printed(/Ready at (http:\/\/127\.0\.0\.1:\d+)/);
  async function get(path) {
    const response = await fetch(address + path);
    expect(response.status, path).toBe(200);
    return response.text();
  }
  return { child, get, printed };
}

async function expectService({ get }) {
  // One word of a page under docs/, and one of a package's README.
  for (const [query, page] of [
    ["changesets", "docs/install.md"],
    ["peekVictim", "packages/lfu/README.md"],
  ]) {
    const { results } = JSON.parse(await get(`/search?q=${query}&format=json`));
    expect(results.map(({ url }) => decodeURIComponent(url)).join("\n")).toContain(page);
  }
  const linked = [...(await get("/")).matchAll(/assets\/([\w.-]+)/g)].map(([, file]) => file);
  expect(linked).not.toEqual([]);
  const own = readdirSync(join(root, "apps/demo/public")).filter((file) => file.endsWith(".js"));
  for (const file of [...linked, ...own, "uplot.js"]) await get(`/assets/${file}`);
}

describe("@cache/demo, from git", () => {
  it("is installed by npm, and serves searches though the model's runtime failed to install", async () => {
    const project = emptyProject();
    // Its install script refuses this at once, and npm takes that as it takes a failed download.
    project.env.ONNXRUNTIME_NODE_INSTALL = "no-such-runtime";
    await project.run("npm", "install", url);
    expect(existsSync(project.path("node_modules/@cache"))).toBe(false);

    const demo = await startDemo(project, "npx", "cache-demo");
    await demo.printed(/@huggingface\/transformers is not installed/);
    await expectService(demo);
  });

  it("starts in a clone, where a later npm install does no harm", async () => {
    const clone = emptyProject();
    await clone.run("rm", "package.json");
    await clone.run("git", "clone", repository.dir, ".");
    const start = ["npm", "start", "--", "--no-semantic", "--data-dir"];
    const first = await startDemo(clone, ...start, "search-data/before");
    await expectService(first);
    first.child.kill("SIGTERM");
    expect(await once(first.child, "exit")).toEqual([0, null]);
    await clone.run("npm", "install");
    await expectService(await startDemo(clone, ...start, "search-data/after"));
    expect(await clone.run("git", "status", "--short")).toBe("");
  });
});
