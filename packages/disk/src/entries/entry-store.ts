import { expiryAfter, hasExpired, NEVER } from "@cache/core/expiry-queue";
import type { StoreEntry, StoreSetOptions } from "@cache/core/store";
import { decodeValueInSteps } from "@cache/core/value-codec";
import type { DiskSettings } from "../disk-options.ts";
import { PacedGate, pause } from "../pace.ts";
import { EntryDirectory, type VerifyReport } from "./entry-directory.ts";
import { KeyOrder } from "./key-order.ts";
import { type Write, WriteBehind } from "./write-behind.ts";

/** Reads and writes under way at once, each with one open file: twice Node.js's thread pool. */
const MAX_OPEN_FILES = 8;
/** With 1% of a value and two bytes per character of its key, more than a file adds to the value. */
const MAX_FRAMING_BYTES = 64;

/**
 * Puts one process's operations on an `EntryDirectory` in order: those on one key take effect as
 * they were called, whether they are queued or direct, and only a few have a file open at once.
 */
export class EntryStore {
  readonly directory: EntryDirectory;
  /** When the last write landed, in seconds since the epoch. */
  lastWriteUnix = 0;
  /** False makes every later write direct, whatever `writeBehind` says. */
  mayQueue = true;
  readonly #settings: DiskSettings;
  readonly #order = new KeyOrder();
  readonly #files = new PacedGate(MAX_OPEN_FILES);
  readonly #behind: WriteBehind | undefined;

  constructor(settings: DiskSettings) {
    this.#settings = settings;
    this.directory = new EntryDirectory(settings);
    this.#behind = settings.writer && new WriteBehind(settings.writer, this.#order);
  }

  async read(key: string): Promise<StoreEntry<unknown> | undefined> {
    const queued = this.#behind?.get(key);
    const entry = await (queued
      ? this.#readQueued(queued)
      : this.#onFile(key, () => this.directory.read(key)));
    return entry?.expiresAt === NEVER ? { value: entry.value } : entry;
  }

  /** Resolves to false, with any older value gone, if the entry has expired or cannot fit. */
  async write(key: string, packed: Uint8Array, options: StoreSetOptions): Promise<boolean> {
    const { now, ttl: defaultTtl } = this.#settings;
    const { ttl = defaultTtl, expiresAt: given } = options;
    if (given === undefined ? ttl === 0 : hasExpired(given, now)) {
      await this.delete(key);
      return false;
    }
    this.#behind?.supersede(key);
    const write = { packed, expiresAt: given ?? expiryAfter(ttl, now) };
    return this.#enqueue(key, write) || this.#order.onKey(key, () => this.#write(key, write));
  }

  delete(key: string): Promise<boolean> {
    this.#behind?.supersede(key);
    return this.#onFile(key, () => this.directory.delete(key));
  }

  deletePrefix(prefix: string, only: ((key: string) => boolean) | undefined): Promise<void> {
    this.#behind?.supersedeAll((key) => key.startsWith(prefix) && (only?.(key) ?? true));
    return this.#order.onPrefix(prefix, () => this.directory.sweep(prefix, only));
  }

  /** The live keys that start with `prefix`, once the operations called so far have ended. */
  async *keys(prefix: string): AsyncGenerator<string> {
    await this.#order.idle();
    yield* this.directory.keys(prefix);
  }

  verify(): Promise<VerifyReport> {
    const verify = (): Promise<VerifyReport> => this.#files.run(() => this.directory.verify());
    return this.#order.track(this.#order.idle().then(verify));
  }

  flush(): Promise<void> {
    return this.#order.track(this.#drain(() => this.directory.tidy()));
  }

  close(): Promise<void> {
    return this.#drain(() => this.directory.close());
  }

  /** Logs a failure that the cache works around. */
  warn(error: unknown, key: string, action: "read" | "write"): undefined {
    this.#settings.logger.warn({ err: error, key }, `a ${action} of the disk cache failed`);
  }

  async #drain(tidy: () => Promise<void>): Promise<void> {
    await this.#order.idle();
    await tidy();
    await this.#settings.writer?.flush();
  }

  async #write(key: string, { packed, expiresAt }: Write): Promise<boolean> {
    if (!(await this.#files.run(() => this.directory.write(key, packed, expiresAt)))) return false;
    this.lastWriteUnix = Math.floor(this.#settings.now() / 1000);
    await this.directory.maybeEvict();
    return true;
  }

  /** Queues only a write that is sure to fit, because `set` resolves to true for it at once. */
  #enqueue(key: string, write: Write): boolean {
    if (!this.#behind || !this.mayQueue) return false;
    const fileBytes = write.packed.length * 1.01 + 2 * key.length + MAX_FRAMING_BYTES;
    const perform = (): Promise<boolean> =>
      this.#write(key, write).catch((error: unknown) => {
        this.warn(error, key, "write");
        throw error;
      });
    return this.directory.lru.fits(fileBytes) && this.#behind.enqueue(key, write, perform);
  }

  async #readQueued({ packed, expiresAt }: Write): Promise<StoreEntry<unknown> | undefined> {
    if (hasExpired(expiresAt, this.#settings.now)) return undefined;
    return { value: await decodeValueInSteps(packed, pause), expiresAt };
  }

  #onFile<T>(key: string, operation: () => T | Promise<T>): Promise<T> {
    return this.#order.onKey(key, () => this.#files.run(operation));
  }
}
