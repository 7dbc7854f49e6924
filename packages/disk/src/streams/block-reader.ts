import { Readable } from "node:stream";
import { codedError, ignore } from "@cache/core/errors";
import { CHECKSUM_BYTES } from "../entries/codec.ts";
import { corrupt } from "../errors.ts";
import type { OpenFile } from "../files/open-file.ts";
import { MAX_VALUE_BYTES } from "../values/zstd.ts";
import { BLOCK_BYTES, blockChecksum, blockStart, type Trailer } from "./stream-file.ts";

/** Closes the file of a stream that was dropped without being read or destroyed. */
const dropped = new FinalizationRegistry<BlockReader>((reader) => reader.close());

/** Reads a stream's file block by block. No byte leaves it before its block has passed its check. */
export class BlockReader {
  readonly #file: OpenFile;
  readonly #trailer: Trailer;
  #index = 0;
  /** The next block, which the thread pool reads while this one is checked. */
  #ahead: Promise<Buffer> | undefined;
  #isOpen = true;

  /** It keeps the file open until the last block has been read, a read fails, or it is closed. */
  constructor(file: OpenFile, trailer: Trailer) {
    file.hold();
    this.#file = file;
    this.#trailer = trailer;
  }

  /**
   * The next block's content, or undefined at the end. One call at a time.
   *
   * @throws Error with the code `CACHE_CORRUPT`.
   */
  async next(): Promise<Buffer | undefined> {
    const index = this.#index++;
    const length = this.#lengthOf(index);
    const reading = length > 0 ? (this.#ahead ?? this.#read(index)) : undefined;
    this.#ahead = undefined;
    if (this.#lengthOf(index + 1) > 0) this.#ahead = this.#read(index + 1);
    else this.close();
    try {
      const bytes = await reading;
      if (!bytes) return undefined;
      const content = bytes.subarray(0, length);
      if (blockChecksum(this.#trailer.id, index, content).equals(bytes.subarray(length))) {
        return content;
      }
      throw corrupt(`the checksum of block ${index} does not match`);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** All the content in one piece. */
  async whole(): Promise<Buffer> {
    const { length } = this.#trailer;
    if (length > MAX_VALUE_BYTES) {
      this.close();
      throw codedError("CACHE_USE_STREAM", `the entry has ${length} bytes: read it with getStream`);
    }
    const bytes = Buffer.allocUnsafe(length);
    let filled = 0;
    for (let block = await this.next(); block; block = await this.next()) {
      filled += block.copy(bytes, filled);
    }
    return bytes;
  }

  /**
   * The content as a stream. The first block is checked now, so that damage to it is a miss.
   *
   * @param onFailure Hears of a later failure before the stream does.
   */
  async stream(onFailure: (error: unknown) => Promise<void>): Promise<Readable> {
    let first = await this.next();
    const next = async (): Promise<Buffer | undefined> => {
      const block = first;
      first = undefined;
      return block ?? this.next();
    };
    const readable: Readable = new Readable({
      read: () =>
        void next().then(
          (block) => readable.push(block ?? null),
          (error: Error) => onFailure(error).finally(() => readable.destroy(error)),
        ),
      destroy: (error, done) => {
        this.close();
        done(error);
      },
    });
    dropped.register(readable, this);
    return readable;
  }

  /** Idempotent. A read that is under way holds the file until it ends. */
  close(): void {
    if (this.#isOpen) this.#file.release();
    this.#isOpen = false;
  }

  #lengthOf(index: number): number {
    return Math.min(BLOCK_BYTES, this.#trailer.length - index * BLOCK_BYTES);
  }

  #read(index: number): Promise<Buffer> {
    const reading = this.#file.read(blockStart(index), this.#lengthOf(index) + CHECKSUM_BYTES);
    // Nobody awaits the block ahead if the reader is closed first.
    reading.catch(ignore);
    return reading;
  }
}
