import { existsSync, lstatSync, mkdirSync, renameSync, type Stats, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { dirname, join, sep } from "node:path";
import { codeOf } from "@cache/core/errors";
import { hasExpired } from "@cache/core/expiry-queue";
import { KeyExpiries } from "@cache/core/key-expiries";
import type { Logger } from "@cache/core/logger";
import { SizeCapLru } from "../cap/size-cap-lru.ts";
import { corrupt, isMissing, unlessMissing } from "../errors.ts";
import { discardFile, makeFolder, NEW_PRIVATE_FILE, removeFile } from "../files.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { listShards } from "../parts/sharded-path.ts";
import { ENTRIES, VersionedDir } from "../parts/versioned-dir.ts";
import { ownedPath, removeAbandoned } from "../processes/owned-file.ts";
import { claimFolder, WORK_FOLDER } from "./cache-tag.ts";
import { seal, unpack, unseal } from "./codec.ts";
import {
  fingerprintOf,
  formatLabel,
  HASH_LENGTH,
  hashOf,
  isDamage,
  type Label,
  MAX_FILE_BYTES,
  parseLabel,
  peekLabel,
  readEntryFile,
  SYNC_BYTES,
} from "./entry-file.ts";
import { readSweepNotes, writeSweepNote } from "./sweep-note.ts";

const EXTENSION = ".zst";
/** Bytes of the tag and of the index's first line and id, rounded up. */
const FIXED_OVERHEAD = 256;
/** The most that one entry adds to the index, in bytes. */
const INDEX_BYTES_PER_ENTRY = 62;
/** Tries at a write whose folders keep being deleted. */
const WRITE_ATTEMPTS = 5;

/** What `verify` found. Everything but the valid entries has been removed. */
export interface VerifyReport {
  /** Entry files read. */
  checked: number;
  valid: number;
  /** Files that failed their checksum, could not be decoded, or held another key. */
  damaged: number;
  expired: number;
  /** Temporary files of processes that have gone. */
  abandoned: number;
  /** The size of the valid entries. */
  bytes: number;
}

/** The checked options of a cache. */
export interface DirectorySettings {
  dir: string;
  maxBytes: number | undefined;
  tokens: Map<string, string>;
  now: () => number;
  logger: Logger;
}

type Reading =
  | { state: "valid"; label: Label; value: unknown; size: number }
  | { state: "missing" | "damaged" | "expired" };

/** The files of one cache. Its caller orders the operations on each key, and bounds their number. */
export class EntryDirectory {
  readonly lru: SizeCapLru;
  /** Damaged entries found so far. */
  damaged = 0;
  readonly #settings: DirectorySettings;
  readonly #entries: string;
  readonly #work: string;
  readonly #fingerprint: string;
  readonly #overhead: (entries: number) => number;
  /** By hash, for the entries that this process wrote. The index does not have expiries. */
  readonly #expiries: KeyExpiries<string>;
  #remaking: Promise<void> | undefined;

  constructor(settings: DirectorySettings) {
    const { dir, maxBytes, tokens } = settings;
    this.#settings = settings;
    this.#entries = join(dir, ENTRIES);
    this.#work = join(dir, WORK_FOLDER);
    this.#fingerprint = fingerprintOf(tokens);
    const fixed = FIXED_OVERHEAD + Buffer.byteLength([...tokens.values()].join(""));
    this.#overhead = (entries) => fixed + entries * INDEX_BYTES_PER_ENTRY;
    this.#expiries = new KeyExpiries(settings.now, (hash) => this.#removeIfExpired(hash), false);
    this.lru = new SizeCapLru({
      dir: this.#entries,
      ext: EXTENSION,
      maxBytes,
      overhead: this.#overhead,
    });
  }

  /** Makes or checks the folder, and finishes whatever a killed process left undone. */
  async open(): Promise<void> {
    await this.#prepare(false);
    await this.lru.open();
    for (const { path, prefix } of readSweepNotes(this.#work)) {
      await this.#removeMatching(prefix);
      discardFile(path);
    }
    await this.tidy();
  }

  /** The value of a key, unless it is missing, damaged, expired or written under other tokens. */
  async read(key: string): Promise<{ value: unknown; expiresAt: number } | undefined> {
    const hash = hashOf(key);
    const reading = await this.#inspect(hash, (label) => label.key === key);
    if (reading.state === "missing" && this.lru.touch(hash)) this.lru.forget(hash);
    if (reading.state !== "valid" || reading.label.fingerprint !== this.#fingerprint) {
      return undefined;
    }
    this.lru.touch(hash);
    return { value: reading.value, expiresAt: reading.label.expiresAt };
  }

  /** Stores MessagePack bytes, or removes the key and gives false if they cannot fit under the cap. */
  async write(key: string, packed: Uint8Array, expiresAt: number): Promise<boolean> {
    const hash = hashOf(key);
    const file = await seal(
      packed,
      formatLabel({ key, expiresAt, fingerprint: this.#fingerprint }),
    );
    if (file.length > MAX_FILE_BYTES || !this.lru.fits(file.length)) {
      this.#remove(hash);
      return false;
    }
    for (let attempt = 1; ; attempt++) {
      const temporary = ownedPath(this.#work, "tmp");
      try {
        if (attempt > 1) await this.#remake();
        if (file.length <= SYNC_BYTES) writeFileSync(temporary, file, NEW_PRIVATE_FILE);
        else await writeFile(temporary, file, NEW_PRIVATE_FILE);
        this.lru.willRecord();
        moveIntoShard(temporary, this.#pathOf(hash));
        this.lru.record(hash, file.length);
        this.#noteExpiry(hash, expiresAt);
        return true;
      } catch (error) {
        discardFile(temporary);
        if (!isMissing(error) || attempt === WRITE_ATTEMPTS) throw error;
      }
    }
  }

  /** Removes a key's file, and returns whether that held a live entry. */
  delete(key: string): boolean {
    const hash = hashOf(key);
    const label = peekLabel(this.#pathOf(hash));
    if (label === undefined || !this.#remove(hash) || label === "damaged") return false;
    return this.#isLive(label);
  }

  /** The keys of the live entries that start with `prefix`. It reads the label of every file. */
  async *keys(prefix: string): AsyncGenerator<string> {
    for (const hash of this.#hashes()) {
      while (sliceIsOver()) await pause();
      const label = peekLabel(this.#pathOf(hash));
      if (typeof label !== "object" || !label.key.startsWith(prefix)) continue;
      // `peekLabel` skips the checksum, so the file's name has to vouch for the key.
      if (this.#isLive(label) && hashOf(label.key) === hash) yield label.key;
    }
  }

  /**
   * Removes every key that starts with `prefix`, whoever wrote it. If this fails or is killed, the
   * note stays, and the next `open` removes the whole prefix, even what `only` would have spared.
   */
  async sweep(prefix: string, only?: (key: string) => boolean): Promise<void> {
    const note = writeSweepNote(this.#work, prefix);
    await this.#removeMatching(prefix, only);
    if (note) discardFile(note);
    if (prefix === "") await this.lru.rescan();
  }

  /** Reads every entry, removes what is unusable, and corrects the index. */
  async verify(): Promise<VerifyReport> {
    const report = { checked: 0, valid: 0, damaged: 0, expired: 0, abandoned: 0, bytes: 0 };
    for (const hash of this.#hashes()) {
      while (sliceIsOver()) await pause();
      const reading = await this.#inspect(hash, (label) => hashOf(label.key) === hash, true);
      if (reading.state === "missing") continue;
      report.checked++;
      report[reading.state]++;
      if (reading.state === "valid") report.bytes += reading.size;
    }
    report.abandoned = removeAbandoned(this.#work);
    await this.lru.rescan();
    if (existsSync(this.#settings.dir)) claimFolder(this.#settings.dir, true);
    await this.tidy();
    return report;
  }

  /** Evicts if that is due, expired entries first. A failure is logged, because the write that called for it has landed. */
  async maybeEvict(): Promise<void> {
    try {
      const { entries, bytes, maxBytes } = this.lru.stats();
      if (maxBytes > 0 && bytes + this.#overhead(entries) > maxBytes) {
        while (this.#expiries.sweep(1) > 0) if (sliceIsOver()) await pause();
      }
      if ((await this.lru.maybeEvict()) > 0) removeAbandoned(this.#work);
    } catch (error) {
      this.#warn(error, "eviction failed");
    }
  }

  /**
   * Removes abandoned files, gets under the cap and saves the index. A failure is logged: the index
   * can be rebuilt, and a full or read-only folder can still be read.
   */
  async tidy(): Promise<void> {
    try {
      if (existsSync(this.#work)) {
        removeAbandoned(this.#work);
        await this.lru.settle();
      }
      if (existsSync(this.#work)) return;
      // Taking the lock makes the entries folder again. Left unmarked, `open` would refuse it.
      if (existsSync(this.#entries)) claimFolder(this.#settings.dir, true);
      await this.lru.rescan();
    } catch (error) {
      this.#warn(error, "could not evict or save the index");
    }
  }

  /** Tidies, and stops the timer that a failed save would leave running. */
  async close(): Promise<void> {
    await this.tidy();
    this.lru.close();
  }

  async #prepare(wasOurs: boolean): Promise<void> {
    const { dir, tokens } = this.#settings;
    claimFolder(dir, wasOurs);
    await new VersionedDir({ root: dir, tokens: Object.fromEntries(tokens) }).open();
  }

  /** Makes the folders again after something deleted them. */
  #remake(): Promise<void> {
    const remake = async (): Promise<void> => {
      // With its work folder intact, the root may be under another process's newer tokens.
      if (existsSync(this.#work)) {
        claimFolder(this.#settings.dir, true);
        makeFolder(this.#entries);
      } else await this.#prepare(true);
      await this.lru.rescan();
    };
    this.#remaking ??= remake().finally(() => {
      this.#remaking = undefined;
    });
    return this.#remaking;
  }

  /** Reads a file, and removes it if it is damaged or expired. Only `strict` reports a failed removal. */
  async #inspect(
    hash: string,
    belongs: (label: Label) => boolean,
    strict = false,
  ): Promise<Reading> {
    const file = await readEntryFile(this.#pathOf(hash));
    if (!file) return { state: "missing" };
    let state: "damaged" | "expired" = "expired";
    try {
      const sealed = unseal(file.bytes);
      const label = parseLabel(sealed.label);
      if (!belongs(label)) throw corrupt("it holds another key");
      if (!hasExpired(label.expiresAt, this.#settings.now)) {
        const value = await unpack(sealed.frames);
        return { state: "valid", label, value, size: file.bytes.length };
      }
    } catch (error) {
      if (!isDamage(error)) throw error;
      state = "damaged";
      this.damaged++;
      this.#warn(error, `removing the damaged entry ${hash}`);
    }
    try {
      this.#removeIfSame(hash, file.status);
    } catch (error) {
      if (strict) throw error;
      this.#warn(error, `could not remove the ${state} entry ${hash}`);
    }
    return { state };
  }

  /** Spares a good file that has replaced the bad one since it was read. */
  #removeIfSame(hash: string, { ino, mtimeMs }: Stats): void {
    const status = unlessMissing(() => lstatSync(this.#pathOf(hash)));
    if (status?.ino === ino && status.mtimeMs === mtimeMs) this.#remove(hash);
  }

  #noteExpiry(hash: string, expiresAt: number): void {
    const { entries, maxBytes } = this.lru.stats();
    if (maxBytes <= 0) return;
    this.#expiries.set(hash, expiresAt);
    this.#expiries.forgetStrays(entries, (other) => existsSync(this.#pathOf(other)));
  }

  /** Another process may have replaced the file, so its own label decides. */
  #removeIfExpired(hash: string): void {
    const label = peekLabel(this.#pathOf(hash));
    if (typeof label === "object" && hasExpired(label.expiresAt, this.#settings.now))
      this.#remove(hash);
  }

  #isLive({ fingerprint, expiresAt }: Label): boolean {
    return fingerprint === this.#fingerprint && !hasExpired(expiresAt, this.#settings.now);
  }

  async #removeMatching(prefix: string, only?: (key: string) => boolean): Promise<void> {
    const matches = (key: string): boolean => key.startsWith(prefix) && (only?.(key) ?? true);
    for (const hash of this.#hashes()) {
      while (sliceIsOver()) await pause();
      const label = prefix === "" && !only ? "any" : peekLabel(this.#pathOf(hash));
      if (typeof label === "string" || (label && matches(label.key))) this.#remove(hash);
    }
  }

  *#hashes(): Generator<string> {
    for (const hashes of listShards(this.#entries, EXTENSION)) {
      yield* hashes.filter((hash) => hash.length === HASH_LENGTH);
    }
  }

  #remove(hash: string): boolean {
    const removed = removeFile(this.#pathOf(hash));
    this.#expiries.delete(hash);
    if (removed) this.lru.forget(hash);
    return removed;
  }

  /** As `shardedPath`, without its checks: the hash is ours and the root is normalised. */
  #pathOf(hash: string): string {
    return `${this.#entries}${sep}${hash.slice(0, 2)}${sep}${hash.slice(2)}${EXTENSION}`;
  }

  #warn(error: unknown, message: string): void {
    this.#settings.logger.warn({ err: error, dir: this.#settings.dir }, message);
  }
}

function moveIntoShard(temporary: string, path: string): void {
  try {
    renameSync(temporary, path);
    return;
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
  try {
    mkdirSync(dirname(path), { mode: 0o700 });
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
  renameSync(temporary, path);
}
