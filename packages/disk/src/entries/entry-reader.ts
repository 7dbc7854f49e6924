import { lstatSync, type Stats } from "node:fs";
import { Readable } from "node:stream";
import { isUint8Array } from "node:util/types";
import { hasExpired } from "@cache/core/expiry-queue";
import { decodeValueInSteps } from "@cache/core/value-codec";
import { corrupt, unlessMissing } from "../errors.ts";
import { OpenFile } from "../files/open-file.ts";
import { pause } from "../pace.ts";
import { BlockReader } from "../streams/block-reader.ts";
import { readTrailer } from "../streams/stream-file.ts";
import { decompress } from "../values/zstd.ts";
import type { CacheFolder } from "./cache-folder.ts";
import { isStream, TAIL_BYTES, unseal } from "./codec.ts";
import {
  hashOf,
  isDamage,
  type Label,
  MAX_FILE_BYTES,
  parseLabel,
  SYNC_BYTES,
} from "./entry-file.ts";

/** A value that was read. */
export interface Found {
  value: unknown;
  /** Epoch milliseconds, or Infinity. */
  expiresAt: number;
  /** Another copy, whatever has been done to `value` since. */
  copy(): unknown;
}

/** What is in a file whose label has passed its checks: a value's zstd frames, or a stream. */
type Content = Buffer | (() => BlockReader);

/** Gives what a caller wants of a live file, or undefined to leave it. */
type Use<T> = (content: Content, label: Label, status: Stats) => Promise<T> | undefined;

type Reading<T> = { state: "valid" | "missing" | "damaged" | "expired"; result?: T | undefined };

/** Decodes MessagePack bytes. */
export async function foundIn(packed: Uint8Array, expiresAt: number): Promise<Found> {
  const copy = (): Promise<unknown> => decodeValueInSteps(packed, pause);
  return { value: await copy(), expiresAt, copy };
}

/** A value as a stream, if it is bytes. */
export function streamOf(found: Found | undefined): Readable | undefined {
  const value = found?.value;
  if (!isUint8Array(value)) return undefined;
  return Readable.from([value], { objectMode: false });
}

/** Reads and checks entry files, and removes those that are damaged or expired. */
export class EntryReader {
  /** Damaged entries found so far. */
  damaged = 0;
  readonly #folder: CacheFolder;

  constructor(folder: CacheFolder) {
    this.#folder = folder;
  }

  /** The value of a key, unless it is missing, damaged, expired or written under other tokens. */
  read(key: string): Promise<Found | undefined> {
    return this.#find(key, async (content, { expiresAt }) => {
      if (Buffer.isBuffer(content)) return foundIn(await decompress(content), expiresAt);
      const bytes = await content().whole();
      return { value: Buffer.from(bytes), expiresAt, copy: () => Buffer.from(bytes) };
    });
  }

  /** As `read`, as a stream. A value that is not bytes is a miss. */
  readStream(key: string): Promise<Readable | undefined> {
    return this.#find(key, async (content, { expiresAt }, status) => {
      if (Buffer.isBuffer(content))
        return streamOf(await foundIn(await decompress(content), expiresAt));
      return content().stream(async (error) => {
        if (isDamage(error)) await this.#remove(hashOf(key), status, error, false);
      });
    });
  }

  /** Reads all of a file, under any tokens. The result is its size. A failed removal rejects. */
  check(hash: string): Promise<Reading<number>> {
    const readAll: Use<number> = async (content, { expiresAt }, { size }) => {
      if (Buffer.isBuffer(content)) await foundIn(await decompress(content), expiresAt);
      else for (const blocks = content(); await blocks.next(); );
      return size;
    };
    return this.#inspect(hash, (label) => hashOf(label.key) === hash, readAll, true);
  }

  async #find<T>(key: string, use: Use<T>): Promise<T | undefined> {
    const { cap, fingerprint } = this.#folder;
    const hash = hashOf(key);
    const { state, result } = await this.#inspect(
      hash,
      (label) => label.key === key,
      (content, label, status) =>
        label.fingerprint === fingerprint ? use(content, label, status) : undefined,
      false,
    );
    if (state === "missing" && cap.index.entries.has(hash)) cap.index.drop(hash);
    if (result !== undefined) cap.index.touch(hash);
    return result;
  }

  async #inspect<T>(
    hash: string,
    belongs: (label: Label) => boolean,
    use: Use<T>,
    strict: boolean,
  ): Promise<Reading<T>> {
    const file = OpenFile.open(this.#folder.pathOf(hash));
    if (!file) return { state: "missing" };
    let damage: unknown;
    try {
      const { size } = file.status;
      const end = file.last(size <= SYNC_BYTES ? size : TAIL_BYTES);
      const { content, label } = isStream(end)
        ? openStream(file, end)
        : openValue(size <= SYNC_BYTES ? end : await readLarge(file));
      if (!belongs(label)) throw corrupt("it holds another key");
      if (!hasExpired(label.expiresAt, this.#folder.settings.now)) {
        return { state: "valid", result: await use(content, label, file.status) };
      }
    } catch (error) {
      if (!isDamage(error)) throw error;
      damage = error;
    } finally {
      file.release();
    }
    await this.#remove(hash, file.status, damage, strict);
    return { state: damage ? "damaged" : "expired" };
  }

  /** Removes a file that is damaged, or else expired. Only `strict` rejects if that fails. */
  async #remove(hash: string, read: Stats, damage: unknown, strict: boolean): Promise<void> {
    const folder = this.#folder;
    const { readOnly } = folder.settings;
    if (damage) {
      this.damaged++;
      folder.warn(damage, `${readOnly ? "skipping" : "removing"} the damaged entry ${hash}`);
    }
    // A good file may have replaced the bad one since it was read.
    const isSame = (): boolean => {
      const status = unlessMissing(() => lstatSync(folder.pathOf(hash)));
      return status?.ino === read.ino && status.mtimeMs === read.mtimeMs;
    };
    try {
      if (!readOnly) await folder.remove(hash, isSame);
    } catch (error) {
      if (strict) throw error;
      folder.warn(error, `could not remove the ${damage ? "damaged" : "expired"} entry ${hash}`);
    }
  }
}

function openValue(file: Buffer): { content: Content; label: Label } {
  const { frames, label } = unseal(file);
  return { content: frames, label: parseLabel(label) };
}

function openStream(file: OpenFile, end: Buffer): { content: Content; label: Label } {
  const trailer = readTrailer(file, end);
  return { content: () => new BlockReader(file, trailer), label: parseLabel(trailer.label) };
}

function readLarge(file: OpenFile): Promise<Buffer> {
  if (file.status.size > MAX_FILE_BYTES) throw corrupt("it is too large to be a value");
  return file.read(0, file.status.size);
}
