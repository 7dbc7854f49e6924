import { describe, expect, it, onTestFinished, vi } from "vitest";
import { deferred } from "./async.ts";
import { expirySuite } from "./expiry-suite.ts";
import { loadsSuite } from "./loads-suite.ts";
import { seededRandom } from "./random.ts";
import { runModule } from "./readme-examples.ts";

const NEVER = Number.POSITIVE_INFINITY;

/** Limits, sizes, TTLs and loads, which are the same in every memory cache. */
export function memoryFeaturesSuite(name: string, create) {
  function setup(options = {}) {
    const clock = { time: 1000 };
    const left = [];
    const onEvict = (...call) => left.push(call.join(" "));
    const cache = create({ maxEntries: 10, now: () => clock.time, onEvict, ...options });
    return { cache, clock, left };
  }

  loadsSuite(name, {}, () => {
    const cache = create({ maxEntries: 5 });
    return (load, options) => cache.getOrLoad("k", load, options);
  });

  for (const limits of [{ maxEntries: 300 }, { maxBytes: 3000, sizeOf: () => 10 }]) {
    expirySuite(`${name} under ${Object.keys(limits)[0]}`, (now) => {
      const cache = create({ ...limits, now });
      return {
        set: (key, ttl) => cache.set(key, 1, { ttl }),
        has: (key) => cache.has(key),
        size: () => cache.size,
      };
    });
  }

  describe(`the features of ${name}`, () => {
    it("serves an entry up to its last moment, and then by no way at all", () => {
      const { cache, clock, left } = setup({ ttl: 10 });
      cache.set("a", 1);
      cache.set("b", 2, { ttl: NEVER });
      clock.time += 10;
      expect([cache.get("a"), ...["a", "b", "c"].map((key) => cache.remainingTtl(key))]).toEqual([
        1,
        0,
        NEVER,
        undefined,
      ]);
      clock.time++;
      expect([cache.peek("a"), cache.has("a"), cache.remainingTtl("a"), [...cache]]).toEqual([
        undefined,
        false,
        undefined,
        [["b", 2]],
      ]);
      expect([cache.get("a"), cache.size, left]).toEqual([undefined, 1, ["a 1 expired"]]);
      expect(cache.stats()).toMatchObject({ hits: 1, misses: 1, expirations: 1, evictions: 0 });
    });

    it("reads the clock anew within one turn of the event loop", () => {
      const cache = create({ maxEntries: 1, ttl: 2 });
      cache.set("a", 1);
      const end = Date.now() + 3;
      while (Date.now() < end) cache.get("a");
      expect(cache.get("a")).toBeUndefined();
    });

    it("purges what has expired, although onEvict throws", () => {
      const onEvict = vi.fn(() => JSON.parse("{"));
      const { cache, clock } = setup({ onEvict });
      for (const ttl of [3, 1, 9, 2]) cache.set(ttl, ttl, { ttl });
      expect(cache.purge()).toBe(0);
      clock.time += 5;
      expect(() => cache.purge()).toThrow(SyntaxError);
      expect([onEvict.mock.calls.map(([key]) => key), cache.size]).toEqual([[1, 2, 3], 1]);
      onEvict.mockImplementation(() => {});
      clock.time += 5;
      expect([cache.purge(), cache.size]).toEqual([1, 0]);
    });

    it("takes a size from set before sizeOf, and refuses only what is too large by itself", () => {
      const { cache, left } = setup({ maxBytes: 10, sizeOf: (value) => value.length });
      cache.set("a", "xx");
      cache.set("b", "xx", { bytes: 2.5 });
      expect([cache.bytes, cache.stats().bytes]).toEqual([5, 5]);
      expect([cache.set("b", "x".repeat(11)), cache.bytes, left]).toEqual([
        false,
        2,
        ["b xx replaced"],
      ]);
    });

    it("shares a load, stores it with its size and TTL, and counts each call once", async () => {
      const { cache } = setup({ maxBytes: 10, sizeOf: (value) => value.length, ttl: 5 });
      const load = vi.fn(async () => "four");
      const calls = [cache.getOrLoad("a", load, { ttl: 7 }), cache.getOrLoad("a", load)];
      expect([...(await Promise.all(calls)), await cache.getOrLoad("a", load)]).toEqual([
        "four",
        "four",
        "four",
      ]);
      expect([cache.bytes, cache.remainingTtl("a")]).toEqual([4, 7]);
      expect(cache.stats()).toMatchObject({ hits: 1, misses: 2, loads: 1 });
      expect([await cache.getOrLoad("b", () => "x".repeat(11)), cache.has("b")]).toEqual([
        "x".repeat(11),
        false,
      ]);
    });

    it("estimates the size of a loaded value when there is no sizeOf", async () => {
      const cache = create({ maxBytes: 5000 });
      await cache.getOrLoad("a", () => ({ text: "x".repeat(2000) }));
      expect(cache.bytes).toBeGreaterThan(2000);
    });

    it.each([
      ["set", (cache) => cache.set("a", "new"), "new"],
      ["set that stores nothing", (cache) => cache.set("a", "new", { ttl: 0 }), undefined],
      ["delete", (cache) => cache.delete("a"), undefined],
      ["clear", (cache) => cache.clear(), undefined],
    ])("lets a %s beat a load", async (_, change, held) => {
      const cache = create({ maxEntries: 1 });
      cache.set("other", 1);
      const old = deferred();
      const early = cache.getOrLoad("a", () => old.promise);
      change(cache);
      old.resolve("old");
      expect([await early, cache.peek("a")]).toEqual(["old", held]);
    });

    it("names a bad argument, and changes nothing", async () => {
      expect(() => create({})).toThrow(/maxBytes or maxEntries/);
      expect(() => create({ maxBytes: "9" })).toThrow(/maxBytes.*"9"/);
      expect(() => create({ maxEntries: 1, ttl: "1m" })).toThrow(/ttl.*"1m"/);
      const { cache } = setup();
      cache.set("a", 1);
      expect(() => cache.set("a", 2, { ttl: -1 })).toThrow(/ttl.*-1/);
      expect(() => cache.set("a", 2, { bytes: Number.NaN })).toThrow(/bytes.*NaN/);
      expect(() => cache.resize({ maxEntries: 0, maxBytes: "1" })).toThrow(/maxBytes/);
      await expect(cache.getOrLoad("a", () => 2, { ttl: () => 1 })).rejects.toThrow(/ttl/);
      expect([...cache]).toEqual([["a", 1]]);
    });

    it("warns of lru-cache's names for its options", () => {
      const emit = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
      onTestFinished(() => emit.mockRestore());
      // Each name is warned of once in a process, so these are this suite's own.
      const [first, second] = [`maxEntries${name.length}`, `bytes${name.length}`];
      for (const _ of [1, 2]) create({ maxEntries: 5, [first]: 9 }).set("a", 1, { [second]: 1 });
      expect(emit.mock.calls.map(([message]) => /mean (\w+)/.exec(message)[1])).toEqual([
        "maxEntries",
        "bytes",
      ]);
    });

    it.each([
      [{ maxEntries: 12 }, 1],
      [{ maxBytes: 150 }, 2],
      [{ maxEntries: 12, maxBytes: 150 }, 3],
      [{ maxBytes: 6000 }, 4],
    ])("keeps its promises through random operations under %j", (first, seed) => {
      const random = seededRandom(seed);
      const limits = { maxEntries: NEVER, maxBytes: NEVER, ...first };
      const model = new Map();
      let time = 0;
      const must = (condition, what) => condition || expect.fail(what);
      const isLive = (key) => model.get(key)?.expiry >= time;
      const cache = create({
        ...first,
        now: () => time,
        onEvict(key, value, reason) {
          must(cache.peek(key) !== value, "still served");
          if (reason === "capacity")
            must([...cache].length === cache.size, "a live entry left before an expired one");
          if (model.get(key)?.value !== value) return;
          must(
            reason === "cleared" || isLive(key) === (reason !== "expired"),
            `wrong reason ${reason}`,
          );
          model.delete(key);
        },
      });
      for (let step = 1; step <= 6000; step++) {
        const id = random(1 + random(seed === 4 ? 1500 : 60));
        const key = id % 2 ? id : `k${id}`;
        const action = random(1000);
        if (action < 400) {
          const expected = isLive(key) ? model.get(key).value : undefined;
          must(cache.get(key) === expected, "wrong value");
        } else if (action < 850) {
          const bytes = 1 + random(random(20) === 0 ? 200 : 20);
          const ttl = [NEVER, 30, 1 + random(60)][random(3)];
          const fits = bytes <= limits.maxBytes;
          must(
            cache.set(key, step, { bytes, ttl }) === fits && cache.has(key) === fits,
            "its own victim",
          );
          if (fits) model.set(key, { value: step, bytes, expiry: time + ttl });
        } else if (action < 900) must(isLive(key) === cache.delete(key), "wrong delete");
        else if (action < 990) time += random(3);
        else if (action < 995)
          must(
            [...model.keys()].filter((each) => !isLive(each)).length === cache.purge(),
            "wrong purge",
          );
        else if (action === 995 && seed !== 4) cache.clear();
        else {
          const [limit, initial] = Object.entries(first).at(-random(2));
          limits[limit] = 1 + random(2 * initial);
          must(model.size - cache.resize({ [limit]: limits[limit] }) === model.size, "wrong count");
        }
        const bytes = [...model.values()].reduce((sum, entry) => sum + entry.bytes, 0);
        must(cache.size === model.size && cache.bytes === bytes, "wrong totals");
        must(cache.size <= limits.maxEntries && bytes <= limits.maxBytes, "over a limit");
      }
      expect(Math.min(cache.stats().evictions, cache.stats().expirations)).toBeGreaterThan(10);
    });
  });
}

/** `resize` to a first `maxBytes`, in a cache that estimates sizes. */
export function firstMaxBytesTest(create) {
  it("weighs what it holds when it is first given maxBytes", () => {
    const cache = create({ maxEntries: 100 });
    for (let key = 0; key < 100; key++) cache.set(key, "x".repeat(1000));
    expect([cache.resize({ maxBytes: 11_000 }), cache.size]).toEqual([90, 10]);
  });
}

/** Runs the built package, since a bundler might drop what makes a string let go of its parent. */
export function slicesSuite(imports: string, caches: Record<string, string>) {
  it.each(Object.entries(caches))("keeps no page alive through a slice of it: %s", (_, store) => {
    const code = `${imports}
      const used = () => (gc(), process.memoryUsage().heapUsed);
      const store = ${store};
      const before = used();
      for (let n = 0; n < 200; n++) {
        const page = JSON.parse(JSON.stringify(String(n).padEnd(500_000, "x")));
        await store(page.slice(0, 30), page.slice(0, 40));
      }
      console.log(used() - before < 5e6, typeof store);`;
    expect(runModule(code, ["--expose-gc"])).toBe("true function");
  });
}
