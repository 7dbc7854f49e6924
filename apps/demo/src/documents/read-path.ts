import { causeOf } from "../user-error.ts";
import type { Document } from "./document.ts";
import { type Listing, listPath } from "./listing.ts";
import { type DocumentFile, type Reading, readFile } from "./read-file.ts";

/** How many files are read at once, so that waiting for the disk overlaps with parsing. */
const FILES_AT_ONCE = 8;

/** Files larger than this, in bytes, are read one at a time. */
const SMALL_FILE = 256 * 1024;

/** The documents in a file, or in a folder and all below it, as they are now. */
export async function readPath(path: string, warn: Reading["warn"]): Promise<Document[]> {
  const { files, warnings, otherTypes, isNamed } = await listPath(path, () => false);
  for (const warning of warnings) warn(warning);
  const read = await readFiles(files, { warn }, isNamed);
  if (otherTypes) warn(otherTypes);
  return [...read.values()].flat();
}

/**
 * Each file's documents, in the files' order.
 *
 * @param isStrict Whether a file that cannot be read is an error. If not, it gets a warning and
 *   no documents.
 */
export async function readFiles(
  files: Listing["files"],
  reading: Reading,
  isStrict: boolean,
): Promise<Map<DocumentFile, Document[]>> {
  const read = new Map<DocumentFile, Document[]>(files.map((file) => [file, []]));
  const readAll = async (queue: Iterable<DocumentFile>): Promise<void> => {
    for (const file of queue) {
      reading.signal?.throwIfAborted();
      try {
        read.set(file, await readFile(file, reading));
      } catch (error) {
        if (isStrict) throw error;
        reading.warn(`skipped ${causeOf(error).replace(/^Cannot read /, "")}`);
      }
    }
  };
  const small = files.filter(({ stats }) => stats.size <= SMALL_FILE).values();
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, () => readAll(small)));
  await readAll(files.filter(({ stats }) => stats.size > SMALL_FILE));
  return read;
}
