import { checkNumber, outOfRange } from "../../support/arguments.ts";
import { estimateSize } from "./estimate-size.ts";

/** Heap bytes of a slot in a memory cache's table, with its place in the index and the order. */
const SLOT_BYTES = 64;

/** The size of an entry that nobody has given one for. */
export function estimateEntry(value: unknown, key: unknown): number {
  return SLOT_BYTES + estimateSize(key) + estimateSize(value);
}

/** Whole numbers keep the running total exact, however many entries come and go. */
export function wholeBytes(name: string, bytes: number): number {
  if (typeof bytes === "number" && bytes <= Number.MAX_SAFE_INTEGER) {
    return bytes > 1 ? Math.ceil(bytes) : 1;
  }
  throw outOfRange(name, "below 2^53", checkNumber(name, bytes));
}
