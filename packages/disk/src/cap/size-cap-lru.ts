import {
  checkCount,
  checkNumber,
  checkOptionalFunction,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";
import { aggregate } from "../errors.ts";
import { checkFolder, removeFile } from "../files.ts";
import { PacedGate, pause, sliceIsOver } from "../pace.ts";
import { checkExtension, checkHash, shardedPath } from "../parts/sharded-path.ts";
import { lock, tryLock } from "../processes/lock.ts";
import type { Usage } from "./index-file.ts";
import { SharedIndex } from "./shared-index.ts";

const OPTIONS: readonly string[] = [
  "dir",
  "ext",
  "maxBytes",
  "lowWater",
  "overhead",
  "remove",
  "removeBatch",
  "deferEviction",
  "trustIndex",
  "now",
];

const DEFAULT_MAX_BYTES = 200 * 1024 * 1024;
const DEFAULT_LOW_WATER = 0.8;
/**
 * The part of the cap that a process may write before it tells the others. A save is O(entries),
 * so a fixed part keeps its cost per write flat.
 */
const UNSHARED_PART = 0.1;
/** Bytes below which telling the others is not worth a lock and a file. */
const MIN_UNSHARED_BYTES = 256 * 1024;

/** Only `dir` is required. */
export interface SizeCapLruOptions {
  /** The files are at `shardedPath(dir, hash, ext)`, and the index is in `{dir}/.lru`. */
  dir: string;
  /** Default: none. */
  ext?: string;
  /** The cap. Default: 200 MiB. Zero or less turns eviction off. */
  maxBytes?: number;
  /** The part of the cap to evict down to, above 0 and up to 1. Default: 0.8. */
  lowWater?: number;
  /** Makes `maybeEvict` do nothing. Default: false. */
  deferEviction?: boolean;
  /**
   * Replaces the deleting of a file. An entry stays in the index if this throws. It runs under the
   * lock, so it may call the synchronous methods but must not wait for the others.
   */
  remove?: (hash: string) => unknown;
  /** As `remove`, once for all the victims of an eviction. It wins over `remove`. */
  removeBatch?: (hashes: string[]) => unknown;
  /** Skips checking the index against the files, for a store that packs them. Default: false. */
  trustIndex?: boolean;
  /** Bytes of bookkeeping that count against the cap, for a number of entries. Default: none. */
  overhead?: (entries: number) => number;
  /** The clock, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
}

/** What one process knows: its own changes, and the others' as of its last save. */
export interface SizeCapStats {
  entries: number;
  bytes: number;
  maxBytes: number;
  /** Entries that this object has evicted. */
  evictions: number;
}

function checkFlag(name: string, value: boolean | undefined): boolean {
  if (value !== undefined && typeof value !== "boolean") throw wrongType(name, "a boolean", value);
  return value ?? false;
}

/**
 * Keeps a folder of sharded files under a cap by removing the least recently used. The caller
 * writes and reads the files, and reports that here. Any number of processes can share a folder.
 */
export class SizeCapLru {
  /** While true, `maybeEvict` does nothing. */
  deferEviction: boolean;
  readonly #index: SharedIndex;
  readonly #maxBytes: number;
  readonly #lowBytes: number;
  readonly #pathOf: (hash: string) => string;
  readonly #remove: SizeCapLruOptions["remove"];
  readonly #removeBatch: SizeCapLruOptions["removeBatch"];
  readonly #overhead: (entries: number) => number;
  readonly #oneAtATime = new PacedGate(1);
  #opened: Promise<void> | undefined;
  #evicting: Promise<number> | undefined;
  #unsharedBytes = 0;
  #evictions = 0;

  constructor(options: SizeCapLruOptions) {
    const {
      ext = "",
      maxBytes = DEFAULT_MAX_BYTES,
      lowWater = DEFAULT_LOW_WATER,
    } = knownOptions("SizeCapLru", options, OPTIONS);
    const dir = checkFolder("dir", options.dir);
    if (!(checkNumber("lowWater", lowWater) > 0 && lowWater <= 1)) {
      throw outOfRange("lowWater", "above 0 and up to 1", lowWater);
    }
    this.#maxBytes = checkNumber("maxBytes", maxBytes);
    this.#lowBytes = maxBytes * lowWater;
    this.deferEviction = checkFlag("deferEviction", options.deferEviction);
    this.#remove = checkOptionalFunction("remove", options.remove);
    this.#removeBatch = checkOptionalFunction("removeBatch", options.removeBatch);
    this.#overhead = checkOptionalFunction("overhead", options.overhead) ?? (() => 0);
    this.#pathOf = (hash) => shardedPath(dir, hash, ext);
    this.#index = new SharedIndex({
      dir,
      ext: checkExtension(ext),
      trustIndex: checkFlag("trustIndex", options.trustIndex),
      now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
    });
  }

  /**
   * Loads the index and checks it against the files, or rebuilds a missing or corrupt one from
   * their modification times. It writes nothing, and a second call does nothing.
   */
  open(): Promise<void> {
    this.#opened ??= this.#index.load().catch((error: unknown) => {
      this.#opened = undefined;
      throw error;
    });
    return this.#opened;
  }

  /** Notes a file of `size` bytes as the most recently used, replacing any earlier size. O(1). */
  record(hash: string, size: number): void {
    checkHash(hash);
    if (!Number.isSafeInteger(checkCount("size", size)) || size < 0) {
      throw outOfRange("size", "zero or more bytes", size);
    }
    this.#index.markDirty();
    this.#index.put(hash, size);
    this.#unsharedBytes += size;
  }

  /**
   * Call it just before replacing a file, with no `await` until `record`. A kill between the two
   * then cannot leave the old size in the index.
   */
  willRecord(): void {
    this.#index.markDirty();
  }

  /** Makes a hash the most recently used. An unknown one is ignored, and gives false. O(1). */
  touch(hash: string): boolean {
    return this.#index.touch(hash);
  }

  /** Takes a hash out of the index, and leaves its file alone. O(1). */
  forget(hash: string): void {
    this.#index.drop(checkHash(hash));
  }

  /** Whether a file of this size could outlast an eviction. */
  fits(size: number): boolean {
    return this.#maxBytes <= 0 || size + this.#overhead(1) <= this.#lowBytes;
  }

  /**
   * As `evict`, unless eviction is deferred or already under way. Call it after each `record`: it is
   * O(1) except over the cap and after each tenth of the cap written, when it shares the index.
   */
  async maybeEvict(): Promise<number> {
    if (this.deferEviction || this.#maxBytes <= 0) return 0;
    if (this.#evicting) await this.#evicting.catch(() => 0);
    const due = this.#unsharedBytes > Math.max(MIN_UNSHARED_BYTES, this.#maxBytes * UNSHARED_PART);
    if (this.#evicting || !(due || this.#isAbove(this.#maxBytes))) return 0;
    this.#evicting = this.evict().finally(() => {
      this.#evicting = undefined;
    });
    return this.#evicting;
  }

  /**
   * If the folder is over the cap, evicts down to the low-water mark, deferred or not, and saves
   * the index. Resolves to the number removed: 0 when another process holds the lock.
   */
  async evict(): Promise<number> {
    return this.#maxBytes > 0 ? this.#update({ wait: false, evict: true }) : 0;
  }

  /** As `evict` and then `flush`, but it waits for the lock, so the folder ends under the cap. */
  settle(): Promise<number> {
    return this.#update({ wait: true, evict: true });
  }

  /** Merges this process's changes into the index file, if it has any. It waits for the lock. */
  async flush(): Promise<void> {
    await this.#update({ wait: true, evict: false });
  }

  /** Measures every file again, after something else has changed the folder. O(entries). */
  async rescan(): Promise<void> {
    await this.open();
    await this.#oneAtATime.run(() => this.#index.rescan());
  }

  /**
   * Stops the timer that runs while there are unsaved writes. It saves nothing, so call `settle` or
   * `flush` first; otherwise a later `open` measures every file. Idempotent.
   */
  close(): void {
    this.#index.abandon();
  }

  /** O(1). */
  stats(): SizeCapStats {
    const { entries, bytes } = this.#index;
    return { entries: entries.size, bytes, maxBytes: this.#maxBytes, evictions: this.#evictions };
  }

  #isAbove(limit: number): boolean {
    const { entries, bytes } = this.#index;
    return this.#maxBytes > 0 && entries.size > 0 && bytes + this.#overhead(entries.size) > limit;
  }

  async #update({ wait, evict }: { wait: boolean; evict: boolean }): Promise<number> {
    await this.open();
    return this.#oneAtATime.run(async () => {
      const index = this.#index;
      const mustEvict = (): boolean => evict && this.#isAbove(this.#maxBytes);
      if (!index.unsaved && !mustEvict() && !index.hasCrashed()) return 0;
      const claim = wait ? await lock(index.folder) : tryLock(index.folder);
      if (!claim) return 0;
      try {
        this.#unsharedBytes = 0;
        await index.merge();
        const before = this.#evictions;
        const errors = mustEvict() ? await this.#evictOldest() : [];
        index.save();
        if (errors.length > 0) throw aggregate(errors, "could not evict every entry");
        return this.#evictions - before;
      } finally {
        claim.release();
      }
    });
  }

  /** Resolves to the errors of the removals that failed. */
  async #evictOldest(): Promise<unknown[]> {
    const index = this.#index;
    const oldestFirst = Array.from(index.entries, ([hash, { used }]) => ({ hash, used }));
    oldestFirst.sort((a, b) => a.used - b.used);
    const errors: unknown[] = [];
    const batch = new Map<string, Usage>();
    const restore = (hash: string, { size, used }: Usage): void => {
      if (!index.entries.has(hash)) index.put(hash, size, used);
    };
    for (const { hash, used } of oldestFirst) {
      while (sliceIsOver()) await pause();
      if (!this.#isAbove(this.#lowBytes)) break;
      const usage = index.entries.get(hash);
      // One that was used during a pause is no longer old, but the cap comes first.
      if (!usage || (usage.used !== used && !this.#isAbove(this.#maxBytes))) continue;
      index.drop(hash);
      if (this.#removeBatch) {
        batch.set(hash, usage);
        continue;
      }
      try {
        if (this.#remove) await this.#remove(hash);
        else removeFile(this.#pathOf(hash));
        this.#evictions++;
      } catch (error) {
        errors.push(error);
        restore(hash, usage);
      }
    }
    const victims = [...batch.keys()].filter((hash) => !index.entries.has(hash));
    try {
      if (victims.length > 0) await this.#removeBatch?.(victims);
      this.#evictions += victims.length;
    } catch (error) {
      errors.push(error);
      for (const [hash, usage] of batch) restore(hash, usage);
    }
    return errors;
  }
}
