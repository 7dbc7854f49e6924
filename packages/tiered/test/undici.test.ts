import { once } from "node:events";
import { createServer } from "node:http";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { ValkeyStore } from "@cache/valkey";
import { Agent, cacheStores, interceptors, request } from "undici";
import { afterAll, afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { TieredCache } from "../src/index.ts";
import { undiciStore } from "../src/undici.ts";
import { closing, eventually, harm, PATIENT, plainStore } from "./fixture.ts";

const server = hasValkey() ? await startValkey() : undefined;
afterAll(() => server?.stop());
afterEach(() => vi.useRealTimers());

const inFleet = (keyPrefix, options) =>
  closing(
    new TieredCache({
      store: closing(new ValkeyStore({ url: server.url, keyPrefix, timeout: PATIENT })),
      storeTimeout: PATIENT,
      ...options,
    }),
  );

/** An origin that answers as each request's `x-reply` header says, with the number of the request as its body. */
async function startOrigin() {
  const seen = [];
  const origin = createServer((incoming, response) => {
    const { status = 200, size = 0, cut, ...headers } = JSON.parse(incoming.headers["x-reply"]);
    seen.push(
      [
        incoming.method,
        incoming.headers["if-none-match"],
        incoming.headers.a,
        incoming.headers.b,
      ].join(" "),
    );
    const body = `${seen.length}`.padEnd(size);
    response.sendDate = false;
    response.writeHead(status, { ...headers, ...(cut && { "content-length": 99 }) });
    if (cut) response.write(body, () => response.destroy());
    else response.end(body);
  });
  await once(origin.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => origin.close().closeAllConnections());
  return { seen, url: `http://127.0.0.1:${origin.address().port}/` };
}

function clientOf(store, url) {
  const dispatcher = new Agent().compose(interceptors.cache({ store }));
  onTestFinished(() => dispatcher.destroy());
  return async (reply, { method = "GET", ...headers } = {}) => {
    const { body } = await request(url, {
      dispatcher,
      method,
      headers: { ...headers, "x-reply": JSON.stringify(reply) },
    });
    return (await body.text().catch(() => "cut")).trim();
  };
}

const age = (seconds, more = {}) => ({ "cache-control": `max-age=${seconds}`, ...more });
const pass = (seconds) => vi.setSystemTime(Date.now() + 1000 * seconds);

/** Each returns the bodies that it got, beside those that it must get. */
const SCENARIOS = {
  "a read straight after a write": async (get) => [
    [await get(age(900)), await get({}), await get({})],
    "1 1 1",
  ],
  async "variants that expire apart"(get) {
    const bodies = [
      await get(age(100, { vary: "a" }), { a: "1" }),
      await get(age(900, { vary: "a" }), { a: "2" }),
      await get({}, { a: "1" }),
      await get({}),
    ];
    pass(300);
    return [[...bodies, await get({}, { a: "2" }), await get({}, { a: "1" })], "1 2 1 3 2 4"];
  },
  async "a replacement with another Vary rule"(get) {
    const first = await get(age(100, { vary: "a" }), { a: "1", b: "1" });
    const second = await get(age(900, { vary: "b" }), {
      a: "1",
      b: "1",
      "cache-control": "no-cache",
    });
    return [
      [first, second, await get({}, { a: "2", b: "1" }), await get({}, { a: "1", b: "2" })],
      "1 2 2 3",
    ];
  },
  async revalidation(get) {
    const first = await get(age(100, { etag: '"x"' }));
    pass(150);
    return [
      [first, await get({ status: 304, etag: '"x"' }), await get(age(100)), await get({})],
      "1 1 3 3",
    ];
  },
  async "stale-while-revalidate"(get) {
    const first = await get({ "cache-control": "max-age=100, stale-while-revalidate=900" });
    pass(150);
    const stale = await get(age(900));
    // These never reach the origin.
    await eventually(async () =>
      expect(await get({}, { "cache-control": "only-if-cached, max-stale=900" })).toBe("2"),
    );
    return [[first, stale, await get({})], "1 1 2"];
  },
  async "an unsafe method"(get) {
    const bodies = [
      await get(age(900, { vary: "a" }), { a: "1" }),
      await get(age(900, { vary: "a" }), { a: "2" }),
      await get({}, { method: "POST" }),
    ];
    return [
      [
        ...bodies,
        await get(age(900, { vary: "a" }), { a: "1" }),
        await get({}, { a: "1" }),
        await get({}, { a: "2" }),
      ],
      "1 2 3 4 4 5",
    ];
  },
  "a body that is cut off": async (get) => [
    [await get(age(900, { cut: true })), await get({})],
    "cut 2",
  ],
  "a body that is too large": async (get) => [
    [await get(age(900, { size: 2000 })), await get({})],
    "1 2",
  ],
};

const CACHES = {
  memory: () => closing(new TieredCache()),
  ...(server && {
    Valkey: inFleet,
    "Valkey with no memory": (name) => inFleet(name, { memory: false }),
  }),
};

describe.each(Object.entries(CACHES))("over %s", (kind, createCache) => {
  it.each(Object.entries(SCENARIOS))(
    "asks the origin what undici's store does: %s",
    async (name, play) => {
      vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true });
      const requests = [];
      const options = { maxEntrySize: 1000 };
      for (const create of [
        () => new cacheStores.MemoryCacheStore(options),
        () => undiciStore(createCache(`${kind} ${name}`), options),
      ]) {
        const { url, seen } = await startOrigin();
        const [bodies, expected] = await play(clientOf(create(), url));
        expect(bodies.join(" ")).toBe(expected);
        requests.push(seen);
      }
      expect(requests[1]).toEqual(requests[0]);
    },
  );
});

const key = (a) => ({ origin: "http://localhost", method: "GET", path: "/", headers: { a } });
const head = (vary) => ({
  statusCode: 200,
  statusMessage: "OK",
  headers: {},
  vary,
  cachedAt: Date.now(),
  staleAt: 0,
  deleteAt: Date.now() + 600_000,
});
const put = (store, a, vary, body = a) =>
  once(store.createWriteStream(key(a), head(vary)).end(body), "close");
const bodyIn = async (store, a) => (await store.get(key(a)))?.body.join("");

describe.runIf(server)("in a fleet", () => {
  it("shares variants, new rules and deletions", async () => {
    const [one, two] = [1, 2].map(() => undiciStore(inFleet("shares")));
    await put(one, "1", { a: "1" });
    await eventually(async () => expect(await bodyIn(two, "1")).toBe("1"));
    await Promise.all([put(one, "2", { a: "2" }), put(two, "3", { a: "3" })]);
    await put(one, "4", { a: "4", b: null });
    await eventually(async () =>
      expect(await Promise.all([..."1234"].map((a) => bodyIn(two, a)))).toEqual([..."1234"]),
    );
    await two.delete(key());
    await eventually(async () => expect(await bodyIn(one, "2")).toBeUndefined());
  });

  it("does not store a response that a deletion elsewhere overtook", async () => {
    const [one, two] = [1, 2].map(() => undiciStore(inFleet("overtaken")));
    await put(one, "1");
    const slow = one.createWriteStream(key("1"), head());
    await put(one, "1");
    await two.delete(key());
    await eventually(async () => expect(await bodyIn(one, "1")).toBeUndefined());
    await once(slow.end("old"), "close");
    expect([await bodyIn(one, "1"), await bodyIn(two, "1")]).toEqual([undefined, undefined]);
  });
});

it("drops a write that a deletion here overtook, and hands each reader its own bytes", async () => {
  const store = undiciStore(closing(new TieredCache()));
  store.createWriteStream(key("1"), head()).end("old");
  void store.delete(key());
  expect(await bodyIn(store, "1")).toBeUndefined();
  store.createWriteStream(key("1"), head()).end("new");
  (await store.get(key("1"))).body[0].fill(0);
  expect(await bodyIn(store, "1")).toBe("new");
});

it("fails no request when the store does", async () => {
  const store = plainStore();
  harm(store, () => Promise.reject(new Error("down")));
  const get = clientOf(undiciStore(closing(new TieredCache({ store }))), (await startOrigin()).url);
  expect([
    await get(age(900)),
    await get({}),
    await get({}, { method: "POST" }),
    await get({}),
  ]).toEqual(["1", "1", "2", "3"]);
});
