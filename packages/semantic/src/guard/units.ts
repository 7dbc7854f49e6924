import { stem } from "./words.ts";

/** Each unit's name, then its other spellings. One with a `#` is a unit only after a number. */
const SPELLINGS = `
  dollar $ usd buck, euro € eur, pound £ gbp lb lbs sterling, yen ¥ jpy, rupee ₹ inr, yuan cny rmb,
  franc chf, peso, cad, aud, cent, bitcoin btc, ethereum eth, percent % pct percentage,
  millimeter millimetre mm, centimeter centimetre cm, meter metre #m, kilometer kilometre km kms,
  inch, foot ft, yard yd, mile mi, acre, hectare, mph, kph kmh, knot,
  microgram mcg μg, milligram mg, gram #g, kilogram kilo kg kgs, ounce oz, ton tonne,
  milliliter millilitre ml, liter litre #l, gallon gal, pint, quart, cup, teaspoon tsp,
  tablespoon tbsp, celsius centigrade #c, fahrenheit #f, kelvin,
  millisecond #ms, second sec #s, minute #min #mins, hour hourly #h #hr hrs, day daily,
  week weekly, month monthly, year yearly annual annually yr yrs,
  bit, byte, kilobyte kb, megabyte mb, gigabyte gb, terabyte tb, kbps, mbps, gbps,
  hertz hz, khz, mhz, ghz, watt #w, kilowatt kw, kwh, volt #v, amp ampere, calorie kcal
`;

const rows = SPELLINGS.split(",").map((row) => row.trim().split(/\s+/));
const NAMES = new Map(rows.flatMap((row) => row.map((word) => [stem(word), row[0] as string])));

/** Every unit's name. */
export const UNITS: readonly string[] = rows.map((row) => row[0] as string);

/** The name of the unit that a lower-case word or sign spells, if it does. */
export function unitName(word: string, afterNumber: boolean): string | undefined {
  return NAMES.get(stem(word)) ?? (afterNumber ? NAMES.get(stem(`#${word}`)) : undefined);
}
