import { pipeline } from "node:stream/promises";
import { show } from "@cache/core/arguments";
import { CsvError, parse } from "csv-parse";
import { LineError } from "../line-error.ts";
import { MAX_LINE_LENGTH } from "../lines.ts";
import type { TraceBuilder } from "../trace-builder.ts";
import { type CsvOptions, findLayout, findSizeColumn, LENIENT } from "./csv-layout.ts";
import { checkUntimed } from "./whole-lines.ts";

/**
 * Adds the key of each row of a CSV file to the trace. Returns where the keys and sizes were, and notes
 * on what was left out.
 *
 * @param top The first lines, which `batches` has too.
 * @param options With `skipEmpty`, a row with no key is counted and left out instead of refused.
 */
export async function readCsvKeys(
  top: string[],
  batches: AsyncIterable<string[]>,
  options: CsvOptions & { skipEmpty?: boolean },
  trace: TraceBuilder,
): Promise<{ key: string; size: string | undefined; notes: string[] }> {
  const layout = findLayout(top, options);
  const sizeAt = findSizeColumn(layout, options.sizeColumn);
  const { delimiter, column, width, firstLine, header } = layout;
  const above = header ? firstLine : firstLine - 1;
  /** The line on which the row being parsed starts. */
  let line = above + 1;
  let withoutKey = 0;
  let repeatedHeaders = 0;
  const nameOf = (at: number): string =>
    `column ${at + 1}${header ? ` (${show(header[at])})` : ""}`;
  // A cell with little more than a date and a time may well be a key, as that of a time's bucket is.
  const wordy = layout.keys.filter((key) => key.split(" ").length > 3);
  if (2 * wordy.length > layout.keys.length) checkUntimed(wordy, nameOf(column));

  const take = (row: string[]): void => {
    if (trace.isFull) return;
    const key = row[column]?.trim();
    if (row.length > width && row.slice(width).some((cell) => cell.trim())) {
      throw new LineError(line, `has ${row.length} fields, not ${width}; is a quote missing?`);
    }
    if (header && key === header[column] && header.every((name, at) => name === row[at]?.trim())) {
      repeatedHeaders++;
    } else if (key) {
      trace.read(key, sizeAt === undefined ? 0 : sizeOf(row[sizeAt]));
    } else if (row.some((cell) => cell.trim())) {
      withoutKey++;
      if (options.skipEmpty) return;
      throw new LineError(line, `has no key in column ${column + 1}; --skip-empty skips such rows`);
    }
  };
  const parser = parse({
    ...LENIENT,
    delimiter,
    record_delimiter: "\n",
    ...(layout.hasComments && { comment: "#", comment_no_infix: true }),
    max_record_size: MAX_LINE_LENGTH,
    on_record(row: string[], { lines }): null {
      take(row);
      line = above + lines + 1;
      return null;
    },
  });
  async function* text(): AsyncGenerator<string> {
    let skip = above;
    for await (const batch of batches) {
      yield joined(batch.slice(skip));
      skip = 0;
    }
  }
  await pipeline(text, parser.resume()).catch((error: unknown) => {
    if (!(error instanceof CsvError)) throw error;
    // The reading stopped early, perhaps inside a row.
    if (trace.isFull) return;
    const unclosed = ["CSV_QUOTE_NOT_CLOSED", "CSV_MAX_RECORD_SIZE"].includes(error.code);
    throw new LineError(line, unclosed ? "opens a quote that is not closed" : "is not valid CSV");
  });

  const origin = header
    ? `below the header on line ${firstLine}`
    : `from line ${firstLine}, no header`;
  const notes = [
    ...(withoutKey > 0 ? [`Rows skipped for having no key: ${withoutKey}`] : []),
    ...(repeatedHeaders > 0 ? [`Repeated headers skipped: ${repeatedHeaders}`] : []),
  ];
  return {
    key: `${nameOf(column)}, ${origin}`,
    size: sizeAt === undefined ? undefined : nameOf(sizeAt),
    notes,
  };
}

/** A size is a whole number, so whatever divides its digits into threes is a thousands separator. */
function sizeOf(cell = ""): number {
  const text = cell.trim();
  return Number(
    /^\d{1,3}([,.'\s]\d{3})+$/.test(text) ? text.replace(/\D/g, "") : text.replace(",", "."),
  );
}

function joined(lines: string[]): string {
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}
