import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { curvesSvg, simulate } from "../src/simulator.ts";

function naiveBelady(trace, size) {
  const held = [];
  return trace.filter((key, at) => {
    if (held.includes(key)) return true;
    const due = held.map((other) => trace.indexOf(other, at) >>> 0);
    held[held.length < size ? held.length : due.indexOf(Math.max(...due))] = key;
    return false;
  }).length;
}

it("finds Belady's optimum, which no policy beats", () => {
  const random = seededRandom(1);
  const trace = Int32Array.from({ length: 2000 }, () => random(1 + random(150)));
  for (const { size, hitRatios } of simulate(trace, { sizes: [1, 2, 9, 40, 500] })) {
    expect(hitRatios.belady).toBe(naiveBelady(trace, size) / trace.length);
    expect(Math.max(...Object.values(hitRatios))).toBe(hitRatios.belady);
  }
});

it("refuses what it cannot replay", () => {
  expect(() => simulate([1], { sizes: [1] })).toThrow("trace must be an Int32Array");
  expect(() => simulate(Int32Array.of(-1), { sizes: [1] })).toThrow("none below zero");
  expect(() => simulate(Int32Array.of(1), { sizes: [0] })).toThrow("at least 1, got 0");
});

it("draws each curve on a log scale, and keeps a title as text", () => {
  const results = [10, 100, 1000].map((size, at) => ({ size, hitRatios: { lru: at / 2 } }));
  const svg = curvesSvg([{ title: "<b>&", results }]);
  expect(svg).toContain('d="M52,272 241,154 430,36"');
  expect(svg).toContain(">&#60;b&#62;&#38;</text>");
  expect(curvesSvg([{ title: "", results: results.slice(2) }])).not.toContain("NaN");
});
