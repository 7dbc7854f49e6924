import type { TraceBuilder } from "../trace-builder.ts";
import { type LineFormat, mostly, NOT_UNDERSTOOD } from "./line-format.ts";

const KEY_AND_SIZE = /^\S+[ \t](\d+)$/;

/** A time of day, or seconds or milliseconds since 1970 as a field of its own. */
const TIME = /\d\d:\d\d:\d\d(?!:)|(?<=^|[\s,;|"[=]|":)1\d{9}(?:\d{3})?\b/;

const SEPARATORS = ["\t", ",", ";", "|", " "];

/** The share of the lines that must be distinct to show that they are no keys. */
const NEARLY_ALL = 0.95;

/** The share of the lines whose time may be before the last one's, since a log is written as requests end. */
const OUT_OF_ORDER = 0.25;

/** Words from which lines that all have as many are records, and not search queries. */
const RECORD_WORDS = 4;

/** A first field that never falls is a time or a counter, once it has risen this often. */
const MIN_RISES = 10;

/** Whether most of some lines have a time, and that moves on from one to the next as a log's does. */
export function areTimed(lines: string[]): boolean {
  const times = lines.flatMap((line) => TIME.exec(line)?.[0] ?? []);
  const steps = times.filter((time, at) => time < (times[at - 1] ?? "")).length;
  return 2 * times.length > lines.length && steps <= OUT_OF_ORDER * times.length;
}

/** Throws if the first keys from a field are a log's lines themselves. `field` names it. */
export function checkUntimed(keys: string[], field: string): void {
  if (!keys.some((key) => /\s/.test(key)) || !areTimed(keys)) return;
  throw new Error(
    `${field} has a time in it, so it is no key; choose another with --column, or put its text on lines of its own`,
  );
}

/**
 * Whether the first lines have one layout and are nearly all distinct. Over a whole log, a field such
 * as a duration has few enough values to repeat.
 */
function areRecords(sample: string[]): boolean {
  const widthOf = (line: string): number => line.split(" ").length;
  const width = widthOf(sample.at(-1) ?? "");
  const isRegular = width >= RECORD_WORDS && sample.every((line) => widthOf(line) === width);
  return isRegular && new Set(sample).size >= NEARLY_ALL * sample.length;
}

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

/** Takes whole lines as keys on a guess, and afterwards tells whether they were records of a log. */
export class GuessedLines implements LineFormat {
  readonly name: string;
  readonly key: string;
  readonly size: string | undefined;
  private readonly format: LineFormat;
  /** The number that the last line began with, or NaN once one has been lower than the one before. */
  private leading = Number.NEGATIVE_INFINITY;
  private rises = 0;

  constructor(format: LineFormat) {
    this.format = format;
    this.name = format.name;
    this.key = format.key;
    this.size = format.size;
  }

  read(line: string, trace: TraceBuilder): undefined {
    if (!Number.isNaN(this.leading)) {
      const leading = Number.parseFloat(line);
      if (leading > this.leading) this.rises++;
      this.leading = leading >= this.leading ? leading : Number.NaN;
    }
    // A line with no size is a key all the same.
    if (this.format.read(line, trace) !== undefined) trace.read(line);
  }

  /** Throws if the lines have fields, and one of them is a time or nearly all the lines are distinct. */
  check(sample: string[], trace: TraceBuilder, isJson: boolean): void {
    const share = trace.keys / trace.count;
    const separator = SEPARATORS.find((each) => mostly(sample, (line) => line.includes(each)));
    const isCounted = !Number.isNaN(this.leading) && this.rises >= MIN_RISES;
    const hasTime = areTimed(sample) && sample.some((line) => line !== TIME.exec(line)?.[0]);
    // Search queries have spaces too, but seldom a number.
    const hasFields =
      isJson ||
      (separator === " " ? mostly(sample, (line) => /\d/.test(line)) : separator !== undefined);
    const isLog = hasFields
      ? hasTime || isCounted || share >= NEARLY_ALL || areRecords(sample)
      : hasTime && share >= NEARLY_ALL;
    if (!isLog || trace.count < 2) return;
    const delimiter = separator === "\t" ? "tab" : `"${separator ?? ":"}"`;
    const flags = isJson ? "--column NAME" : `--delimiter ${delimiter} --column NUMBER`;
    throw new Error(
      `its lines have ${hasTime || isCounted ? "a time" : "several fields"} and ${Math.floor(100 * share)}% are distinct, so they are ` +
        `records in a format that is not known. Name the key's field with ${flags}, or give --format ` +
        `${this.format === SIZED ? "sized if each is a key and its size" : "keys if each whole line is a key"}`,
    );
  }
}
