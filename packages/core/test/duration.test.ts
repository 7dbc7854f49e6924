import { expect, it } from "vitest";
import { parseDuration } from "../src/support/duration.ts";

it.each([
  ["48h", 172_800_000],
  ["90 s", 90_000],
  ["1h30m", 5_400_000],
  [" 2D ", 172_800_000],
  ["1.5 hours", 5_400_000],
  ["250ms", 250],
  ["0", 0],
  ["-5m", -300_000],
  [1234, 1234],
])("reads %j", (text, milliseconds) => {
  expect(parseDuration(text)).toBe(milliseconds);
});

it.each(["", "5", "m", "5 months", "1h30", "1,5h", "5m junk", "-", Number.NaN, null, {}, []])(
  "refuses %j by name",
  (text) => {
    expect(() => parseDuration(text, "default_ttl")).toThrow(/^default_ttl must be .*, got /);
  },
);
