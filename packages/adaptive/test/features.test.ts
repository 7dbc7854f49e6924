import { setTimeout as sleep } from "node:timers/promises";
import {
  firstMaxBytesTest,
  memoryFeaturesSuite,
  slicesSuite,
} from "@cache/core/testing/memory-features-suite";
import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { AdaptiveCache } from "../src/index.ts";
import { ALL_POLICIES, loop, range, scripted } from "./fixture.ts";

memoryFeaturesSuite("AdaptiveCache", (options) => new AdaptiveCache(options));
firstMaxBytesTest((options) => new AdaptiveCache(options));

const storing = (options, value) =>
  `((cache) => (key, text) => cache.set(key, ${value}))(new AdaptiveCache({ maxBytes: 2 ** 20, ${options} }))`;
slicesSuite('import { estimateSize, AdaptiveCache } from "@cache/adaptive";', {
  "with sizeOf": storing("sizeOf: (text) => text.length", "text"),
  "in an object": storing("", "{ text }"),
});

memoryFeaturesSuite("an AdaptiveCache that keeps switching", (options) => {
  const random = seededRandom(1);
  const bandit = scripted(() => ALL_POLICIES[random(ALL_POLICIES.length)]);
  const switching = { policies: ALL_POLICIES, bandit, epoch: 7, migration: "gradual" };
  return new AdaptiveCache({ ...switching, maximize: "cost", ...options });
});

/** The share of the gain that is served, where `describe` gives each key's size and cost. */
function served(options, describe, gainOf) {
  const random = seededRandom(1);
  const cache = new AdaptiveCache(options);
  let [saved, all] = [0, 0];
  for (const _ of range(40_000)) {
    const key = random(1 + random(3000));
    all += gainOf(describe(key));
    if (cache.get(key) === undefined) cache.set(key, key, describe(key));
    else saved += gainOf(describe(key));
  }
  return saved / all;
}

it.each([[undefined], [["gdsf"]], [["lhd"]]])(
  "saves what maximize names, with the policies %j",
  (policies) => {
    const describe = (key) => ({ bytes: key % 2 ? 10 : 200, cost: key % 7 ? 1 : 300 });
    const gains = { hits: () => 1, bytes: ({ bytes }) => bytes, cost: ({ cost }) => cost };
    for (const [aim, gainOf] of Object.entries(gains)) {
      const score = (maximize) =>
        served({ maxBytes: 30_000, maximize, policies }, describe, gainOf);
      const others = Object.keys(gains).filter((other) => other !== aim);
      expect(score(aim), aim).toBeGreaterThan(Math.max(...others.map(score)) + 0.02);
    }
  },
);

it.each(["hits", "bytes", "cost"])(
  "finds the better policy in shadows that count %s",
  (maximize) => {
    const cache = new AdaptiveCache({ maxBytes: 300_000, maximize, policies: ["lru", "lirs"] });
    for (const key of loop(4000, 80_000))
      cache.get(key) ?? cache.set(key, key, { bytes: 50 + (key % 100), cost: 3 });
    expect(cache.activePolicy).toBe("lirs");
    expect(cache.stats().policies).toEqual([
      { name: "lru", hitRatio: expect.closeTo(0, 1) },
      { name: "lirs", hitRatio: expect.closeTo(0.7, 0.6) },
    ]);
  },
);

it("tells a policy how many entries fit, as their sizes change", () => {
  const capacities = [];
  const create = ({ capacity }) => {
    capacities.push(capacity);
    const slots = [];
    return {
      insert: (slot) => slots.push(slot),
      hit() {},
      remove() {},
      evict: () => slots.shift(),
    };
  };
  const cache = new AdaptiveCache({ maxBytes: 100_000, policies: [{ name: "mine", create }] });
  for (const [from, bytes] of [
    [0, 100],
    [1e5, 2000],
    [2e5, 20],
  ]) {
    for (const key of range(20_000, from)) cache.set(key, key, { bytes });
    expect(Math.abs(Math.log2(capacities.at(-1) / cache.size))).toBeLessThanOrEqual(1);
  }
  expect(capacities.length).toBeLessThan(25);
});

it.each([
  [
    "its own clock",
    (clock) => {
      clock.time += 50;
    },
  ],
  ["real time", () => sleep(200)],
])("keeps what was slow to load, by %s", async (_, wait) => {
  const clock = { time: 0 };
  const cache = new AdaptiveCache({ maxEntries: 5, maximize: "cost", now: () => clock.time });
  await cache.getOrLoad("slow", async () => (await wait(clock)) ?? 1);
  for (const key of range(12)) await cache.getOrLoad(key, () => 1);
  expect([cache.has("slow"), cache.size]).toEqual([true, 5]);
});

it("refuses a bad cost or aim", () => {
  expect(() => new AdaptiveCache({ maxEntries: 1, maximize: "speed" })).toThrow(
    /maximize.*"speed"/,
  );
  const cache = new AdaptiveCache({ maxEntries: 1 });
  for (const cost of [-1, Number.POSITIVE_INFINITY, "1"])
    expect(() => cache.set("a", 1, { cost })).toThrow(/cost/);
});

/** A full cache of 100 entries, and a function that switches it to its second policy. */
function switchable(policies) {
  let chosen = policies[0];
  const cache = new AdaptiveCache({
    maxEntries: 100,
    policies,
    epoch: 1,
    bandit: scripted(() => chosen),
  });
  const switchNow = () => {
    chosen = policies[1];
    for (const _ of range(2)) cache.get("nothing");
    expect(cache.activePolicy).toBe(chosen);
  };
  return { cache, switchNow };
}

it.each(["lfu", "gdsf", "s3fifo", "lhd"])("carries frequencies across a switch to %s", (next) => {
  const { cache, switchNow } = switchable(["fifo", next]);
  for (const key of range(100)) cache.set(key, key);
  for (const key of loop(20, 120)) cache.get(key);
  switchNow();
  // Each newcomer is used three times, so it outranks an entry whose uses were forgotten.
  for (const key of range(60, 1000))
    for (const _ of range(3)) cache.get(key) ?? cache.set(key, key);
  const kept = range(20).filter((key) => cache.has(key)).length;
  expect(kept).toBeGreaterThanOrEqual(10);
});

it.each([
  ["2q", "s3fifo"],
  ["s3fifo", "2q"],
  ["s3fifo", "lirs"],
  ["lhd", "arc"],
])("carries ghosts across a switch from %s to %s", (...policies) => {
  const { cache, switchNow } = switchable(policies);
  for (const key of range(130)) cache.set(key, key);
  const ghost = range(130).findLast((key) => !cache.has(key));
  switchNow();
  for (const key of [ghost, "stranger", ...range(90, 1000)]) cache.set(key, 1);
  expect([cache.has(ghost), cache.has("stranger")]).toEqual([true, false]);
});

it.each(["s3fifo-eager", "s3fifo-25", "2q", "w-tinylfu-1", "w-tinylfu-20", "lru"])(
  "lets a program's own bandit name %s without listing it",
  (name) => {
    const cache = new AdaptiveCache({ maxEntries: 5, bandit: scripted(() => name) });
    for (const key of range(100)) cache.get(key) ?? cache.set(key, key);
    expect(cache.activePolicy).toBe(name);
  },
);

it("loads and iterates through a subclass's set, get and peek", async () => {
  const cache = new (class extends AdaptiveCache {
    set = (key, value, options) => super.set(key, [value], options);
    get = (key) => super.get(key)?.[0];
    peek = (key) => super.peek(key)?.[0];
  })({ maxEntries: 5 });
  await cache.getOrLoad("k", () => "first");
  expect([await cache.getOrLoad("k", () => "second"), [...cache]]).toEqual([
    "first",
    [["k", "first"]],
  ]);
});
