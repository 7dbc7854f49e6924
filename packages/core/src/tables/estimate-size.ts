// Sizes in bytes on 64-bit V8 without pointer compression, which is how Node.js is built. The test
// of this module holds them against the real heap.
const WORD = 8;
const OBJECT = 24;
const ARRAY = 48;
const STRING = 16;
const BOXED_NUMBER = 16;
const FUNCTION = 64;
const DATE = 96;
const BUFFER = 96;
const VIEW = 96;
const HASH_TABLE = 152;
const MAP_ENTRY = 40;
const SET_ENTRY = 28;
const DICTIONARY_ENTRY = 56;

/** An object with more properties than this is taken to be a hash table with keys of its own. */
const MAX_SHAPED_PROPERTIES = 64;

/** `JSON.parse` keeps one copy of equal strings up to this length, so they are counted once. */
const MAX_SHARED_STRING = 10;

/** Small Buffers are cut from a shared pool of at most this size, so each counts only its part. */
const BUFFER_POOL = 64 * 1024;

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/**
 * Estimates the memory that a value keeps alive, in bytes, to within a factor of two for plain
 * data, Map, Set, Date and binary data. An object reached twice counts once, so cycles are fine.
 * It calls no getter, and cannot see closures or `#private` fields. O(size of the value).
 */
export function estimateSize(value: unknown): number {
  const seen = new Set<unknown>();
  const unvisited: object[] = [];
  const isNew = (item: unknown): boolean => seen.size < seen.add(item).size;

  function reach(item: unknown): number {
    switch (typeof item) {
      case "string":
        if (item.length <= MAX_SHARED_STRING && !isNew(item)) return 0;
        return STRING + wholeWords(item.length * (BEYOND_LATIN1.test(item) ? 2 : 1));
      case "number":
        return (item | 0) === item ? 0 : BOXED_NUMBER;
      case "bigint":
        return BOXED_NUMBER + wholeWords(item.toString(16).length / 2);
      case "function":
        return isNew(item) ? FUNCTION : 0;
      case "object":
        if (item !== null && isNew(item)) unvisited.push(item);
        return 0;
      default:
        return 0;
    }
  }

  let total = reach(value);
  for (let item = unvisited.pop(); item !== undefined; item = unvisited.pop()) {
    total += ownSize(item, reach);
  }
  return total;
}

function ownSize(item: object, reach: (child: unknown) => number): number {
  if (Array.isArray(item)) return arraySize(item, reach);
  if (ArrayBuffer.isView(item)) {
    const pooled = item.buffer.byteLength <= BUFFER_POOL && Buffer.isBuffer(item);
    return VIEW + (pooled ? item.byteLength : reach(item.buffer));
  }
  if (item instanceof ArrayBuffer || item instanceof SharedArrayBuffer) {
    return BUFFER + item.byteLength;
  }
  if (item instanceof Date) return DATE;

  let size = propertiesSize(item, reach);
  if (item instanceof Map) {
    size += HASH_TABLE;
    for (const [key, child] of item) size += MAP_ENTRY + reach(key) + reach(child);
  } else if (item instanceof Set) {
    size += HASH_TABLE;
    for (const child of item) size += SET_ENTRY + reach(child);
  }
  return size;
}

function arraySize(array: unknown[], reach: (child: unknown) => number): number {
  // Unlike a loop over the indices, this does not walk the holes of a sparse array.
  const children = Object.values(array);
  const size = ARRAY + WORD * children.length;
  // An array of nothing but numbers holds them unboxed.
  if (children.every((child) => typeof child === "number")) return size;
  return children.reduce((sum: number, child) => sum + reach(child), size);
}

function propertiesSize(object: object, reach: (child: unknown) => number): number {
  const keys = Reflect.ownKeys(object);
  const isDictionary =
    keys.length > MAX_SHAPED_PROPERTIES || Object.getPrototypeOf(object) === null;
  // An empty literal is allocated with room for four properties.
  let size = OBJECT + (isDictionary ? HASH_TABLE : WORD * (keys.length || 4));
  for (const key of keys) {
    if (isDictionary) size += isIndex(key) ? 3 * WORD : DICTIONARY_ENTRY + reach(key);
    size += reach(Object.getOwnPropertyDescriptor(object, key)?.value);
  }
  return size;
}

function isIndex(key: string | symbol): boolean {
  return typeof key === "string" && String(Number(key) >>> 0) === key;
}

function wholeWords(bytes: number): number {
  return Math.ceil(bytes / WORD) * WORD;
}
