import { deepStrictEqual } from "node:assert";
import { runInNewContext } from "node:vm";
import { decode } from "@msgpack/msgpack";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { decodeValue, decodeValueInSteps, encodeValue } from "../src/codec/value-codec.ts";
import { seededRandom } from "../testing/random.ts";

const copy = (value) => decodeValue(encodeValue(value));
const nest = (levels, inner = 1) => Array.from({ length: levels }).reduce((v) => [v], inner);
const long = "x".repeat(300);
const views = [Uint8Array, Uint8ClampedArray, Int8Array, Uint16Array, Int16Array, Uint32Array];

const KEPT = {
  numbers: [0, -0, Number.NaN, Infinity, -Infinity, 2 ** 53, 1 - 2 ** 53, 0.1, 5e-324],
  strings: ["", "\ud800", `${long}\udc00`, `\ufeff${long}`, "\0", "日本語😀".repeat(99)],
  bigints: [0n, -1n, 2n ** 64n, -(7n ** 900n)],
  dates: [new Date(0), new Date(-8.64e15), new Date(8.64e15)],
  undefined: { a: undefined, b: [undefined], c: new Map([[undefined, undefined]]) },
  names: JSON.parse(`{"__proto__":{"a":1},"constructor":1,"":2,"${long}\\ud800":3,"\\ufeff":4}`),
  containers: new Map([[{ a: new Set([1n, [new Map()]]) }, new Set()]]),
  "null prototypes": Object.assign(Object.create(null), { a: Object.create(null) }),
  "sparse arrays": [new Array(3), Object.assign([], { 2: 1, 4000000000: 2 })],
  "arrays with properties": [
    Object.assign([1], { a: 1 }),
    Object.assign(new Array(99).fill(0), { a: 1 }),
    Object.assign(new Array(1), { a: 1 }),
  ],
  binary: [
    Buffer.from("abcdef").subarray(2, 4),
    Buffer.alloc(0),
    new Uint8Array([1, 2]).buffer,
    new DataView(new Uint8Array([1, 2, 3]).buffer, 1),
    ...[...views, Int32Array, Float32Array, Float64Array].map((T) => T.of(1, 2, 3).subarray(1)),
    Float64Array.of(Number.NaN, -0),
    BigInt64Array.of(-1n),
    BigUint64Array.of(1n),
  ],
  "500 levels": nest(499, new Set([1])),
};

describe("the value codec", () => {
  it.each(Object.entries(KEPT))("keeps %s", (_, value) => deepStrictEqual(copy(value), value));

  it("keeps an invalid date", () => {
    expect(copy(new Date(Number.NaN)).getTime()).toBeNaN();
  });

  it("keeps generated values", () => {
    const anything = fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      stringUnit: "binary",
    });
    const property = fc.property(anything, (value) => deepStrictEqual(copy(value), value));
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("takes built-in types from another realm", () => {
    const value = runInNewContext("({ a: [new Date(1), new Set([Uint8Array.of(1)])] })");
    deepStrictEqual(copy(value), { a: [new Date(1), new Set([Uint8Array.of(1)])] });
  });

  it("writes plain data as plain MessagePack, and the rest in a fixed form", () => {
    const plain = { a: [1, "b", null, true, 0.5] };
    expect(decode(encodeValue(plain))).toEqual(plain);
    const bytes = encodeValue([undefined, -255n, new Map([[1, Buffer.of(7)]])]);
    expect(Buffer.from(bytes).toString("hex")).toBe("93c70000c703022d666693c7000801d41007");
  });

  it("keeps a long array compact, and leaves the value as it was", () => {
    expect(encodeValue(new Array(1000).fill(1))).toHaveLength(1003);
    const value = { a: [{ b: 1n }], c: undefined };
    encodeValue(value);
    deepStrictEqual(value, { a: [{ b: 1n }], c: undefined });
  });

  it("decodes a large value in a bounded number of steps", async () => {
    const value = [
      Buffer.alloc(1e6, "abc"),
      Array.from({ length: 3000 }, () => KEPT.containers),
      "é".repeat(2e6),
    ];
    const bytes = encodeValue(value);
    const pause = vi.fn(async () => {});
    deepStrictEqual(await decodeValueInSteps(bytes, pause), value);
    expect(pause).toHaveBeenCalledTimes(8);
    await expect(decodeValueInSteps(bytes.subarray(0, -1), pause)).rejects.toMatchObject({
      code: "CACHE_CORRUPT",
    });
  });

  it("shares no memory with the bytes", () => {
    const bytes = encodeValue([Buffer.of(1), Uint8Array.of(2)]);
    const value = decodeValue(bytes);
    bytes.fill(0);
    deepStrictEqual(value, [Buffer.of(1), Uint8Array.of(2)]);
  });

  const cycle = { a: [] };
  cycle.a.push(cycle);
  it.each([
    [{ a: [() => 1] }, 'value["a"][0] is a function'],
    [Symbol("s"), "is a symbol"],
    [{ [Symbol("s")]: 1 }, "symbol as a property name"],
    [new (class Point {})(), "instance of Point"],
    [new (class List extends Array {})(), "instance of List"],
    [Object.create({ inherited: 1 }), "is an instance"],
    [/a/, "instance of RegExp"],
    [new Error("e"), "instance of Error"],
    [Object(1), "instance of Number"],
    [Object.assign(new Date(), { a: 1 }), "Date with properties"],
    [Object.assign(Buffer.alloc(1), { a: 1 }), "Buffer with properties"],
    [cycle, 'value["a"][0] is a circular reference'],
  ])("refuses what it would change: %#", (value, reason) => {
    expect(() => encodeValue(value)).toThrow(reason);
    expect(() => encodeValue(value)).toThrow(
      expect.objectContaining({ name: "TypeError", code: "CACHE_UNSUPPORTED_VALUE" }),
    );
  });

  it("refuses what is too deep or too large, however it is shared", () => {
    const shared = nest(300);
    const doubled = Array.from({ length: 60 }).reduce((inner) => [inner, inner], 1);
    expect(() => encodeValue(nest(501))).toThrow(/500 levels/);
    expect(() => encodeValue([shared, nest(300, shared)])).toThrow(/500 levels/);
    expect(() => encodeValue(doubled)).toThrow(/more than 536870912 bytes/);
    expect(() => encodeValue("é".repeat(60), 100)).toThrow(/more than 100 bytes/);
    deepStrictEqual(copy([shared, shared]), [shared, shared]);
  });

  it("gives a value or a coded error for damaged bytes", () => {
    const random = seededRandom(1);
    const whole = encodeValue([KEPT.containers, KEPT.binary, KEPT.dates, KEPT["sparse arrays"]]);
    const codes = new Set();
    for (let round = 0; round < 3000; round++) {
      const bytes = whole.slice(0, round % 9 === 0 ? random(whole.length) : undefined);
      bytes[random(bytes.length)] = random(256);
      try {
        decodeValue(bytes);
      } catch (error) {
        codes.add(error.code);
      }
    }
    expect([...codes]).toEqual(["CACHE_CORRUPT"]);
  });
});
