import { pipeline } from "node:stream/promises";
import { CsvError, parse } from "csv-parse";
import { type CsvOptions, findLayout, LENIENT } from "./csv-layout.ts";
import { LineError } from "./line-error.ts";
import { MAX_LINE_LENGTH } from "./lines.ts";

/** Lines from which the layout is worked out. The header must be among them. */
const SAMPLE_LINES = 200;

/**
 * Calls `onKey` with the key of each row of a CSV file, and returns notes on what was left out.
 *
 * @param options With `skipEmpty`, a row with no key is counted and left out instead of refused.
 */
export async function readCsvKeys(
  batches: AsyncGenerator<string[]>,
  options: CsvOptions & { skipEmpty?: boolean },
  onKey: (key: string) => void,
): Promise<string[]> {
  let start: string[] = [];
  while (start.length < SAMPLE_LINES) {
    const { done, value } = await batches.next();
    if (done) break;
    start = start.concat(value);
  }
  const layout = findLayout(start.slice(0, SAMPLE_LINES), options);
  const { delimiter, column, width, firstLine, header } = layout;
  const above = header ? firstLine : firstLine - 1;
  /** The line on which the row being parsed starts. */
  let line = above + 1;
  let withoutKey = 0;
  let repeatedHeaders = 0;

  const take = (row: string[]): void => {
    const key = row[column]?.trim();
    if (row.length > width && row.slice(width).some((cell) => cell.trim())) {
      throw new LineError(line, `has ${row.length} fields, not ${width}; is a quote missing?`);
    }
    if (header && key === header[column] && header.every((name, at) => name === row[at]?.trim())) {
      repeatedHeaders++;
    } else if (key) {
      onKey(key);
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
    max_record_size: MAX_LINE_LENGTH,
    on_record(row: string[], { lines }): null {
      take(row);
      line = above + lines + 1;
      return null;
    },
  });
  async function* text(): AsyncGenerator<string> {
    yield joined(start.slice(above));
    for await (const batch of batches) yield joined(batch);
  }
  await pipeline(text, parser.resume()).catch((error: unknown) => {
    if (!(error instanceof CsvError)) throw error;
    const unclosed = ["CSV_QUOTE_NOT_CLOSED", "CSV_MAX_RECORD_SIZE"].includes(error.code);
    throw new LineError(line, unclosed ? "opens a quote that is not closed" : "is not valid CSV");
  });

  const origin = header
    ? `below the header on line ${firstLine}`
    : `from line ${firstLine}, no header`;
  return [
    `Keys read from column ${column + 1}, ${origin}`,
    ...(withoutKey > 0 ? [`Rows skipped for having no key: ${withoutKey}`] : []),
    ...(repeatedHeaders > 0 ? [`Repeated headers skipped: ${repeatedHeaders}`] : []),
  ];
}

function joined(lines: string[]): string {
  return lines.length === 0 ? "" : `${lines.join("\n")}\n`;
}
