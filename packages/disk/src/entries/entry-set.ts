import { existsSync, lstatSync } from "node:fs";
import { hasExpired } from "@cache/core/expiry-queue";
import { identityOf, NOTED_KEY_LENGTH, type Note } from "../cap/index-file.ts";
import { isDenied, unlessMissing } from "../errors.ts";
import { Patience } from "../files/busy.ts";
import { discardFile } from "../files/files.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { removeAbandoned } from "../processes/owned-file.ts";
import type { CacheFolder } from "./cache-folder.ts";
import { claimFolder } from "./cache-tag.ts";
import { HASH_LENGTH, hashOf, type Label, peekLabel } from "./entry-file.ts";
import type { EntryReader } from "./entry-reader.ts";
import { readSweepNotes, writeSweepNote } from "./sweep-note.ts";

/** What `verify` found. Everything but the valid entries has been removed, unless `readOnly` is set. */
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

/** Lists, deletes and verifies the entries of a folder. */
export class EntrySet {
  readonly #folder: CacheFolder;
  /** Prefixes whose deletion was begun by another process, and that this one may not finish. */
  readonly #hidden: string[] = [];
  /** By hash, the identity of each file that such a deletion could not remove, as when it is busy. */
  readonly #stuck = new Map<string, number | undefined>();

  constructor(folder: CacheFolder) {
    this.#folder = folder;
  }

  /** Finishes the deletions that killed processes began. In a folder that cannot be changed, it hides their keys. */
  async finishSweeps(): Promise<void> {
    const { work, settings } = this.#folder;
    for (const { path, prefix } of readSweepNotes(work)) {
      try {
        if (!settings.readOnly) {
          const failures = await this.#removeMatching(prefix);
          for (const hash of failures.keys()) this.#stuck.set(hash, this.#identityOf(hash));
          if (failures.size === 0) discardFile(path);
          continue;
        }
      } catch (error) {
        if (!isDenied(error)) throw error;
      }
      this.#hidden.push(prefix);
    }
  }

  /** Whether a key counts as deleted, although its file may be there. */
  isHidden(key: string): boolean {
    if (this.#stuck.size > 0 && this.#isStuck(hashOf(key))) return true;
    return this.#hidden.length > 0 && this.#hidden.some((prefix) => key.startsWith(prefix));
  }

  /** Removes a key's file, and resolves to whether that held a live entry. */
  async delete(key: string): Promise<boolean> {
    const hash = hashOf(key);
    const label = peekLabel(this.#folder.pathOf(hash));
    if (label === undefined || !(await this.#folder.remove(hash))) return false;
    return label !== "damaged" && this.#isLive(label);
  }

  /** The keys of the live entries that start with `prefix`. */
  async *keys(prefix: string): AsyncGenerator<string> {
    for (const [hash, note] of await this.#folder.cap.matching(prefix)) {
      while (sliceIsOver()) await pause();
      const label =
        isWhole(note) && this.#identityOf(hash) === note.identity ? note : this.#labelOf(hash);
      if (label?.key.startsWith(prefix) && this.#isLive(label)) yield label.key;
    }
  }

  /**
   * Removes every key that starts with `prefix`, whoever wrote it. If this fails or is killed, the
   * note stays, and the next `open` removes the whole prefix, even what `only` would have spared.
   */
  async sweep(prefix: string, only?: (key: string) => boolean): Promise<void> {
    const note = writeSweepNote(this.#folder.work, prefix);
    const failures = await this.#removeMatching(prefix, only);
    if (failures.size > 0) throw failures.values().next().value;
    if (note) discardFile(note);
    if (prefix !== "") return;
    await this.#folder.cap.rescan();
    this.#folder.cap.survey();
  }

  /** Reads every entry, removes what is unusable, and corrects the index. */
  async verify(reader: EntryReader): Promise<VerifyReport> {
    const folder = this.#folder;
    const { dir, readOnly } = folder.settings;
    const report = { checked: 0, valid: 0, damaged: 0, expired: 0, abandoned: 0, bytes: 0 };
    if (!readOnly) report.abandoned = removeAbandoned(folder.work);
    for await (const hash of folder.hashes()) {
      const { state, result: size = 0 } = await reader.check(hash);
      if (state === "missing") continue;
      report.checked++;
      report[state]++;
      report.bytes += size;
    }
    await folder.cap.rescan();
    if (!readOnly && existsSync(dir)) claimFolder(dir, true);
    await folder.tidy();
    return report;
  }

  /** Goes on past a file that cannot be removed, and gives the errors by hash. */
  async #removeMatching(
    prefix: string,
    only?: (key: string) => boolean,
  ): Promise<Map<string, unknown>> {
    const folder = this.#folder;
    const failures = new Map<string, unknown>();
    let patience = new Patience();
    const remove = async (hash: string): Promise<void> => {
      try {
        await folder.remove(hash, undefined, patience);
        // Once one file has used its time up, the rest share what is left: none.
        if (failures.size === 0) patience = new Patience();
      } catch (error) {
        failures.set(hash, error);
      }
    };
    if (prefix === "" && !only) {
      for await (const hash of folder.hashes()) await remove(hash);
      return failures;
    }
    for (const [hash, note] of await folder.cap.matching(prefix)) {
      while (sliceIsOver()) await pause();
      if (hash.length !== HASH_LENGTH) continue;
      const key = (isWhole(note) ? note : this.#labelOf(hash))?.key;
      // A file whose key cannot be told is damaged, and goes too.
      if (key === undefined || (key.startsWith(prefix) && (only?.(key) ?? true))) {
        await remove(hash);
      }
    }
    return failures;
  }

  /** Whether the file is still one that a deletion could not remove. */
  #isStuck(hash: string): boolean {
    return this.#stuck.has(hash) && this.#stuck.get(hash) === this.#identityOf(hash);
  }

  /** What tells a file from a later one of its name. */
  #identityOf(hash: string): number | undefined {
    const status = unlessMissing(() => lstatSync(this.#folder.pathOf(hash)));
    return status && identityOf(status);
  }

  #labelOf(hash: string): Label | undefined {
    const label = peekLabel(this.#folder.pathOf(hash));
    // `peekLabel` skips the checksum, so the file's name has to vouch for the key.
    return typeof label === "object" && hashOf(label.key) === hash ? label : undefined;
  }

  #isLive({ key, fingerprint, expiresAt }: Label): boolean {
    const folder = this.#folder;
    if (fingerprint !== folder.fingerprint || this.isHidden(key)) return false;
    return !hasExpired(expiresAt, folder.settings.now);
  }
}

/** Whether a note has all of its key. */
function isWhole(note: Note | undefined): note is Note {
  return note !== undefined && note.key.length < NOTED_KEY_LENGTH;
}
