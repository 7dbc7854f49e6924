import { stat } from "node:fs/promises";
import { basename, extname, resolve } from "node:path";
import { listPath } from "../documents/listing.ts";
import { listOwnDocs } from "../documents/own-docs.ts";
import type { Reading } from "../documents/read-file.ts";
import { isWebUrl } from "../engines/engine.ts";
import type { Flags } from "../flags.ts";
import { REPOSITORY } from "../locations.ts";
import { ownDataIn } from "../own-data.ts";
import { UserError } from "../user-error.ts";
import { FileCollection } from "./file-collection.ts";

/**
 * Reads each path as a collection named after it, or with no path the project's own docs.
 *
 * @param reserved Names that other engines have.
 */
export async function readFileCollections(
  { docs: paths, dataDir }: Pick<Flags, "docs" | "dataDir">,
  reserved: Iterable<string>,
  reading: Reading,
): Promise<FileCollection[]> {
  const taken = new Set(reserved);
  const unique = (wanted: string): string => {
    let name = wanted;
    for (let n = 2; taken.has(name); n++) name = `${wanted}-${n}`;
    taken.add(name);
    return name;
  };
  if (paths.length === 0) {
    const own = new FileCollection(unique("docs"), () => listOwnDocs(REPOSITORY), reading);
    await own.read();
    return [own];
  }

  const collections: FileCollection[] = [];
  for (const path of new Map(paths.map((each) => [resolve(each), each])).values()) {
    const files = new FileCollection(
      unique(await nameOf(path)),
      // Asked each time, since the data folder may not exist at the first.
      async () => listPath(path, await ownDataIn(dataDir)),
      reading,
    );
    const documents = await files.read();
    if (documents.length === 0) throw new UserError(`${path} holds no documents`);
    const unlinked = documents.filter(({ url }) => url !== undefined && !isWebUrl(url)).length;
    if (unlinked > 0) {
      reading.warn(`${path}: ${unlinked} urls are not http or https, and are not linked`);
    }
    collections.push(files);
  }
  return collections;
}

/** Commas and outer spaces cannot be given in the `engines` parameter. */
async function nameOf(path: string): Promise<string> {
  const found = await stat(path).catch(() => undefined);
  const base = basename(resolve(path), found?.isFile() ? extname(path) : "");
  return base.normalize().replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, "-") || "docs";
}
