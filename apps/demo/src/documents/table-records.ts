import { type CsvError, parse } from "csv-parse/sync";
import type { UserError } from "../user-error.ts";
import { errorAt, fieldOf, type SourceRecord } from "./document.ts";
import { HeapFull, watchRoom } from "./heap.ts";

interface Header {
  /** Counted from 1. */
  line: number;
  delimiter: string;
  names: string[];
}

interface Row {
  line: number;
  cells: string[];
}

const DELIMITERS = [",", ";", "\t", "|"];

/** How many lines may stand above the header. */
const MAX_PREAMBLE = 50;

const UNCLOSED = 'a quote is not closed; write a quote inside a quoted value as ""';

/** Reads CSV or TSV. The header is found by its names, and tells the delimiter. */
export function tableRecords(
  file: string,
  text: string,
  warn: (message: string) => void,
): SourceRecord[] {
  if (text.trim() === "") return [];
  const top = text.split("\n", MAX_PREAMBLE + 1);
  const header = findHeader(top);
  if (!header) throw errorAt(file, 1, 'no header row with a "title" or "text" column');
  if (top.slice(0, header.line - 1).some((line) => /[\p{L}\p{N}]/u.test(line))) {
    warn(`${file}:${header.line}: this is the header; the lines above it are not documents`);
  }

  const { names } = header;
  const needed = names.findLastIndex((name) => /id|title|text/.test(fieldOf(name) ?? "")) + 1;
  const named = names.findLastIndex((name) => name !== "") + 1;
  const body = text.slice(top.slice(0, header.line).join("\n").length + 1);
  return readRows(file, body, header).flatMap(({ line, cells }): SourceRecord[] => {
    watchRoom();
    const filled = cells.findLastIndex((cell) => cell.trim() !== "") + 1;
    const repeatsHeader = names.every((name, i) => cells[i]?.trim() === name);
    if (filled === 0 || repeatsHeader) return [];
    if (filled > named || cells.length < needed) {
      const advice = filled > named ? "; put a value with a delimiter in it in quotes" : "";
      throw errorAt(file, line, `${cells.length} columns where the header has ${named}${advice}`);
    }
    return [{ line, fields: names.map((name, i) => [name, cells[i] ?? ""]) }];
  });
}

/** The first line that names the most fields, since a title above it may be the word "Text". */
function findHeader(lines: string[]): Header | undefined {
  let best: Header | undefined;
  let mostFields = 0;
  for (const [index, line] of lines.entries()) {
    if (!/title|text|content|body/i.test(line)) continue;
    for (const delimiter of DELIMITERS) {
      const names = namesIn(line, delimiter);
      const fields = new Set(names.map(fieldOf).filter(Boolean));
      if ((fields.has("title") || fields.has("text")) && fields.size > mostFields) {
        best = { line: index + 1, delimiter, names };
        mostFields = fields.size;
      }
    }
    if (mostFields > 1) break;
  }
  return best;
}

function namesIn(line: string, delimiter: string): string[] {
  try {
    return (
      parse(line, { delimiter, trim: delimiter !== "\t" })[0]?.map((name) => name.trim()) ?? []
    );
  } catch {
    return [];
  }
}

/**
 * Spreadsheets quote cells, while TSV from programs has no quoting and may hold any `"`. So the
 * strict reading comes first, and the looser one only where that fails.
 */
function readRows(file: string, body: string, header: Header): Row[] {
  const isTsv = header.delimiter === "\t";
  try {
    const rows = parseRows(file, body, header, {});
    if (!isTsv || !rows.some(spansLines)) return rows;
    // Where every line is a whole row, two stray quotes have joined the rows between them.
    const width = header.names.length;
    const plain = parseRows(file, body, header, { quote: false });
    const isWhole = ({ cells }: Row): boolean => cells.length === width || cells.join("") === "";
    return width > 1 && plain.every(isWhole) ? plain : rows;
  } catch (error) {
    if (error instanceof HeapFull) throw error;
    if (isTsv) return parseRows(file, body, header, { quote: false });
    const isInnerQuote = ((error as UserError).cause as CsvError).code === "INVALID_OPENING_QUOTE";
    if (!isInnerQuote) throw error;
    const rows = parseRows(file, body, header, { relax_quotes: true });
    // Read loosely, a quote that is never closed ends at the next stray one, and stays in the cell.
    const joined = rows.find(({ cells }) => cells.some((cell) => /^"[^"\n]*\n/.test(cell)));
    if (joined) throw errorAt(file, joined.line, UNCLOSED);
    return rows;
  }
}

function spansLines({ cells }: Row): boolean {
  return cells.some((cell) => cell.includes("\n"));
}

function parseRows(
  file: string,
  body: string,
  header: Header,
  quoting: { quote?: false; relax_quotes?: true },
): Row[] {
  const rows: Row[] = [];
  let line = header.line + 1;
  try {
    parse(body, {
      ...quoting,
      delimiter: header.delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      trim: header.delimiter !== "\t",
      on_record(cells: string[], { lines }): null {
        watchRoom();
        rows.push({ line, cells });
        line = header.line + lines + 1;
        return null;
      },
    });
  } catch (cause) {
    if (cause instanceof HeapFull) throw cause;
    throw Object.assign(errorAt(file, line, UNCLOSED), { cause });
  }
  return rows;
}
