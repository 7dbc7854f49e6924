/*
 * The shaped encoding, version 2 of a value. It writes each list of property names once, and keeps
 * the strings together, so that one call into the engine decodes many of them.
 *
 *   mark (1), version (1), end of the items (4), end of the rare values (4), items, rare values, text
 *
 * An item starts with a byte that has its kind in the high three bits and a number in the low five.
 * docs/value-format.md has the whole layout. These numbers are in users' stores: never change one.
 */

/** The one byte that MessagePack never uses, so that a reader of version 1 refuses the value. */
export const MARK = 0xc1;
export const VERSION = 2;
export const HEAD_BYTES = 10;

/* The kinds of item, each with what its number means. */
/** The value. */
export const NATURAL = 0;
/** The value, negated. */
export const NEGATIVE = 1;
/** The UTF-16 code units to take from the text. */
export const STRING = 2;
/** The items that follow. */
export const ARRAY = 3;
/** Which of the shapes so far it has. The values follow. */
export const OBJECT = 4;
/** The code units to take from the text: a new shape's names as JSON. The values follow. */
export const FIRST_OBJECT = 5;
/** One of the numbers below. */
export const OTHER = 6;

export const NULL = 0;
export const FALSE = 1;
export const TRUE = 2;
export const UNDEFINED = 3;
/** These two are followed by a big-endian double. */
export const FLOAT = 4;
export const DATE = 5;
/** These two are followed by an array: of keys and values in turn, and of members. */
export const MAP = 6;
export const SET = 7;
/** The next of the rare values, which are one list in version 1. */
export const RARE = 8;

/** In the low five bits, these say that the number is in the next one, two or four bytes. */
export const ONE_BYTE = 29;
export const TWO_BYTES = 30;
export const FOUR_BYTES = 31;

/** A block of text is the index of its encoding (1), its length in bytes (4), and those bytes. */
export const ENCODINGS = ["latin1", "utf8", "utf16le"] as const;
export const BLOCK_HEAD_BYTES = 5;

/** Levels of nesting. A deeper value, and so any cycle, is left to version 1. */
export const MAX_SHAPED_DEPTH = 64;
