import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { closedError, codeOf } from "@cache/core/errors";
import type { HeldLease, Lease } from "@cache/core/lease";
import { claimFolder, WORK_FOLDER } from "../entries/cache-tag.ts";
import { hashOf } from "../entries/entry-file.ts";
import { isMissing, unlessMissing } from "../errors.ts";
import { createFile, discardFile, listFolder, makeFolder } from "../files/files.ts";
import { PacedGate } from "../pace.ts";
import { isAbandoned, ownedName, RENEWAL, renew } from "./owned-file.ts";

/**
 * Lets one of a folder's processes do a piece of work. A lease is a file that is named after its key
 * and holds its owner's name. That is several times cheaper than the lock, and not as strict: two
 * processes that find the same dead owner may both take its place.
 */
export class FolderLease implements Lease {
  readonly #dir: string;
  readonly #folder: string;
  readonly #gate = new PacedGate(1);
  /** The owner's name in each file that this process holds, by its path. */
  readonly #held = new Map<string, string>();
  readonly #renewal = setInterval(() => this.#renew(), RENEWAL).unref();
  #isClosed = false;

  constructor(dir: string) {
    this.#dir = dir;
    this.#folder = join(dir, WORK_FOLDER, "leases");
    try {
      for (const name of listFolder(this.#folder)) removeIfAbandoned(join(this.#folder, name));
    } catch {
      // A folder that cannot be tidied may still be read.
    }
  }

  acquire(key: string): Promise<HeldLease | undefined> {
    return this.#gate.run(() => {
      if (this.#isClosed) throw closedError();
      const path = join(this.#folder, hashOf(key));
      const owner = ownedName("lock");
      const isTaken =
        this.#create(path, owner) || (removeIfAbandoned(path) && this.#create(path, owner));
      if (!isTaken) return undefined;
      this.#held.set(path, owner);
      return { release: async () => this.#release(path, owner) };
    });
  }

  /** Releases the leases held. */
  close(): void {
    this.#isClosed = true;
    clearInterval(this.#renewal);
    for (const [path, owner] of this.#held) this.#release(path, owner);
  }

  /** Returns false if the file is there already. */
  #create(path: string, owner: string, mayMakeFolder = true): boolean {
    try {
      createFile(path, owner);
      return true;
    } catch (error) {
      if (codeOf(error) === "EEXIST") return false;
      if (!isMissing(error) || !mayMakeFolder) throw error;
    }
    if (!existsSync(join(this.#dir, WORK_FOLDER))) claimFolder(this.#dir, true);
    makeFolder(this.#folder);
    return this.#create(path, owner, false);
  }

  #release(path: string, owner: string): void {
    if (this.#held.get(path) !== owner) return;
    this.#held.delete(path);
    discardFile(path);
  }

  #renew(): void {
    // One that cannot be renewed is lost, which costs at most a second load.
    for (const path of this.#held.keys()) renew(path);
  }
}

/** Returns whether the lease is free now. */
function removeIfAbandoned(path: string): boolean {
  const owner = unlessMissing(() => readFileSync(path, "latin1"));
  if (owner !== undefined && !isAbandoned(path, owner)) return false;
  if (owner !== undefined) discardFile(path);
  return true;
}
