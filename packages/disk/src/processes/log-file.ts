import { hash } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, readSync, writeSync } from "node:fs";
import { randomId } from "@cache/core/random-id";
import { corrupt } from "../errors.ts";

/* The first line is a random id. Each further one is a checksum, a space and JSON. */
const ID_BYTES = 13;
const CHECKSUM_DIGITS = 16;
const NEWLINE = 0x0a;

/** The line that holds a record. */
export function lineOf(record: unknown): string {
  const json = JSON.stringify(record);
  return `${checksum(json)} ${json}\n`;
}

/** The content of a new file that holds one record. */
export function newLogFile(record: unknown): string {
  return `${randomId()}\n${lineOf(record)}`;
}

function checksum(json: string): string {
  return hash("sha256", json).slice(0, CHECKSUM_DIGITS);
}

/**
 * An open file of records that any number of processes append to without a lock. The system puts
 * each `O_APPEND` write at the end in one piece, so all of them read the same order.
 */
export class LogFile {
  /** Tells this file from an earlier one of the same name. */
  readonly id: string;
  readonly #path: string;
  readonly #fd: number;
  readonly #readOnly: boolean;

  /** @param readOnly A line without an end then counts as damage at once. */
  constructor(path: string, readOnly = false) {
    this.#readOnly = readOnly;
    this.#path = path;
    this.#fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    try {
      this.id = this.#bytes(0, ID_BYTES).toString("latin1");
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /**
   * The records from `offset` on, or from the first, each with its line and the offset after it.
   *
   * @throws Error with the code `CACHE_CORRUPT` at a line that is not a whole record.
   */
  *read(offset = ID_BYTES): Generator<{ record: unknown; line: string; end: number }> {
    let bytes = this.#rest(offset);
    if (bytes.length > 0 && bytes.at(-1) !== NEWLINE) {
      if (this.#readOnly) throw corrupt("its last line has no end");
      // Either a write is under way, and this one waits for it, or the line was cut off for good.
      this.append("\n");
      bytes = this.#rest(offset);
    }
    for (let start = 0, end = 0; ; start = end) {
      end = bytes.indexOf(NEWLINE, start) + 1;
      if (end === 0) return;
      const line = bytes.toString("utf8", start, end);
      if (line === "\n") continue;
      const json = line.slice(CHECKSUM_DIGITS + 1, -1);
      if (!line.startsWith(checksum(json))) throw corrupt("a line's checksum does not match");
      yield { record: JSON.parse(json), line, end: offset + end };
    }
  }

  append(text: string): void {
    const fd = openSync(this.#path, constants.O_WRONLY | constants.O_APPEND);
    try {
      const bytes = Buffer.from(text);
      if (writeSync(fd, bytes) < bytes.length) {
        throw Object.assign(new Error(`there is no room left for ${this.#path}`), {
          code: "ENOSPC",
        });
      }
    } finally {
      closeSync(fd);
    }
  }

  close(): void {
    closeSync(this.#fd);
  }

  #rest(offset: number): Buffer {
    const { size } = fstatSync(this.#fd);
    if (size < offset) throw corrupt("it is cut short");
    return this.#bytes(offset, size);
  }

  #bytes(start: number, end: number): Buffer {
    const bytes = Buffer.allocUnsafe(end - start);
    return bytes.subarray(0, end > start ? readSync(this.#fd, bytes, 0, bytes.length, start) : 0);
  }
}
