import { mkdirSync, renameSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { codeOf, ignore } from "@cache/core/errors";
import { noteOf } from "../cap/folder-cap.ts";
import { identityOf } from "../cap/index-file.ts";
import { isFull, isMissing } from "../errors.ts";
import { Patience } from "../files/busy.ts";
import { createFile, discardFile, writeAt } from "../files/files.ts";
import { inheritOwner } from "../files/ownership.ts";
import { PacedGate } from "../pace.ts";
import { ownedPath } from "../processes/owned-file.ts";
import { bytesOf, type Packed } from "../values/pack.ts";
import type { CacheFolder } from "./cache-folder.ts";
import { seal } from "./codec.ts";
import { formatLabel, hashOf, type Label, MAX_FILE_BYTES, SYNC_BYTES } from "./entry-file.ts";

/** Tries at a write whose folders keep being deleted, or whose disk stays full. */
const WRITE_ATTEMPTS = 5;
/** Values being compressed and written at once. */
const MAX_WRITES = 8;

/** Writes entry files and moves them into place. Its caller orders the operations on each key. */
export class EntryWriter {
  /** Values that the cap had no room for. */
  tooLarge = 0;
  /** When the last write landed, in seconds since the epoch. */
  lastWriteUnix = 0;
  readonly #folder: CacheFolder;
  readonly #writes = new PacedGate(MAX_WRITES);
  /** For values so large that `MAX_WRITES` of them would take more than half of the cap. */
  readonly #largeWrites = new PacedGate(1);

  constructor(folder: CacheFolder) {
    this.#folder = folder;
  }

  /** Stores MessagePack bytes, or removes the key and gives false if they cannot fit under the cap. */
  write(key: string, packed: Packed, expiresAt: number): Promise<boolean> {
    const folder = this.#folder;
    const { cap, fingerprint } = folder;
    return this.#writes.run(async () => {
      const hash = hashOf(key);
      const label = { key, expiresAt, fingerprint };
      const file = await seal(await bytesOf(packed), formatLabel(label));
      const store = async (): Promise<boolean> => {
        const isStored = await this.persist(hash, file.length, () =>
          this.#store(hash, label, file),
        );
        await folder.maybeEvict();
        return isStored;
      };
      if (file.length <= MAX_FILE_BYTES && cap.fits(file.length)) {
        const isLarge = cap.maxBytes > 0 && 2 * MAX_WRITES * file.length > cap.maxBytes;
        if (await (isLarge ? this.#largeWrites.run(store) : store())) return true;
      }
      this.reportTooLarge(key, file.length);
      await folder.remove(hash);
      return false;
    });
  }

  /**
   * Runs one step of a write, and again after making a deleted folder anew, or after evicting
   * because the disk is full.
   *
   * @param bytes The room that the step needs.
   */
  async persist<T>(hash: string, bytes: number, step: () => Promise<T>): Promise<T> {
    let isFolderGone = false;
    for (let attempt = 1; ; attempt++) {
      try {
        if (isFolderGone) await this.#folder.remake();
        return await step();
      } catch (error) {
        if (attempt === WRITE_ATTEMPTS) throw error;
        isFolderGone = isMissing(error);
        if (isFolderGone) continue;
        if (!isFull(error)) throw error;
        // Even with nothing to evict, another process may have made room: so there is always a second try.
        if (!(await this.#folder.cap.free(bytes, hash)) && attempt > 1) throw error;
      }
    }
  }

  /** Makes a finished temporary file the entry of its key. */
  land(draft: string, status: Stats, hash: string, label: Label): Promise<void> {
    const { cap, settings } = this.#folder;
    return new Patience().retry(async () => {
      while (cap.removalOf(hash)) await cap.removalOf(hash);
      // Marked first, so that a kill just after the rename cannot leave the old size in the index.
      cap.index.markDirty();
      moveIntoShard(draft, this.#folder.pathOf(hash));
      cap.release(draft);
      cap.record(hash, status.size, noteOf(label, identityOf(status)));
      this.lastWriteUnix = Math.floor(settings.now() / 1000);
    });
  }

  reportTooLarge(key: string, bytes: number): void {
    const { dir, maxBytes, logger } = this.#folder.settings;
    this.tooLarge++;
    logger.warn(
      { key, bytes, maxBytes, dir },
      "a value is too large for the cap, and was not stored",
    );
  }

  /** Resolves to false if the files being written leave no room for this one. */
  async #store(hash: string, label: Label, file: Buffer): Promise<boolean> {
    const folder = this.#folder;
    const { cap } = folder;
    const draft = ownedPath(folder.work, "tmp");
    // Writes that went on during an eviction could outrun it.
    while (cap.updating) await cap.updating.catch(ignore);
    try {
      if (file.length <= SYNC_BYTES) {
        await this.land(draft, createFile(draft, file), hash, label);
        return true;
      }
      if (!cap.reserve(draft, file.length)) return false;
      await folder.maybeEvict();
      createFile(draft);
      await writeAt(draft, file, 0);
      await this.land(draft, statSync(draft), hash, label);
      return true;
    } catch (error) {
      discardFile(draft);
      cap.release(draft);
      throw error;
    }
  }
}

function moveIntoShard(draft: string, path: string): void {
  try {
    renameSync(draft, path);
    return;
  } catch (error) {
    if (!isMissing(error)) throw error;
  }
  try {
    // Not its parents: if they have gone, the whole folder has to be checked and marked again.
    mkdirSync(dirname(path), { mode: 0o700 });
    inheritOwner(dirname(path));
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
  renameSync(draft, path);
}
