/** V8 makes a substring of this length or more a pointer into its parent. */
const MIN_SLICE = 13;

/**
 * V8 hashes a longer string by its length alone, so each property name of such a length is compared
 * with all the others. Hence only so many strings of one length are used as names: 80 µs each
 * on average, and 600 if they differ only at their ends.
 */
const MAX_HASHED = 16_383;
const MAX_OF_ONE_LENGTH = 1024;

/** Lengths that are counted. Past this many, the counts start afresh. */
const MAX_LENGTHS = 100_000;

const longStrings = /* @__PURE__ */ new Map<number, number>();

/** With no prototype it is a hash table, so V8 caches nothing about the names that it is asked for. */
const NO_PROPERTIES: object = /* @__PURE__ */ Object.create(null);

/**
 * Makes a string let go of the longer one that it was cut from, wherever the string is held. V8 keeps
 * one flat copy of each property name, and turns any string that is used as one into a pointer to
 * that copy. Anything but a string is left alone. O(length).
 *
 * @returns false for a long string that was left as it is.
 */
export function unslice(item: unknown): boolean {
  if (typeof item !== "string" || item.length < MIN_SLICE) return true;
  return (item.length <= MAX_HASHED || takeTurn(item.length)) && !(item in NO_PROPERTIES);
}

/** The same for a value that the caller may replace: a string that cannot let go is copied. */
export function unsliced<T>(value: T): T {
  return unslice(value) ? value : (` ${value}`.slice(1) as T);
}

function takeTurn(length: number): boolean {
  const count = longStrings.get(length) ?? 0;
  if (count === MAX_OF_ONE_LENGTH) return false;
  if (longStrings.size === MAX_LENGTHS) longStrings.clear();
  longStrings.set(length, count + 1);
  return true;
}
