import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { buildKey } from "../src/index.ts";

const base = { source: "s", destination: "d", query: "q" };

it("is the SHA-256 of the fields as a JSON array", () => {
  const text = '["s","d","p","n","u","q",10,20,"h"]';
  const fields = {
    ...base,
    profile: "p",
    namespace: "n",
    subject: "u",
    limit: 10,
    offset: 20,
    policyHash: "h",
  };
  expect(buildKey(fields)).toBe(createHash("sha256").update(text).digest("hex"));
});

it("gives different inputs different keys, whatever they contain", () => {
  const text = fc.string({
    unit: fc.constantFrom("|", "\0", '"', ",", "\\", "null", "\ud800", "\ud801", "\ufffd"),
    maxLength: 2,
  });
  const fields = fc.record(
    {
      source: text,
      destination: fc.oneof(text, fc.array(text, { maxLength: 2 })),
      query: text,
      profile: text,
      limit: fc.nat(1),
    },
    { requiredKeys: ["source", "destination", "query"] },
  );
  const samples = fc.sample(fields, { seed: 1, numRuns: 20_000 });
  const distinct = new Set(
    samples.map((f) => JSON.stringify(f, ["source", "destination", "query", "profile", "limit"])),
  );
  expect(new Set(samples.map(buildKey)).size).toBe(distinct.size);
});

it("tells each field from its neighbours and from its absence", () => {
  const variants = ["profile", "namespace", "subject", "policyHash"].flatMap((name) => [
    { [name]: "" },
    { [name]: "x" },
  ]);
  const keys = [{}, { limit: 0 }, { offset: 0 }, ...variants].map((extra) =>
    buildKey({ ...base, ...extra }),
  );
  expect(new Set(keys).size).toBe(keys.length);
});

it.each([
  { source: undefined },
  { query: {} },
  { destination: [1] },
  { subject: null },
  { limit: Number.NaN },
  { offset: Number.POSITIVE_INFINITY },
])("refuses %o", (bad) => {
  expect(() => buildKey({ ...base, ...bad })).toThrow(Object.keys(bad)[0]);
});

it("takes in every other field, nested or inherited, in any order", () => {
  class Id {
    #id;
    constructor(id) {
      this.#id = id;
    }
    toJSON() {
      return this.#id;
    }
  }
  class Fields {
    get userId() {
      return 9;
    }
  }
  vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  const extras = [
    1,
    "1",
    null,
    [1],
    { id: 1 },
    { id: 2, can() {} },
    { id: 3, can() {} },
    new Id(1),
    new Id(2),
  ];
  const keys = [
    base,
    { ...base, other: 1 },
    Object.assign(Object.create({ userId: 8 }), base),
    Object.assign(new Fields(), base),
    ...extras.map((userId) => ({ ...base, userId })),
  ].map(buildKey);
  expect(new Set(keys).size).toBe(keys.length);
  expect(buildKey({ a: 1, ...base, b: 2, c: undefined })).toBe(buildKey({ b: 2, a: 1, ...base }));
});

it("leaves out a function, and warns of it once", () => {
  const warning = vi
    .spyOn(process, "emitWarning")
    .mockClear()
    .mockImplementation(() => {});
  for (const _ of "ab") expect(buildKey({ ...base, onDone() {} })).toBe(buildKey(base));
  expect(warning.mock.calls).toEqual([
    [expect.stringMatching(/onDone is a function/), { code: "CACHE_KEY_FIELD" }],
  ]);
});
