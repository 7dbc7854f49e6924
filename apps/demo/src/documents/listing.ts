import type { Stats } from "node:fs";
import { readdir, realpath, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { causeOf, UserError } from "../user-error.ts";
import { type DocumentFile, formatOf, TYPES_READ } from "./read-file.ts";

/** What a path holds at one moment. */
export interface Listing {
  files: (DocumentFile & { stats: Stats })[];
  /** The folders in which a change may alter the listing. */
  folders: Set<string>;
  /** What was left out, and why. */
  warnings: string[];
  /** A warning that names the files of types that are not read. */
  otherTypes?: string;
  /** The path is one file, whose fault is an error and no reason to skip it. */
  isNamed: boolean;
}

/** How many files of other types a warning names. */
const NAMED_SKIPS = 10;

/**
 * Lists a file, or a folder and all below it: in name order, following links, without hidden files
 * and node_modules. It throws only when the path itself cannot be read.
 *
 * @param isLeftOut Is asked about the real path of each file and folder within.
 */
export async function listPath(
  root: string,
  isLeftOut: (path: string) => boolean,
): Promise<Listing> {
  const listing: Listing = { files: [], folders: new Set(), warnings: [], isNamed: false };
  const skip = (path: string, error: unknown): undefined =>
    void listing.warnings.push(`skipped ${path}: ${causeOf(error)}`);
  const otherTypes: string[] = [];

  const walk = async (folder: string, prefix: string): Promise<void> => {
    const real = await realpath(folder);
    if (listing.folders.has(real)) return;
    listing.folders.add(real);
    const entries = (await readdir(folder, { withFileTypes: true }))
      .filter(({ name }) => !/^\.|^node_modules$/.test(name) && !isLeftOut(join(real, name)))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    const found = await Promise.all(
      entries.map((entry) => {
        const path = join(folder, entry.name);
        // A file of another type needs no more looking at.
        if (entry.isFile() && !formatOf(path)) return null;
        return stat(path).catch((error) => skip(path, error));
      }),
    );
    for (const [index, entry] of entries.entries()) {
      const [path, name, stats] = [join(folder, entry.name), prefix + entry.name, found[index]];
      if (stats === null || (stats?.isFile() && !formatOf(path))) otherTypes.push(name);
      else if (stats?.isFile()) listing.files.push({ path, name, idPrefix: `${name}#`, stats });
      else if (stats?.isDirectory()) await walk(path, `${name}/`).catch((why) => skip(path, why));
    }
  };

  try {
    const stats = await stat(root);
    if (stats.isDirectory()) await walk(root, "");
    else {
      listing.isNamed = true;
      listing.files.push({ path: root, name: basename(root), idPrefix: "", stats });
      // An editor saves by renaming over the file, which a watch on the file itself would miss.
      listing.folders.add(dirname(await realpath(root)));
    }
  } catch (error) {
    throw new UserError(`Cannot read ${root}: ${causeOf(error)}`);
  }
  if (otherTypes.length > 0) {
    const left = otherTypes.length - NAMED_SKIPS;
    const names = otherTypes.slice(0, NAMED_SKIPS).join(", ");
    listing.otherTypes = `${root}: skipped ${names}${left > 0 ? ` and ${left} more` : ""}; ${TYPES_READ}`;
  }
  return listing;
}
