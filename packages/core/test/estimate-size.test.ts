import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { estimateSize } from "../src/tables/estimate-size.ts";

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

function memoryInUse() {
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const parsed = (value) => JSON.parse(JSON.stringify(value));

const shapes = {
  "a page of records": (n) =>
    parsed({
      records: list(20, (i) => ({
        id: n * 20 + i,
        title: `Title number ${n} ${i}`,
        score: i + 0.5,
        state: "open",
        tags: ["a", "b"],
      })),
      nextCursor: `cursor-${n}`,
      hasMore: true,
    }),
  "Latin text": (n) => parsed(`${n}${"word ".repeat(1000)}`),
  "Chinese text": (n) => parsed(`${n}${"缓存".repeat(1000)}`),
  "short strings": (n) => parsed(list(100, (i) => `${n}.${i}`)),
  integers: () => list(500, (i) => i),
  floats: (n) => list(500, (i) => n + i / 7),
  "empty objects": () => list(100, () => ({})),
  "a dictionary": (n) => parsed(Object.fromEntries(list(200, (i) => [`key-${n}-${i}`, i]))),
  "a Map": (n) => new Map(list(100, (i) => [i, { n }])),
  "a Set": () => new Set(list(200, (i) => i)),
  dates: (n) => list(50, (i) => new Date(n + i)),
  bigints: (n) => list(100, (i) => 2n ** 200n + BigInt(n + i)),
  "a typed array": () => new Float32Array(1000),
  "small Buffers": () => list(10, () => Buffer.allocUnsafe(300)),
  "a view of a large buffer": () => new Uint8Array(20_000).subarray(0, 10),
  "a ring": (n) => {
    const nodes = list(100, () => ({ n, next: null }));
    for (const [i, node] of nodes.entries()) node.next = nodes[(i + 1) % nodes.length];
    return nodes[0];
  },
};

it.each(Object.entries(shapes))("is within a factor of two of the real memory of %s", (_, make) => {
  const before = memoryInUse();
  const values = list(2000, make);
  const real = (memoryInUse() - before) / values.length;
  const ratio = estimateSize(values[1000]) / real;
  values.length = 0;
  expect(ratio).toBeGreaterThan(0.5);
  expect(ratio).toBeLessThan(2);
});

it("handles deep nesting and vast sparse arrays, and calls no getter", () => {
  let deep = {};
  for (let i = 0; i < 100_000; i++) deep = { deep };
  expect(estimateSize(deep)).toBeGreaterThan(3_000_000);
  expect(estimateSize(Object.assign([], { 4000000000: 1 }))).toBeLessThan(1000);
  const trapped = {
    get value() {
      throw new Error("called");
    },
    method() {},
  };
  expect(estimateSize(trapped)).toBeGreaterThan(0);
});
