import { seededRandom } from "@cache/core/testing/random";
import { expect, it } from "vitest";
import { calibrate, SemanticCache } from "../src/index.ts";
import { at } from "./fixture.ts";

/** Labels lie around a circle, and overlap their neighbours. */
function circle(count, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, () => {
    const label = random(8);
    const angle = (label * Math.PI) / 4 + (random(1000) + random(1000) - 1000) / 2100;
    const vector = [Math.cos(angle), Math.sin(angle), random(1000) / 2000];
    return { vector, label, cached: label % 4 !== 0 };
  });
}

it.each(["newest", "best"])("draws the curve that a cache with match %s gives", (match) => {
  const examples = circle(80, 1);
  const { curve } = calibrate(examples, { maxWrongShare: 0.1, match });
  for (const point of [0, 500, 900, 970, 995].map((step) => curve[step])) {
    const outcomes = examples.flatMap((query) => {
      const cache = new SemanticCache({ match, threshold: point.threshold, simd: false });
      for (const other of examples) {
        if (other.cached && other !== query) cache.set("", other.vector, "faq", other.label);
      }
      const hit = cache.get("", query.vector, "faq");
      return hit ? [hit.value === query.label] : [];
    });
    const wrongHits = outcomes.filter((right) => !right).length;
    expect(point).toMatchObject({
      hits: outcomes.length,
      wrongHits,
      hitRate: outcomes.length / 80,
    });
  }
});

it("chooses the most hits that keep the share", () => {
  const { reached, curve, hits, wrongShare, wrongShareBound } = calibrate(circle(600, 2), {
    maxWrongShare: 0.1,
  });
  expect([reached, wrongShare <= 0.1, wrongShareBound > wrongShare]).toEqual([true, true, true]);
  const looser = curve.filter((point) => point.hits > hits);
  expect(looser.length).toBeGreaterThan(0);
  expect(looser.every((point) => point.wrongShare > 0.1)).toBe(true);
});

it("offers a cautious point, which holds on new examples", () => {
  const { threshold, cautious } = calibrate(circle(1500, 4), {
    maxWrongShare: 0.2,
    minThreshold: 0.9,
  });
  expect(cautious.threshold).toBeGreaterThan(threshold);
  expect(cautious.wrongShareBound).toBeLessThanOrEqual(0.2);
  const { curve } = calibrate(circle(1500, 5), {
    maxWrongShare: 1,
    minThreshold: cautious.threshold,
  });
  expect(curve[0].wrongShare).toBeLessThanOrEqual(0.2);
});

it.each([
  [188, false],
  [189, true],
])("with %i right hits has a cautious point for 2%%: %s", (length, expected) => {
  const examples = Array.from({ length }, () => ({ vector: [1], label: "same" }));
  expect(calibrate(examples, { maxWrongShare: 0.02 }).cautious !== undefined).toBe(expected);
});

const lookAlikes = [
  { vector: at(1), label: "on", text: "enable sync" },
  { vector: at(0.9505), label: "on", text: "turn on sync" },
  { vector: at(1), label: "off", text: "disable sync" },
];

it("applies the guard, and takes the highest of equal thresholds", () => {
  expect(calibrate(lookAlikes, { maxWrongShare: 0 })).toMatchObject({
    threshold: 0.95,
    hitRate: 2 / 3,
    wrongShare: 0,
    wrongShareBound: expect.closeTo(0.658, 3),
  });
});

it("leaves thresholds under minThreshold out", () => {
  const curveFrom = (minThreshold) =>
    calibrate(circle(50, 3), { maxWrongShare: 0, minThreshold }).curve;
  expect(curveFrom(0.8)).toEqual(curveFrom(0).slice(800));
});

it("says when no threshold reaches the share", () => {
  expect(calibrate(lookAlikes, { maxWrongShare: 0.02, guard: false })).toMatchObject({
    reached: false,
    reason: "no threshold keeps wrong hits to 2%; the least is 100%",
  });
  const { reason } = calibrate(lookAlikes, { maxWrongShare: 1, minHits: 9 });
  expect(reason).toBe("no threshold gives 9 or more hits");
});

it("names the bad argument", () => {
  const run =
    (extra, maxWrongShare = 0.1) =>
    () =>
      calibrate([...lookAlikes, ...extra], { maxWrongShare });
  expect(run([], 2)).toThrow("maxWrongShare must be from 0 to 1");
  expect(run([{ vector: [1], label: 1 }])).toThrow("examples[3]: vector must have 2 dimensions");
  expect(run([{ vector: [1, 0] }])).toThrow("examples[3].label");
  expect(() => calibrate([], { maxWrongShare: 0 })).toThrow("number of examples");
});
