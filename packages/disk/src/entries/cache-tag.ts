import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { codedError, codeOf } from "@cache/core/errors";
import { unlessMissing } from "../errors.ts";
import { makeFolder, replaceFile } from "../files/files.ts";
import { ENTRIES, TOKEN_EXTENSION } from "../parts/versioned-dir.ts";
import { isOwnedName, ownedPath } from "../processes/owned-file.ts";

/** Holds temporary files. Its name is a second mark, which no damage to a file's bytes can spoil. */
export const WORK_FOLDER = ".cache-disk";

const TAG_NAME = "CACHEDIR.TAG";
/** The first line is the one that backup tools look for. Other programs write it too. */
const TAG = `Signature: 8a477f597d28d172789f06886806bc55
# This folder is a cache made by @cache/disk, format 1. It is safe to delete.
`;
/** What file systems and desktops put in a folder that is otherwise empty. */
const SYSTEM_NAMES = new Set(["lost+found", ".DS_Store", "Thumbs.db", "desktop.ini"]);

function isOurs(name: string): boolean {
  return (
    name === WORK_FOLDER || name === ENTRIES || name.endsWith(TOKEN_EXTENSION) || isOwnedName(name)
  );
}

function hasTag(dir: string): boolean {
  return unlessMissing(() => readFileSync(join(dir, TAG_NAME), "latin1")) === TAG;
}

/**
 * Whether the folder holds a cache, as against nothing at all.
 *
 * @param wasOurs The caller had it open, so what a half-finished deletion leaves needs no mark.
 * @throws Error with the code `CACHE_FOREIGN_DIRECTORY` if it holds anything else.
 */
export function holdsCache(dir: string, wasOurs = false): boolean {
  let names: string[];
  try {
    names = readdirSync(dir).filter((name) => !SYSTEM_NAMES.has(name));
  } catch (error) {
    if (codeOf(error) === "ENOENT") return false;
    throw error;
  }
  if (names.length === 0) return false;
  // The tag may be damaged, or another process may be about to write it.
  if (names.includes(WORK_FOLDER) && (names.includes(TAG_NAME) || names.every(isOurs))) return true;
  if (hasTag(dir) || (wasOurs && names.every((name) => name === TAG_NAME || isOurs(name))))
    return true;
  throw codedError(
    "CACHE_FOREIGN_DIRECTORY",
    `${dir} has other content (such as ${JSON.stringify(names[0])}) and no ${TAG_NAME} from ` +
      "@cache/disk; a cache needs a new or empty folder",
  );
}

/** Marks a new, empty or already marked folder as a cache, and refuses any other. */
export function claimFolder(dir: string, wasOurs: boolean): void {
  holdsCache(dir, wasOurs);
  const work = join(dir, WORK_FOLDER);
  makeFolder(work);
  if (!hasTag(dir)) replaceFile(join(dir, TAG_NAME), ownedPath(work, "tmp"), TAG);
}
