import { existsSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { closedError } from "@cache/core/errors";
import type { HeldLease, Lease } from "@cache/core/lease";
import { claimFolder, WORK_FOLDER } from "../entries/cache-tag.ts";
import { hashOf } from "../entries/entry-file.ts";
import { isMissing } from "../errors.ts";
import { listFolder } from "../files.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { tryLock } from "./lock.ts";

/** Lets one of a folder's processes do a piece of work. Each key has a lock in a folder of its own. */
export class FolderLease implements Lease {
  readonly #dir: string;
  readonly #folder: string;
  readonly #held = new Set<HeldLease>();
  #isClosed = false;

  constructor(dir: string) {
    this.#dir = dir;
    this.#folder = join(dir, WORK_FOLDER, "leases");
    try {
      // Taking a lock removes it if its owner was killed.
      for (const name of listFolder(this.#folder)) this.#take(join(this.#folder, name))?.release();
    } catch {
      // What is left takes no space, and a folder that cannot be written may still be read.
    }
  }

  async acquire(key: string): Promise<HeldLease | undefined> {
    while (sliceIsOver()) await pause();
    if (this.#isClosed) throw closedError();
    if (!existsSync(join(this.#dir, WORK_FOLDER))) claimFolder(this.#dir, true);
    return this.#take(join(this.#folder, hashOf(key)));
  }

  /** Releases the leases held. */
  close(): void {
    this.#isClosed = true;
    for (const lease of this.#held) void lease.release();
  }

  #take(folder: string): HeldLease | undefined {
    let claim: ReturnType<typeof tryLock>;
    try {
      claim = tryLock(folder);
    } catch (error) {
      // The last holder has removed the folder in between. The caller asks again soon.
      if (!isMissing(error)) throw error;
    }
    if (claim === undefined) return undefined;
    const lease: HeldLease = {
      release: async () => {
        if (!this.#held.delete(lease)) return;
        claim.release();
        try {
          rmdirSync(folder);
        } catch {
          // Another process has a file in it, and removes it in its turn.
        }
      },
    };
    this.#held.add(lease);
    return lease;
  }
}
