import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { ValkeyStore } from "@cache/valkey";
import { afterAll, afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { TieredCache } from "../src/index.ts";
import { nextCacheHandler, nextUseCacheHandler } from "../src/next.ts";
import { closing, eventually, PATIENT, plainStore, temporaryFolder } from "./fixture.ts";

// These call the hooks as Next.js does. The install checks run Next.js itself.

const server = hasValkey() ? await startValkey() : undefined;
afterAll(() => server?.stop());
afterEach(() => vi.unstubAllEnvs());

const PAGE = { kind: "APP_PAGE" };
const page = (html, tags = "a,_N_T_/p") => ({
  kind: "APP_PAGE",
  html,
  rscData: Buffer.from(html),
  segmentData: new Map([["/_tree", Buffer.of(0, 255)]]),
  postponed: undefined,
  headers: { "x-next-cache-tags": tags },
});
const FOR_EVER = { cacheControl: { revalidate: false, expire: undefined } };
const now = () => performance.timeOrigin + performance.now();
const result = (text, more) => ({
  value: new Blob([text]).stream(),
  tags: ["a"],
  stale: 1,
  timestamp: now(),
  expire: 900,
  revalidate: 600,
  ...more,
});
const textOf = async (entry) => entry && new Response(entry.value).text();

/** A build's folder, with a stand-in for Next.js's reader that has one page. */
function buildFolder(id) {
  const root = temporaryFolder();
  const reader = join(root, "node_modules/next/dist/server/lib/incremental-cache");
  for (const folder of [reader, join(root, ".next/server")]) mkdirSync(folder, { recursive: true });
  const built = JSON.stringify({ lastModified: Date.now(), value: page(`built ${id}`) });
  writeFileSync(
    join(reader, "file-system-cache.js"),
    `exports.default = class { async get(key) { return key === "/p" ? ${built} : null } }`,
  );
  writeFileSync(join(root, ".next/BUILD_ID"), id);
  writeFileSync(join(root, ".next/server/preview-props.json"), '{ "previewModeId": "secret" }');
  return { fs: {}, serverDistDir: join(root, ".next/server") };
}

function instanceOn(cache, context = {}) {
  const Handler = nextCacheHandler(cache);
  const request = (more) => new Handler({ ...context, ...more });
  // Next.js constructs one before it uses either hook.
  request();
  const render = async (key, value, more) => {
    const handler = request(more);
    await handler.get(key, { kind: value?.kind });
    await handler.set(key, value, FOR_EVER);
  };
  const html = async (key = "/p") => (await request().get(key, PAGE))?.value.html;
  return { request, render, html, use: nextUseCacheHandler(cache) };
}

let fleets = 0;
const SETUPS = {
  "one process"() {
    const cache = closing(new TieredCache());
    return (context) => instanceOn(cache, context);
  },
  ...(server && {
    "a fleet"() {
      const options = { url: server.url, keyPrefix: `next${fleets++}`, timeout: PATIENT };
      return (context) =>
        instanceOn(
          closing(
            new TieredCache({ store: closing(new ValkeyStore(options)), storeTimeout: PATIENT }),
          ),
          context,
        );
    },
  }),
};

describe.each(Object.entries(SETUPS))("in %s", (_, setup) => {
  const pair = (context) => {
    const start = setup();
    return [start(context), start(context), start];
  };

  it("round-trips every kind of entry, and finds its tags", async () => {
    const [one, two] = pair();
    const headers = { "x-next-cache-tags": "x,a" };
    const tagged = [
      page("p"),
      { kind: "APP_ROUTE", body: Buffer.of(1, 200), status: 200, headers },
      { kind: "FETCH", data: { body: "e30=" }, tags: ["a"], revalidate: 900 },
    ];
    const values = [
      ...tagged,
      { kind: "PAGES", html: "", pageData: { a: null } },
      { kind: "REDIRECT", props: {} },
      { kind: "IMAGE", buffer: Buffer.of(7), etag: "e" },
      null,
    ];
    const read = () =>
      Promise.all(
        values.map(
          async (value, at) => (await two.request().get(`/${at}`, { kind: value?.kind }))?.value,
        ),
      );
    for (const [at, value] of values.entries()) await one.render(`/${at}`, value);
    await eventually(async () => expect(await read()).toEqual(values));
    await one.request().revalidateTag("a");
    await eventually(async () =>
      expect(await read()).toEqual(
        values.map((value) => (tagged.includes(value) ? undefined : value)),
      ),
    );
  });

  it("does not store what was rendered while its tag was revalidated", async () => {
    const [one, two] = pair();
    const slow = one.request();
    await Promise.all([slow.get("/p", PAGE), one.use.get("k")]);
    const old = result("old");
    await two.request().revalidateTag(["a"]);
    await Promise.all([one.request().get("/p", PAGE), one.use.get("k")]);
    await Promise.all([
      slow.set("/p", page("old"), FOR_EVER),
      one.use.set("k", Promise.resolve(old)),
    ]);
    for (const each of [one, two])
      expect([await each.html(), await each.use.get("k")]).toEqual([undefined, undefined]);
    await Promise.all([
      one.render("/p", page("new")),
      one.use.set("k", Promise.resolve(result("new"))),
    ]);
    await eventually(async () =>
      expect([await two.html(), await textOf(await two.use.get("k"))]).toEqual(["new", "new"]),
    );
  });

  it("goes by when a render began, if no miss of its own key came before it", async () => {
    const [one, two] = pair();
    await one.use.get("coarse");
    const [old, unread] = [result("old"), one.request()];
    await two.request().revalidateTag("a");
    await one.request().get("/p", PAGE);
    await Promise.all([
      one.use.set("specific", Promise.resolve(old)),
      unread.set("/p", page("old")),
    ]);
    expect([await one.use.get("specific"), await one.html()]).toEqual([undefined, undefined]);
    await one.use.set("specific", Promise.resolve(result("new")));
    expect(await textOf(await one.use.get("specific"))).toBe("new");
  });

  it("checks the soft tags that come with a read", async () => {
    const [one, two] = pair();
    await one.render("f", { kind: "FETCH", data: {} });
    await one.use.get("k");
    await one.use.set("k", Promise.resolve(result("v")));
    const read = async (tag) =>
      [
        await two.request().get("f", { kind: "FETCH", softTags: [tag] }),
        await two.use.get("k", [tag]),
      ].map(Boolean);
    await one.use.updateTags(["_N_T_/p"]);
    await eventually(async () =>
      expect([await read("_N_T_/q"), await read("_N_T_/p")]).toEqual([
        [true, true],
        [false, false],
      ]),
    );
    expect(await one.use.getExpiration([])).toBe(Number.POSITIVE_INFINITY);
  });

  it("serves stale entries after a revalidation with a profile, until that expires", async () => {
    const [one, two] = pair();
    await Promise.all([
      one.render("/p", page("old")),
      one.render("f", { kind: "FETCH", tags: ["a"] }),
      one.use.get("k"),
    ]);
    await one.use.set("k", Promise.resolve(result("old")));
    await one.request().revalidateTag("a", { expire: 900 });
    await eventually(async () => {
      const stale = await two.request().get("/p", PAGE);
      expect([
        stale.value.html,
        stale.lastModified + 1000 * stale.cacheControl.revalidate < Date.now(),
      ]).toEqual(["old", true]);
      const fetched = await two.request().get("f", { kind: "FETCH", revalidate: 500 });
      expect(Date.now() - fetched.lastModified).toBeGreaterThan(500_000);
      expect((await two.use.get("k")).revalidate).toBe(-1);
    });
    await two.render("/p", page("new"));
    await eventually(async () =>
      expect(await one.request().get("/p", PAGE)).toMatchObject({
        ...FOR_EVER,
        value: { html: "new" },
      }),
    );
    await one.use.updateTags(["a"], { expire: 0.01 });
    await eventually(async () =>
      expect([await two.html(), await two.use.get("k")]).toEqual([undefined, undefined]),
    );
  });

  it("gives each hit a new stream, waits for a write, and stores no stream that fails", async () => {
    const [{ use }] = pair();
    await Promise.all([use.get("k"), use.get("broken"), use.refreshTags()]);
    void use.set("k", new Promise((resolve) => setTimeout(resolve, 20, result("bytes"))));
    expect([await textOf(await use.get("k")), await textOf(await use.get("k"))]).toEqual([
      "bytes",
      "bytes",
    ]);
    const value = new ReadableStream({
      start: (stream) => stream.enqueue(Uint8Array.of(1)),
      pull: (stream) => stream.error(new Error("cut")),
    });
    await use.set("broken", Promise.resolve(result("", { value })));
    expect(await use.get("broken")).toBeUndefined();
  });

  it("serves the build's page until it is revalidated, also on an instance that starts later", async () => {
    const build = buildFolder("1");
    const [one, two, start] = pair(build);
    expect([await one.html(), await two.html(), await two.html("/none")]).toEqual([
      "built 1",
      "built 1",
      undefined,
    ]);
    await one.request().revalidateTag("_N_T_/p");
    await eventually(async () => expect(await two.html()).toBeUndefined());
    expect(await start(build).html()).toBeUndefined();
  });

  it("never serves another build's page", async () => {
    const [one, , start] = pair(buildFolder("1"));
    await one.render("/p", page("rendered 1"));
    expect([await one.html(), await start(buildFolder("2")).html()]).toEqual([
      "rendered 1",
      "built 2",
    ]);
  });

  it("does not go back to the build's page from one with a new tag", async () => {
    const [one] = pair(buildFolder("1"));
    await one.render("/p", page("rendered", "a,new"));
    await one.request().revalidateTag("new");
    expect(await one.html()).toBeUndefined();
  });

  it("replaces a page everywhere on demand, and only with the build's secret", async () => {
    const [one, two] = pair(buildFolder("1"));
    const demand = (secret) => ({ _requestHeaders: { "x-prerender-revalidate": secret } });
    await one.request(demand("guess")).get("/p", PAGE);
    expect(await two.html()).toBe("built 1");
    await one.render("/p", page("demanded"), demand("secret"));
    await eventually(async () => expect(await two.html()).toBe("demanded"));
  });
});

it("leaves the store alone during a build", async () => {
  vi.stubEnv("NEXT_PHASE", "phase-production-build");
  const store = plainStore();
  const { render, html } = instanceOn(closing(new TieredCache({ store })));
  await render("/p", page("p"));
  expect([await html(), store.get.mock.calls, store.set.mock.calls]).toEqual(["p", [], []]);
});

it.runIf(server)(
  "does not serve the build's page once the fleet may have forgotten a revalidation",
  async () => {
    const own = await startValkey();
    onTestFinished(() => own.stop());
    const build = buildFolder("1");
    const start = () => {
      const store = closing(new ValkeyStore({ url: own.url, keyPrefix: "site", timeout: PATIENT }));
      return instanceOn(closing(new TieredCache({ store, storeTimeout: PATIENT })), build);
    };
    const first = start();
    expect(await first.html()).toBe("built 1");
    await first.request().revalidateTag("a");
    await own.cli("SAVE");
    await own.restart();
    expect(await start().html()).toBeUndefined();
  },
);
