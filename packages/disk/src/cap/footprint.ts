import { lstatSync, rmdirSync, type Stats, statfsSync } from "node:fs";
import { dirname, join } from "node:path";
import { WORK_FOLDER } from "../entries/cache-tag.ts";
import { listFolder } from "../files/files.ts";
import { shardOf, shardsIn } from "../parts/sharded-path.ts";
import { ENTRIES, TOKEN_EXTENSION } from "../parts/versioned-dir.ts";

/** Bytes in a block of ext4, XFS, Btrfs, APFS and NTFS as they are usually made. */
const USUAL_BLOCK = 4096;
/** Network and shared mounts report the size of a transfer, up to megabytes, in place of a block. */
const LARGEST_BLOCK = 32 * 1024;
/** The unit of `Stats.blocks`. */
const SECTOR = 512;

/** The block size of the file system that a folder is on, or will be made on. */
export function blockSizeAt(path: string): number {
  try {
    const { bsize } = statfsSync(path);
    return bsize >= SECTOR && bsize <= LARGEST_BLOCK ? bsize : USUAL_BLOCK;
  } catch {
    return dirname(path) === path ? USUAL_BLOCK : blockSizeAt(dirname(path));
  }
}

/** What a file of this size takes on the disk. */
export function inBlocks(size: number, block: number): number {
  return Math.ceil(size / block) * block;
}

/** What a cache spends on the disk besides its entry files and its index, as `du` counts it. */
export class Footprint {
  /** Bytes of the tag, the tokens, the log of changes, the leases, and the folders but for the shards. */
  base = 0;
  /** Bytes of the shards themselves. Each takes a block or more, and never shrinks. */
  shards = 0;
  /** Bytes of the files that others are writing. */
  drafts = 0;
  readonly #dir: string;
  readonly #entries: string;
  readonly #block: number;
  readonly #shards = new Map<string, { bytes: number; files: number }>();

  constructor(dir: string, block: number) {
    this.#dir = dir;
    this.#entries = join(dir, ENTRIES);
    this.#block = block;
  }

  /** Measures it all. O(entries), but it touches no entry's file. */
  measure(hashes: Iterable<string>, isOwnDraft: (path: string) => boolean): void {
    const work = join(this.#dir, WORK_FOLDER);
    const marks = listFolder(this.#dir).filter(
      (name) => name.endsWith(TOKEN_EXTENSION) || name.endsWith(".TAG"),
    );
    const fixed = ["", WORK_FOLDER, ENTRIES, join(ENTRIES, ".lru"), ...marks];
    // One block more, for the end of the index.
    this.base = this.#block;
    for (const name of fixed) this.base += this.#spent(statusOf(join(this.#dir, name)));
    this.drafts = 0;
    for (const name of listFolder(work)) {
      const path = join(work, name);
      if (!name.endsWith(".tmp")) this.base += this.#spentBelow(path);
      else if (!isOwnDraft(path)) this.drafts += this.#spentBelow(path);
    }
    this.#shards.clear();
    this.shards = 0;
    for (const name of shardsIn(this.#entries)) {
      const bytes = this.#spent(statusOf(join(this.#entries, name)));
      this.#shards.set(name, { bytes, files: 0 });
      this.shards += bytes;
    }
    for (const hash of hashes) this.add(hash);
  }

  /** Notes a new file, and returns the bytes of its shard if that is new too. */
  add(hash: string): number {
    const shard = this.#shards.get(shardOf(hash));
    if (shard) {
      shard.files++;
      return 0;
    }
    this.#shards.set(shardOf(hash), { bytes: this.#block, files: 1 });
    this.shards += this.#block;
    return this.#block;
  }

  /** Notes that a file has gone, and removes its shard if it was the last. */
  remove(hash: string): void {
    const shard = this.#shards.get(shardOf(hash));
    if (shard && --shard.files <= 0) this.#removeShard(shardOf(hash), shard.bytes);
  }

  /** Removes the shards that hold no entry. */
  prune(): void {
    for (const [name, { bytes, files }] of this.#shards) {
      if (files <= 0) this.#removeShard(name, bytes);
    }
  }

  #removeShard(name: string, bytes: number): void {
    try {
      rmdirSync(join(this.#entries, name));
      this.#shards.delete(name);
      this.shards -= bytes;
    } catch {
      // It holds a file that is not known here, so it stays and is still counted.
    }
  }

  #spent(status: Stats | undefined): number {
    if (!status) return 0;
    return status.isDirectory() ? status.blocks * SECTOR : inBlocks(status.size, this.#block);
  }

  #spentBelow(path: string): number {
    const status = statusOf(path);
    const names = status?.isDirectory() ? listFolder(path) : [];
    return names.reduce(
      (sum, name) => sum + this.#spentBelow(join(path, name)),
      this.#spent(status),
    );
  }
}

function statusOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
