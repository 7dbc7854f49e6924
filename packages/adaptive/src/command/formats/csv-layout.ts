import { show } from "@cache/core/arguments";
import { parse } from "csv-parse/sync";
import { LineError } from "../line-error.ts";
import { SIZE_NAMES } from "./line-format.ts";

/** What the user said of a CSV file. */
export interface CsvOptions {
  /** A header name in any case, or a number from 1. Default: `key`, or the only column. */
  column?: string;
  /** The same for the sizes. Default: a column with a name such as `size`, if there is one. */
  sizeColumn?: string;
  delimiter?: string;
  /** Whether a column that has no name given has a header. Default: judged from the rows. */
  header?: boolean;
}

/** Where the keys are in a CSV file. */
export interface CsvLayout {
  delimiter: string;
  /** From 0. */
  column: number;
  /** Fields in a row. */
  width: number;
  /** The line of the header, or else of the first row. */
  firstLine: number;
  header: string[] | undefined;
  /** Whether the header is in a comment, as in the W3C logs of IIS and CloudFront. */
  hasComments: boolean;
  /** The keys in the first lines. */
  keys: string[];
}

interface Row {
  line: number;
  cells: string[];
}

/** Commas come last because they also occur inside values, as in `1,5`. */
const DELIMITERS = ["\t", ";", "|", ","];

/** Lets a quote stand inside a field that does not start with one, and a row have any width. */
export const LENIENT = { relax_quotes: true, relax_column_count: true, ltrim: true } as const;

/** Works out the delimiter, the header and the key's column from the first lines of a file. */
export function findLayout(lines: string[], options: CsvOptions): CsvLayout {
  const { column = "key" } = options;
  const number = /^\d+$/.test(column) ? Number(column) : undefined;
  const isKey = (cell: string): boolean => number === undefined && fold(cell) === fold(column);
  const tables = (options.delimiter ? [options.delimiter] : DELIMITERS)
    .map((delimiter) => tableOf(lines, delimiter))
    .sort((a, b) => b.regularRows - a.regularRows);

  for (const { delimiter, rows, width } of tables) {
    const named = rows.filter(({ cells }) => cells.some(isKey));
    // A title that mentions the name is narrower than the table.
    const header = named.find(({ cells }) => cells.length >= width) ?? named[0];
    if (!header) continue;
    const { line } = header;
    const hasComments = header.cells.length > width && /^#(Fields:)?$/i.test(header.cells[0]!);
    const cells = header.cells.slice(hasComments ? 1 : 0);
    if (cells.filter(isKey).length > 1) {
      throw new LineError(line, `has two columns named ${show(column)}; give --column a number`);
    }
    const at = cells.findIndex(isKey);
    return {
      delimiter,
      column: at,
      width: cells.length,
      firstLine: line,
      header: cells,
      hasComments,
      keys: keysIn(rows, line, at),
    };
  }

  const { delimiter, rows, width } = tables[0]!;
  // A spreadsheet pads a title to the table's width with empty cells.
  const filled = ({ cells }: Row): boolean => cells.filter(Boolean).length >= Math.min(width, 2);
  const first = rows.find((row) => row.cells.length >= width && filled(row)) ?? rows[0];
  if (!first) throw new Error("it has no rows");
  const wanted = number ?? (options.column === undefined && width === 1 ? 1 : undefined);
  if (wanted === undefined || wanted < 1 || wanted > width) {
    const found = first.cells.slice(0, 20).map(show).join(", ");
    const missing = `has no column ${number ?? show(column)}`;
    throw new LineError(first.line, `${missing}; choose one of ${found} with --column`);
  }
  const hasHeader = options.header ?? looksLikeHeader(first, rows);
  const header = hasHeader ? first.cells : undefined;
  return {
    delimiter,
    column: wanted - 1,
    width,
    firstLine: first.line,
    header,
    hasComments: false,
    keys: keysIn(rows, first.line, wanted - 1),
  };
}

function keysIn(rows: Row[], after: number, column: number): string[] {
  return rows.flatMap(({ line, cells }) => (line > after && cells[column]) || []);
}

/** The column with the sizes, from 0, or `undefined` if there is none. */
export function findSizeColumn(
  { header = [], width, firstLine }: CsvLayout,
  wanted: string | undefined,
): number | undefined {
  const names = header.map(fold);
  if (wanted === undefined)
    return SIZE_NAMES.map((name) => names.indexOf(name)).find((at) => at >= 0);
  const at = /^\d+$/.test(wanted) ? Number(wanted) - 1 : names.indexOf(fold(wanted));
  if (at >= 0 && at < width) return at;
  throw new LineError(firstLine, `has no column ${show(wanted)} for --size-column`);
}

function tableOf(
  lines: string[],
  delimiter: string,
): { delimiter: string; rows: Row[]; width: number; regularRows: number } {
  const rows = lines
    .map((text, at): Row => ({ line: at + 1, cells: cellsOf(text, delimiter) }))
    .filter(({ cells }) => cells.some(Boolean));
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { delimiter, rows, width, regularRows: width > 1 ? count : 0 };
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return (parse(line, { ...LENIENT, delimiter })[0] ?? []).map((cell) => cell.trim());
  } catch {
    // Part of a row that spans lines. If the row is broken, reading it will say so.
    return [];
  }
}

/** A header has no digit in a column where every other row has one. */
function looksLikeHeader(first: Row, rows: Row[]): boolean {
  const hasDigit = ({ cells }: Row, at: number): boolean => /\d/.test(cells[at] ?? "");
  const below = rows.filter(({ line }) => line > first.line);
  return first.cells.some(
    (cell, at) =>
      cell !== "" && !hasDigit(first, at) && below.every((row) => hasDigit(row, at)) && below[0],
  );
}

function fold(name: string): string {
  return name.trim().normalize().toLowerCase();
}
