import {
  firstMaxBytesTest,
  memoryFeaturesSuite,
  slicesSuite,
} from "@cache/core/testing/memory-features-suite";
import { expect, it } from "vitest";
import { LfuCache } from "../src/index.ts";

memoryFeaturesSuite("LfuCache", (options) => new LfuCache(options));
firstMaxBytesTest((options) => new LfuCache(options));

const storing = (options, value) =>
  `((cache) => (key, text) => cache.set(key, ${value}))(new LfuCache({ maxBytes: 2 ** 20, ${options} }))`;
slicesSuite('import { estimateSize, LfuCache } from "@cache/lfu";', {
  "with sizeOf": storing("sizeOf: (text) => text.length", "text"),
  "in an object": storing("", "{ text }"),
});

it("ignores a third argument that is no options object", () => {
  const cache = new LfuCache({ maxEntries: 2 });
  expect([cache.set("a", 1, 60_000), cache.set("b", 1, new Map()), cache.bytes]).toEqual([
    true,
    true,
    0,
  ]);
});

it("hands out no expired entry as a victim, a frequency or a held value", () => {
  let time = 0;
  const cache = new LfuCache({ maxEntries: 5, now: () => time });
  cache.set("brief", 1, { ttl: 1 });
  cache.set("lasting", 2);
  time = 2;
  expect([cache.frequency("brief"), cache.peekVictim(), cache.evict(), cache.evict()]).toEqual([
    0,
    ["lasting", 2],
    ["lasting", 2],
    undefined,
  ]);
  expect([cache.peekOrSet("brief", 3), cache.get("brief")]).toEqual([undefined, 3]);
});

it("ages under maxBytes by the entries that fit", () => {
  const cache = new LfuCache({ maxBytes: 40, sizeOf: () => 10, ageing: true });
  for (let i = 0; i < 40; i++) cache.set("a", i);
  expect(cache.frequency("a")).toBe(20);
});

it("lets a subclass keep a `bytes` of its own", () => {
  const cache = new LfuCache({ maxEntries: 1 });
  cache.bytes = 7;
  cache.set("k", 1, { bytes: 3 });
  expect([cache.bytes, cache.stats().bytes]).toEqual([7, 3]);
});
