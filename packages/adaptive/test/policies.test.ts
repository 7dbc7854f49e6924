import { memoryCacheSuite } from "@cache/core/testing/memory-cache-suite";
import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { AdaptiveCache } from "../src/index.ts";
import { resolvePolicies } from "../src/policies/built-in-policies.ts";
import { FrequencySketch } from "../src/policies/structures/frequency-sketch.ts";
import { GhostQueue } from "../src/policies/structures/ghost-queue.ts";
import { ALL_POLICIES, loop, pairs, range, replay } from "./fixture.ts";

const alone = (policy, maxEntries) => new AdaptiveCache({ maxEntries, policies: [policy] });

for (const policy of ALL_POLICIES) memoryCacheSuite(policy, (limit) => alone(policy, limit));

it.each(ALL_POLICIES)("%s gives back each of its slots once, and no other", (name) => {
  for (const capacity of [1, 2, 5, 64]) {
    const random = seededRandom(capacity);
    const policy = resolvePolicies([name])[0].create({ capacity, random: () => random(99) / 99 });
    policy.grow(capacity);
    const held = new Set();
    for (let step = 0; step < 5000; step++) {
      let slot = 1 + random(capacity);
      const hash = random(3 * capacity);
      const action = random(10);
      if (held.has(slot) && action < 5) {
        policy.hit(slot);
      } else if (held.has(slot) && action === 5) {
        policy.remove(slot);
        held.delete(slot);
      } else {
        if (held.has(slot)) slot = policy.evict(hash);
        else held.add(slot);
        if (!held.has(slot)) expect.fail(`evicted ${slot}, which it does not hold`);
        (action === 6 && policy.adopt ? policy.adopt : policy.insert).call(policy, slot, hash);
      }
    }
    expect(new Set(range(held.size).map(() => policy.evict()))).toEqual(held);
  }
});

// Worked out from each paper's rules, for four entries.
it.each([
  ["fifo", "abcdaaef", "cdef"],
  ["lru", "abcdaaef", "adef"],
  ["lfu", "aabbcddef", "abdf"],
  ["sieve", "abcdacefg", "acfg"],
  ["2q", "abcdeafghi", "aghi"],
  ["arc", "aabbcdefg", "abfg"],
  ["lirs", "abcdedf", "bcdf"],
  ["s3fifo", "aaabbcdef", "adef"],
  ["s3fifo-eager", "aaabbcdef", "abef"],
])("%s after %s holds %s", (policy, requests, held) => {
  const cache = alone(policy, 4);
  replay(cache, [...requests]);
  expect([...cache.keys()].sort().join("")).toBe(held);
});

it("lets W-TinyLFU keep most of a loop, and widen its window for recency", () => {
  expect(replay(alone("w-tinylfu-20", 200), loop(300, 30_000))).toBeGreaterThan(0.45);
  const cache = alone("w-tinylfu", 200);
  replay(cache, pairs(20, 10_000));
  expect(replay(cache, pairs(20, 10_000, 2e6))).toBeGreaterThan(0.4);
});

it("lets Random evict evenly", () => {
  const victims = range(400).map((seed) => {
    const cache = new AdaptiveCache({ maxEntries: 4, policies: ["random"], seed });
    replay(cache, range(5));
    return range(4).find((key) => !cache.has(key));
  });
  for (const key of range(4)) expect(victims.filter((v) => v === key).length).toBeGreaterThan(70);
});

it.each(["sieve", "s3fifo"])("bounds the scan of %s when every entry was used", (policy) => {
  const cache = alone(policy, 1000);
  replay(cache, [...loop(1000, 3000), -1]);
  expect(range(1000).find((key) => !cache.has(key))).toBeGreaterThan(250);
});

it("keeps ghosts as a bounded FIFO set", () => {
  const random = seededRandom(1);
  const ghosts = new GhostQueue(20);
  let model = [];
  for (let step = 0; step < 5000; step++) {
    const hash = random(150) - 75;
    expect(ghosts.take(hash) >= 0).toBe(model.includes(hash));
    model = model.filter((other) => other !== hash);
    if (random(8) === 0) {
      ghosts.dropOldest();
      model.shift();
    } else {
      ghosts.add(hash);
      model = [...model, hash].slice(-20);
    }
    expect(ghosts.size).toBe(model.length);
  }
});

it("counts up to 15 in the sketch, and halves the counts in time", () => {
  const sketch = new FrequencySketch(1000);
  for (const _ of range(20)) sketch.add(12_345);
  expect([sketch.estimate(12_345), sketch.estimate(999)]).toEqual([15, 0]);
  for (const at of range(9985)) sketch.add(Math.imul(at, 0x2c1b3c6d));
  expect(sketch.estimate(12_345)).toBe(7);
});
