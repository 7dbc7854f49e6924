import { describe, expect, it } from "vitest";
import { AdaptiveCache } from "../src/index.ts";
import { loop, pairs, range, replay, scripted } from "./fixture.ts";

function recording(options) {
  const epochs = [];
  const bandit = { record: (stats) => epochs.push(stats), select: () => "lru" };
  const cache = new AdaptiveCache({ maxEntries: 10, policies: ["lru", "lfu"], bandit, ...options });
  return { cache, epochs };
}

describe("choosing a policy", () => {
  it.each([200, 3000])("follows a workload that changes, at %i entries", (size) => {
    const cache = new AdaptiveCache({ maxEntries: size });
    expect(replay(cache, pairs(size / 5, 20 * size))).toBeGreaterThan(0.45);
    expect(replay(cache, loop(1.5 * size, 60 * size))).toBeGreaterThan(0.55);
    expect(replay(cache, pairs(size / 5, 30 * size, 2e6))).toBeGreaterThan(0.38);
    expect(cache.stats().switches).toBeLessThan(12);
  });

  it.each(["leader", "thompson"])("finds the better of two with the %s bandit", (bandit) => {
    const switches = [];
    const onSwitch = (...names) => switches.push(names);
    const cache = new AdaptiveCache({
      maxEntries: 100,
      policies: ["lru", "lirs"],
      bandit,
      onSwitch,
    });
    replay(cache, loop(150, 5000));
    expect([cache.activePolicy, switches[0]]).toEqual(["lirs", ["lru", "lirs"]]);
    expect(cache.stats().policies).toEqual([
      { name: "lru", hitRatio: 0 },
      { name: "lirs", hitRatio: expect.closeTo(0.66, 1) },
    ]);
  });

  it.each([
    ["strings", (id) => `key ${id}`],
    ["objects", (id) => ({ id })],
    ["fractions", (id) => id + 0.5],
  ])("repeats a run on %s exactly, and samples by the seed", (_, keyOf) => {
    const run = (seed) => {
      const keys = range(5000).map(keyOf);
      const cache = new AdaptiveCache({ maxEntries: 1000, bandit: "thompson", seed });
      replay(
        cache,
        range(20_000).map((at) => keys[Math.floor(Math.sin(at * at) ** 4 * 4999)]),
      );
      return cache.stats();
    };
    expect(run(5)).toEqual(run(5));
    expect(run(5).policies).not.toEqual(run(6).policies);
  });

  it("does not switch until full, unless allowed, nor after close", () => {
    const options = {
      maxEntries: 10,
      policies: ["lru", "lfu"],
      bandit: scripted(() => "lfu"),
      epoch: 2,
    };
    const [waiting, eager, closed] = [false, true, true].map(
      (switchBeforeFull) => new AdaptiveCache({ ...options, switchBeforeFull }),
    );
    closed.close();
    closed.close();
    for (const cache of [waiting, eager, closed]) replay(cache, loop(9, 50));
    expect([waiting, eager, closed].map((cache) => cache.activePolicy)).toEqual([
      "lru",
      "lfu",
      "lru",
    ]);
    replay(waiting, loop(10, 20));
    expect([waiting.activePolicy, closed.get(1)]).toEqual(["lfu", 1]);
  });

  it("creates no shadow for a lone policy, and reports the cache's own ratio", () => {
    const cache = new AdaptiveCache({
      maxEntries: 5,
      policies: ["lru"],
      bandit: scripted(() => "x"),
      epoch: 1,
    });
    replay(cache, loop(5, 500));
    expect(cache.stats().policies).toEqual([{ name: "lru", hitRatio: expect.closeTo(1, 5) }]);
  });

  it("survives a bandit that names no policy", () => {
    const { cache } = recording({ maxEntries: 1, epoch: 2, bandit: scripted(() => "mru") });
    replay(cache, [1, 1]);
    expect(() => cache.get(1)).toThrow('select() must be one of lru, lfu, got "mru"');
    expect(cache.get(1)).toBe(1);
  });
});

describe("epochs", () => {
  it("report what each policy would have scored alone", () => {
    const requests = range(1000).map((at) => Math.floor(Math.sin(at * at) ** 4 * 40));
    const { cache, epochs } = recording({ epoch: { requests: 1000 } });
    replay(cache, [...requests, 0]);
    const policies = ["lru", "lfu"].map((name) => {
      const alone = new AdaptiveCache({ maxEntries: 10, policies: [name] });
      const hits = Math.round(1000 * replay(alone, requests));
      return { name, hits, misses: 1000 - hits };
    });
    expect(epochs).toEqual([{ active: "lru", capacity: 10, served: policies[0].hits, policies }]);
  });

  it("give shadows no hits on keys that were never stored, deleted or expired", async () => {
    let time = 0;
    const { cache, epochs } = recording({ epoch: 6, now: () => time });
    cache.set("deleted", 1);
    cache.delete("deleted");
    cache.set("expired", 1, { ttl: 5 });
    time = 6;
    for (const key of ["absent", "absent", "deleted", "expired"]) cache.get(key);
    for (const _ of range(3)) await cache.getOrLoad("loaded", () => 1);
    expect(epochs[0].policies[1]).toEqual({ name: "lfu", hits: 1, misses: 5 });
  });

  it("can go by time", () => {
    let time = 0;
    const { cache, epochs } = recording({ epoch: { milliseconds: 100 }, now: () => time });
    for (; time <= 250; time += 10) cache.get("a");
    expect(epochs.map(({ policies }) => policies[0].misses)).toEqual([10, 10]);
  });
});

describe("migration", () => {
  /** A full LRU cache whose next read switches to a FIFO that shows what it has been given. */
  function aboutToSwitch(migration, maxEntries = 100, extra = {}) {
    const given = [];
    const create = ({ capacity }) => {
      const slots = capacity === maxEntries ? given : [];
      return {
        insert: (slot) => slots.push(slot),
        hit() {},
        evict: () => slots.shift(),
        remove: (slot) => slots.splice(slots.indexOf(slot), 1),
      };
    };
    const policies = ["lru", { name: "mine", create }];
    const bandit = scripted(() => "mine");
    const cache = new AdaptiveCache({
      maxEntries,
      policies,
      bandit,
      migration,
      epoch: 10,
      ...extra,
    });
    for (const key of range(maxEntries)) cache.set(key, key);
    for (const key of range(10)) cache.get(key);
    return { cache, given };
  }

  it("is warm by default, and keeps the order of eviction", () => {
    const { cache, given } = aboutToSwitch(undefined, 1000);
    cache.get(0);
    expect([cache.activePolicy, cache.size, given.length]).toEqual(["mine", 1000, 1000]);
    cache.set("new", 1);
    expect([cache.has(0), cache.has(10), cache.has(11)]).toEqual([true, false, true]);
  });

  it("spreads a large warm switch over many calls", () => {
    const { cache, given } = aboutToSwitch("warm", 5000);
    cache.get(0);
    expect(given).toHaveLength(256);
    expect([replay(cache, range(40)), given.length]).toEqual([1, 5000]);
  });

  it("moves one with a read, a few with a write and the rest after an epoch, when gradual", () => {
    const { cache, given } = aboutToSwitch("gradual", 1000);
    expect([cache.get(500), given.length]).toEqual([500, 1]);
    cache.set(500, "new");
    expect(given).toHaveLength(5);
    for (const _ of range(10)) cache.get(500);
    expect([given.length, cache.size, cache.get(500)]).toEqual([1000, 1000, "new"]);
  });

  it("reports every entry of a cold switch, even when callbacks throw", () => {
    const left = [];
    const { cache } = aboutToSwitch("cold", 100, {
      onSwitch() {
        throw new Error("first");
      },
      onEvict(_key, _value, reason) {
        left.push(reason);
        throw new Error("later");
      },
    });
    expect(() => cache.get(0)).toThrow("first");
    expect(left).toEqual(range(100).map(() => "switched"));
    expect(cache.stats()).toMatchObject({ entries: 0, evictions: 100, activePolicy: "mine" });
  });
});
