import { basename, extname } from "node:path";
import { causeOf, UserError } from "../user-error.ts";
import { type Document, toDocuments } from "./document.ts";
import { HeapFull, MAX_FILE_MIB, needRoom, tooLarge } from "./heap.ts";
import { jsonRecords } from "./json-records.ts";
import { readMarkdown, readMdx } from "./markdown.ts";
import { readPdf } from "./pdf.ts";
import { tableRecords } from "./table-records.ts";
import { decodeText, readBytes } from "./text-file.ts";
import { type Extracted, visibleHtml } from "./visible-html.ts";

type Format = "json" | "table" | "markdown" | "mdx" | "html" | "pdf" | "text";

/** What reading needs from its caller. */
export interface Reading {
  warn: (message: string) => void;
  /** Stops the reading between two files. */
  signal?: AbortSignal;
  /** Gives what `extract` gave for the same format and bytes before, or calls it. */
  remember?: (
    format: string,
    bytes: Uint8Array,
    extract: () => Promise<Extracted>,
  ) => Promise<Extracted>;
}

/** A file to read. */
export interface DocumentFile {
  path: string;
  /** The id of a file that is one document. */
  name: string;
  /** Goes before the ids in a file of many, which another file may use too. */
  idPrefix: string;
}

const FORMATS = new Map<string, Format>([
  [".jsonl", "json"],
  [".ndjson", "json"],
  [".json", "json"],
  [".csv", "table"],
  [".tsv", "table"],
  [".md", "markdown"],
  [".markdown", "markdown"],
  [".mdx", "mdx"],
  [".html", "html"],
  [".htm", "html"],
  [".pdf", "pdf"],
  [".txt", "text"],
  [".text", "text"],
]);

/** Markup is held as source, as HTML and as text at once. Asking first makes a refusal quick. */
const HEAP_PER_MARKUP_CHARACTER = 20;

/** For messages. */
export const TYPES_READ = `the types that are read are ${[...FORMATS.keys()].join(", ")}`;

/** By the file's extension. */
export function formatOf(path: string): Format | undefined {
  return FORMATS.get(extname(path).toLowerCase());
}

/** The documents in one file. Every failure is a `UserError` that names the file and the cause. */
export async function readFile(file: DocumentFile, reading: Reading): Promise<Document[]> {
  try {
    return await documentsIn(file, reading);
  } catch (error) {
    if (error instanceof UserError && !(error instanceof HeapFull)) throw error;
    throw new UserError(`Cannot read ${file.path}: ${causeOf(error)}`);
  }
}

async function documentsIn(
  { path, name, idPrefix }: DocumentFile,
  { warn, remember = (_format, _bytes, extract) => extract() }: Reading,
): Promise<Document[]> {
  const format = formatOf(path) ?? (extname(path) === "" ? "text" : undefined);
  if (!format) throw new Error(TYPES_READ);
  const bytes = await readBytes(path, MAX_FILE_MIB, tooLarge);
  const declared = format === "html" ? declaredEncoding(bytes) : undefined;
  const text = format === "pdf" ? "" : decodeText(path, bytes, warn, declared);

  if (format === "json" || format === "table") {
    const records = format === "json" ? jsonRecords(path, text) : tableRecords(path, text, warn);
    const documents = toDocuments(path, records, warn);
    for (const document of documents) document.id = idPrefix + document.id;
    return documents;
  }
  const extracted =
    format === "text"
      ? { title: "", text: text.trim() }
      : await remember(format, bytes, async () => {
          if (format === "pdf") return readPdf(bytes);
          needRoom(text.length * HEAP_PER_MARKUP_CHARACTER);
          if (format === "mdx") return readMdx(text);
          return format === "html" ? visibleHtml(text) : readMarkdown(text);
        });
  return [{ id: name, ...extracted, title: extracted.title || basename(path, extname(path)) }];
}

/** The charset in a `<meta>`, which HTML requires within the first 1,024 bytes. */
function declaredEncoding(bytes: Buffer): string | undefined {
  return /<meta[^>]+charset\s*=\s*["']?([\w-]+)/i.exec(bytes.toString("latin1", 0, 1024))?.[1];
}
