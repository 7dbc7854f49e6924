import { hash } from "node:crypto";
import { sep } from "node:path";
import { codeOf } from "@cache/core/errors";
import { identityOf } from "../cap/index-file.ts";
import { corrupt } from "../errors.ts";
import { OpenFile } from "../files/open-file.ts";
import { MAX_VALUE_BYTES } from "../values/zstd.ts";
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
export const EXTENSION = ".zst";

/** A label is the tokens' fingerprint (8), the expiry (8) and the key, in UTF-16. */
const EXPIRY_AT = 8;
const KEY_AT = 16;
/** Bytes read from a file's end in the hope of getting its whole label at once. */
const LABEL_GUESS = 1024;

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

/** As `shardedPath`, without its checks: the hash is ours and the root is normalised. */
export function entryPath(root: string, hash: string): string {
  return `${root}${sep}${hash.slice(0, 2)}${sep}${hash.slice(2)}${EXTENSION}`;
}

/** Identifies a set of tokens, in any order. */
export function fingerprintOf(tokens: Map<string, string>): string {
  const sorted = [...tokens].sort(([a], [b]) => (a < b ? -1 : 1));
  return hash("sha256", JSON.stringify(sorted)).slice(0, 2 * EXPIRY_AT);
}

/** The length of a key's label. */
export function labelBytesOf(key: string): number {
  return KEY_AT + 2 * key.length;
}

/** The bytes of a label. */
export function formatLabel({ key, expiresAt, fingerprint }: Label): Buffer {
  const bytes = Buffer.allocUnsafe(labelBytesOf(key));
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

/** A file's label, unchecked, without reading its value; undefined if there is no such file. */
export function peekLabel(
  path: string,
): (Label & { size: number; identity: number }) | "damaged" | undefined {
  const file = OpenFile.open(path);
  if (!file) return undefined;
  try {
    const { size } = file.status;
    let end = file.last(LABEL_GUESS);
    const needed = labelLength(end, size) + TAIL_BYTES;
    if (needed > end.length) end = file.last(needed);
    return {
      ...parseLabel(end.subarray(-needed, -TAIL_BYTES)),
      size,
      identity: identityOf(file.status),
    };
  } catch (error) {
    if (isDamage(error)) return "damaged";
    throw error;
  } finally {
    file.release();
  }
}
