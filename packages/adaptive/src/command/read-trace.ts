import { createReadStream, statSync } from "node:fs";
import { decompressed } from "./decompress.ts";
import { readCsvKeys } from "./formats/csv-keys.ts";
import type { CsvOptions } from "./formats/csv-layout.ts";
import { detectFormat, type Format, libCacheSimColumn, lineFormat } from "./formats/detect.ts";
import { isJsonLine } from "./formats/json-lines.ts";
import { isLibCacheSim, readLibCacheSim } from "./formats/libcachesim.ts";
import { type LineFormat, mostly, NOT_UNDERSTOOD } from "./formats/line-format.ts";
import { GuessedLines } from "./formats/whole-lines.ts";
import { LineError } from "./line-error.ts";
import { readLines } from "./lines.ts";
import { LimitError, TraceBuilder } from "./trace-builder.ts";

/** How to read a trace. */
export interface TraceOptions extends CsvOptions {
  format?: Format;
  encoding?: string;
  skipEmpty?: boolean;
  /** The most requests to read. */
  first?: number;
}

/** A trace with its keys numbered in order of first use. */
export interface Trace {
  requests: Int32Array;
  distinctKeys: number;
  /** Each key's size in bytes, if the log has sizes, and how many keys were given the mean for want of one. */
  sizes?: { bytes: Float64Array; guessed: number };
  /** How the file was understood, for the user to check. */
  notes: string[];
}

/** Lines from which the format is worked out. A CSV file's header must be among them. */
const SAMPLE_LINES = 200;

/** After this many requests, the rest of a file is judged by them. It is refused if it seems twice too long. */
const FAIR_SAMPLE = 1 << 20;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission to read it is denied",
  Z_BUF_ERROR: "its gzip data is cut short",
  Z_DATA_ERROR: "its gzip data is damaged",
};

const count = (amount: number): string => amount.toLocaleString("en-US");

/**
 * Streams a file, or standard input for `-`. It keeps four bytes a request and a hash of each distinct
 * key. An error's message names the file and, where there is one, the line.
 */
export async function readTrace(
  path: string,
  options: TraceOptions,
  onProgress: (requests: number) => void,
): Promise<Trace> {
  const trace = new TraceBuilder(options.first);
  const file = path === "-" ? process.stdin : createReadStream(path);
  const onBatch = (): void => {
    onProgress(trace.count);
    if (path === "-" || trace.count < FAIR_SAMPLE || options.first !== undefined) return;
    const expected = (trace.count * fileSize) / file.bytesRead;
    if (expected < 2 * trace.maxRequests) return;
    throw new LimitError(
      `about ${count(Number(expected.toPrecision(2)))} requests, over`,
      trace.maxRequests,
      "requests",
    );
  };
  let fileSize = 0;
  try {
    const content = await decompressed(file);
    if (path !== "-") fileSize = statSync(path).size;
    const { format = isLibCacheSim(content[0]) ? "libcachesim" : undefined } = options;
    const notes =
      format === "libcachesim"
        ? [
            describe(
              await readLibCacheSim(content, trace, onBatch),
              "the object's id",
              "the object's size",
            ),
          ]
        : await readText(
            readLines(content[1], options.encoding),
            { ...options, format },
            path,
            trace,
            onBatch,
          );
    if (trace.count === 0) throw new Error(["it has no keys", ...notes].join(". "));
    return finished(trace, notes);
  } catch (cause) {
    const name = path === "-" ? "standard input" : path;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const place = cause instanceof LineError ? `${name}, line ${cause.line}` : name;
    throw new Error(`${place}: ${CAUSES[code] ?? message}`, { cause });
  } finally {
    file.destroy();
  }
}

async function readText(
  source: AsyncGenerator<string[]>,
  options: Omit<TraceOptions, "format"> & { format: Exclude<Format, "libcachesim"> | undefined },
  path: string,
  trace: TraceBuilder,
  onBatch: () => void,
): Promise<string[]> {
  let start: string[] = [];
  while (start.length < SAMPLE_LINES) {
    const { done, value } = await source.next();
    if (done) break;
    start = start.concat(value);
  }
  async function* batches(): AsyncGenerator<string[]> {
    yield start;
    for await (const batch of trace.isFull ? [] : source) {
      yield batch;
      if (trace.isFull) return;
      onBatch();
    }
  }
  const top = start.slice(0, SAMPLE_LINES);
  const sample = top.map((line) => line.trim()).filter(Boolean);
  const { format = detectFormat(sample, options, path) } = options;
  if (format === "csv") {
    const { column = libCacheSimColumn(sample) } = options;
    const { key, size, notes } = await readCsvKeys(top, batches(), { ...options, column }, trace);
    return [describe("CSV", key, size), ...notes];
  }

  const reader = lineFormat(format, sample, options);
  const isGuess = options.format === undefined && (format === "keys" || format === "sized");
  const guess = isGuess ? new GuessedLines(reader) : undefined;
  const checkGuess = (): void => guess?.check(sample, trace, mostly(sample, isJsonLine));
  const skipped = await readRecords(batches(), guess ?? reader, trace).catch((error: unknown) => {
    if (error instanceof LimitError) checkGuess();
    throw error;
  });
  checkGuess();
  // One word on each line can be nothing else, so there is nothing to check.
  const isObvious = format === "keys" && !sample.some((line) => /[\s,;|]/.test(line));
  const notes = isObvious
    ? []
    : [describe(reader.name, reader.key, reader.size), `Lines skipped: ${skipped}`];
  const isNamed = (options.column ?? options.sizeColumn) !== undefined;
  if (isNamed && format !== "jsonl")
    notes.push("This format has fixed fields, so the column given was not used");
  return notes;
}

/** Returns what was skipped, and why. */
async function readRecords(
  batches: AsyncIterable<string[]>,
  format: LineFormat,
  trace: TraceBuilder,
): Promise<string> {
  const skips = new Map<string, { lines: number; first: number }>();
  let number = 0;
  let records = 0;
  for await (const lines of batches) {
    for (const raw of lines) {
      if (trace.isFull) break;
      number++;
      const line = raw.trim();
      if (line === "") continue;
      records++;
      const reason = format.read(line, trace);
      if (reason === undefined) continue;
      const skip = skips.get(reason) ?? { lines: 0, first: number };
      skip.lines++;
      skips.set(reason, skip);
    }
  }
  const strange = skips.get(NOT_UNDERSTOOD);
  if (strange && 2 * strange.lines > records) {
    const share = `${count(strange.lines)} of its ${count(records)} lines`;
    throw new LineError(
      strange.first,
      `is not ${format.name}, nor are ${share}; name the format with --format`,
    );
  }
  const total = [...skips.values()].reduce((sum, { lines }) => sum + lines, 0);
  const reasons = [...skips].map(
    ([reason, { lines, first }]) => `${reason}: ${count(lines)}, first on line ${first}`,
  );
  return total === 0 ? "0" : `${count(total)} (${reasons.join("; ")})`;
}

function describe(format: string, key: string, size: string | undefined): string {
  return `Format: ${format}. Key: ${key}${size ? `. Size: ${size}` : ""}`;
}

function finished(trace: TraceBuilder, notes: string[]): Trace {
  const requests = trace.requests.subarray(0, trace.count);
  const isRead = new Uint8Array(trace.keys);
  for (const key of requests) isRead[key] = 1;
  const bytes = trace.sizes.subarray(0, trace.keys);
  const distinctKeys = isRead.reduce((sum, read) => sum + read, 0);
  if (distinctKeys === requests.length) notes.push("No key repeats, so no cache can hit");
  if (trace.isFull) notes.push(`Only the first ${count(requests.length)} requests were read`);
  if (!trace.hasSizes) return { requests, distinctKeys, notes };

  const known = bytes.filter((size) => size > 0);
  const mean = Math.ceil(known.reduce((sum, size) => sum + size, 0) / known.length);
  let guessed = 0;
  for (let key = 0; key < bytes.length; key++) {
    if (bytes[key] !== 0) continue;
    bytes[key] = mean;
    guessed += isRead[key]!;
  }
  return { requests, distinctKeys, sizes: { bytes, guessed }, notes };
}
