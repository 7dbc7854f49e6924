import { checkNumber, outOfRange, wrongType } from "./arguments.ts";

/** Milliseconds, or a string such as `"48h"`, `"90 s"` or `"1h30m"`. */
export type Duration = number | string;

const UNITS: [names: RegExp, milliseconds: number][] = [
  [/^(ms|milliseconds?)$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hrs?|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
  [/^(w|weeks?)$/, 604_800_000],
];

/**
 * Converts a duration to milliseconds. The units are `ms`, `s`, `m`, `h`, `d` and `w`, or their
 * English names. A string needs a unit unless it is `"0"`, and may start with a minus sign.
 *
 * @param name What to call the value in the `TypeError` or `RangeError` for a bad one.
 */
export function parseDuration(duration: Duration, name = "duration"): number {
  if (typeof duration === "number") return checkNumber(name, duration);
  const expected = 'a duration such as "90s", "5m" or "1h30m"';
  if (typeof duration !== "string") throw wrongType(name, expected, duration);
  const text = duration.trim().toLowerCase();
  if (text === "0") return 0;

  const negative = text.startsWith("-");
  const part = /(\d+(?:\.\d+)?)\s*([a-z]+)\s*/y;
  part.lastIndex = negative ? 1 : 0;
  let total = 0;
  do {
    const [, amount, unitName = ""] = part.exec(text) ?? [];
    const unit = UNITS.find(([names]) => names.test(unitName));
    if (!unit) throw outOfRange(name, expected, duration);
    total += Number(amount) * unit[1];
  } while (part.lastIndex < text.length);
  return Math.round(negative ? -total : total);
}
