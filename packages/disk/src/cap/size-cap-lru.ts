import {
  checkCount,
  checkNumber,
  checkOptionalFunction,
  outOfRange,
  wrongType,
} from "@cache/core/arguments";
import { knownOptions } from "@cache/core/unknown-option";
import { checkFolder } from "../files/files.ts";
import { checkExtension, checkHash } from "../parts/sharded-path.ts";
import { Cap, DEFAULT_LOW_WATER, DEFAULT_MAX_BYTES, type SizeCapStats } from "./cap.ts";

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
   * lock, so it may call the synchronous methods but must not wait for the others. If an eviction
   * takes more than 1.5 seconds, another process may begin its own meanwhile.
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

/** Accepts a boolean or nothing, which is false. */
export function checkFlag(name: string, value: boolean | undefined): boolean {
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
  readonly #cap: Cap;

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
    this.deferEviction = checkFlag("deferEviction", options.deferEviction);
    this.#cap = new Cap({
      dir,
      ext: checkExtension(ext),
      maxBytes: checkNumber("maxBytes", maxBytes),
      lowWater,
      remove: checkOptionalFunction("remove", options.remove),
      removeBatch: checkOptionalFunction("removeBatch", options.removeBatch),
      overhead: checkOptionalFunction("overhead", options.overhead) ?? (() => 0),
      trustIndex: checkFlag("trustIndex", options.trustIndex),
      now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
      costOf: ({ size }) => size,
      savesNotes: false,
    });
  }

  /**
   * Loads the index and checks it against the files, or rebuilds a missing or corrupt one from
   * their modification times. It writes nothing, and a second call does nothing.
   */
  open(): Promise<void> {
    return this.#cap.open();
  }

  /** Notes a file of `size` bytes as the most recently used, replacing any earlier size. O(1). */
  record(hash: string, size: number): void {
    checkHash(hash);
    if (!Number.isSafeInteger(checkCount("size", size)) || size < 0) {
      throw outOfRange("size", "zero or more bytes", size);
    }
    this.#cap.record(hash, size);
  }

  /**
   * Call it just before replacing a file, with no `await` until `record`. A kill between the two
   * then cannot leave the old size in the index.
   */
  willRecord(): void {
    this.#cap.index.markDirty();
  }

  /** Makes a hash the most recently used. An unknown one is ignored, and gives false. O(1). */
  touch(hash: string): boolean {
    return this.#cap.index.touch(hash);
  }

  /** Takes a hash out of the index, and leaves its file alone. O(1). */
  forget(hash: string): void {
    this.#cap.index.drop(checkHash(hash));
  }

  /** Whether a file of this size could outlast an eviction. */
  fits(size: number): boolean {
    return this.#cap.fits(size);
  }

  /**
   * As `evict`, unless eviction is deferred or already under way. Call it after each `record`: it is
   * O(1) except over the cap and after each tenth of the cap written. Then it shares the index, and
   * waits for the lock as `settle` does, so that no holder lets the folder grow without end.
   */
  async maybeEvict(): Promise<number> {
    return this.deferEviction ? 0 : this.#cap.maybeEvict();
  }

  /**
   * If the folder is over the cap, evicts down to the low-water mark, deferred or not, and saves
   * the index. Resolves to the number removed: 0 when another process holds the lock.
   */
  async evict(): Promise<number> {
    return this.#cap.maxBytes > 0 ? this.#cap.update({ wait: false, evict: true }) : 0;
  }

  /**
   * As `evict` and then `flush`, but it waits for the lock, so the folder ends under the cap. After
   * 2.5 seconds at most it goes on without the lock.
   */
  settle(): Promise<number> {
    return this.#cap.update({ wait: true, evict: true });
  }

  /** Merges this process's changes into the index file, if it has any. It waits as `settle` does. */
  async flush(): Promise<void> {
    await this.#cap.update({ wait: true, evict: false });
  }

  /** Measures every file again, after something else has changed the folder. O(entries). */
  async rescan(): Promise<void> {
    await this.#cap.rescan();
  }

  /**
   * Stops the timer that runs while there are unsaved writes. It saves nothing, so call `settle` or
   * `flush` first; otherwise a later `open` measures every file. Idempotent.
   */
  close(): void {
    this.#cap.index.abandon();
  }

  /** O(1). */
  stats(): SizeCapStats {
    return this.#cap.stats();
  }
}
