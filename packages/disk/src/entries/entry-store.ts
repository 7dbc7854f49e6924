import type { Readable } from "node:stream";
import { ignore } from "@cache/core/errors";
import { expiryAfter, hasExpired } from "@cache/core/expiry-queue";
import type { StoreSetOptions } from "@cache/core/store";
import type { DiskSettings } from "../disk-options.ts";
import type { LogRoom } from "../processes/folder-fleet.ts";
import { StreamDraft } from "../streams/stream-draft.ts";
import type { Packed } from "../values/pack.ts";
import { CacheFolder } from "./cache-folder.ts";
import { hashOf } from "./entry-file.ts";
import { EntryReader, type Found, foundIn, streamOf } from "./entry-reader.ts";
import { EntrySet, type VerifyReport } from "./entry-set.ts";
import { EntryWriter } from "./entry-writer.ts";
import { KeyOrder } from "./key-order.ts";
import { type Write, WriteBehind } from "./write-behind.ts";

/** With 1% of a value and two bytes per character of its key, more than a file adds to the value. */
const MAX_FRAMING_BYTES = 64;

/**
 * Puts one process's operations on a folder in order: those on one key take effect as they were
 * called, whether they are queued or direct, and only a few have a file open at once.
 */
export class EntryStore implements LogRoom {
  readonly folder: CacheFolder;
  readonly reader: EntryReader;
  readonly writer: EntryWriter;
  /** False makes every later write direct, whatever `writeBehind` says. */
  mayQueue = true;
  readonly #settings: DiskSettings;
  readonly #set: EntrySet;
  readonly #order = new KeyOrder();
  readonly #behind: WriteBehind | undefined;

  constructor(settings: DiskSettings) {
    this.#settings = settings;
    this.folder = new CacheFolder(settings);
    this.reader = new EntryReader(this.folder);
    this.writer = new EntryWriter(this.folder);
    this.#set = new EntrySet(this.folder);
    this.#behind = settings.writer && new WriteBehind(settings.writer, this.#order);
  }

  /** Makes or checks the folder, and finishes whatever a killed process left undone. */
  async open(): Promise<void> {
    await this.folder.open();
    await this.#set.finishSweeps();
    await this.folder.tidy();
  }

  async read(key: string): Promise<Found | undefined> {
    const queued = this.#behind?.get(key);
    if (queued) return this.#readQueued(queued);
    return this.#set.isHidden(key) ? undefined : this.#onFile(key, () => this.reader.read(key));
  }

  async readStream(key: string): Promise<Readable | undefined> {
    const queued = this.#behind?.get(key);
    if (queued) return streamOf(await this.#readQueued(queued));
    if (this.#set.isHidden(key)) return undefined;
    return this.#onFile(key, () => this.reader.readStream(key));
  }

  /** Resolves to false, with any older value gone, if the entry has expired or cannot fit. */
  async write(key: string, packed: Packed, options: StoreSetOptions): Promise<boolean> {
    const expiresAt = this.expiryOf(options);
    if (expiresAt === undefined) return this.delete(key).then(() => false);
    const queued =
      typeof packed === "function" ? undefined : this.#enqueue(key, { packed, expiresAt });
    if (queued) return queued.then(() => true);
    this.#behind?.supersede(key);
    return this.#order.onKey(key, () => this.writer.write(key, packed, expiresAt));
  }

  /** The expiry of an entry that is stored now, or undefined if it would be expired already. */
  expiryOf({ ttl = this.#settings.ttl, expiresAt }: StoreSetOptions): number | undefined {
    const { now } = this.#settings;
    if (expiresAt === undefined) return ttl === 0 ? undefined : expiryAfter(ttl, now);
    return hasExpired(expiresAt, now) ? undefined : expiresAt;
  }

  draft(key: string): StreamDraft {
    return new StreamDraft(this.folder, this.writer, key);
  }

  /**
   * Makes a stream's draft the key's entry, or with no expiry removes the key. A stream that is
   * overtaken changes nothing, and resolves as if it had landed before the change that overtook it.
   */
  commit(
    key: string,
    draft: StreamDraft,
    expiresAt: number | undefined,
    isOvertaken: Promise<boolean>,
  ): Promise<boolean> {
    this.#behind?.supersede(key);
    return this.#order.onKey(key, async () => {
      if (await isOvertaken) return expiresAt !== undefined;
      if (expiresAt === undefined) return this.folder.remove(hashOf(key)).then(() => false);
      await draft.publish(expiresAt);
      await this.folder.maybeEvict();
      return true;
    });
  }

  delete(key: string): Promise<boolean> {
    this.#behind?.supersede(key);
    return this.#onFile(key, () => this.#set.delete(key));
  }

  deletePrefix(prefix: string, only: ((key: string) => boolean) | undefined): Promise<void> {
    this.#behind?.supersedeAll((key) => key.startsWith(prefix) && (only?.(key) ?? true));
    return this.#order.onPrefix(prefix, () => this.#set.sweep(prefix, only));
  }

  /** The live keys that start with `prefix`, once the operations called so far have ended. */
  async *keys(prefix: string): AsyncGenerator<string> {
    await this.#order.idle();
    yield* this.#set.keys(prefix);
  }

  verify(): Promise<VerifyReport> {
    return this.#order.track(this.#order.idle().then(() => this.#set.verify(this.reader)));
  }

  logGrew(bytes: number): void {
    this.folder.cap.logGrew(bytes);
    void this.#order.track(this.folder.maybeEvict());
  }

  logIsStuck(): Promise<unknown> {
    return this.#order.track(this.folder.cap.free(0).catch(ignore));
  }

  /** @param streams Resolves when the streams so far have been committed. */
  flush(streams: Promise<void>): Promise<void> {
    const idle = Promise.all([streams, this.#order.idle()]);
    return this.#order.track(this.#drain(idle, () => this.folder.tidy()));
  }

  close(): Promise<void> {
    return this.#drain(this.#order.idle(), () => this.folder.close());
  }

  /** Logs a failure that the cache works around. */
  warn(error: unknown, key: string, action: "read" | "write"): undefined {
    this.#settings.logger.warn({ err: error, key }, `a ${action} of the disk cache failed`);
  }

  async #drain(idle: Promise<unknown>, tidy: () => Promise<void>): Promise<void> {
    await idle;
    await tidy();
    await this.#settings.writer?.flush();
  }

  /** Queues only a write that is sure to fit, because `set` resolves to true for it. */
  #enqueue(key: string, write: Write): Promise<unknown> | undefined {
    if (!this.#behind || !this.mayQueue) return undefined;
    const fileBytes = write.packed.length * 1.01 + 2 * key.length + MAX_FRAMING_BYTES;
    if (!this.folder.cap.fits(fileBytes)) return undefined;
    return this.#behind.enqueue(key, write, {
      clear: () => this.folder.remove(hashOf(key)),
      perform: () =>
        this.writer.write(key, write.packed, write.expiresAt).catch((error: unknown) => {
          this.warn(error, key, "write");
          throw error;
        }),
    });
  }

  async #readQueued({ packed, expiresAt }: Write): Promise<Found | undefined> {
    return hasExpired(expiresAt, this.#settings.now) ? undefined : foundIn(packed, expiresAt);
  }

  #onFile<T>(key: string, operation: () => T | Promise<T>): Promise<T> {
    return this.#order.onKey(key, () => this.folder.openFiles.run(operation));
  }
}
