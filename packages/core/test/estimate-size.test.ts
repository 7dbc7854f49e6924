import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, it } from "vitest";
import { estimateSize } from "../src/tables/weights/estimate-size.ts";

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

const foreign = runInNewContext(`({
  map: (n) => new Map(Array.from({ length: 100 }, (_, i) => [i, { n }])),
  set: () => new Set(Array(200).keys()),
  bytes: () => new Uint8Array(20_000).subarray(0, 10),
})`);

class Quiet extends Map {
  *[Symbol.iterator]() {}
}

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
  "a small Buffer, whose pool others fill": () =>
    list(30, () => Buffer.allocUnsafe(Buffer.poolSize / 30))[0],
  "a view of a Buffer": () => Buffer.alloc(20_000).subarray(0, 10),
  "a Map of another realm": (n) => foreign.map(n),
  "a Set of another realm": (n) => foreign.set(n),
  "a buffer of another realm": () => foreign.bytes(),
  "a Map that hides its entries": (n) => new Quiet(list(100, (i) => [i, { n }])),
  "an array with room to spare": () => new Array(2000),
  "a prototype": (n) => Object.create({ text: parsed(`${n}${"word ".repeat(1000)}`) }),
  "a boxed string": (n) => Object(parsed(`${n}${"word ".repeat(1000)}`)),
  "a match": (n) => /word/.exec(parsed(`${n}${"word ".repeat(1000)}`)),
  "a long property name": (n) => ({ [`${n}${"word ".repeat(1000)}`]: 1 }),
  "a symbol": (n) => Symbol(parsed(`${n}${"word ".repeat(1000)}`)),
  "a URL": (n) => new URL(`http://localhost/${n}${"word".repeat(1000)}`),
  headers: (n) => new Headers({ a: parsed(`${n}${"word".repeat(2000)}`) }),
  "a view of a large buffer": () => new Uint8Array(20_000).subarray(0, 10),
  "a ring": (n) => {
    const nodes = list(100, () => ({ n, next: null }));
    for (const [i, node] of nodes.entries()) node.next = nodes[(i + 1) % nodes.length];
    return nodes[0];
  },
};

it.each(Object.entries(shapes))("is within a factor of two of the real memory of %s", (_, make) => {
  const before = memoryInUse();
  const values = list(600, make);
  const real = (memoryInUse() - before) / values.length;
  const ratio = estimateSize(values[300]) / real;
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

it("counts a Blob, and nothing for an object that only looks like a built-in one", () => {
  expect(estimateSize(new Blob([new Uint8Array(50_000)]))).toBeGreaterThan(50_000);
  expect(estimateSize(Object.create(Map.prototype))).toBeLessThan(200);
  expect(estimateSize(Object.create(ArrayBuffer.prototype))).toBeLessThan(200);
});

it.each([
  ["bare", (text) => text],
  ["in a frozen object", (text) => Object.freeze({ nested: [{ text }] })],
  ["as a key of a Map", (text) => new Map([[text, 1]])],
  ["joined to another", (text) => ({ text: `<${text}>` })],
  ["in an error", (text) => new Error(text)],
  [
    "as the object of a call that threw",
    (text, page) => ({ page, fail: () => new Error(text) }).fail(),
  ],
  ["in a pattern", (text) => new RegExp(text)],
  ["in a query", (text) => new URLSearchParams({ text })],
])("makes a slice let go of its page: %s", (_, wrap) => {
  // Enough calls for V8 to compile the estimate, which must not lose the effect.
  for (let i = 0; i < 30_000; i++) estimateSize(`a string that is long enough ${i}`);
  const before = memoryInUse();
  const values = list(40, (n) => {
    const page = parsed(`${n}`.padEnd(500_000, "x"));
    return wrap(page.slice(0, 40), page);
  });
  for (const value of values) estimateSize(value);
  expect(memoryInUse() - before).toBeLessThan(3_000_000);
  expect(values).toHaveLength(40);
});
