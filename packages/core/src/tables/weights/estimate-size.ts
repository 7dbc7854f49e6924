import { unslice } from "./unslice.ts";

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

/** A longer property name is taken to be data, and not one that many objects share. */
const MAX_SHARED_NAME = 40;

/** An array up to this length may have a word for each of its holes. A longer one is a hash table. */
const MAX_DENSE_ARRAY = 2 ** 25;

/** `JSON.parse` keeps one copy of equal strings up to this length, so they are counted once. */
const MAX_SHARED_STRING = 10;

const BEYOND_LATIN1 = /[\u0100-\uffff]/;

/** Returns the size of a primitive, and puts an object on the list of those to be weighed. */
type Reach = (child: unknown) => number;

/**
 * Estimates the memory that a value keeps alive, in bytes, to within a factor of two for plain data,
 * Map, Set, Date and binary data, from any realm. An object reached twice counts once, so cycles are
 * fine. A view counts its whole buffer, and each string is made to let go of any that it was cut
 * from. It calls no getter of the program's but on an array, and cannot see closures, promises or `#private` fields.
 * O(size of the value).
 */
export function estimateSize(value: unknown): number {
  if (typeof value === "string") return stringSize(value);
  const seen = new Set<unknown>();
  const unvisited: object[] = [];
  const isNew = (item: unknown): boolean => seen.size < seen.add(item).size;

  function reach(item: unknown): number {
    switch (typeof item) {
      case "string":
        return item.length <= MAX_SHARED_STRING && !isNew(item) ? 0 : stringSize(item);
      case "number":
        return (item | 0) === item ? 0 : BOXED_NUMBER;
      case "bigint":
        return BOXED_NUMBER + wholeWords(item.toString(16).length / 2);
      case "symbol":
        return isNew(item) ? OBJECT + reach(item.description) : 0;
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

function stringSize(text: string): number {
  unslice(text);
  return STRING + wholeWords(text.length * (BEYOND_LATIN1.test(text) ? 2 : 1));
}

function ownSize(item: object, reach: Reach): number {
  if (Array.isArray(item)) return arraySize(item, reach);
  const prototype: object | null = Object.getPrototypeOf(item);
  if (prototype === null || prototype === Object.prototype) return propertiesSize(item, reach);
  if (ArrayBuffer.isView(item)) return VIEW + reach(item.buffer);
  const kind = builtInKindOf(prototype);
  // Its properties would be one for each character.
  if (kind === "String") return OBJECT + hiddenSize(kind, item, reach);
  // A prototype that is no class's, as `Object.create(defaults)` gives, is data too.
  if (!Object.hasOwn(prototype, "constructor")) reach(prototype);
  return propertiesSize(item, reach) + hiddenSize(kind, item, reach);
}

/** What each built-in class holds outside its properties. Each throws for a mere look-alike. */
const HIDDEN: Readonly<Record<string, (item: never, reach: Reach) => number>> = {
  Map(map: Map<unknown, unknown>, reach) {
    let size = HASH_TABLE;
    for (const [key, child] of Map.prototype.entries.call(map)) {
      size += MAP_ENTRY + reach(key) + reach(child);
    }
    return size;
  },
  Set(set: Set<unknown>, reach) {
    let size = HASH_TABLE;
    for (const child of Set.prototype.values.call(set)) size += SET_ENTRY + reach(child);
    return size;
  },
  Date: () => DATE - OBJECT - 4 * WORD,
  ArrayBuffer: (buffer: ArrayBuffer) => BUFFER + buffer.byteLength,
  SharedArrayBuffer: (buffer: ArrayBuffer) => BUFFER + buffer.byteLength,
  Blob: (blob: Blob) => BUFFER + blob.size,
  String: (text: string, reach) => reach(String.prototype.valueOf.call(text)),
  RegExp: (pattern: RegExp, reach) => reach(pattern.source),
  // Until its stack is first read, an error holds the object of each call on it.
  Error: (error: Error, reach) => reach(error.stack),
  URL: (url: URL, reach) => HASH_TABLE + reach(url.href),
  URLSearchParams: pairsSize,
  Headers: pairsSize,
  FormData: pairsSize,
};

const kinds = /* @__PURE__ */ new WeakMap<object, string>();

/** The name in `HIDDEN` of a class or one that it extends, or "". `instanceof` would miss other realms'. */
function builtInKindOf(prototype: object | null): string {
  if (prototype === null) return "";
  let kind = kinds.get(prototype);
  if (kind === undefined) {
    const name: unknown = Object.getOwnPropertyDescriptor(prototype, "constructor")?.value?.name;
    const own = typeof name === "string" && Object.hasOwn(HIDDEN, name) ? name : "";
    kind = builtInKindOf(Object.getPrototypeOf(prototype)) || own;
    kinds.set(prototype, kind);
  }
  return kind;
}

function hiddenSize(kind: string, item: object, reach: Reach): number {
  try {
    return HIDDEN[kind]?.(item as never, reach) || 0;
  } catch {
    return 0;
  }
}

function pairsSize(pairs: Iterable<[string, unknown]>, reach: Reach): number {
  let size = HASH_TABLE;
  for (const [name, child] of pairs) size += MAP_ENTRY + reach(name) + reach(child);
  return size;
}

function arraySize(array: unknown[], reach: Reach): number {
  // Unlike a loop over the indices, this skips holes, and finds the `input` of a regular expression's match.
  const children = Object.values(array);
  const places = array.length <= MAX_DENSE_ARRAY ? array.length : 0;
  const size = ARRAY + WORD * Math.max(children.length, places);
  // An array of nothing but numbers holds them unboxed.
  if (children.every((child) => typeof child === "number")) return size;
  return children.reduce((sum: number, child) => sum + reach(child), size);
}

function propertiesSize(object: object, reach: Reach): number {
  const keys = Reflect.ownKeys(object);
  const isDictionary =
    keys.length > MAX_SHAPED_PROPERTIES || Object.getPrototypeOf(object) === null;
  // An empty literal is allocated with room for four properties.
  let size = OBJECT + (isDictionary ? HASH_TABLE : WORD * (keys.length || 4));
  for (const key of keys) {
    if (isDictionary) size += isIndex(key) ? 3 * WORD : DICTIONARY_ENTRY + reach(key);
    else if (typeof key === "string" && key.length > MAX_SHARED_NAME) size += reach(key);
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
