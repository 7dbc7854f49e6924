import * as Layout from "./value-layout.ts";
import { Shape, type Values } from "./value-shapes.ts";

const NO_VALUES: unknown[] = [];

/** One reading of a value in the shaped encoding. It throws plain errors for damaged bytes. */
export class ShapedReader implements Values {
  readonly #bytes: Buffer;
  /** The next item, and the end of the last. */
  #at: number;
  readonly #itemsEnd: number;
  /** The present block of text, how much of it has been taken, and where the next block starts. */
  #text = "";
  #taken = 0;
  #nextBlock: number;
  readonly #shapes: Shape[] = [];
  readonly #rare: unknown[];
  #rareTaken = 0;

  /** @param decodePlain Decodes version 1. */
  constructor(bytes: Buffer, start: number, decodePlain: (bytes: Uint8Array) => unknown) {
    if (bytes[start] !== Layout.MARK || bytes[start + 1] !== Layout.VERSION) {
      throw new Error(`it does not start as version ${Layout.VERSION} does`);
    }
    this.#bytes = bytes;
    this.#at = start + Layout.HEAD_BYTES;
    this.#itemsEnd = start + bytes.readUInt32BE(start + 2);
    this.#nextBlock = start + bytes.readUInt32BE(start + 6);
    if (this.#itemsEnd > this.#nextBlock || this.#nextBlock > bytes.length) throw cutShort();
    this.#rare =
      this.#nextBlock === this.#itemsEnd
        ? NO_VALUES
        : (decodePlain(bytes.subarray(this.#itemsEnd, this.#nextBlock)) as unknown[]);
  }

  /** The whole value. */
  read(): unknown {
    const value = this.next();
    const isUsedUp =
      this.#at === this.#itemsEnd &&
      this.#taken === this.#text.length &&
      this.#nextBlock === this.#bytes.length &&
      this.#rareTaken === this.#rare.length;
    if (!isUsedUp) throw new Error("its parts do not match");
    return value;
  }

  next(): unknown {
    if (this.#at >= this.#itemsEnd) throw cutShort();
    const head = this.#bytes[this.#at++] as number;
    const number = (head & 31) < Layout.ONE_BYTE ? head & 31 : this.#longNumber(head & 31);
    switch (head >> 5) {
      case Layout.NATURAL:
        return number;
      case Layout.STRING:
        return this.#string(number);
      case Layout.OBJECT:
        return (this.#shapes[number] as Shape).build(this);
      case Layout.ARRAY:
        return this.#array(number);
      case Layout.OTHER:
        return this.#other(number);
      case Layout.NEGATIVE:
        return -number;
      case Layout.FIRST_OBJECT: {
        const shape = Shape.of(this.#string(number));
        this.#shapes.push(shape);
        return shape.build(this);
      }
      default:
        throw new Error(`unknown item ${head}`);
    }
  }

  #longNumber(width: number): number {
    const bytes = this.#bytes;
    const at = this.#at;
    this.#at += 1 << (width - Layout.ONE_BYTE);
    if (width === Layout.ONE_BYTE) return bytes[at] as number;
    if (width === Layout.TWO_BYTES) return ((bytes[at] as number) << 8) | (bytes[at + 1] as number);
    return bytes.readUInt32BE(at);
  }

  #string(length: number): string {
    if (this.#taken + length > this.#text.length) this.#readBlock(length);
    const start = this.#taken;
    this.#taken += length;
    return this.#text.slice(start, this.#taken);
  }

  #readBlock(needed: number): void {
    const bytes = this.#bytes;
    const encoding = Layout.ENCODINGS[bytes[this.#nextBlock] as number];
    const start = this.#nextBlock + Layout.BLOCK_HEAD_BYTES;
    if (encoding === undefined || this.#taken < this.#text.length) throw cutShort();
    this.#nextBlock = start + bytes.readUInt32BE(start - 4);
    this.#text = bytes.toString(encoding, start, this.#nextBlock);
    this.#taken = 0;
    if (needed > this.#text.length) throw cutShort();
  }

  #array(length: number): unknown[] {
    if (length > this.#itemsEnd - this.#at) throw cutShort();
    const array = new Array<unknown>(length);
    for (let index = 0; index < length; index++) array[index] = this.next();
    return array;
  }

  #other(which: number): unknown {
    switch (which) {
      case Layout.NULL:
        return null;
      case Layout.FALSE:
        return false;
      case Layout.TRUE:
        return true;
      case Layout.UNDEFINED:
        return undefined;
      case Layout.FLOAT:
        return this.#float();
      case Layout.DATE:
        return new Date(this.#float());
      case Layout.MAP: {
        const items = this.next() as unknown[];
        const map = new Map<unknown, unknown>();
        for (let index = 0; index < items.length; index += 2) {
          map.set(items[index], items[index + 1]);
        }
        return map;
      }
      case Layout.SET:
        return new Set(this.next() as unknown[]);
      case Layout.RARE:
        return this.#rare[this.#rareTaken++];
      default:
        throw new Error(`unknown value ${which}`);
    }
  }

  #float(): number {
    this.#at += 8;
    return this.#bytes.readDoubleBE(this.#at - 8);
  }
}

function cutShort(): Error {
  return new Error("it is cut short");
}
