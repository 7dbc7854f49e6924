import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { EntryTable } from "../src/entry-table.ts";
import { unitVector } from "../src/vector.ts";
import { cosine } from "./fixture.ts";

it.each([
  [true, 8],
  [true, 384],
  [false, 200],
])("finds the neighbours of a naive scan, with simd %s and %d dimensions", (simd, dimensions) => {
  const random = seededRandom(dimensions);
  const noise = (size) =>
    Array.from({ length: dimensions }, () => size * (random(2001) / 1000 - 1));
  const centres = Array.from({ length: 40 }, () => noise(1));
  const draw = () => {
    const centre = centres[random(centres.length)];
    return unitVector(
      noise(random(100) / 100).map((part, i) => part + centre[i]),
      dimensions,
    );
  };
  const table = new EntryTable(dimensions, 2000, simd);
  const rows = Array.from({ length: 1200 }, (_, id) => ({ id, unit: draw() }));
  for (const { id, unit } of rows) table.add("", unit, { id }, Number.POSITIVE_INFINITY);

  for (let i = 0; i < 40; i++) {
    const unit = draw();
    const accept = ({ id }) => i % 2 === 0 || id % 3 > 0;
    const all = rows
      .filter(accept)
      .map((row) => cosine(row.unit, unit))
      .sort((a, b) => b - a);
    const expected = all.slice(0, 10).filter((similarity) => similarity >= all[0] - 0.15);
    const found = table.nearest("", unit, -1, 10, 0.15, accept);
    expect(found.map(({ similarity }) => similarity)).toEqual(
      expected.map((s) => expect.closeTo(s, 5)),
    );
  }
});
