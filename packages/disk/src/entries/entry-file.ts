import { hash } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, readFile, readSync, type Stats } from "node:fs";
import { promisify } from "node:util";
import { codeOf } from "@cache/core/errors";
import { MAX_VALUE_BYTES } from "../compression/zstd.ts";
import { corrupt, unlessMissing } from "../errors.ts";
import { labelLength, TAIL_BYTES } from "./codec.ts";

/**
 * Files up to this many bytes are read and written synchronously. A 3 KB write and rename takes
 * about a quarter of the time that it takes through the thread pool.
 */
export const SYNC_BYTES = 128 * 1024;
/** The largest value, with room for zstd's overhead and for a key as large as the value. */
export const MAX_FILE_BYTES = 2 * MAX_VALUE_BYTES;
/** Hexadecimal digits in an entry's name. A collision is a miss, since the file holds its key. */
export const HASH_LENGTH = 32;

/** A label is the tokens' fingerprint (8), the expiry (8) and the key, in UTF-16. */
const EXPIRY_AT = 8;
const KEY_AT = 16;
/** Bytes read from a file's end in the hope of getting its whole label at once. */
const LABEL_GUESS = 1024;
const READ_FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

const readToEnd = promisify(readFile);

/** What an entry file says about its value. */
export interface Label {
  key: string;
  /** Epoch milliseconds, or Infinity. */
  expiresAt: number;
  /** The `fingerprintOf` the writer's tokens. */
  fingerprint: string;
}

/** The name of a key's file. UTF-8 would give all lone surrogates the same one. */
export function hashOf(key: string): string {
  return hash("sha256", Buffer.from(key, "utf16le")).slice(0, HASH_LENGTH);
}

/** Identifies a set of tokens, in any order. */
export function fingerprintOf(tokens: Map<string, string>): string {
  const sorted = [...tokens].sort(([a], [b]) => (a < b ? -1 : 1));
  return hash("sha256", JSON.stringify(sorted)).slice(0, 2 * EXPIRY_AT);
}

/** The bytes of a label. */
export function formatLabel({ key, expiresAt, fingerprint }: Label): Buffer {
  const bytes = Buffer.allocUnsafe(KEY_AT + 2 * key.length);
  bytes.write(fingerprint, "hex");
  bytes.writeDoubleLE(expiresAt, EXPIRY_AT);
  bytes.write(key, KEY_AT, "utf16le");
  return bytes;
}

/** The reverse of `formatLabel`. */
export function parseLabel(bytes: Buffer): Label {
  if (bytes.length < KEY_AT) throw corrupt("it has no key");
  return {
    key: bytes.toString("utf16le", KEY_AT),
    expiresAt: bytes.readDoubleLE(EXPIRY_AT),
    fingerprint: bytes.toString("hex", 0, EXPIRY_AT),
  };
}

/** Whether an error says that a file's content is unusable, rather than out of reach. */
export function isDamage(error: unknown): boolean {
  const code = codeOf(error);
  return code === "CACHE_CORRUPT" || code === "CACHE_VALUE_TOO_LARGE";
}

function readRange(fd: number, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  return bytes.subarray(0, readSync(fd, bytes, 0, bytes.length, start));
}

/** A file's bytes and status; undefined if there is none. One too large to be an entry reads as empty. */
export async function readEntryFile(
  path: string,
): Promise<{ bytes: Buffer; status: Stats } | undefined> {
  const fd = unlessMissing(() => openSync(path, READ_FLAGS));
  if (fd === undefined) return undefined;
  try {
    const status = fstatSync(fd);
    if (!status.isFile()) return undefined;
    const size = status.size > MAX_FILE_BYTES ? 0 : status.size;
    return { bytes: size <= SYNC_BYTES ? readRange(fd, 0, size) : await readToEnd(fd), status };
  } finally {
    closeSync(fd);
  }
}

/** A file's label, unchecked, without reading its value; undefined if there is no such file. */
export function peekLabel(path: string): Label | "damaged" | undefined {
  const fd = unlessMissing(() => openSync(path, READ_FLAGS));
  if (fd === undefined) return undefined;
  try {
    const status = fstatSync(fd);
    if (!status.isFile()) return undefined;
    const { size } = status;
    if (size > MAX_FILE_BYTES) return "damaged";
    let end = readRange(fd, Math.max(0, size - LABEL_GUESS), size);
    const needed = labelLength(end, size) + TAIL_BYTES;
    if (needed > end.length) end = readRange(fd, size - needed, size);
    return parseLabel(end.subarray(-needed, -TAIL_BYTES));
  } catch (error) {
    if (isDamage(error)) return "damaged";
    throw error;
  } finally {
    closeSync(fd);
  }
}
