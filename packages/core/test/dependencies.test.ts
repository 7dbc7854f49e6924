import { expect, it } from "vitest";
import { WatermarkStore } from "../src/contracts/watermarks.ts";
import { checkDestination, Dependencies } from "../src/read-through/invalidation/dependencies.ts";

it("is current until one of its own destinations advances", () => {
  const watermarks = new WatermarkStore();
  const dependencies = new Dependencies(["a", "b", "a"], watermarks);
  watermarks.advance("c");
  expect(dependencies.areCurrent(watermarks)).toBe(true);
  watermarks.advance("b");
  expect(dependencies.areCurrent(watermarks)).toBe(false);
});

it("covers only the destinations that it watches", () => {
  const dependencies = new Dependencies(["a", "b"], new WatermarkStore());
  expect(["b", ["b", "a"], "c", ["a", "c"]].map((asked) => dependencies.cover(asked))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

it("names a bad destination", () => {
  expect(() => checkDestination(1)).toThrow(/destination.*1/);
  expect(() => checkDestination(["a", null])).toThrow(/each destination.*null/);
});

it("are equal only with the same names and marks", () => {
  const watermarks = new WatermarkStore();
  const first = new Dependencies(["a", "b"], watermarks);
  const equals = (names) => first.equals(new Dependencies(names, watermarks));
  expect([["a", "b"], ["a", "c"], "a"].map(equals)).toEqual([true, false, false]);
  watermarks.advance("b");
  expect(equals(["a", "b"])).toBe(false);
});
