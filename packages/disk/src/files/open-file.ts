import { closeSync, constants, fstatSync, openSync, read, readSync, type Stats } from "node:fs";
import { promisify } from "node:util";
import { unlessMissing } from "../errors.ts";

/** Without O_NONBLOCK, opening a named pipe would wait for a writer. */
const READ_FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0);

const readAt = promisify(read);

/** A file that is open for reading. Its content stays, even if it is replaced or removed meanwhile. */
export class OpenFile {
  readonly status: Stats;
  readonly #fd: number;
  #holders = 1;

  private constructor(fd: number, status: Stats) {
    this.#fd = fd;
    this.status = status;
  }

  /** Undefined if there is no plain file at the path. The caller must `release` it. */
  static open(path: string): OpenFile | undefined {
    const fd = unlessMissing(() => openSync(path, READ_FLAGS));
    if (fd === undefined) return undefined;
    let file: OpenFile | undefined;
    try {
      const status = fstatSync(fd);
      if (status.isFile()) file = new OpenFile(fd, status);
      return file;
    } finally {
      if (!file) closeSync(fd);
    }
  }

  /** Up to `length` bytes from `start`, synchronously. */
  bytesAt(start: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.#fd, bytes, 0, length, start));
  }

  /** Up to the last `length` bytes, synchronously. */
  last(length: number): Buffer {
    const start = Math.max(0, this.status.size - length);
    return this.bytesAt(start, this.status.size - start);
  }

  /** As `bytesAt`, on the thread pool. The file stays open until it ends. */
  async read(start: number, length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(length);
    let filled = 0;
    this.hold();
    try {
      while (filled < length) {
        const { bytesRead } = await readAt(
          this.#fd,
          bytes,
          filled,
          length - filled,
          start + filled,
        );
        if (bytesRead === 0) break;
        filled += bytesRead;
      }
    } finally {
      this.release();
    }
    return bytes.subarray(0, filled);
  }

  /** Keeps the file open until one more `release`. */
  hold(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders === 0) closeSync(this.#fd);
  }
}
