import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { deferred } from "@cache/core/testing/async";
import { startValkey, type ValkeyServer } from "@cache/core/testing/valkey-server";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { root } from "../../scripts/workspace.js";
import { expectExample } from "../src/examples.ts";
import { Project } from "../src/project.ts";

const FRAMEWORKS = [
  "next@16.5",
  "react@19",
  "react-dom@19",
  "undici@7.30",
  "http-cache-tests@0.4.5",
  "keyv@5.6",
  "cache-manager@7.2",
  "fastify@5",
];

const recipes = [
  ...readFileSync(join(root, "docs/recipes.md"), "utf8").matchAll(/```js\n(.*?)```/gs),
].map(([, code]) => code);
/** A recipe that starts with a file's name is that file of the app. */
const fileOf = (code) => /^\/\/ (\S+\.mjs)\n/.exec(code)?.[1];

let project: Project;

beforeAll(async () => {
  project = new Project();
  const tarballs = [];
  for (const name of ["tiered", "valkey"]) {
    tarballs.push(project.path(`${name}.tgz`));
    const flags = ["--config.ignore-scripts=true", "--out", tarballs.at(-1)];
    await project.run("pnpm", "--dir", join(root, "packages", name), "pack", ...flags);
  }
  await project.run("npm", "install", "--ignore-scripts", ...tarballs, ...FRAMEWORKS);
  cpSync(join(root, "checks/next-app"), project.dir, { recursive: true });
  cpSync(join(root, "checks/src/http-cache-tests.mjs"), project.path("http-cache-tests.mjs"));
  project.env.NEXT_TELEMETRY_DISABLED = "1";
});
afterAll(() => project.close());

it.each(recipes.map((code, at) => [at + 1, code]))("runs recipe %i", async (_, code) => {
  const file = fileOf(code);
  if (file) expect(code).toBe(`// ${file}\n${project.read(file)}`);
  else await expectExample(project, "recipe.mjs", code);
});

it("passes every public HTTP caching test that undici's own store does", async () => {
  const server = await startValkey();
  onTestFinished(() => server.stop());
  project.env.VALKEY_URL = server.url;
  const run = async (...args) =>
    JSON.parse(await project.run("node", "http-cache-tests.mjs", ...args));
  const [theirs, ours] = await Promise.all([run("memory"), run("tiered")]);
  let failed = theirs.passed.filter((id) => !ours.passed.includes(id));
  // The tests go by seconds, so a busy machine can fail a few. Those run again, by themselves.
  if (failed.length > 0) {
    const { passed } = await run("tiered", ...failed);
    failed = failed.filter((id) => !passed.includes(id));
  }
  console.log(
    `Of ${theirs.ran}, undici's store passed ${theirs.passed.length}, and ours ${ours.passed.length} at once`,
  );
  expect([theirs.passed.length > 150, failed]).toEqual([true, []]);
});

describe("a Next.js app on two instances", () => {
  /** The origin answers `name=version`, once `gate` has resolved. */
  const origin = { version: 0, asked: 0, gate: undefined };
  const data = createServer(async (request, response) => {
    const text = `${request.url.slice(1)}=${origin.version}`;
    origin.asked++;
    await origin.gate;
    response.end(text);
  });
  let valkey: ValkeyServer;
  let one: Awaited<ReturnType<typeof start>>;
  let two: typeof one;

  async function freePort() {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const { port } = probe.address();
    await once(probe.close(), "close");
    return port;
  }

  async function start(valkeyUrl) {
    project.env.VALKEY_URL = valkeyUrl;
    const port = await freePort();
    const child = project.start(
      "node",
      "node_modules/next/dist/bin/next",
      "start",
      "-H",
      "127.0.0.1",
      "-p",
      `${port}`,
    );
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => (output += text));
    await vi.waitFor(() => expect(output).toContain("Ready"), { timeout: 120_000 });
    const call = async (path, options) => {
      const response = await fetch(`http://127.0.0.1:${port}${path}`, options);
      expect(response.status, output).toBe(200);
      return response.text();
    };
    return {
      call,
      shows: async (path) =>
        [...new Set((await call(path)).match(/\b(product|value|live|fetched|plain)=\d+/g))].join(
          " ",
        ),
      revalidate: (what) => call("/revalidate", { method: "POST", body: JSON.stringify(what) }),
    };
  }

  const soon = (instance, path) => expect.poll(() => instance.shows(path), { timeout: 30_000 });
  const BUILT = ["/product", "/value", "/plain"];
  const all = (instance) => Promise.all(BUILT.map(instance.shows));

  async function build() {
    // Nothing listens there.
    project.env.VALKEY_URL = `redis://127.0.0.1:${await freePort()}`;
    await project.run("node", "node_modules/next/dist/bin/next", "build");
    return project.env.VALKEY_URL;
  }

  let absent: string;
  beforeAll(async () => {
    await once(data.listen(0, "127.0.0.1"), "listening");
    project.env.ORIGIN_URL = `http://127.0.0.1:${data.address().port}`;
    absent = await build();
    valkey = await startValkey();
    one = await start(valkey.url);
    two = await start(valkey.url);
    origin.version = 1;
  });
  afterAll(async () => {
    data.close().closeAllConnections();
    await valkey?.stop();
  });

  it("serves the build's pages while the store is empty, or away", async () => {
    for (const instance of [one, two, await start(absent)])
      expect(await all(instance)).toEqual(["product=0", "value=0", "plain=0"]);
  });

  it("obeys on one a revalidation made on the other, as does an instance that starts later", async () => {
    await Promise.all(["product", "value"].map((tag) => one.revalidate({ tag })));
    await one.call("/api/refresh");
    for (const path of BUILT) await soon(two, path).toBe(`${path.slice(1)}=1`);
    origin.version = 2;
    for (const instance of [one, await start(valkey.url)])
      expect(await all(instance)).toEqual(["product=1", "value=1", "plain=1"]);
  });

  it("serves the old page while it refreshes, after a revalidation with a profile", async () => {
    const held = deferred();
    const asked = origin.asked;
    origin.gate = held.promise;
    await one.revalidate({ tag: "product", profile: "max" });
    await expect
      .poll(async () => [await two.shows("/product"), origin.asked > asked], { timeout: 30_000 })
      .toEqual(["product=1", true]);
    held.resolve();
    for (const instance of [two, one]) await soon(instance, "/product").toBe("product=2");
  });

  it("does not keep a page that was rendered while its tag was revalidated", async () => {
    const held = deferred();
    origin.gate = held.promise;
    const asked = origin.asked;
    await two.revalidate({ tag: "value" });
    const slow = soon(two, "/value")
      .toSatisfy(() => origin.asked > asked)
      .then(() => {});
    await expect.poll(() => origin.asked, { timeout: 30_000 }).toBeGreaterThan(asked);
    origin.version = 3;
    await one.revalidate({ tag: "value" });
    held.resolve();
    await slow;
    for (const instance of [two, one]) await soon(instance, "/value").toBe("value=3");
  });

  it("shares cached functions and fetches, and drops them by their path", async () => {
    expect(await one.shows("/live")).toBe("live=3 fetched=3");
    await expect
      .poll(() => valkey.cli("KEYS", "*use:*live*"), { timeout: 30_000 })
      .toContain("live");
    origin.version = 4;
    expect(await two.shows("/live")).toBe("live=3 fetched=3");
    await one.revalidate({ path: "/live" });
    await soon(two, "/live").toBe("live=4 fetched=4");
  });

  it("serves nothing of that build after the next one", async () => {
    origin.version = 5;
    await build();
    const next = await start(valkey.url);
    expect([...(await all(next)), await next.shows("/live")]).toEqual([
      "product=5",
      "value=5",
      "plain=5",
      "live=5 fetched=5",
    ]);
  });
});
