import { mkdirSync, readdirSync, renameSync, rmdirSync, unlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkString, outOfRange } from "@cache/core/arguments";
import { codeOf } from "@cache/core/errors";
import { isMissing, unlessMissing } from "./errors.ts";
import { pause, sliceIsOver } from "./pace.ts";

/** Creates a file that only its user can read, and never through a link. */
export const NEW_PRIVATE_FILE = { mode: 0o600, flag: "wx" } as const;

/** Accepts a folder's path and makes it absolute, so that a later `chdir` cannot move it. */
export function checkFolder(name: string, value: unknown): string {
  const path = checkString(name, value);
  if (path === "" || path.includes("\0")) throw outOfRange(name, "the path of a folder", value);
  return resolve(path);
}

/** Makes a folder, and its parents, that only the user can enter. */
export function makeFolder(path: string): void {
  mkdirSync(path, { recursive: true, mode: 0o700 });
}

/** The names in a folder; none if it is missing. */
export function listFolder(path: string): string[] {
  return unlessMissing(() => readdirSync(path)) ?? [];
}

/** Returns whether there was such a file. */
export function removeFile(path: string): boolean {
  return (
    unlessMissing(() => {
      unlinkSync(path);
      return true;
    }) ?? false
  );
}

/**
 * Removes every file that is in a folder now, and follows no link. A subfolder that another process
 * goes on writing to stays, where `rm` would fail.
 */
export async function emptyFolder(folder: string): Promise<void> {
  for (const entry of unlessMissing(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
    while (sliceIsOver()) await pause();
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) {
      removeFile(path);
      continue;
    }
    await emptyFolder(path);
    try {
      rmdirSync(path);
    } catch (error) {
      if (!isMissing(error) && codeOf(error) !== "ENOTEMPTY") throw error;
    }
  }
}

/** Removes a file of our own bookkeeping. One that stays is collected once its owner has gone. */
export function discardFile(path: string): void {
  try {
    unlinkSync(path);
  } catch {
    // The caller has a result, or a better error, to report.
  }
}

/** Writes a file so that a reader sees all of the old content or all of the new. */
export function replaceFile(path: string, temporary: string, content: string | Uint8Array): void {
  try {
    writeFileSync(temporary, content, NEW_PRIVATE_FILE);
    renameSync(temporary, path);
  } catch (error) {
    discardFile(temporary);
    throw error;
  }
}
