import { hash } from "node:crypto";
import { readFileSync } from "node:fs";
import { unlessMissing } from "../errors.ts";
import { replaceFile } from "../files/files.ts";
import { listOwned, ownedPath } from "../processes/owned-file.ts";

/* A note is a SHA-256 and then a prefix in UTF-16. It stands while that prefix is being deleted. */
const CHECKSUM_BYTES = 32;

/** Records that a prefix is being deleted. Returns the note's path, or undefined if it cannot. */
export function writeSweepNote(folder: string, prefix: string): string | undefined {
  const text = Buffer.from(prefix, "utf16le");
  const path = ownedPath(folder, "sweep");
  try {
    const content = Buffer.concat([hash("sha256", text, "buffer"), text]);
    replaceFile(path, ownedPath(folder, "tmp"), content);
    return path;
  } catch {
    // A full disk must not stop a deletion.
    return undefined;
  }
}

/** The deletions that have begun and not ended. A damaged note stands for every key. */
export function readSweepNotes(folder: string): { path: string; prefix: string }[] {
  return listOwned(folder, "sweep").flatMap(({ path }) => {
    const content = unlessMissing(() => readFileSync(path));
    if (!content) return [];
    const text = content.subarray(CHECKSUM_BYTES);
    const intact = hash("sha256", text, "buffer").equals(content.subarray(0, CHECKSUM_BYTES));
    return [{ path, prefix: intact ? text.toString("utf16le") : "" }];
  });
}
