import { readdir, realpath, stat } from "node:fs/promises";
import { basename, extname, join, relative, sep } from "node:path";
import { causeOf, UserError } from "../user-error.ts";
import { type Document, NotDocuments, toDocuments } from "./document.ts";
import { jsonRecords } from "./json-records.ts";
import { tableRecords } from "./table-records.ts";
import { readTextFile } from "./text-file.ts";

type Warn = (message: string) => void;
type Format = "json" | "table" | "markdown" | "text";

/** Half of the longest string that V8 can hold. */
const MAX_FILE_MIB = 256;

const FORMATS = new Map<string, Format>([
  [".jsonl", "json"],
  [".ndjson", "json"],
  [".json", "json"],
  [".csv", "table"],
  [".tsv", "table"],
  [".md", "markdown"],
  [".markdown", "markdown"],
  [".txt", "text"],
  [".text", "text"],
]);
const EXTENSIONS = [...FORMATS.keys()].join(", ");

/** How many skipped files a warning names. */
const NAMED_SKIPS = 10;

/**
 * The documents in a file, or in a folder and all below it.
 *
 * @param isLeftOut Is asked about the real path of each file and folder within.
 */
export async function readPath(
  path: string,
  warn: Warn,
  isLeftOut: (path: string) => boolean = () => false,
): Promise<Document[]> {
  const isFolder = (await attempt(path, stat(path))).isDirectory();
  if (!isFolder) return readFile(path, basename(path), "", warn);

  const documents: Document[][] = [];
  const skipped: string[] = [];
  for await (const file of filesIn(path, new Set(), isLeftOut, warn)) {
    const name = relative(path, file).split(sep).join("/");
    if (!formatOf(file)) {
      skipped.push(name);
      continue;
    }
    try {
      documents.push(await readFile(file, name, `${name}#`, warn));
    } catch (error) {
      if (!(error instanceof NotDocuments)) throw error;
      warn(`skipped ${error.message}`);
    }
  }
  if (skipped.length > 0) {
    const more = skipped.length > NAMED_SKIPS ? ` and ${skipped.length - NAMED_SKIPS} more` : "";
    const names = skipped.slice(0, NAMED_SKIPS).join(", ");
    warn(`${path}: skipped ${names}${more}; the types that are read are ${EXTENSIONS}`);
  }
  return documents.flat();
}

/**
 * The documents in one file.
 *
 * @param name The id of a file that is one document.
 * @param idPrefix Goes before the ids in a file of many, which another file may use too.
 */
export async function readFile(
  file: string,
  name: string,
  idPrefix: string,
  warn: Warn,
): Promise<Document[]> {
  const format = formatOf(file) ?? (extname(file) === "" ? "text" : undefined);
  if (!format)
    throw new UserError(`Cannot read ${file}: the types that are read are ${EXTENSIONS}`);
  const text = await readTextFile(file, MAX_FILE_MIB, warn);
  if (format === "markdown" || format === "text") {
    const heading = format === "markdown" ? markdownTitle(text) : undefined;
    return [{ id: name, title: heading || basename(file, extname(file)), text: text.trim() }];
  }
  const records = format === "json" ? jsonRecords(file, text) : tableRecords(file, text, warn);
  return toDocuments(file, records, warn).map((each) => ({ ...each, id: idPrefix + each.id }));
}

function formatOf(file: string): Format | undefined {
  return FORMATS.get(extname(file).toLowerCase());
}

/** The front matter's title, or else the first heading that is not inside a code block. */
function markdownTitle(text: string): string | undefined {
  const top = text.slice(0, 4096).trimStart();
  const [frontMatter = ""] = /^---\n.*?\n---\n/s.exec(top) ?? [];
  const [prose = ""] = top.slice(frontMatter.length).split(/^(?:```|~~~)/m, 1);
  const title =
    /^title:(.+)/m
      .exec(frontMatter)?.[1]
      ?.trim()
      .replace(/^(["'])(.*)\1$/, "$2") ??
    /^ {0,3}#{1,6}[ \t](.+)/m.exec(prose)?.[1] ??
    /^(.+)\n=+[ \t]*$/m.exec(prose)?.[1];
  return title?.trim();
}

/** In name order, following links, without hidden files and node_modules. */
async function* filesIn(
  folder: string,
  seen: Set<string>,
  isLeftOut: (path: string) => boolean,
  warn: Warn,
): AsyncGenerator<string> {
  const real = await attempt(folder, realpath(folder));
  if (seen.has(real)) return;
  seen.add(real);
  for (const name of (await attempt(folder, readdir(folder))).sort()) {
    if (name.startsWith(".") || name === "node_modules" || isLeftOut(join(real, name))) continue;
    const path = join(folder, name);
    const found = await stat(path).catch(
      (error) => void warn(`skipped ${path}: ${causeOf(error)}`),
    );
    if (found?.isDirectory()) yield* filesIn(path, seen, isLeftOut, warn);
    else if (found?.isFile()) yield path;
  }
}

function attempt<T>(path: string, call: Promise<T>): Promise<T> {
  return call.catch((error) => {
    throw new UserError(`Cannot read ${path}: ${causeOf(error)}`);
  });
}
