import { hash, randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import { isHash } from "../parts/sharded-path.ts";

/** A copy of an entry file's label, which spares reading the file. */
export interface Note {
  /** The key, or its first `NOTED_KEY_LENGTH` characters. It never changes for a hash. */
  key: string;
  expiresAt: number;
  fingerprint: string;
  /** The `identityOf` the file that had this expiry and fingerprint. */
  identity: number;
}

/** Characters of a key that a note keeps, so that long keys cannot swell the index. */
export const NOTED_KEY_LENGTH = 200;

/** A number that changes when a file is replaced, but for one chance in a billion. */
export function identityOf({ ino, mtimeMs }: Stats): number {
  return (Math.imul(ino % 2 ** 32, 0x9e3779b1) ^ (Math.round(mtimeMs * 1000) % 2 ** 32)) >>> 2;
}

/** What the index knows of one file. */
export interface Usage {
  size: number;
  /** The last use, in epoch microseconds. */
  used: number;
  /** The number of the last scan that saw the file. It is not saved. */
  listedBy: number;
  note: Note | undefined;
}

/** An index file's content. */
export interface Index {
  /** Differs for every write of the file. */
  stamp: string;
  entries: Map<string, Usage>;
  /** Whether a process that counts the disk's blocks has written to the folder. */
  countsBlocks: boolean;
}

/**
 * What version 2 adds. It takes the place of version 1's id, which no reader looks at, so a reader
 * of version 1 still gets the sizes and the last uses.
 */
interface Details {
  version: 2;
  id: string;
  countsBlocks: boolean;
  fingerprints: string[];
  /** `NOTE_ITEMS` for each file, in the files' order: a note's fields, or nulls. */
  notes: unknown[];
}

const NOTE_ITEMS = 4;

const SIGNATURE = "cache-index 1 ";
/** The signature, a SHA-256 of the rest in hexadecimal, and a newline. */
export const STAMP_BYTES = SIGNATURE.length + 65;

const stampFor = (body: Buffer): string => `${SIGNATURE}${hash("sha256", body)}\n`;

/** The first line of an index file, which identifies the write that made it. */
export function stampOf(bytes: Buffer): string {
  return bytes.toString("latin1", 0, STAMP_BYTES);
}

/** Whether an index file is whole and of a known version. */
export function isIntact(bytes: Buffer): boolean {
  return stampOf(bytes) === stampFor(bytes.subarray(STAMP_BYTES));
}

/**
 * A stamp line, then one flat JSON array: a unique id, and each file's hash, size and last use.
 * With `details` it is version 2, which also has the notes.
 */
export function formatIndex(
  entries: Map<string, Usage>,
  details?: { countsBlocks: boolean },
): Buffer {
  const items: unknown[] = [details ? detailsOf(entries, details.countsBlocks) : randomUUID()];
  for (const [name, { size, used }] of entries) items.push(name, size, used);
  const body = Buffer.from(JSON.stringify(items));
  return Buffer.concat([Buffer.from(stampFor(body)), body]);
}

function detailsOf(entries: Map<string, Usage>, countsBlocks: boolean): Details {
  const places = new Map<string, number>();
  const notes: unknown[] = [];
  for (const { note } of entries.values()) {
    if (!note) {
      notes.push(null, null, null, null);
      continue;
    }
    if (!places.has(note.fingerprint)) places.set(note.fingerprint, places.size);
    // JSON has no infinity, and writes null for an entry that never expires.
    notes.push(note.key, note.expiresAt, places.get(note.fingerprint), note.identity);
  }
  return { version: 2, id: randomUUID(), countsBlocks, fingerprints: [...places.keys()], notes };
}

function isDetails(item: Partial<Details> | null): item is Details {
  return item?.version === 2 && Array.isArray(item.notes) && Array.isArray(item.fingerprints);
}

function noteAt({ notes, fingerprints }: Details, at: number): Note | undefined {
  const key = notes[at];
  const expiresAt = notes[at + 1] ?? Number.POSITIVE_INFINITY;
  const fingerprint = fingerprints[notes[at + 2] as number];
  const identity = notes[at + 3];
  return typeof key === "string" &&
    typeof expiresAt === "number" &&
    typeof fingerprint === "string" &&
    typeof identity === "number"
    ? { key, expiresAt, fingerprint, identity }
    : undefined;
}

/** The reverse of `formatIndex`; undefined for any other bytes. */
export function parseIndex(bytes: Buffer): Index | undefined {
  if (!isIntact(bytes)) return undefined;
  let items: unknown;
  try {
    items = JSON.parse(bytes.toString("utf8", STAMP_BYTES));
  } catch {
    return undefined;
  }
  if (!Array.isArray(items) || items.length % 3 !== 1) return undefined;
  const details = isDetails(items[0]) ? items[0] : undefined;
  const entries = new Map<string, Usage>();
  for (let at = 1; at < items.length; at += 3) {
    const name: unknown = items[at];
    const size: number = items[at + 1];
    const used: number = items[at + 2];
    if (!isHash(name) || !Number.isSafeInteger(size) || size < 0 || !Number.isFinite(used)) {
      return undefined;
    }
    const note = details && noteAt(details, ((at - 1) / 3) * NOTE_ITEMS);
    entries.set(name, { size, used, listedBy: 0, note });
  }
  return { stamp: stampOf(bytes), entries, countsBlocks: details?.countsBlocks === true };
}
