import { isDeepStrictEqual } from "node:util";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, it } from "vitest";
import { keyText } from "../src/codec/key-text.ts";

const refuse = (path, reason) => {
  throw new Error(`${path} ${reason}`);
};
const textOf = (value) => keyText(value, "value", refuse);

it("gives two values the same text only if they are equal", () => {
  const text = fc.string({
    unit: fc.constantFrom('"', ",", "1", "]", "\ud800", "\ud801"),
    maxLength: 2,
  });
  const leaves = [undefined, null, true, 0, -0, 1, 1n, Number.NaN, new Date(1), /1/, /1/g];
  const values = fc.anything({
    key: text,
    values: [text, fc.constantFrom(...leaves)],
    maxDepth: 2,
    maxKeys: 2,
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const byText = new Map();
  for (const value of fc.sample(values, { seed: 1, numRuns: 20_000 })) {
    const key = textOf(value);
    if (!byText.has(key)) byText.set(key, value);
    if (!isDeepStrictEqual(byText.get(key), value)) expect(value).toStrictEqual(byText.get(key));
  }
  expect(byText.size).toBeGreaterThan(3000);
});

it("ignores the order of properties, and the realm", () => {
  const source = "({ b: [new Map([[1, new Date(5)]])], a: new Set([Uint8Array.of(1)]) })";
  const own = { a: new Set([Uint8Array.of(1)]), b: [new Map([[1, new Date(5)]])] };
  expect(textOf(runInNewContext(source))).toBe(textOf(own));
  expect(textOf(new URL("https://example.org/a"))).not.toBe(
    textOf(new URL("https://example.org/b")),
  );
});

it.each([
  [{ a: [() => 1] }, 'value["a"][0] is a function'],
  [[Symbol("a")], "value[0] is a symbol"],
  [{ [Symbol("a")]: 1 }, "has a symbol as a name"],
  [new (class Tenant extends Map {})(), "is an instance of Tenant"],
  [Promise.resolve(1), "is an instance of Promise"],
  [((value) => Object.assign(value, { value }))({}), "is a circular reference"],
])("reports %o", (value, message) => {
  expect(() => textOf(value)).toThrow(message);
});

it("refuses a value that is too deep, or that doubles at each level", () => {
  const nest = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, "x".repeat(1000));
  expect(() => textOf(nest(101, (inner) => [inner]))).toThrow(/100 levels/);
  expect(() => textOf(nest(60, (inner) => [inner, inner]))).toThrow(/characters/);
});
