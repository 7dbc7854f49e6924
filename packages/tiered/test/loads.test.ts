import { deepStrictEqual } from "node:assert";
import { never, settle } from "@cache/core/testing/async";
import { loadsSuite } from "@cache/core/testing/loads-suite";
import { runModule } from "@cache/core/testing/readme-examples";
import { describe, expect, it, vi } from "vitest";
import { TieredCache } from "../src/index.ts";
import { heldLoad, plainStore, range, setup } from "./fixture.ts";

const fail = () => Promise.reject(new Error("down"));

loadsSuite("TieredCache", { hasDefaultTimeout: true }, () => {
  const cache = new TieredCache();
  return (load, options) => cache.getOrLoad("k", load, options);
});

describe.each([
  ["in memory", () => ({})],
  ["over a store", () => ({ store: plainStore() })],
  ["with no memory", () => ({ store: plainStore(), memory: false })],
])("%s", (_, tiers) => {
  it("loads once for all callers, and caches no failure", async () => {
    const { cache, load } = setup(tiers());
    await expect(cache.getOrLoad("k", fail)).rejects.toThrow("down");
    await expect(cache.getOrLoad("k", () => undefined)).rejects.toThrow(TypeError);
    expect(new Set(await Promise.all(range(50).map(() => cache.getOrLoad("k", load))))).toEqual(
      new Set([1]),
    );
    expect(await cache.getOrLoad("k", load)).toBe(1);
  });

  it.each([
    ["invalidate", (cache) => cache.invalidate("t"), "new"],
    ["expire", (cache) => cache.expire("t"), "new"],
    ["delete", (cache) => cache.delete("k"), "new"],
    ["clear", (cache) => cache.clear(), "new"],
    ["set", (cache) => cache.set("k", "set"), "set"],
  ])("lets %s beat a load, whenever that names its tag", async (_, change, later) => {
    for (const tags of ["t", []]) {
      const { cache } = setup(tiers());
      const slow = heldLoad();
      const early = cache.getOrLoad("k", slow, { tags });
      const { entry } = await slow.begun;
      await change(cache);
      const late = cache.getOrLoad("k", () => "new");
      await settle();
      entry.tag("t");
      slow.resolve("old");
      expect([await early, await late, await cache.get("k")]).toEqual(["old", later, later]);
    }
  });

  it("heeds the tags of a caller who joins a load, or who finds an entry without them", async () => {
    const { cache, load } = setup(tiers());
    const slow = heldLoad();
    const calls = [
      cache.getOrLoad("k", slow, { tags: "a" }),
      cache.getOrLoad("k", slow, { tags: "b" }),
    ];
    await slow.begun;
    slow.resolve("old");
    await Promise.all(calls);
    expect(await cache.getOrLoad("k", load, { tags: "c" })).toBe("old");
    await cache.invalidate("c");
    expect([await cache.get("k"), await cache.getOrLoad("k", load, { tags: "c" })]).toEqual([
      "old",
      1,
    ]);

    const joined = [
      cache.getOrLoad("j", load, { tags: "a" }),
      cache.getOrLoad("j", load, { tags: "b" }),
    ];
    await Promise.all(joined);
    await cache.invalidate("b");
    expect(await cache.get("j")).toBeUndefined();
  });

  it("takes the TTL from the load, shows it the old value, and lets shouldStore decline", async () => {
    const { cache, clock } = setup({ ...tiers(), ttl: 10, staleIfError: "1h" });
    const next = (_, entry) => {
      entry.ttl = "1s";
      return (entry.previous ?? 0) + 1;
    };
    const values = [];
    for (clock.time of [1000, 2000, 2001])
      values.push(await cache.getOrLoad("k", next, { tags: "t" }));
    await cache.invalidate("t");
    expect([...values, await cache.getOrLoad("k", next)]).toEqual([1, 1, 2, 1]);
    expect(
      await cache.getOrLoad("no", () => null, { shouldStore: (value) => value !== null }),
    ).toBeNull();
    await expect(cache.getOrLoad("no", next, { shouldStore: async () => false })).rejects.toThrow(
      /shouldStore/,
    );
    expect(await cache.get("no")).toBeUndefined();
  });

  it("serves the old value while one refresh runs, but never an invalidated one", async () => {
    const { cache, clock, load } = setup({ ...tiers(), ttl: 100, staleFor: 50 });
    const ask = (loader) => cache.getOrLoad("k", loader, { tags: "t" });
    await ask(load);
    clock.time = 1150;
    const refresh = heldLoad();
    expect([await ask(refresh), await ask(refresh), await cache.get("k")]).toEqual([
      1,
      1,
      undefined,
    ]);
    refresh.resolve("new");
    await settle();
    expect([await ask(load), refresh.mock.calls.length]).toEqual(["new", 1]);
    clock.time = 1301;
    expect(await ask(load)).toBe(2);
    await cache.invalidate("t");
    expect(await ask(load)).toBe(3);
  });

  it("serves the old value when the load fails, backs off, and stops at the window's end", async () => {
    const { cache, clock, logger } = setup({ ...tiers(), ttl: 100, staleIfError: 4000 });
    await cache.set("k", "old");
    const load = vi.fn(fail);
    const calls = [];
    for (clock.time of [2000, 2999, 3000, 4999, 5000]) {
      expect(await cache.getOrLoad("k", load)).toBe("old");
      calls.push(load.mock.calls.length);
    }
    expect([calls, logger.warn.mock.calls.length]).toEqual([[1, 1, 2, 2, 3], 3]);
    clock.time = 5101;
    await expect(cache.getOrLoad("k", load)).rejects.toThrow("down");
  });

  it.each([(cache) => cache.invalidate("t"), (cache) => cache.delete("k")])(
    "does not fall back on a value that was invalidated during the load",
    async (change) => {
      const { cache, clock } = setup({ ...tiers(), ttl: 100, staleIfError: "1h" });
      await cache.set("k", "old", { tags: "t" });
      clock.time = 2000;
      const slow = heldLoad();
      const call = cache.getOrLoad("k", slow);
      const { entry } = await slow.begun;
      await change(cache);
      expect(entry.previous).toBeUndefined();
      slow.reject(new Error("down"));
      await expect(call).rejects.toThrow("down");
    },
  );

  it("counts the stale windows from the first expire, whatever the clock does", async () => {
    const { cache, clock } = setup({ ...tiers(), staleFor: 100, staleIfError: 500 });
    for (const key of "abc") await cache.set(key, "old", { tags: "t" });
    clock.time = 9000;
    await cache.expire("t");
    clock.time = 4000;
    expect(await cache.get("a")).toBeUndefined();
    clock.time = 9050;
    expect(await cache.getOrLoad("a", () => "new")).toBe("old");
    clock.time = 9400;
    await cache.expire("t");
    expect(await cache.getOrLoad("b", fail)).toBe("old");
    clock.time = 9501;
    await expect(cache.getOrLoad("c", fail)).rejects.toThrow("down");
  });

  it("passes an inner entry's tags and expiry outward, and nothing through a plain call", async () => {
    const { cache, clock, load } = setup({ ...tiers(), ttl: "1h" });
    await cache.set("price", 5, { ttl: 100, tags: "prices" });
    const page = () =>
      cache.getOrLoad("page", (_, entry) =>
        entry.getOrLoad("row", (_, row) => row.getOrLoad("price", load)),
      );
    await cache.getOrLoad("plain", () => cache.getOrLoad("price", load));
    clock.time = 1100;
    expect(await page()).toBe(5);
    clock.time = 1101;
    expect(await cache.get("page")).toBeUndefined();
    await cache.set("price", 6, { tags: "prices" });
    expect(await page()).toBe(6);
    await cache.invalidate("prices");
    expect([await page(), await cache.get("plain")]).toEqual([1, 5]);

    await cache.getOrLoad("outer", (_, entry) =>
      entry.getOrLoad("x", load, { shouldStore: () => false }),
    );
    expect(await cache.get("outer")).toBeUndefined();
  });

  it("loads the missing keys of many in one call, and shares flights with single calls", async () => {
    const { cache } = setup(tiers());
    await cache.set("held", "HELD");
    const [single, many] = [heldLoad(), heldLoad()];
    const one = cache.getOrLoad("single", single);
    await single.begun;
    const all = cache.getOrLoadMany(["a", "held", "single", "b", "a"], many);
    await many.begun;
    const joined = cache.getOrLoad("b", fail);
    await settle();
    many.resolve(["A", "B"]);
    single.resolve("S");
    expect([await all, await one, await joined]).toEqual([["A", "HELD", "S", "B", "A"], "S", "B"]);
    expect(many.mock.calls.map(([keys]) => keys)).toEqual([["a", "b"]]);
    expect(await cache.getOrLoadMany([], fail)).toEqual([]);
    await expect(cache.getOrLoadMany(["c", "d"], () => [1])).rejects.toThrow(/2 values.*got 1/);
    expect(await cache.getMany(["b", "c"])).toEqual(["B", undefined]);
  });
});

it("refreshes the stale keys of many in one call", async () => {
  const { cache, clock } = setup({ ttl: 10, staleFor: 100 });
  const load = vi.fn((keys) => keys.map(() => clock.time));
  await cache.getOrLoadMany(["a", "b"], load);
  clock.time = 1050;
  expect(await cache.getOrLoadMany(["a", "b"], load)).toEqual([1000, 1000]);
  await vi.waitFor(async () => expect(await cache.getMany(["a", "b"])).toEqual([1050, 1050]));
  expect(load).toHaveBeenCalledTimes(2);
});

describe("a load that hangs is tried again once a caller has given up", () => {
  const giveUp = (cache, load) =>
    cache.getOrLoad("k", load, { signal: AbortSignal.timeout(10) }).catch(() => {});

  it("if it began as a refresh", async () => {
    const { cache, clock } = setup({ ttl: 10, staleFor: 10 });
    await cache.set("k", "old");
    clock.time += 15;
    expect(await cache.getOrLoad("k", never)).toBe("old");
    clock.time += 15;
    await giveUp(cache, never);
    expect(await cache.getOrLoad("k", () => "new")).toBe("new");
  });

  it("if it is an inner one", async () => {
    const { cache } = setup();
    await giveUp(cache, (_, entry) => entry.getOrLoad("inner", never));
    expect(await cache.getOrLoad("k", (_, entry) => entry.getOrLoad("inner", () => "new"))).toBe(
      "new",
    );
  });
});

describe("a load that waits for itself", () => {
  it("fails at once through entry.getOrLoad, by any way round", async () => {
    const { cache } = setup();
    const via = (next) => async (_, entry) => {
      await settle();
      return entry.getOrLoad(next, never);
    };
    const cycle = { status: "rejected", reason: { code: "CACHE_CYCLE" } };
    const calls = [
      ["k", "k"],
      ["a", "b"],
      ["b", "a"],
    ].map(([key, next]) => cache.getOrLoad(key, via(next)));
    expect(await Promise.allSettled(calls)).toMatchObject([cycle, cycle, cycle]);
  });

  it("ends at the timeout through a plain call, and the error says so", async () => {
    const { cache } = setup({ timeout: 20 });
    await expect(cache.getOrLoad("k", () => cache.getOrLoad("k", never))).rejects.toMatchObject({
      code: "CACHE_TIMEOUT",
      message: expect.stringMatching(/"k" took more than 20 ms.*its own key through a nested call/),
    });
  });
});

it("gives a load 30 s by default", async () => {
  vi.useFakeTimers();
  try {
    const outcome = new TieredCache().getOrLoad("k", never).catch((error) => error.message);
    await vi.advanceTimersByTimeAsync(30_000);
    expect(await outcome).toMatch(/30000 ms/);
  } finally {
    vi.useRealTimers();
  }
});

it("aborts its loads on close", async () => {
  const { cache } = setup();
  const slow = heldLoad();
  const call = cache.getOrLoadMany(["a", "b"], (_, signal) => slow(signal));
  const { signal } = await slow.begun;
  void cache.close();
  await expect(call).rejects.toMatchObject({ code: "CACHE_CLOSED" });
  expect(signal.aborted).toBe(true);
});

it("keeps a process alive for a waiting caller, and not for a refresh or a TTL", () => {
  const code = `import { TieredCache } from "@cache/tiered";
    const hang = () => new Promise(() => {});
    const cache = new TieredCache({ timeout: "1h", ttl: "1h", staleFor: "1h" });
    console.log(await cache.getOrLoad("a", hang, { timeout: 20 }).catch((error) => error.code));
    await cache.set("b", "stale", { tags: "t" });
    await cache.expire("t");
    console.log(await cache.getOrLoad("b", hang));`;
  expect(runModule(code)).toBe("CACHE_TIMEOUT\nstale");
});

describe("memoize", () => {
  it("gives different arguments, functions and plain keys entries of their own", async () => {
    const { cache, load } = setup();
    const [f, g] = ["f", "g"].map((name) => cache.memoize(load, { name }));
    const calls = [
      [],
      [undefined],
      [null],
      [1],
      ["1"],
      [1n],
      [[1]],
      [1, 2],
      ["1,2"],
      [new Date(1)],
      [{ a: 1, b: 2 }],
    ];
    for (const args of calls) await f(...args);
    expect(await f({ b: 2, a: 1 })).toBe(calls.length);
    expect([await g(1), await cache.get('"f"[1]')]).toEqual([calls.length + 1, undefined]);
    expect([await f.delete(1), await f(1), await f("1")]).toEqual([true, calls.length + 2, 5]);
  });

  it("calls the function with the arguments as they were, whatever the caller does next", async () => {
    const { cache } = setup({ store: plainStore() });
    const make = () => ({
      user: ["ann"],
      more: [
        Buffer.from("a"),
        Float32Array.of(1.5),
        new URL("https://example.org/"),
        new Map([[{}, new Set([1n])]]),
      ],
      others: [new Date(1), /a/g, Object.create(null), JSON.parse('{"__proto__":1}')],
    });
    const echo = vi.fn(() => 1);
    const argument = make();
    const call = cache.memoize(echo, { name: "echo" })(argument);
    const keyed = cache.memoize(echo, { name: "keyed", key: ({ user }) => user })(argument);
    argument.user[0] = "bob";
    argument.more[0].fill(0);
    await Promise.all([call, expect(keyed).rejects.toThrow(/changed before/)]);
    deepStrictEqual(echo.mock.calls, [[make()]]);
  });

  it("refuses what it cannot encode, unless key says what identifies a call", async () => {
    class User {
      #id;
      constructor(id) {
        this.#id = id;
      }
      id() {
        return this.#id;
      }
    }
    const { cache, load } = setup();
    await expect(cache.memoize(load, { name: "f" })({ by: new User(1) })).rejects.toMatchObject({
      name: "TypeError",
      message: expect.stringMatching(/arguments\[0\]\["by"\] of "f" is an instance of User/),
    });
    await expect(cache.memoize(load, { name: "f", key() {} })(1)).rejects.toThrow(/key's result/);
    expect(() => cache.memoize(load, {})).toThrow(/name/);

    const f = cache.memoize(load, {
      name: "f",
      key: (user) => user.id(),
      tags: (user) => `user:${user.id()}`,
    });
    const both = () => Promise.all([f(new User(1)), f(new User(2))]);
    expect(await both()).toEqual([1, 2]);
    await cache.invalidate("user:2");
    expect(await both()).toEqual([1, 3]);
  });
});
