/// <reference lib="es2024.string" />
import * as Layout from "./value-layout.ts";
import { hasOnlyItems } from "./value-lowering.ts";

/**
 * Code units at which a block of text ends. A decoded string is a slice that keeps its block in
 * memory, so this is the most that a program holds on to by keeping one short string.
 */
const BLOCK_UNITS = 4096;
/** The latest shapes, which an object is compared with before its names are looked up as text. */
const RECENT_SHAPES = 8;
/** Bytes of the buffer that one writing hands on to the next. */
const SPARE_BYTES = 32 * 1024;
/** Bytes of the longest item without its contents: a head and a double. */
const LONGEST_HEAD = 9;
/** UTF-8 bytes per code unit from which UTF-16, which decodes as a copy, is worth its size. */
const WIDE_TEXT = 1.6;
const BEYOND_LATIN1 = /[\u0100-\uffff]/;
const NO_BYTES = new Uint8Array(0);
/** Thrown for a value that is left to version 1. One for all, since a stack trace is slow to take. */
const UNFIT = new Error("the value does not fit the shaped encoding");

let spare: Buffer | undefined;

/**
 * One writing of a value in the shaped encoding. It takes the usual types itself and lists the rest
 * as rare values. It explains no refusal: version 1 gets whatever fails here, and says why.
 */
export class ShapedWriter {
  readonly #maxBytes: number;
  readonly #needsRepeats: boolean;
  #hasRepeats = false;
  #items: Buffer;
  #at = 0;
  readonly #blocks: string[] = [];
  #text = "";
  /** The code units in `#blocks`. */
  #units = 0;
  readonly #shapes: string[][] = [];
  /** At each depth, the shape of the last object, which the next one most likely has too. */
  readonly #lastShapes: number[] = [];
  /** The number of each shape by its text, once there are more than the recent ones. */
  #numbers: Map<string, number> | undefined;
  readonly #rare: unknown[] = [];

  /** @param needsRepeats Whether a value fits only if two of its objects have the same names. */
  constructor(maxBytes: number, needsRepeats: boolean) {
    this.#needsRepeats = needsRepeats;
    this.#maxBytes = maxBytes;
    // Taken and not shared, because a getter in the value may encode another.
    this.#items = spare ?? Buffer.allocUnsafeSlow(SPARE_BYTES);
    spare = undefined;
  }

  /**
   * The bytes, after `headroom` that are left for the caller. Throws for a value that does not fit.
   *
   * @param encodePlain Encodes the list of rare values in version 1.
   */
  write(value: unknown, headroom: number, encodePlain: (rare: unknown[]) => Uint8Array): Buffer {
    try {
      // `for in` would take what a library has added to every object for the value's own.
      if (!hasNames({}, [])) throw UNFIT;
      this.#item(value, 0);
      if (this.#needsRepeats && !this.#hasRepeats) throw UNFIT;
      return this.#finish(headroom, encodePlain);
    } finally {
      if (this.#items.length === SPARE_BYTES) spare = this.#items;
    }
  }

  #finish(headroom: number, encodePlain: (rare: unknown[]) => Uint8Array): Buffer {
    const rare = this.#rare.length === 0 ? NO_BYTES : encodePlain(this.#rare);
    if (this.#text !== "") this.#blocks.push(this.#text);
    const blocks = this.#blocks.map(measure);
    const itemsEnd = Layout.HEAD_BYTES + this.#at;
    let length = itemsEnd + rare.length;
    for (const block of blocks) length += Layout.BLOCK_HEAD_BYTES + block.length;
    if (length > this.#maxBytes) throw UNFIT;

    const bytes = Buffer.allocUnsafe(headroom + length);
    bytes[headroom] = Layout.MARK;
    bytes[headroom + 1] = Layout.VERSION;
    bytes.writeUInt32BE(itemsEnd, headroom + 2);
    bytes.writeUInt32BE(itemsEnd + rare.length, headroom + 6);
    this.#items.copy(bytes, headroom + Layout.HEAD_BYTES, 0, this.#at);
    if (rare.length > 0) bytes.set(rare, headroom + itemsEnd);
    let at = headroom + itemsEnd + rare.length;
    for (const block of blocks) {
      bytes[at] = Layout.ENCODINGS.indexOf(block.encoding);
      at = bytes.writeUInt32BE(block.length, at + 1);
      at += bytes.write(block.text, at, block.encoding);
    }
    return bytes;
  }

  #item(value: unknown, depth: number): void {
    if (typeof value === "string") this.#string(Layout.STRING, value);
    else if (typeof value === "number") this.#number(value);
    else if (typeof value === "boolean") this.#other(value ? Layout.TRUE : Layout.FALSE);
    else if (value === null) this.#other(Layout.NULL);
    else if (value === undefined) this.#other(Layout.UNDEFINED);
    else if (typeof value !== "object" || !this.#container(value, depth + 1)) {
      this.#other(Layout.RARE);
      this.#rare.push(value);
    }
  }

  /** Returns false, having written nothing, for a rare value. */
  #container(value: object, depth: number): boolean {
    if (depth > Layout.MAX_SHAPED_DEPTH) throw UNFIT;
    if (Object.getOwnPropertySymbols(value).length > 0) return false;
    const prototype = Object.getPrototypeOf(value);
    if (prototype === Object.prototype) {
      this.#object(value as Record<string, unknown>, depth);
    } else if (prototype === Array.prototype) {
      if (!Array.isArray(value) || !hasOnlyItems(value)) return false;
      this.#array(value, depth);
    } else if (prototype === Date.prototype && Object.keys(value).length === 0) {
      this.#float(Layout.DATE, (value as Date).getTime());
    } else if (prototype === Map.prototype && Object.keys(value).length === 0) {
      this.#other(Layout.MAP);
      this.#array([...(value as Map<unknown, unknown>)].flat(), depth);
    } else if (prototype === Set.prototype && Object.keys(value).length === 0) {
      this.#other(Layout.SET);
      this.#array([...(value as Set<unknown>)], depth);
    } else return false;
    return true;
  }

  /** `for in` allocates nothing and reads quickly, where listing the names and values would not. */
  #object(object: Record<string, unknown>, depth: number): void {
    let number = this.#lastShapes[depth];
    if (number !== undefined && hasNames(object, this.#shapes[number] as string[])) {
      this.#hasRepeats = true;
      this.#head(Layout.OBJECT, number);
    } else {
      number = this.#shape(Object.keys(object));
      this.#lastShapes[depth] = number;
    }
    let left = (this.#shapes[number] as string[]).length;
    for (const name in object) {
      this.#item(object[name], depth);
      left--;
    }
    // A getter has deleted a later property.
    if (left !== 0) throw UNFIT;
  }

  #array(items: unknown[], depth: number): void {
    const { length } = items;
    this.#head(Layout.ARRAY, length);
    for (let index = 0; index < length; index++) this.#item(items[index], depth);
  }

  /** Writes the head of an object, and returns the number of its shape. */
  #shape(names: string[]): number {
    const shapes = this.#shapes;
    const oldest = Math.max(0, shapes.length - RECENT_SHAPES);
    let number: number | undefined = shapes.length - 1;
    while (number >= oldest && !areSame(names, shapes[number] as string[])) number--;
    if (number < oldest) {
      const text = JSON.stringify(names);
      if (oldest > 0) this.#numbers ??= new Map(shapes.map((each, i) => [JSON.stringify(each), i]));
      number = this.#numbers?.get(text);
      if (number === undefined) {
        this.#numbers?.set(text, shapes.length);
        shapes.push(names);
        this.#string(Layout.FIRST_OBJECT, text);
        return shapes.length - 1;
      }
    }
    this.#hasRepeats = true;
    this.#head(Layout.OBJECT, number);
    return number;
  }

  #string(kind: number, text: string): void {
    this.#head(kind, text.length);
    if (this.#text.length + text.length <= BLOCK_UNITS) {
      this.#text += text;
      return;
    }
    if (this.#text !== "") this.#blocks.push(this.#text);
    this.#units += this.#text.length;
    this.#text = text;
    if (this.#units + text.length > this.#maxBytes) throw UNFIT;
  }

  #number(value: number): void {
    if (value >>> 0 === value && !Object.is(value, -0)) this.#head(Layout.NATURAL, value);
    else if (value < 0 && -value >>> 0 === -value) this.#head(Layout.NEGATIVE, -value);
    else this.#float(Layout.FLOAT, value);
  }

  #float(which: number, value: number): void {
    this.#other(which);
    this.#at = this.#items.writeDoubleBE(value, this.#at);
  }

  #other(which: number): void {
    this.#head(Layout.OTHER, which);
  }

  #head(kind: number, number: number): void {
    if (this.#at + LONGEST_HEAD > this.#items.length) this.#grow();
    const items = this.#items;
    if (number < Layout.ONE_BYTE) {
      items[this.#at++] = (kind << 5) | number;
    } else if (number <= 0xff) {
      items[this.#at++] = (kind << 5) | Layout.ONE_BYTE;
      items[this.#at++] = number;
    } else if (number <= 0xffff) {
      items[this.#at] = (kind << 5) | Layout.TWO_BYTES;
      this.#at = items.writeUInt16BE(number, this.#at + 1);
    } else {
      items[this.#at] = (kind << 5) | Layout.FOUR_BYTES;
      this.#at = items.writeUInt32BE(number, this.#at + 1);
    }
  }

  #grow(): void {
    if (this.#at + this.#units > this.#maxBytes) throw UNFIT;
    const items = Buffer.allocUnsafeSlow(2 * this.#items.length);
    this.#items.copy(items, 0, 0, this.#at);
    this.#items = items;
  }
}

interface Block {
  text: string;
  encoding: (typeof Layout.ENCODINGS)[number];
  length: number;
}

function measure(text: string): Block {
  if (!BEYOND_LATIN1.test(text)) return { text, encoding: "latin1", length: text.length };
  const length = Buffer.byteLength(text);
  return length < WIDE_TEXT * text.length && text.isWellFormed()
    ? { text, encoding: "utf8", length }
    : { text, encoding: "utf16le", length: 2 * text.length };
}

function hasNames(object: object, names: string[]): boolean {
  let index = 0;
  for (const name in object) if (name !== names[index++]) return false;
  return index === names.length;
}

function areSame(a: string[], b: string[]): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
