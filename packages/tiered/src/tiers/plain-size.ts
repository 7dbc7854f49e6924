import { estimateSize } from "@cache/core/estimate-size";

/** Heap bytes, as `estimateSize` has them. A short string is a copy, and a longer one may be a slice. */
const WORD = 8;
const OBJECT = 24;
const ARRAY = 48;
const BOXED_NUMBER = 16;
const SHORT_STRING = 28;
const SLICE = 32;
const MIN_SLICE = 13;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** Past these, a value may have a cycle, much sharing or a dictionary, and is left to `estimateSize`. */
const MAX_DEPTH = 32;
const MAX_CONTAINERS = 5000;
const MAX_PROPERTIES = 64;
const MAX_ITEMS = 100_000;

/**
 * As `estimateSize` and about ten times as fast, for a value that goes to a store or came from one.
 * Like the store it reads enumerable properties, getters included, and counts an object each time
 * that it appears. Anything but plain objects, arrays and dates is left to `estimateSize`.
 *
 * @param isCopy Whether a store made it, so that no string of it holds on to other data.
 */
export function plainSize(value: unknown, isCopy: boolean): number {
  const size = sizeOf(value, { containers: MAX_CONTAINERS, isCopy }, MAX_DEPTH);
  return Number.isNaN(size) ? estimateSize(value) : size;
}

/** NaN when it gives up. */
function sizeOf(
  value: unknown,
  walk: { containers: number; isCopy: boolean },
  depth: number,
): number {
  if (typeof value === "number") return (value | 0) === value ? 0 : BOXED_NUMBER;
  if (typeof value === "string") {
    if (value.length < MIN_SLICE) return SHORT_STRING;
    if (!walk.isCopy) return estimateSize(value);
    return SLICE + value.length * (BEYOND_LATIN1.test(value) ? 2 : 1);
  }
  if (value === null || value === undefined || typeof value === "boolean") return 0;
  if (typeof value !== "object") return estimateSize(value);
  if (depth === 0 || --walk.containers < 0) return Number.NaN;

  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype) {
    const items = value as unknown[];
    // The match of a regular expression also holds the text that it was found in.
    let size = items.length > MAX_ITEMS || "input" in items ? Number.NaN : ARRAY;
    for (let i = 0; i < items.length && size > 0; i++) {
      // An array of numbers holds them unboxed.
      size += WORD + (typeof items[i] === "number" ? 0 : sizeOf(items[i], walk, depth - 1));
    }
    return size;
  }
  if (prototype === Date.prototype) return estimateSize(value);
  if (prototype !== Object.prototype) return Number.NaN;
  let size = OBJECT;
  let properties = 0;
  for (const name in value) {
    size += WORD + sizeOf((value as Record<string, unknown>)[name], walk, depth - 1);
    if (++properties > MAX_PROPERTIES || Number.isNaN(size)) return Number.NaN;
  }
  return size;
}
