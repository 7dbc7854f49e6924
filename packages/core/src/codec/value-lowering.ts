/// <reference lib="es2024.string" />
import { inspect, isDeepStrictEqual } from "node:util";
import { ExtData } from "@msgpack/msgpack";
import { show } from "../support/arguments.ts";
import {
  ARRAY_BUFFER,
  BARE_OBJECT,
  BIGINT,
  BUFFER,
  DATE,
  FIRST_VIEW,
  MAP,
  marker,
  NEGATIVE_ZERO,
  OBJECT,
  SET,
  SPARSE_ARRAY,
  UNDEFINED,
  UTF16,
  VIEWS,
} from "./value-extensions.ts";

/** Items up to which listing an array's values is cheaper than inspecting it. */
const SHORT_ARRAY = 256;
const NAMES_ONLY = { maxArrayLength: 0, depth: 0, colors: false, showHidden: false, compact: 3 };
/** Bytes up to which lowering an object again is cheaper than remembering it. */
const SMALL_OBJECT = 64;
/** Steps of a path that an error message shows. */
const SHOWN_STEPS = 8;

/** The error for a value past a limit. */
export function tooLarge(reason: string): RangeError {
  return Object.assign(new RangeError(`value ${reason}`), { code: "CACHE_VALUE_TOO_LARGE" });
}

/** The library replaces lone surrogates in long strings, and drops a leading byte-order mark. */
function survivesUtf8(text: string): boolean {
  return text.charCodeAt(0) !== 0xfeff && text.isWellFormed();
}

/** The library refuses to decode `__proto__` as a key. */
function isPlainName(key: string): boolean {
  return key !== "__proto__" && survivesUtf8(key);
}

/** Whether an array has no holes and no named properties. */
export function hasOnlyItems(array: unknown[]): boolean {
  for (let index = 0; index < array.length; index++) {
    if (array[index] === undefined && !(index in array)) return false;
  }
  if (array.length <= SHORT_ARRAY) return Object.values(array).length === array.length;
  // Only `inspect` lists the names without the indexes. Other wording would just cost compactness.
  return /^\[ \.{3} \d+ more items \]$/.test(inspect(array, NAMES_ONLY));
}

/** The name of the built-in class that has this prototype, in any realm; otherwise undefined. */
function builtInName(prototype: object): string | undefined {
  if (prototype === Object.prototype) return "Object";
  if (prototype === Array.prototype) return "Array";
  if (prototype === Date.prototype) return "Date";
  if (prototype === Buffer.prototype) return "Buffer";
  const type = prototype.constructor;
  if (typeof type !== "function" || type.prototype !== prototype) return undefined;
  return Function.prototype.toString.call(type).endsWith("{ [native code] }")
    ? type.name
    : undefined;
}

interface Lowered {
  wire: unknown;
  size: number;
  height: number;
}

/** Gives a value in the forms that the library keeps exactly, copying only the parts that change. */
export class Lowering {
  /** A lower bound on the encoded bytes so far. */
  size = 0;
  readonly #maxBytes: number;
  readonly #maxDepth: number;
  readonly #path: (string | number)[] = [];
  readonly #ancestors: object[] = [];
  /** Sharing results keeps a deeply shared graph quick to refuse. */
  readonly #seen = new Map<object, Lowered>();
  #deepest = 0;

  constructor(maxBytes: number, maxDepth: number) {
    this.#maxBytes = maxBytes;
    this.#maxDepth = maxDepth;
  }

  lower(value: unknown): unknown {
    this.#grow(1);
    switch (typeof value) {
      case "string":
        this.#grow(value.length);
        return survivesUtf8(value) ? value : new ExtData(UTF16, Buffer.from(value, "utf16le"));
      case "number":
        return Object.is(value, -0) ? marker(NEGATIVE_ZERO) : value;
      case "boolean":
        return value;
      case "undefined":
        return marker(UNDEFINED);
      case "bigint":
        return this.#extension(BIGINT, Buffer.from(value.toString(16), "latin1"));
      case "object":
        return value === null ? null : this.#visit(value);
      default:
        throw this.#unsupported(`is a ${typeof value}`);
    }
  }

  #grow(bytes: number): void {
    this.size += bytes;
    if (this.size > this.#maxBytes) throw tooLarge(`takes more than ${this.#maxBytes} bytes`);
  }

  #visit(value: object): unknown {
    const known = this.#seen.get(value);
    if (this.#ancestors.includes(value)) throw this.#unsupported("is a circular reference");
    const depth = this.#path.length;
    const reach = depth + (known?.height ?? 0);
    if (reach >= this.#maxDepth)
      throw tooLarge(`is nested more than ${this.#maxDepth} levels deep`);
    const deepest = Math.max(this.#deepest, reach);
    if (known) {
      this.#deepest = deepest;
      this.#grow(known.size);
      return known.wire;
    }
    const before = this.size;
    this.#deepest = depth;
    this.#ancestors.push(value);
    const wire = this.#object(value);
    this.#ancestors.pop();
    const size = this.size - before;
    if (size > SMALL_OBJECT) this.#seen.set(value, { wire, size, height: this.#deepest - depth });
    this.#deepest = Math.max(this.#deepest, deepest);
    return wire;
  }

  #child(step: string | number, value: unknown): unknown {
    if (typeof value === "number" || typeof value === "string") return this.lower(value);
    this.#path.push(step);
    const wire = this.lower(value);
    this.#path.pop();
    return wire;
  }

  #object(value: object): unknown {
    const prototype = Object.getPrototypeOf(value);
    for (const symbol of Object.getOwnPropertySymbols(value)) {
      if (Object.prototype.propertyIsEnumerable.call(value, symbol)) {
        throw this.#unsupported("has a symbol as a property name");
      }
    }
    if (prototype === null) return this.#pairs([marker(BARE_OBJECT)], value);
    const name = builtInName(prototype);
    if (name === "Object") return this.#plain(value as Record<string, unknown>);
    if (name === "Array" && Array.isArray(value)) return this.#array(value);
    const wire = name === undefined ? undefined : this.#builtIn(name, value);
    if (wire !== undefined) return wire;
    throw this.#unsupported(`is an instance of ${prototype.constructor?.name || "a class"}`);
  }

  #plain(value: Record<string, unknown>): unknown {
    const keys = Object.keys(value);
    if (!keys.every(isPlainName)) return this.#pairs([marker(OBJECT)], value);
    let wire = value;
    for (const key of keys) {
      this.#grow(key.length + 1);
      const item = value[key];
      const lowered = this.#child(key, item);
      if (Object.is(lowered, item)) continue;
      if (wire === value) wire = { ...value };
      wire[key] = lowered;
    }
    return wire;
  }

  #pairs(wire: unknown[], value: object): unknown[] {
    for (const [key, item] of Object.entries(value)) {
      wire.push(this.lower(key), this.#child(key, item));
    }
    return wire;
  }

  #array(value: unknown[]): unknown[] {
    if (!hasOnlyItems(value)) return this.#pairs([marker(SPARSE_ARRAY), value.length], value);
    let wire = value;
    for (let index = 0; index < value.length; index++) {
      const item = value[index];
      const lowered = this.#child(index, item);
      if (Object.is(lowered, item)) continue;
      if (wire === value) wire = value.slice();
      wire[index] = lowered;
    }
    return wire;
  }

  #builtIn(name: string, value: object): unknown {
    const wire = this.#contents(name, value);
    if (wire === undefined) return undefined;
    // Listing the keys of a typed array would make a string of every index.
    const bare =
      ArrayBuffer.isView(value) && name !== "DataView"
        ? isDeepStrictEqual(value, (value as Uint8Array).subarray())
        : Object.keys(value).length === 0;
    if (!bare) throw this.#unsupported(`is a ${name} with properties of its own`);
    return wire;
  }

  #contents(name: string, value: object): unknown {
    if (name === "Map" || name === "Set") {
      const wire: unknown[] = [marker(name === "Map" ? MAP : SET)];
      let index = 0;
      for (const [key, item] of (value as Map<unknown, unknown>).entries()) {
        if (name === "Map") wire.push(this.#child(index, key));
        wire.push(this.#child(index++, item));
      }
      return wire;
    }
    if (name === "Date") {
      const time = Buffer.allocUnsafe(8);
      time.writeDoubleBE((value as Date).getTime());
      return this.#extension(DATE, time);
    }
    if (name === "ArrayBuffer") {
      return this.#extension(ARRAY_BUFFER, new Uint8Array(value as ArrayBuffer));
    }
    const view = VIEWS.findIndex((type) => type.name === name);
    if (!ArrayBuffer.isView(value) || (view < 0 && name !== "Buffer")) return undefined;
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return this.#extension(view < 0 ? BUFFER : FIRST_VIEW + view, bytes);
  }

  #extension(type: number, bytes: Uint8Array): ExtData {
    this.#grow(bytes.length);
    return new ExtData(type, bytes);
  }

  #unsupported(reason: string): TypeError {
    const steps = this.#path.slice(0, SHOWN_STEPS).map((step) => `[${show(step)}]`);
    const path = steps.join("") + (this.#path.length > SHOWN_STEPS ? "..." : "");
    const error = new TypeError(`value${path} ${reason}, which cannot be stored`);
    return Object.assign(error, { code: "CACHE_UNSUPPORTED_VALUE" });
  }
}
