import { seededRandom } from "@cache/core/testing/random";
import fc from "fast-check";
import { LRUCache } from "lru-cache";
import { expect, it } from "vitest";
import { LruCache } from "../src/index.ts";

/** An LRU as a plain list, newest first. */
class Model {
  list = [];
  left = [];

  constructor(limits) {
    this.limits = {
      maxBytes: Number.POSITIVE_INFINITY,
      maxEntries: Number.POSITIVE_INFINITY,
      ...limits,
    };
  }
  get bytes() {
    return this.list.reduce((sum, entry) => sum + entry.bytes, 0);
  }
  take(key) {
    const at = this.list.findIndex((entry) => Object.is(entry.key, key));
    return at < 0 ? undefined : this.list.splice(at, 1)[0];
  }
  peek(key) {
    return this.list.find((entry) => Object.is(entry.key, key))?.value;
  }
  get(key) {
    const entry = this.take(key);
    if (entry) this.list.unshift(entry);
    return entry?.value;
  }
  set(key, value, bytes = 0) {
    const old = this.take(key);
    const fits = bytes <= this.limits.maxBytes && this.limits.maxEntries > 0;
    if (old && (!fits || old.value !== value)) this.left.push([key, old.value, "replaced"]);
    if (fits) this.list.unshift({ key, value, bytes });
    this.resize({});
    return fits;
  }
  delete(key) {
    const old = this.take(key);
    if (old) this.left.push([key, old.value, "deleted"]);
    return old !== undefined;
  }
  evict(reason) {
    const { key, value } = this.list.pop();
    this.left.push([key, value, reason]);
  }
  clear() {
    while (this.list.length > 0) this.evict("cleared");
  }
  resize(limits) {
    const { maxBytes, maxEntries } = Object.assign(this.limits, limits);
    const before = this.list.length;
    while (this.list.length > 0 && (this.list.length > maxEntries || this.bytes > maxBytes))
      this.evict("capacity");
    return before - this.list.length;
  }
}

const pool = [...Array(12).keys()].flatMap((i) => [i, `k${i}`, `${"long".repeat(9)}${i}`, { i }]);
const key = fc.constantFrom(...pool, Number.NaN, undefined);
const maxEntries = fc.integer({ min: -1, max: 40 });
const maxBytes = fc.integer({ min: -1, max: 400 });
const size = fc.integer({ min: 1, max: 90 });

it.each([
  ["entries", fc.record({ maxEntries }), fc.option(size, { nil: undefined, freq: 2 })],
  ["bytes", fc.record({ maxBytes }), size],
  ["both", fc.record({ maxEntries, maxBytes }), size],
])("agrees with a naive model after every step, bounded by %s", (_, limits, bytes) => {
  const operation = fc.oneof(
    { weight: 40, arbitrary: fc.tuple(fc.constant("set"), key, fc.nat(3), bytes) },
    { weight: 30, arbitrary: fc.tuple(fc.constantFrom("get", "get", "peek", "delete"), key) },
    { weight: 2, arbitrary: fc.tuple(fc.constant("resize"), limits) },
    { weight: 1, arbitrary: fc.tuple(fc.constant("clear")) },
  );
  const operations = fc.array(operation, { minLength: 50, maxLength: 200 });
  const agrees = (initial, listens, steps) => {
    const left = [];
    const cache = new LruCache({
      ...initial,
      onEvict: listens ? (...args) => left.push(args) : undefined,
    });
    const model = new Model(initial);
    for (const [method, ...args] of steps) {
      expect(cache[method](...args)).toBe(model[method](...args));
      expect([...cache]).toEqual(model.list.map((entry) => [entry.key, entry.value]));
      expect([cache.size, cache.bytes]).toEqual([model.list.length, model.bytes]);
    }
    expect(left).toEqual(listens ? model.left : []);
    expect(cache.stats().evictions).toBe(
      model.left.filter((entry) => entry[2] === "capacity").length,
    );
  };
  fc.assert(fc.property(limits, fc.boolean(), operations, agrees), { seed: 1, numRuns: 80 });
});

it.each([
  [{ maxEntries: 300 }, { max: 300 }, 1000],
  [{ maxBytes: 5000 }, { maxSize: 5000 }, 1000],
  [{ maxEntries: 70_000 }, { max: 70_000 }, 400_000],
])(
  "agrees with lru-cache at %j, through phases of churn and of hits",
  (ourLimits, theirLimits, range) => {
    const random = seededRandom(range);
    const ours = new LruCache(ourLimits);
    const theirs = new LRUCache(theirLimits);
    let disagreements = 0;
    for (let step = 0; step < 300_000; step++) {
      const calm = step % 60_000 > 45_000;
      const n = random(calm ? 90 : range);
      const key = [n, `key:${n}`, `${"long".repeat(9)}${n}`][n % 3];
      const bytes = ourLimits.maxBytes && 1 + random(40);
      const value = ours.get(key);
      if (value !== theirs.get(key)) disagreements++;
      if (!calm && random(20) === 0) {
        if (ours.delete(key) !== theirs.delete(key)) disagreements++;
      } else if (value === undefined || random(10) === 0) {
        ours.set(key, step, bytes);
        theirs.set(key, step, { size: bytes });
      }
    }
    expect(disagreements).toBe(0);
    expect(ours.stats().evictions).toBeGreaterThan(0);
    expect(JSON.stringify([...ours])).toBe(JSON.stringify([...theirs]));
  },
);
