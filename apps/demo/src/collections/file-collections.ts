import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import type { Document } from "../documents/document.ts";
import { readOwnDocs } from "../documents/own-docs.ts";
import { readPath } from "../documents/read-path.ts";
import { isWebUrl } from "../engines/engine.ts";
import type { Flags } from "../flags.ts";
import { REPOSITORY } from "../locations.ts";
import { ownDataIn } from "../own-data.ts";
import { UserError } from "../user-error.ts";
import { Collection } from "./collection.ts";

/** A collection that is still empty, and what it is to hold. */
export interface FileCollection {
  collection: Collection;
  documents: Document[];
  /** A digest of the documents. It changes with any edit, whatever the file's size and time say. */
  version: string;
}

/** Raise it when a change to ranking or snippets should outdate the cached responses. */
const RANKING_VERSION = 2;

/**
 * Reads each path as a collection named after it, or with no path the project's own docs.
 *
 * @param reserved Names that other engines have.
 */
export async function readFileCollections(
  { docs: paths, dataDir }: Pick<Flags, "docs" | "dataDir">,
  reserved: Iterable<string>,
  warn: (message: string) => void,
): Promise<FileCollection[]> {
  const taken = new Set(reserved);
  const prepare = (wanted: string, documents: Document[]): FileCollection => {
    let name = wanted;
    for (let n = 2; taken.has(name); n++) name = `${wanted}-${n}`;
    taken.add(name);
    const digest = createHash("sha256").update(String(RANKING_VERSION));
    for (const document of documents) digest.update(JSON.stringify(document));
    return { collection: new Collection(name), documents, version: digest.digest("hex") };
  };
  if (paths.length === 0) return [prepare("docs", await readOwnDocs(REPOSITORY, warn))];

  const isOwnData = await ownDataIn(dataDir);
  const collections: FileCollection[] = [];
  for (const path of new Map(paths.map((each) => [resolve(each), each])).values()) {
    const documents = await readPath(path, warn, isOwnData);
    if (documents.length === 0) throw new UserError(`${path} holds no documents`);
    const unlinked = documents.filter(({ url }) => url !== undefined && !isWebUrl(url)).length;
    if (unlinked > 0) warn(`${path}: ${unlinked} urls are not http or https, and are not linked`);
    collections.push(prepare(nameOf(path), documents));
  }
  return collections;
}

/** Commas and outer spaces cannot be given in the `engines` parameter. */
function nameOf(path: string): string {
  const base = basename(resolve(path), statSync(path).isFile() ? extname(path) : "");
  return base.normalize().replace(/[^\p{L}\p{M}\p{N}_.-]+/gu, "-") || "docs";
}
