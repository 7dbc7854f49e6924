/** Levels that are followed. A deeper value may be a cycle. */
const MAX_DEPTH = 64;
/** Items that are copied at most. A graph of shared parts can stand for any number. */
const MAX_ITEMS = 2 ** 25;
/** Items from which a part is remembered, so that it is copied once however often it appears. */
const REMEMBERED_ITEMS = 64;

/** Ends a copy that has met what only the codec knows how to take or to refuse. */
const UNUSUAL = Symbol("unusual");

/** Whether a value has more than `limit` items in its arrays and objects. O(limit). */
export function hasMoreItems(value: unknown, limit: number): boolean {
  return itemsLeft(value, limit, 0) < 0;
}

function itemsLeft(value: unknown, limit: number, depth: number): number {
  if (typeof value !== "object" || value === null || depth === MAX_DEPTH) return limit - 1;
  if (ArrayBuffer.isView(value)) return limit - 1;
  let left = limit - 1;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    left = itemsLeft(item, left, depth + 1);
    if (left < 0) break;
  }
  return left;
}

/** Whether a value is of the commonest kinds that need no copy. */
function isScalar(value: unknown): boolean {
  return typeof value === "number" || typeof value === "string";
}

/** A deep copy of plain data and dates. That takes a fraction of the time that encoding them does. */
export class Snapshot {
  readonly value: unknown;
  /** The number of items in each part of the copy that has many. */
  readonly #weights = new Map<unknown, number>();
  readonly #copies = new Map<object, object>();
  #items = 0;

  private constructor(value: unknown) {
    this.value = this.#copy(value, 0);
  }

  /** Undefined for a value with anything else in it. */
  static of(value: unknown): Snapshot | undefined {
    try {
      return new Snapshot(value);
    } catch (error) {
      if (error === UNUSUAL) return undefined;
      throw error;
    }
  }

  /** The number of items in a part of the copy, or more than that for a small part. */
  weightOf(part: unknown): number {
    return typeof part === "object" ? (this.#weights.get(part) ?? REMEMBERED_ITEMS) : 1;
  }

  #copy(value: unknown, depth: number): unknown {
    if (this.#items > MAX_ITEMS) throw UNUSUAL;
    if (typeof value === "function" || typeof value === "symbol") throw UNUSUAL;
    if (typeof value !== "object" || value === null) return value;
    if (depth === MAX_DEPTH) throw UNUSUAL;
    const known = this.#copies.size > 0 ? this.#copies.get(value) : undefined;
    if (known) {
      this.#items += this.weightOf(known);
      return known;
    }
    const before = this.#items;
    const copy = this.#object(value, depth + 1);
    if (this.#items - before > REMEMBERED_ITEMS) {
      this.#copies.set(value, copy);
      this.#weights.set(copy, this.#items - before);
    }
    return copy;
  }

  #object(value: object, depth: number): object {
    const prototype = Object.getPrototypeOf(value);
    if (prototype === Array.prototype && Array.isArray(value)) return this.#array(value, depth);
    if (prototype === Date.prototype && Reflect.ownKeys(value).length === 0) {
      return new Date(value as Date);
    }
    if (prototype !== Object.prototype) throw UNUSUAL;
    // Spreading copies the properties that a symbol names too, so the codec still refuses them.
    const copy: Record<string, unknown> = { ...value };
    for (const name in copy) {
      this.#items++;
      const item = copy[name];
      if (!isScalar(item) && Object.hasOwn(copy, name)) copy[name] = this.#copy(item, depth);
    }
    return copy;
  }

  #array(array: unknown[], depth: number): unknown[] {
    // Unlike `slice`, this takes named properties too, and unlike `keys` it makes no string of an index.
    const copy = Object.values(array);
    if (copy.length !== array.length || Object.getOwnPropertySymbols(array).length > 0)
      throw UNUSUAL;
    this.#items += copy.length;
    for (let index = 0; index < copy.length; index++) {
      // A hole, whose place in the count a named property has taken.
      if (array[index] === undefined && !(index in array)) throw UNUSUAL;
      const item = copy[index];
      if (!isScalar(item)) copy[index] = this.#copy(item, depth);
    }
    return copy;
  }
}
