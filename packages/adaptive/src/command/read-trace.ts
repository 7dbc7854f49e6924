import { createReadStream } from "node:fs";
import { readCsvKeys } from "./csv-keys.ts";
import type { CsvOptions } from "./csv-layout.ts";
import { LineError } from "./line-error.ts";
import { readLines } from "./lines.ts";

/** How to read a trace. */
export interface TraceOptions extends CsvOptions {
  encoding?: string;
  skipEmpty?: boolean;
}

/** A trace with its keys numbered in order of first use. */
export interface Trace {
  requests: Int32Array;
  distinctKeys: number;
  /** How the file was understood, for the user to check. */
  notes: string[];
}

/** Just under what a `Map` can hold. */
const MAX_KEYS = 16_000_000;
const MAX_REQUESTS = 2 ** 30;

/** Requests between two calls of `onProgress`, and the room allocated first. */
const BATCH = 1 << 16;

/** V8 makes a substring of this length or more point into its parent. */
const SLICED_LENGTH = 13;

const CSV_NAME = /\.[ct]sv(\.gz)?$/i;

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission to read it is denied",
  Z_BUF_ERROR: "its gzip data is cut short",
  Z_DATA_ERROR: "its gzip data is damaged",
};

/**
 * Streams a file, or standard input for `-`. It keeps four bytes a request and each distinct key.
 * An error's message names the file and, where there is one, the line.
 */
export async function readTrace(
  path: string,
  options: TraceOptions,
  onProgress: (requests: number) => void,
): Promise<Trace> {
  const ids = new Map<string, number>();
  let requests = new Int32Array(BATCH);
  let count = 0;
  const add = (key: string): void => {
    let id = ids.get(key);
    if (id === undefined) {
      id = ids.size;
      if (id === MAX_KEYS) throw new Error(`it has more than ${MAX_KEYS} distinct keys`);
      // A copy, so that the key does not keep its whole chunk of the file alive.
      ids.set(key.length < SLICED_LENGTH ? key : structuredClone(key), id);
    }
    if (count === requests.length) {
      if (count === MAX_REQUESTS) throw new Error(`it has more than ${MAX_REQUESTS} requests`);
      const full = requests;
      requests = new Int32Array(2 * count);
      requests.set(full);
    }
    requests[count++] = id;
    if (count % BATCH === 0) onProgress(count);
  };

  const file = path === "-" ? process.stdin : createReadStream(path);
  try {
    const { column, delimiter, header, encoding } = options;
    const batches = readLines(file, encoding);
    const isCsv = (column ?? delimiter ?? header) !== undefined || CSV_NAME.test(path);
    const notes = isCsv ? await readCsvKeys(batches, options, add) : await readPlain(batches, add);
    if (count === 0) throw new Error("it has no keys");
    if (ids.size === count) notes.push("No key repeats. If lines have other fields, use --column");
    return { requests: requests.subarray(0, count), distinctKeys: ids.size, notes };
  } catch (cause) {
    const name = path === "-" ? "standard input" : path;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const place = cause instanceof LineError ? `${name}, line ${cause.line}` : name;
    throw new Error(`${place}: ${CAUSES[code] ?? message}`, { cause });
  } finally {
    file.destroy();
  }
}

async function readPlain(
  batches: AsyncIterable<string[]>,
  onKey: (key: string) => void,
): Promise<string[]> {
  for await (const lines of batches) {
    for (const line of lines) {
      const key = line.trim();
      if (key !== "") onKey(key);
    }
  }
  return [];
}
