import { hash, randomUUID } from "node:crypto";
import { isHash } from "../parts/sharded-path.ts";

/** What the index knows of one file. */
export interface Usage {
  size: number;
  /** The last use, in epoch microseconds. */
  used: number;
  /** The number of the last scan that saw the file. It is not saved. */
  listedBy: number;
}

/** An index file's content. */
export interface Index {
  /** Differs for every write of the file. */
  stamp: string;
  entries: Map<string, Usage>;
}

const SIGNATURE = "cache-index 1 ";
/** The signature, a SHA-256 of the rest in hexadecimal, and a newline. */
const STAMP_BYTES = SIGNATURE.length + 65;

const stampFor = (body: string | Buffer): string => `${SIGNATURE}${hash("sha256", body)}\n`;

/** The first line of an index file, which identifies the write that made it. */
export function stampOf(bytes: Buffer): string {
  return bytes.toString("latin1", 0, STAMP_BYTES);
}

/** Whether an index file is whole and of a known version. */
export function isIntact(bytes: Buffer): boolean {
  return stampOf(bytes) === stampFor(bytes.subarray(STAMP_BYTES));
}

/** A stamp line, then one flat JSON array: a unique id, and each file's hash, size and last use. */
export function formatIndex(entries: Map<string, Usage>): Buffer {
  const items: (string | number)[] = [randomUUID()];
  for (const [name, { size, used }] of entries) items.push(name, size, used);
  const body = JSON.stringify(items);
  return Buffer.from(stampFor(body) + body, "latin1");
}

/** The reverse of `formatIndex`; undefined for any other bytes. */
export function parseIndex(bytes: Buffer): Index | undefined {
  if (!isIntact(bytes)) return undefined;
  let items: unknown;
  try {
    items = JSON.parse(bytes.toString("latin1", STAMP_BYTES));
  } catch {
    return undefined;
  }
  if (!Array.isArray(items) || items.length % 3 !== 1) return undefined;
  const entries = new Map<string, Usage>();
  for (let at = 1; at < items.length; at += 3) {
    const name: unknown = items[at];
    const size: number = items[at + 1];
    const used: number = items[at + 2];
    if (!isHash(name) || !Number.isSafeInteger(size) || size < 0 || !Number.isFinite(used)) {
      return undefined;
    }
    entries.set(name, { size, used, listedBy: 0 });
  }
  return { stamp: stampOf(bytes), entries };
}
