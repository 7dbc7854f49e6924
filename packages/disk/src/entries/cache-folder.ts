import { existsSync } from "node:fs";
import { join } from "node:path";
import { FolderCap } from "../cap/folder-cap.ts";
import type { DiskSettings } from "../disk-options.ts";
import { isDenied } from "../errors.ts";
import { Patience } from "../files/busy.ts";
import { makeFolder, removeFile } from "../files/files.ts";
import { PacedGate, pause, sliceIsOver } from "../pace.ts";
import { hashesIn, shardsIn } from "../parts/sharded-path.ts";
import { ENTRIES, hasTokens, VersionedDir } from "../parts/versioned-dir.ts";
import { claimFolder, holdsCache, WORK_FOLDER } from "./cache-tag.ts";
import { EXTENSION, entryPath, fingerprintOf, HASH_LENGTH } from "./entry-file.ts";

/** Operations under way at once, each with one open file: twice Node.js's thread pool. */
const MAX_OPEN_FILES = 8;

/** The folder of one cache: where its files are, and keeping it marked, whole and under its cap. */
export class CacheFolder {
  readonly settings: DiskSettings;
  readonly cap: FolderCap;
  /** Holds the temporary files. */
  readonly work: string;
  /** Of this process's tokens. */
  readonly fingerprint: string;
  readonly openFiles = new PacedGate(MAX_OPEN_FILES);
  readonly #entries: string;
  #remaking: Promise<void> | undefined;

  constructor(settings: DiskSettings) {
    this.settings = settings;
    this.cap = new FolderCap(settings);
    this.work = join(settings.dir, WORK_FOLDER);
    this.fingerprint = fingerprintOf(settings.tokens);
    this.#entries = join(settings.dir, ENTRIES);
  }

  /** Makes or checks the folder, and loads the index. */
  async open(): Promise<void> {
    const { dir, tokens, readOnly } = this.settings;
    const isCache = holdsCache(dir);
    try {
      if (!readOnly) await this.#prepare(false);
    } catch (error) {
      // Archives drop empty folders. A cache that cannot make them again can still be read.
      if (!isDenied(error) || !isCache || !hasTokens(dir, tokens)) throw error;
    }
    await this.cap.open();
    if (readOnly) this.cap.survey();
  }

  pathOf(hash: string): string {
    return entryPath(this.#entries, hash);
  }

  /** The hashes of the entry files, straight from the folders. */
  async *hashes(): AsyncGenerator<string> {
    for (const shard of shardsIn(this.#entries)) {
      for (const hash of hashesIn(this.#entries, shard, EXTENSION)) {
        while (sliceIsOver()) await pause();
        if (hash.length === HASH_LENGTH) yield hash;
      }
    }
  }

  /**
   * Removes an entry's file, and resolves to whether there was one.
   *
   * @param isWanted Asked before each attempt.
   */
  remove(
    hash: string,
    isWanted?: () => boolean,
    patience: Patience = new Patience(),
  ): Promise<boolean> {
    return patience.retry(() => {
      const removed = isWanted?.() !== false && removeFile(this.pathOf(hash));
      if (removed) this.cap.index.drop(hash);
      return removed;
    });
  }

  /** Evicts and saves if that is due. A failure is logged, because it need not fail a write. */
  async maybeEvict(): Promise<void> {
    try {
      await this.cap.maybeEvict();
    } catch (error) {
      this.warn(error, "eviction failed");
    }
  }

  /**
   * Removes abandoned files, gets under the cap and saves the index. A failure is logged: the index
   * can be rebuilt, and a full or read-only folder can still be read.
   */
  async tidy(): Promise<void> {
    if (this.settings.readOnly) return;
    try {
      if (existsSync(this.work)) await this.cap.update({ wait: true, evict: true });
      if (existsSync(this.work)) return;
      // Taking the lock makes the entries folder again. Left unmarked, `open` would refuse it.
      if (existsSync(this.#entries)) claimFolder(this.settings.dir, true);
      await this.cap.rescan();
    } catch (error) {
      this.warn(error, "could not evict or save the index");
    }
  }

  /** Tidies, and stops the timer that a failed save would leave running. */
  async close(): Promise<void> {
    await this.tidy();
    this.cap.index.abandon();
  }

  /** Makes the folders again after something deleted them. */
  remake(): Promise<void> {
    const remake = async (): Promise<void> => {
      // With its work folder intact, the root may be under another process's newer tokens.
      if (existsSync(this.work)) {
        claimFolder(this.settings.dir, true);
        makeFolder(this.#entries);
      } else await this.#prepare(true);
      await this.cap.rescan();
    };
    this.#remaking ??= remake().finally(() => {
      this.#remaking = undefined;
    });
    return this.#remaking;
  }

  warn(error: unknown, message: string): void {
    this.settings.logger.warn({ err: error, dir: this.settings.dir }, message);
  }

  async #prepare(wasOurs: boolean): Promise<void> {
    const { dir, tokens } = this.settings;
    claimFolder(dir, wasOurs);
    await new VersionedDir({ root: dir, tokens: Object.fromEntries(tokens) }).open();
  }
}
