/// <reference lib="es2024.string" />
import { isDeepStrictEqual } from "node:util";
import { Decoder, Encoder, ExtData, type ExtensionCodecType } from "@msgpack/msgpack";
import { show } from "./arguments.ts";

/*
 * Plain data is plain MessagePack. What the library would change or refuse is first lowered to
 * extension types. A container that has no MessagePack form is an array whose first item is an
 * empty extension, so nesting never copies bytes. These numbers are in users' stores: add to them,
 * never change one. The bytes carry no version; whatever stores them does.
 */
const UNDEFINED = 0;
const NEGATIVE_ZERO = 1;
const BIGINT = 2;
const UTF16 = 3;
const DATE = 4;
const MAP = 8;
const SET = 9;
const OBJECT = 10;
const BARE_OBJECT = 11;
const SPARSE_ARRAY = 12;
const BUFFER = 16;
const ARRAY_BUFFER = 17;
const FIRST_VIEW = 18;
const VIEWS: (new (buffer: ArrayBuffer) => ArrayBufferView)[] = [
  DataView,
  Uint8Array,
  Uint8ClampedArray,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
  BigUint64Array,
  BigInt64Array,
];

/** Levels of nesting: several times fewer than would overflow Node.js's default stack. */
const MAX_DEPTH = 500;
/** Bytes: Valkey's own limit on a string, and about V8's. */
const MAX_BYTES = 512 * 1024 * 1024;
/** Items up to which listing an array's keys is cheaper than comparing it with a copy. */
const SHORT_ARRAY = 32;
/** Steps of a path that an error message shows. */
const SHOWN_STEPS = 8;

const EMPTY = new Uint8Array(0);
const marker = (type: number): ExtData => new ExtData(type, EMPTY);

/**
 * Encodes a value as MessagePack, so that `decodeValue` gives an equal one of the same type: plain
 * data with any property name, any string or number, undefined, bigint, Date, Map, Set, Buffer,
 * ArrayBuffer and its views, sparse arrays and objects without a prototype. An object that appears
 * twice comes back as two, and only enumerable properties count.
 *
 * @throws TypeError with code `CACHE_UNSUPPORTED_VALUE` for any other value or a cycle, and
 * RangeError with code `CACHE_VALUE_TOO_LARGE` past `maxBytes` (512 MiB) or 500 levels.
 */
export function encodeValue(value: unknown, maxBytes: number = MAX_BYTES): Uint8Array {
  const lowering = new Lowering(maxBytes);
  const wire = lowering.lower(value);
  const bytes = new Encoder({
    extensionCodec: EXTENSIONS,
    maxDepth: Number.POSITIVE_INFINITY,
    initialBufferSize: Math.ceil(lowering.size * 1.125) + 64,
  }).encodeSharedRef(wire);
  if (bytes.length > maxBytes) throw tooLarge(`takes more than ${maxBytes} bytes`);
  return bytes;
}

/**
 * Decodes what `encodeValue` wrote. The result shares no memory with `bytes`.
 *
 * @throws Error with code `CACHE_CORRUPT` when the bytes are not such a value.
 */
export function decodeValue(bytes: Uint8Array): unknown {
  try {
    const extensionCodec = new Extensions();
    const wire = new Decoder({ extensionCodec, maxArrayLength: bytes.length }).decode(bytes);
    if (extensionCodec.markers === 0) return wire;
    return raise(wire, 0);
  } catch (cause) {
    const error = new Error(`stored value cannot be decoded: ${(cause as Error).message}`, {
      cause,
    });
    throw Object.assign(error, { code: "CACHE_CORRUPT" });
  }
}

function tooLarge(reason: string): RangeError {
  return Object.assign(new RangeError(`value ${reason}`), { code: "CACHE_VALUE_TOO_LARGE" });
}

/** The library replaces lone surrogates in long strings, and drops a leading byte-order mark. */
function survivesUtf8(text: string): boolean {
  return text.charCodeAt(0) !== 0xfeff && text.isWellFormed();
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

/** Copies one value into the forms that the library keeps exactly. */
class Lowering {
  /** A lower bound on the encoded bytes so far. */
  size = 0;
  readonly #maxBytes: number;
  readonly #path: (string | number)[] = [];
  /** Null while an object is open. Sharing results keeps a deeply shared graph linear to refuse. */
  readonly #seen = new Map<object, Lowered | null>();
  #deepest = 0;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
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
    if (known === null) throw this.#unsupported("is a circular reference");
    const depth = this.#path.length;
    const reach = depth + (known?.height ?? 0);
    if (reach >= MAX_DEPTH) throw tooLarge(`is nested more than ${MAX_DEPTH} levels deep`);
    const deepest = Math.max(this.#deepest, reach);
    if (known) {
      this.#deepest = deepest;
      this.#grow(known.size);
      return known.wire;
    }
    const before = this.size;
    this.#deepest = depth;
    this.#seen.set(value, null);
    const wire = this.#object(value);
    this.#seen.set(value, { wire, size: this.size - before, height: this.#deepest - depth });
    this.#deepest = Math.max(this.#deepest, deepest);
    return wire;
  }

  #child(step: string | number, value: unknown): unknown {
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
    const wire: Record<string, unknown> = {};
    const keys = Object.keys(value);
    if (!keys.every((key) => key !== "__proto__" && survivesUtf8(key))) {
      return this.#pairs([marker(OBJECT)], value);
    }
    for (const key of keys) {
      this.#grow(key.length + 1);
      wire[key] = this.#child(key, value[key]);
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
    let dense = true;
    for (let index = 0; dense && index < value.length; index++) dense = index in value;
    dense &&=
      value.length <= SHORT_ARRAY
        ? Object.keys(value).length === value.length
        : isDeepStrictEqual(value, value.slice());
    if (!dense) return this.#pairs([marker(SPARSE_ARRAY), value.length], value);
    const wire: unknown[] = [];
    for (let index = 0; index < value.length; index++) wire.push(this.#child(index, value[index]));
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

class Extensions implements ExtensionCodecType<undefined> {
  /** Container markers decoded so far. With none, the decoded value is final. */
  markers = 0;

  tryToEncode(value: unknown): ExtData | null {
    return value instanceof ExtData ? value : null;
  }

  decode(data: Uint8Array, type: number): unknown {
    if (type === UNDEFINED) return undefined;
    if (type === NEGATIVE_ZERO) return -0;
    if (type >= MAP && type <= SPARSE_ARRAY) {
      this.markers++;
      return marker(type);
    }
    const bytes = Buffer.from(data.buffer, data.byteOffset, data.length);
    if (type === UTF16) return bytes.toString("utf16le");
    if (type === DATE) return new Date(bytes.readDoubleBE());
    if (type === BIGINT) {
      const hex = bytes.toString("latin1");
      return hex.startsWith("-") ? -BigInt(`0x${hex.slice(1)}`) : BigInt(`0x${hex}`);
    }
    const { buffer } = new Uint8Array(data);
    if (type === BUFFER) return Buffer.from(buffer);
    if (type === ARRAY_BUFFER) return buffer;
    const View = VIEWS[type - FIRST_VIEW];
    if (!View) throw new Error(`unknown extension type ${type}`);
    return new View(buffer);
  }
}

const EXTENSIONS = new Extensions();

/** Turns marked arrays back into their containers, in place. */
function raise(wire: unknown, depth: number): unknown {
  if (typeof wire !== "object" || wire === null) return wire;
  if (wire instanceof ExtData) throw new Error("a container marker is out of place");
  if (depth > MAX_DEPTH) throw new Error("it is nested too deeply");
  if (!Array.isArray(wire)) {
    if (Object.getPrototypeOf(wire) !== Object.prototype) return wire;
    const object = wire as Record<string, unknown>;
    for (const key of Object.keys(object)) object[key] = raise(object[key], depth + 1);
    return object;
  }
  const type = wire[0] instanceof ExtData ? wire[0].type : undefined;
  const items: unknown[] = type === undefined ? wire : wire.slice(1);
  for (let index = 0; index < items.length; index++) items[index] = raise(items[index], depth + 1);
  if (type === undefined) return items;
  if (type === SET) return new Set(items);

  const first = type === SPARSE_ARRAY ? 1 : 0;
  if (items.length % 2 !== first) throw new Error("a key has no value");
  if (type === MAP) {
    const map = new Map<unknown, unknown>();
    for (let index = 0; index < items.length; index += 2) map.set(items[index], items[index + 1]);
    return map;
  }
  const object = type === SPARSE_ARRAY ? [] : type === OBJECT ? {} : Object.create(null);
  if (type === SPARSE_ARRAY) object.length = items[0];
  for (let index = first; index < items.length; index += 2) {
    Object.defineProperty(object, items[index] as string, {
      value: items[index + 1],
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
  return object;
}
