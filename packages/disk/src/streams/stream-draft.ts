import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { wrongType } from "@cache/core/arguments";
import { ignore } from "@cache/core/errors";
import type { CacheFolder } from "../entries/cache-folder.ts";
import { CHECKSUM_BYTES } from "../entries/codec.ts";
import { formatLabel, hashOf, labelBytesOf } from "../entries/entry-file.ts";
import type { EntryWriter } from "../entries/entry-writer.ts";
import { createFile, discardFile, writeAt } from "../files/files.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { ownedPath, RENEWAL, renew } from "../processes/owned-file.ts";
import { checkBytes } from "../values/zstd.ts";
import type { ByteSource } from "./byte-streams.ts";
import {
  BLOCK_BYTES,
  blockChecksum,
  blockStart,
  formatTrailer,
  ID_BYTES,
  streamFileSize,
} from "./stream-file.ts";

/**
 * The temporary file of one stream. It is open only while a block is written, so any number of slow
 * streams can be under way. One block is filled and hashed while the one before it is written.
 */
export class StreamDraft {
  /** Rises with each chunk, and is odd while the draft waits for its source. */
  pulse = 1;
  readonly #folder: CacheFolder;
  readonly #writer: EntryWriter;
  readonly #key: string;
  readonly #hash: string;
  readonly #path: string;
  readonly #id = randomBytes(ID_BYTES);
  #filling: Buffer | undefined;
  #spare: Buffer | undefined;
  /** Bytes of content so far, and those of them that are in `#filling`. */
  #length = 0;
  #filled = 0;
  #blocks = 0;
  #writing: Promise<void> = Promise.resolve();
  /** Runs once the file exists. Without it, others would take a slow stream's file for abandoned. */
  #renewal: NodeJS.Timeout | undefined;
  #isDiscarded = false;

  constructor(folder: CacheFolder, writer: EntryWriter, key: string) {
    this.#folder = folder;
    this.#writer = writer;
    this.#key = key;
    this.#hash = hashOf(key);
    this.#path = ownedPath(folder.work, "tmp");
  }

  /**
   * Reads the source to its end. Resolves to false, and stops reading, once it cannot fit. It begins
   * before it returns, so a source that fails at once has a listener for its error.
   */
  async fill(source: ByteSource): Promise<boolean> {
    for await (const chunk of source) {
      this.pulse++;
      if (this.#isDiscarded) return false;
      if (!ArrayBuffer.isView(chunk)) throw wrongType("a chunk of source", "a Uint8Array", chunk);
      const bytes = checkBytes(chunk);
      for (let at = 0; at < bytes.length; ) {
        this.#filling ??= Buffer.allocUnsafe(BLOCK_BYTES + CHECKSUM_BYTES);
        const copied = bytes.copy(this.#filling, this.#filled, at, at + BLOCK_BYTES - this.#filled);
        at += copied;
        this.#filled += copied;
        this.#length += copied;
        if (this.#filled === BLOCK_BYTES && !(await this.#writeBlock())) return false;
      }
      if (sliceIsOver()) await pause();
      this.pulse++;
    }
    this.pulse++;
    const fits = await this.#writeBlock();
    await this.#writing;
    return fits;
  }

  /** Ends the file and makes it the key's entry. */
  async publish(expiresAt: number): Promise<void> {
    const label = { key: this.#key, expiresAt, fingerprint: this.#folder.fingerprint };
    const trailer = formatTrailer({
      id: this.#id,
      length: this.#length,
      label: formatLabel(label),
    });
    await this.#write(trailer, this.#fileSize() - trailer.length);
    clearInterval(this.#renewal);
    const land = (): Promise<void> =>
      this.#writer.land(this.#path, statSync(this.#path), this.#hash, label);
    await this.#writer.persist(this.#hash, 0, land);
    this.#renewal = undefined;
  }

  /** Removes whatever has not been published. */
  async discard(): Promise<void> {
    this.#isDiscarded = true;
    await this.#writing.catch(ignore);
    clearInterval(this.#renewal);
    if (this.#renewal) discardFile(this.#path);
    this.#folder.cap.release(this.#path);
  }

  /** Starts the write of what has been filled, if the file still fits. */
  async #writeBlock(): Promise<boolean> {
    const [block, filled] = [this.#filling, this.#filled];
    const index = this.#blocks++;
    block?.set(blockChecksum(this.#id, index, block.subarray(0, filled)), filled);
    await this.#writing;
    if (this.#isDiscarded) return false;
    const { cap } = this.#folder;
    const size = this.#fileSize();
    if (!cap.fits(size, cap.maxBytes) || !cap.reserve(this.#path, size)) {
      this.#writer.reportTooLarge(this.#key, size);
      this.#isDiscarded = true;
      await this.discard();
      return false;
    }
    if (!block || filled === 0) return true;
    [this.#filling, this.#spare, this.#filled] = [this.#spare, block, 0];
    this.#writing = this.#write(block.subarray(0, filled + CHECKSUM_BYTES), blockStart(index));
    // Its failure is met at the next block, or at the end.
    this.#writing.catch(ignore);
    return true;
  }

  async #write(bytes: Buffer, start: number): Promise<void> {
    // The older value must stay if this stream fails, so it is the last to make room for it.
    this.#folder.cap.index.touch(this.#hash);
    await this.#folder.maybeEvict();
    await this.#writer.persist(this.#hash, bytes.length, () =>
      this.#folder.openFiles.run(() => {
        if (!this.#renewal) {
          createFile(this.#path);
          this.#renewal = setInterval(() => renew(this.#path), RENEWAL).unref();
        }
        return writeAt(this.#path, bytes, start);
      }),
    );
  }

  #fileSize(): number {
    return streamFileSize(this.#length, labelBytesOf(this.#key));
  }
}
