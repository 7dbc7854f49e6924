import { settle } from "@cache/core/testing/async";
import { seededRandom } from "@cache/core/testing/random";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { TieredCache } from "../src/index.ts";
import { range } from "./fixture.ts";
import { MAX_STALENESS, SimulatedServer } from "./simulated-store.ts";

/** Calls on the caches for each seed. The long run makes a million in all. */
const OPERATIONS = Number(process.env.CACHE_LONG_TESTS) ? 250_000 : 12_000;
const KEYS = 8;
const TAGS = 3;
const tagOf = (key) => `t${key % TAGS}`;
const keysOf = (tag) => range(KEYS).filter((key) => key % TAGS === tag);

beforeEach(() => vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] }));
afterEach(() => vi.useRealTimers());

/**
 * Three instances on a simulated store. Every event has a number. A value knows the number at which
 * its load began or its `set` was called, and each instance the last change of each key that has
 * reached it: its own at once, and another's once that is confirmed and the instance has then
 * flushed, restarted, or waited out `maxStaleness`.
 */
async function run(seed) {
  const random = seededRandom(seed);
  const server = new SimulatedServer(random);
  const outcome = { wrong: [], served: 0, cached: 0, checked: 0, confirmed: 0, rejected: 0 };
  const confirmed = range(KEYS).map(() => ({}));
  const loads = [];
  const ignore = () => {};
  let event = 0;

  /** The last change of each kind, since what a change voids depends on its kind. */
  const raise = (floor, changes) => {
    for (const [kind, at] of Object.entries(changes)) floor[kind] = Math.max(floor[kind] ?? 0, at);
  };
  const catchUp = (instance) => {
    const known = confirmed.map((changes) => ({ ...changes }));
    return () => known.forEach((changes, key) => void raise(instance.reached[key], changes));
  };
  function start(name) {
    const store = server.connect();
    const instance = { store, skew: 0, reached: confirmed.map((changes) => ({ ...changes })) };
    instance.cache = new TieredCache({
      store,
      memory: [{ maxEntries: 4 }, {}, false][(name + seed) % 3],
      ttl: [150, 2000][seed % 2],
      staleFor: 200,
      staleIfError: 600,
      timeout: 300,
      storeTimeout: 100,
      now: () => performance.now() + instance.skew,
    });
    instance.own = range(KEYS).map(() => 0);
    instance.name = Symbol(name);
    return instance;
  }
  const instances = range(3).map(start);

  /** A `set` takes effect at some moment of its call, so for other instances it counts from its end. */
  function isOlder(value, instance, own, reached) {
    if (value.by === undefined)
      return value.at < Math.max(own, reached.set ?? 0, reached.void ?? 0);
    if (value.by === instance.name && value.at < own) return true;
    if (value.ended < Math.max(own, reached.void ?? 0)) return true;
    // A `set` that failed may land at any time, and only its own instance can disown it then.
    return value.isConfirmed && value.ended < (reached.set ?? 0);
  }

  function expecting(instance, key) {
    const [own, reached, calledAt] = [instance.own[key], { ...instance.reached[key] }, ++event];
    return (value) => {
      if (value === undefined) return;
      outcome.served++;
      if (value.at < calledAt) outcome.cached++;
      if (value.at < calledAt && own + (reached.void ?? 0) > 0) outcome.checked++;
      if (value.key !== key || isOlder(value, instance, own, reached)) {
        outcome.wrong.push({ value, own, reached, calledAt });
      }
    };
  }

  function change(instance, keys, kind, call) {
    const at = ++event;
    for (const key of keys) instance.own[key] = at;
    const onConfirmed = () => {
      outcome.confirmed++;
      for (const key of keys) raise(confirmed[key], { [kind]: at });
      return true;
    };
    return call(at).then(onConfirmed, () => !++outcome.rejected);
  }

  function load(key, entry) {
    const value = { key, at: ++event };
    return new Promise((resolve, reject) => {
      loads.push(() => {
        entry?.tag(tagOf(key));
        if (random(10) === 0) reject(new Error("the origin failed"));
        else resolve(value);
      });
    });
  }

  function operate(instance) {
    const { cache } = instance;
    const [key, tag, action] = [random(KEYS), random(TAGS), random(1000)];
    if (action < 600) {
      const caller = new AbortController();
      if (random(8) === 0) loads.push(() => caller.abort());
      const options = { tags: random(2) ? tagOf(key) : [], signal: caller.signal };
      const loader = (_, entry) =>
        // The last keys are made from the first, which have the same tags.
        key >= 6 && random(2) ? nested(key, entry) : load(key, entry);
      cache.getOrLoad(`${key}`, loader, options).then(expecting(instance, key), ignore);
    } else if (action < 700) {
      const keys = keysOf(tag);
      const checks = keys.map((each) => expecting(instance, each));
      const loadMany = (missing) => Promise.all(missing.map((each) => load(Number(each))));
      cache
        .getOrLoadMany(keys.map(String), loadMany, { tags: `t${tag}` })
        .then((values) => values.map((value, i) => checks[i](value)), ignore);
    } else if (action < 900) cache.get(`${key}`).then(expecting(instance, key), ignore);
    else if (action < 935) {
      const value = { key, by: instance.name, ended: Number.POSITIVE_INFINITY };
      const set = (at) => cache.set(`${key}`, Object.assign(value, { at }), { tags: tagOf(key) });
      void change(instance, [key], "set", set).then((isConfirmed) =>
        Object.assign(value, { ended: ++event, isConfirmed }),
      );
    } else if (action < 965) void change(instance, [key], "void", () => cache.delete(`${key}`));
    else if (action < 985)
      void change(instance, keysOf(tag), "void", () => cache.invalidate(`t${tag}`));
    else if (action < 997) cache.expire(`t${tag}`).catch(ignore);
    else void change(instance, range(KEYS), "void", () => cache.clear());
  }

  /** Names no tag itself, so only the inner entry's can void it. */
  async function nested(key, entry) {
    const at = ++event;
    await entry.getOrLoad(`${key - 6}`, (_, inner) => load(key - 6, inner), { tags: tagOf(key) });
    return { key, at };
  }

  function disturb() {
    const which = random(3);
    const instance = instances[which];
    const action = random(2000);
    if (action < 200) instance.store.shared().watermarks.flush().then(catchUp(instance), ignore);
    else if (action < 260) setTimeout(catchUp(instance), MAX_STALENESS + 1);
    else if (action < 270) instance.skew = [0, 0, -5000, 5000, 300][random(5)];
    else if (action < 274) {
      instance.store.kill();
      void instance.cache.close();
      instances[which] = start(which);
    } else if (action < 275) server.restart();
    else if (action < 281) server.state = random(2) ? "failing" : "frozen";
    else if (action < 320) server.state = "up";
    else if (action < 323) {
      instance.store.cutOff(true);
      setTimeout(() => instance.store.cutOff(false), random(3 * MAX_STALENESS));
    }
  }

  for (let count = 0; count < OPERATIONS && outcome.wrong.length === 0; count++) {
    operate(instances[random(3)]);
    disturb();
    // A load lasts for about a dozen operations, so that changes often overtake one.
    for (const end of loads.splice(0)) {
      if (random(12) === 0) end();
      else loads.push(end);
    }
    for (let steps = random(24); steps > 0 && !server.isIdle; steps--) {
      server.step();
      if (random(2)) await settle();
    }
    vi.advanceTimersByTime(random(6));
    await settle();
  }
  const stats = instances.map(({ cache }) => cache.stats());
  return { ...outcome, stats };
}

it.each([1, 2, 3, 4])(
  "serves no value older than a change that has reached its instance, seed %i",
  async (seed) => {
    const { wrong, served, checked, confirmed, rejected } = await run(seed);
    expect(wrong).toEqual([]);
    // The run must have cached, changed and failed enough for that to mean something.
    expect(served).toBeGreaterThan(OPERATIONS / 2);
    expect(checked).toBeGreaterThan(OPERATIONS / 5);
    expect(confirmed).toBeGreaterThan(OPERATIONS / 20);
    expect(rejected).toBeGreaterThan(OPERATIONS / 500);
  },
  600_000,
);
