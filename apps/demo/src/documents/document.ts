import { quote, UserError } from "../user-error.ts";
import { watchRoom } from "./heap.ts";

/** One searchable text. */
export interface Document {
  id: string;
  title: string;
  text: string;
  url?: string;
  /** What its page shows in place of the text, once sanitised. */
  html?: string;
}

/** The fields of one row or object in a file, under the names that the file gives them. */
export interface SourceRecord {
  line: number;
  /** `undefined` stands for a list or an object. */
  fields: [name: string, value: string | undefined][];
}

/** The longest id, in characters. An id is part of a URL. */
export const MAX_ID_LENGTH = 1000;

const FIELDS = new Map<string, keyof Document>([
  ["id", "id"],
  ["_id", "id"],
  ["title", "title"],
  ["text", "text"],
  ["content", "text"],
  ["body", "text"],
  ["url", "url"],
]);

/** The document field that a header or key names, in any case. */
export function fieldOf(name: string): keyof Document | undefined {
  return FIELDS.get(name.trim().toLowerCase());
}

/** An error that names the file and the line. */
export function errorAt(file: string, line: number, cause: string): UserError {
  return new UserError(`${file}:${line}: ${cause}`);
}

/** Turns a file's records into documents. A record without an id gets its place in the file. */
export function toDocuments(
  file: string,
  records: SourceRecord[],
  warn: (message: string) => void,
): Document[] {
  const isContent = ([name]: [string, unknown]): boolean => /title|text/.test(fieldOf(name) ?? "");
  const lines = new Map<string, number>();
  const unused = new Set<string>();
  const documents = records.map((record, index): Document => {
    watchRoom();
    const { line } = record;
    const values = valuesOf(file, record, unused);
    const { title = "", text = "", url } = values;
    // Through UTF-8 and back, as it will go in a URL.
    const id = Buffer.from(values.id || String(index + 1)).toString();
    if (!record.fields.some(isContent)) throw errorAt(file, line, 'no "title" or "text" field');
    if (id.length > MAX_ID_LENGTH) {
      throw errorAt(file, line, `the id is longer than ${MAX_ID_LENGTH} characters`);
    }
    if (lines.has(id)) {
      throw errorAt(file, line, `the id ${quote(id)} is already used on line ${lines.get(id)}`);
    }
    lines.set(id, line);
    if (title === "" && text === "") warn(`${file}:${line}: the title and the text are empty`);
    return { id, title: title || id, text, ...(url && { url }) };
  });
  if (unused.size > 0) {
    const names = [...unused].slice(0, 20).map(quote).join(", ");
    warn(`${file}: only title and text are searched, not ${names}`);
  }
  return documents;
}

function valuesOf(
  file: string,
  { line, fields }: SourceRecord,
  unused: Set<string>,
): Partial<Document> {
  const values: Partial<Document> = {};
  const names = new Set(fields.map(([name]) => name.trim().toLowerCase()));
  for (const [name, value] of fields) {
    const field = fieldOf(name);
    // "body" beside "text" is a field of its own, and not another name for it.
    if (!field || (name.trim().toLowerCase() !== field && names.has(field))) {
      if (value !== "") unused.add(name);
    } else if (value === undefined) {
      throw errorAt(file, line, `${quote(name)} must be text or a number, not a list or an object`);
    } else if (field in values) {
      throw errorAt(file, line, `two fields give the ${field}; rename or remove ${quote(name)}`);
    } else {
      values[field] = value.trim();
    }
  }
  return values;
}
