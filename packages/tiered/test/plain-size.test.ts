import { estimateSize } from "@cache/core/estimate-size";
import { expect, it } from "vitest";
import { plainSize } from "../src/tiers/plain-size.ts";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

it.each(
  Object.entries({
    rows: times(20, (id) => ({
      id,
      name: `the row number ${id}`,
      price: id + 0.5,
      tags: [`t${id}`],
    })),
    prose: "word ".repeat(500),
    "wide text": { text: "日本語".repeat(500) },
    numbers: times(1000, (i) => i / 3),
    "other leaves": times(50, (i) => ({ at: new Date(i), n: BigInt(i), none: null, ok: true })),
  }),
)("weighs %s as estimateSize does, to within a quarter", (_, value) => {
  for (const isCopy of [true, false]) {
    expect(Math.abs(plainSize(value, isCopy) / estimateSize(value) - 1)).toBeLessThan(0.25);
  }
});

const cycle = { items: [] };
cycle.items.push(cycle, cycle);

it.each(
  Object.entries({
    "a cycle": cycle,
    "much sharing": times(30, () => 0).reduce((inner) => [inner, inner], 1),
    "a dictionary": Object.fromEntries(times(100, (i) => [`key ${i}`, i])),
    "a sparse array": Object.assign([], { 4000000000: 1 }),
    "other containers": { map: new Map([[1, Buffer.alloc(9000)]]) },
  }),
)("leaves %s to estimateSize", (_, value) => {
  expect(plainSize(value, false)).toBe(estimateSize(value));
});
