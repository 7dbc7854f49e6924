import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { generatedTrace, smokeRun } from "./smoke.ts";

test("the tables hold what was replayed, and a wrong reference is noticed", async () => {
  // Ten rounds of ten keys that all fit: every policy scores 90%.
  const loop = Array.from({ length: 100 }, (_, at) => at % 10).join("\n");
  const scores = { lru: 89, fifo: 90, arc: 90, "2q": 90, sieve: 90, s3fifo: 90, lirs: 90 };
  const cell = { trace: "loop", capacity: 20, ...scores, caffeine: 50, belady: 99 };
  const files = {
    "traces/oltp.txt.gz": generatedTrace(),
    "traces/loop.txt.gz": gzipSync(loop),
    "traces/reference.json": JSON.stringify([cell]),
    "traces/caffeine-3.3.1.json": JSON.stringify([{ trace: "loop", capacity: 20, caffeine: 92 }]),
    "traces/one.sized.txt.gz": gzipSync("0 10\n1 80\n0 10\n"),
    "traces/sized-reference.json": JSON.stringify([
      { trace: "one", maxBytes: 100, lru: [1, 2], gdsf: [3, 4], caffeine: [5, 6] },
    ]),
  };
  const { tables, values, ratios } = await smokeRun("adaptive", { files });
  expect(tables[0].columns.slice(-3)).toEqual(["caffeine", "adaptive", "belady"]);
  expect(tables[0].rows[1].slice(-3)).toEqual(["92.00", "90.00", "90.00"]);
  expect(values.slice(0, 4).map(({ value, met }) => [value, met])).toEqual([
    [90, true],
    [2, false],
    [1, false],
    [0, true],
  ]);
  expect(tables[2].rows[0].slice(2)).toEqual(["2.00", "4.00", "6.00", "10.00"]);
  expect(values[6].label).toBe("Slowest request over 13 switches, integer keys");
  expect(ratios).toHaveLength(8);
});
