import { deepStrictEqual } from "node:assert";
import { decode, decodeAsync } from "@msgpack/msgpack";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import {
  decodeShaped,
  decodeValue,
  decodeValueInSteps,
  encodePlain,
  encodeShaped,
  encodeValue,
} from "../src/codec/value-codec.ts";
import { seededRandom } from "../testing/random.ts";

const shaped = (value) => encodeShaped(value, 2 ** 24, 0);
const copy = (value) => decodeShaped(shaped(value), 0);
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const nest = (levels, inner) => times(levels, () => 0).reduce((value) => [value], inner);
const rows = (length) => times(length, (id) => ({ id, name: `row ${id}`, tags: ["a", "é"] }));

/** It has every kind of item. */
const SAMPLE = [
  { a: 1, b: "é" },
  { a: -300, b: [null, false, true, undefined, 0.5, 70_000] },
  new Map([[new Date(1), new Set([2n])]]),
];
const SAMPLE_HEX =
  "c102000000330000003763a90141803e012c66c0c1c2c3c43fe00000000000001f00011170c662c53ff0000000000000c761c891d40232000000000a5b2261222c2262225de9";

describe("the shaped encoding", () => {
  it("is fixed, and a reader of MessagePack refuses it", async () => {
    const bytes = Buffer.from(SAMPLE_HEX, "hex");
    expect(Buffer.from(encodeValue(SAMPLE)).toString("hex")).toBe(SAMPLE_HEX);
    deepStrictEqual(decodeValue(bytes), SAMPLE);
    expect(() => decode(bytes)).toThrow(/0xc1/);
    await expect(decodeAsync(ReadableStream.from([bytes]))).rejects.toThrow(/0xc1/);
  });

  it("is chosen for repeated shapes that decode in one step", async () => {
    const isShaped = (value) => encodeValue(value)[0] === 0xc1;
    expect([rows(1), rows(2), rows(20_000), rows(80_000)].map(isShaped)).toEqual([
      false,
      true,
      true,
      false,
    ]);
    deepStrictEqual(await decodeValueInSteps(encodeValue(rows(20_000)), vi.fn()), rows(20_000));
    expect(encodeValue(rows(20)).length).toBeLessThan(0.7 * encodePlain(rows(20)).length);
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
    const property = fc.property(anything, (value) =>
      deepStrictEqual(copy([value, value]), [value, value]),
    );
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it.each(
    Object.entries({
      numbers: [28, 29, 255, 256, 65_535, 65_536, 2 ** 32 - 1, 2 ** 32, 0, NaN, 0.1, 1 / 0].flatMap(
        (number) => [number, -number],
      ),
      "halves of a pair": ["a".repeat(50), "\ud83d", "\ude00", ""],
      "blocks of each encoding": [
        "é",
        "“a” and more",
        "日本語",
        "a\ud800bcdef",
        "\ufeffabcde",
      ].flatMap((text) => [text.repeat(5000), "", ...times(900, () => text)]),
      "many shapes": times(3000, (i) => ({ [`k${i % 1400}`]: i })),
      "containers in containers": new Map([
        [
          [1, [2]],
          [new Array(2), Object.assign([1], { a: 1 })],
        ],
      ]),
    }),
  )("keeps %s", (_, value) => deepStrictEqual(copy(value), value));

  it("keeps any names and their order, before a shape is compiled and after", () => {
    const names = [
      "b",
      "__proto__",
      "toString",
      "2",
      "",
      '"}+process.exit()+{"',
      "\\",
      "\u2028\ud800",
    ];
    const value = times(300, (i) => Object.fromEntries(names.map((name) => [name, { i }])));
    const result = copy(value);
    deepStrictEqual(result, value);
    for (const i of [0, 299]) expect(Object.keys(result[i])).toEqual(Object.keys(value[i]));
  });

  it("works where code cannot be generated", () => {
    const refuse = vi.fn(
      class {
        constructor() {
          throw new EvalError("code generation from strings is disallowed");
        }
      },
    );
    const value = times(300, (i) => ({ uncompiled: i }));
    const bytes = shaped(value);
    vi.stubGlobal("Function", refuse);
    const result = decodeShaped(bytes, 0);
    vi.unstubAllGlobals();
    deepStrictEqual(result, value);
    expect(refuse).toHaveBeenCalledOnce();
  });

  it("lets a getter encode another value", () => {
    const value = {
      first: 1,
      get second() {
        return copy(rows(3));
      },
    };
    deepStrictEqual(copy(value), { first: 1, second: rows(3) });
  });

  it("stores nothing that all objects inherit", () => {
    Object.defineProperty(Object.prototype, "added", {
      value: 1,
      enumerable: true,
      configurable: true,
    });
    let bytes = new Uint8Array();
    try {
      bytes = encodeValue(rows(3));
    } finally {
      Reflect.deleteProperty(Object.prototype, "added");
    }
    deepStrictEqual(decodeValue(bytes), rows(3));
  });

  it("refuses what version 1 does, and says where", () => {
    const within = (bad) => () => encodeValue([{ a: 1 }, { a: bad }]);
    expect(within(() => 1)).toThrow('value[1]["a"] is a function');
    expect(within({ [Symbol("s")]: 1 })).toThrow("symbol as a property name");
    for (const bad of [new Map(), new Set(), new Date()]) {
      expect(within(Object.assign(bad, { extra: 1 }))).toThrow("properties of its own");
    }
    const bare = Object.assign(Object.create(null), { a: nest(470, 1) });
    expect(within(nest(40, bare))).toThrow(/500 levels/);
    expect(() => encodeValue(rows(20), 100)).toThrow(/more than 100 bytes/);
  });

  it("refuses bytes that are cut or lengthened, and gives a value or a coded error for damage", () => {
    const whole = shaped([SAMPLE, rows(3)]);
    const corrupt = expect.objectContaining({ code: "CACHE_CORRUPT" });
    for (let length = 0; length < whole.length; length++) {
      expect(() => decodeValue(whole.subarray(0, length))).toThrow(corrupt);
    }
    expect(() => decodeValue(Buffer.concat([whole, Buffer.of(0)]))).toThrow(corrupt);
    const random = seededRandom(3);
    const codes = new Set();
    for (let round = 0; round < 3000; round++) {
      const bytes = Buffer.from(whole);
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
