import { type LineFormat, mostly, NOT_UNDERSTOOD } from "./line-format.ts";

const KEY_AND_SIZE = /^\S+[ \t](\d+)$/;

/** A time of day, or seconds or milliseconds since 1970 as a field of its own. */
const TIME = /\d\d:\d\d:\d\d|(?:^|[\s,;|"[=]|":)1\d{9}(?:\d{3})?\b/;

export const hasTime = (line: string): boolean => TIME.test(line);

const SEPARATORS = ["\t", ",", ";", "|", " "];

/** The share of the lines that must be distinct to show that they are no keys, without and with a time. */
const NEARLY_ALL = 0.9;
const MANY = 0.5;

export const KEYS: LineFormat = {
  name: "plain text",
  key: "the whole line",
  read: (line, trace) => void trace.read(line),
};

export const isSizedLine = (line: string): boolean => KEY_AND_SIZE.test(line);

/** A key and its size on each line. The size is part of the key, so an object that changes is a new one. */
export const SIZED: LineFormat = {
  name: "keys with sizes",
  key: "the whole line",
  size: "its second field",
  read(line, trace) {
    const size = KEY_AND_SIZE.exec(line)?.[1];
    if (size === undefined) return NOT_UNDERSTOOD;
    trace.read(line, Number(size));
    return undefined;
  },
};

/**
 * Throws if whole lines were taken as keys, but are records of a log: they have fields, and so many are
 * distinct that something in them, such as a time, must change with each request.
 */
export function checkAreKeys(sample: string[], distinctShare: number, isJson: boolean): void {
  const separator = SEPARATORS.find((each) => mostly(sample, (line) => line.includes(each)));
  if (separator === undefined && !isJson) return;
  const isTimed = mostly(sample, hasTime);
  // Search queries have spaces too, but seldom a number.
  const hasFields = isJson || separator !== " " || mostly(sample, (line) => /\d/.test(line));
  if (!hasFields || distinctShare < (isTimed ? MANY : NEARLY_ALL)) return;
  const delimiter = separator === "\t" ? "tab" : `"${separator}"`;
  const flags = isJson ? "--column NAME" : `--delimiter ${delimiter} --column NUMBER`;
  throw new Error(
    `its lines have several fields and ${Math.floor(100 * distinctShare)}% are distinct, so they are ` +
      `records in a format that is not known. Name the key's field with ${flags}, or give --format keys ` +
      "if each whole line is a key",
  );
}
