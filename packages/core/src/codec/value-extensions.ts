import { ExtData } from "@msgpack/msgpack";

/*
 * Version 1 of a value. Plain data is plain MessagePack. What the library would change or refuse is
 * first lowered to extension types. A container that has no MessagePack form is an array whose first
 * item is an empty extension, so nesting never copies bytes. These numbers are in users' stores: add
 * to them, never change one.
 */
export const UNDEFINED = 0;
export const NEGATIVE_ZERO = 1;
export const BIGINT = 2;
export const UTF16 = 3;
export const DATE = 4;
export const MAP = 8;
export const SET = 9;
export const OBJECT = 10;
export const BARE_OBJECT = 11;
export const SPARSE_ARRAY = 12;
export const BUFFER = 16;
export const ARRAY_BUFFER = 17;
export const FIRST_VIEW = 18;
export const VIEWS: (new (buffer: ArrayBuffer) => ArrayBufferView)[] = [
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
export const MAX_DEPTH = 500;

const EMPTY = new Uint8Array(0);

/** An extension with no content. */
export const marker = (type: number): ExtData => new ExtData(type, EMPTY);

/** The value of an extension. A container's marker stays one, for `raise`. */
export function decodeExtension(data: Uint8Array, type: number): unknown {
  if (type === UNDEFINED) return undefined;
  if (type === NEGATIVE_ZERO) return -0;
  if (type >= MAP && type <= SPARSE_ARRAY) return marker(type);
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

/** Turns marked arrays back into their containers, in place. */
export function raise(wire: unknown, depth: number): unknown {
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
