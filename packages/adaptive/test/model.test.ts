import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { AdaptiveCache } from "../src/index.ts";
import { ALL_POLICIES, range, scripted } from "./fixture.ts";

/** Random operations, with switches at random, against a Map that learns of evictions from onEvict. */
function check({ migration, limit: firstLimit, steps, epoch, extras = true, seed }) {
  const random = seededRandom(seed);
  const model = new Map();
  let limit = firstLimit;
  let time = 0;
  let written = 0;
  const departed = new Set();
  const must = (condition, what) => {
    if (!condition) throw new Error(`${what} (write ${written}, ${cache.activePolicy})`);
  };
  const cache = new AdaptiveCache({
    maxEntries: limit,
    policies: ALL_POLICIES,
    bandit: scripted(() => ALL_POLICIES[random(ALL_POLICIES.length)]),
    migration,
    epoch,
    switchBeforeFull: true,
    now: () => time,
    onEvict(key, value, reason) {
      must(!departed.has(value), "left twice");
      departed.add(value);
      must(cache.peek(key) !== value, "still served");
      must(reason !== "switched" || migration === "cold", "lost in a switch");
      if (model.get(key)?.value === value) model.delete(key);
    },
  });
  const live = (key) => (model.get(key)?.expiry >= time ? model.get(key).value : undefined);
  const write = (key, ttl) => {
    const value = ++written;
    cache.set(key, value, ttl === undefined ? undefined : { ttl });
    model.set(key, { value, expiry: time + (ttl ?? Number.POSITIVE_INFINITY) });
  };
  const keyOf = (id) => (id % 2 ? id : `k${id}`);
  for (const id of range(limit)) write(keyOf(id));

  for (let step = 0; step < steps; step++) {
    const key = keyOf(random(1 + random(4 * firstLimit)));
    const action = random(1000);
    if (action < 500) must(cache.get(key) === live(key), "wrong value");
    else if (action < 850) write(key);
    else if (action < 900) write(key, 1 + random(20));
    else if (action < 970) must((live(key) !== undefined) === cache.delete(key), "wrong delete");
    else if (action < 996 || !extras) time++;
    else if (action === 996) cache.clear();
    else {
      limit = 1 + random(2 * firstLimit);
      must(Math.max(cache.size - limit, 0) === cache.resize(limit), "wrong count");
    }
    must(cache.peek(key) === live(key), "wrong peek");
    must(cache.size === model.size && cache.size <= limit, "wrong size");
  }
  const expected = [...model.keys()].map((key) => [key, live(key)]).filter(([, value]) => value);
  expect(new Map(cache)).toEqual(new Map(expected));
  expect(cache.stats().switches).toBeGreaterThan(30);
  cache.clear();
  expect(departed.size).toBe(written);
}

for (const migration of ["warm", "gradual", "cold"]) {
  it.each([1, 2, 7, 60, 400])(`keeps its promises with ${migration} migration at %i`, (limit) => {
    check({ migration, limit, steps: 12_000, epoch: 25, seed: limit });
  });

  it(`keeps its promises while a ${migration} migration spans many calls`, () => {
    check({ migration, limit: 6000, steps: 40_000, epoch: 200, extras: false, seed: 1 });
  });
}

it("evicts the same entries with and without onEvict", () => {
  const held = (onEvict) => {
    const random = seededRandom(3);
    const bandit = scripted(() => ALL_POLICIES[random(ALL_POLICIES.length)]);
    const options = { policies: ALL_POLICIES, bandit, migration: "gradual", onEvict };
    const cache = new AdaptiveCache({ maxEntries: 100, ...options });
    for (let step = 0; step < 20_000; step++) {
      const key = random(1 + random(400));
      if (step % 17 === 0) cache.delete(key);
      else if (cache.get(key) === undefined || step % 5 === 0) cache.set(key, step);
    }
    return [[...cache], cache.stats()];
  };
  expect(held(undefined)).toEqual(held(() => {}));
});
