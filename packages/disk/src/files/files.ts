import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmdirSync,
  type Stats,
  unlinkSync,
  write,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { checkString, outOfRange } from "@cache/core/arguments";
import { codeOf } from "@cache/core/errors";
import { isMissing, unlessMissing } from "../errors.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { Patience, retryBlocking } from "./busy.ts";
import { inheritOwner } from "./ownership.ts";

const writeOnce = promisify(write);

/** Accepts a folder's path and makes it absolute, so that a later `chdir` cannot move it. */
export function checkFolder(name: string, value: unknown): string {
  const path = checkString(name, value);
  if (path === "" || path.includes("\0")) throw outOfRange(name, "the path of a folder", value);
  return resolve(path);
}

/** Makes a folder, and its parents, that only the user can enter. */
export function makeFolder(path: string): void {
  if (!existsSync(dirname(path)) && dirname(path) !== path) makeFolder(dirname(path));
  // `recursive` is for a folder that another process has made meanwhile, which is then no error.
  if (mkdirSync(path, { recursive: true, mode: 0o700 }) !== undefined) inheritOwner(path);
}

/** Creates a file that only its user can read, and never through a link. A failure leaves none. */
export function createFile(path: string, content: string | Uint8Array = ""): Stats {
  const fd = openSync(path, "wx", 0o600);
  try {
    try {
      inheritOwner(path, fd);
      if (content.length > 0) writeFileSync(fd, content);
      return fstatSync(fd);
    } finally {
      closeSync(fd);
    }
  } catch (error) {
    discardFile(path);
    throw error;
  }
}

/** Writes into a file that exists, on the thread pool. */
export async function writeAt(path: string, bytes: Uint8Array, start: number): Promise<void> {
  const fd = openSync(path, constants.O_WRONLY | (constants.O_NOFOLLOW ?? 0));
  try {
    for (let done = 0; done < bytes.length; ) {
      done += (await writeOnce(fd, bytes, done, bytes.length - done, start + done)).bytesWritten;
    }
  } finally {
    closeSync(fd);
  }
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
      await new Patience().retry(() => removeFile(path));
      continue;
    }
    await emptyFolder(path);
    try {
      await new Patience().retry(() => rmdirSync(path));
    } catch (error) {
      if (!isMissing(error) && codeOf(error) !== "ENOTEMPTY") throw error;
    }
  }
}

/** Removes a file of our own bookkeeping. One that stays is collected once its owner has gone. */
export function discardFile(path: string): void {
  try {
    retryBlocking(() => unlinkSync(path));
  } catch {
    // The caller has a result, or a better error, to report.
  }
}

/**
 * Writes a file so that a reader sees all of the old content or all of the new.
 *
 * @param isWanted Asked at the last moment. If it says no, or another process has removed the
 * temporary file, nothing changes and the result is false.
 */
export function replaceFile(
  path: string,
  temporary: string,
  content: string | Uint8Array,
  isWanted?: () => boolean,
): boolean {
  createFile(temporary, content);
  let isReplaced = false;
  try {
    if (isWanted?.() === false) return false;
    retryBlocking(() => renameSync(temporary, path));
    isReplaced = true;
    return true;
  } catch (error) {
    if (isWanted && isMissing(error)) return false;
    throw error;
  } finally {
    if (!isReplaced) discardFile(temporary);
  }
}
