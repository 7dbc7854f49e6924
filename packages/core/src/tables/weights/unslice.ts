/** V8 makes a substring of this length or more a pointer into its parent. */
const MIN_SLICE = 13;

/** With no prototype it is a hash table, so V8 caches nothing about the names that it is asked for. */
const NO_PROPERTIES: Record<string, unknown> = /* @__PURE__ */ Object.create(null);

/**
 * Makes a string let go of the longer one that it was cut from, wherever the string is held. V8 keeps
 * one flat copy of each property name, and turns any string that is used as one into a pointer to
 * that copy. Anything but a string is left alone. Returns what it was given.
 */
export function unslice<T>(item: T): T {
  // The answer is always no. It is used so that no bundler drops the question.
  return typeof item === "string" && item.length >= MIN_SLICE && item in NO_PROPERTIES
    ? (NO_PROPERTIES[item] as T)
    : item;
}
