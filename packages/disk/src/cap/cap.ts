import { ignore } from "@cache/core/errors";
import { aggregate, isFull } from "../errors.ts";
import { Patience } from "../files/busy.ts";
import { removeFile } from "../files/files.ts";
import { PacedGate, pause, sliceIsOver } from "../pace.ts";
import { shardedPath } from "../parts/sharded-path.ts";
import { lock, tryLock } from "../processes/lock.ts";
import type { Claim } from "../processes/owned-file.ts";
import type { Note, Usage } from "./index-file.ts";
import { type IndexSettings, SharedIndex } from "./shared-index.ts";

export const DEFAULT_MAX_BYTES = 200 * 1024 * 1024;
export const DEFAULT_LOW_WATER = 0.8;
/**
 * The part of the cap that a process may write before it tells the others. A save is O(entries),
 * so a fixed part keeps its cost per write flat.
 */
const UNSHARED_PART = 0.1;
/** Bytes below which telling the others is not worth a lock and a file. */
const MIN_UNSHARED_BYTES = 64 * 1024;
/** Tries at a save that other processes keep overtaking. The changes then wait for the next one. */
const SAVE_ATTEMPTS = 4;

/** The checked options of a cap. `SizeCapLruOptions` explains them. */
export interface CapSettings extends IndexSettings {
  maxBytes: number;
  lowWater: number;
  overhead(entries: number): number;
  remove?: ((hash: string) => unknown) | undefined;
  removeBatch?: ((hashes: string[]) => unknown) | undefined;
}

/** What one process knows: its own changes, and the others' as of its last save. */
export interface SizeCapStats {
  entries: number;
  bytes: number;
  maxBytes: number;
  /** Entries that this object has evicted. */
  evictions: number;
}

/** What the removals of one eviction share. */
export interface Eviction {
  /** Of the removals that failed. Their entries stay in the index. */
  errors: unknown[];
  patience: Patience;
  /** Those that `evictOne` has left running. They never reject. */
  running: Promise<void>[];
}

/**
 * Keeps a folder of sharded files under a cap, together with the other processes that use it.
 * `SizeCapLru` is its public face, and `FolderCap` adds what a `DiskCache` knows of its files.
 */
export class Cap {
  readonly index: SharedIndex;
  readonly maxBytes: number;
  protected readonly lowBytes: number;
  /** Bytes that this process has written since it last told the others. */
  protected unshared = 0;
  readonly #settings: CapSettings;
  readonly #oneAtATime = new PacedGate(1);
  #opened: Promise<void> | undefined;
  #updating: Promise<number> | undefined;
  #evictions = 0;

  constructor(settings: CapSettings) {
    this.#settings = settings;
    this.maxBytes = settings.maxBytes;
    this.lowBytes = settings.maxBytes * settings.lowWater;
    this.index = new SharedIndex(settings);
  }

  /** The eviction or save that `maybeEvict` has under way. */
  get updating(): Promise<number> | undefined {
    return this.#updating;
  }

  /** Loads the index, once. It writes nothing. */
  open(): Promise<void> {
    this.#opened ??= this.index.load().catch((error: unknown) => {
      this.#opened = undefined;
      throw error;
    });
    return this.#opened;
  }

  record(hash: string, size: number, note?: Note): void {
    this.index.markDirty();
    this.index.put(hash, size, note);
    this.unshared += this.#settings.costOf(this.index.entries.get(hash) as Usage);
  }

  /** Whether a file of this size could outlast an eviction. */
  fits(size: number): boolean {
    return this.maxBytes <= 0 || size + this.#settings.overhead(1) <= this.lowBytes;
  }

  /**
   * Evicts and saves if that is due, and is O(1) otherwise. A process that has written its part of
   * the cap waits for the lock, which is what bounds the folder whoever holds that.
   */
  async maybeEvict(): Promise<number> {
    while (this.#updating) await this.#updating.catch(ignore);
    const part = Math.max(MIN_UNSHARED_BYTES, this.maxBytes * UNSHARED_PART);
    const wait = (this.maxBytes > 0 && this.unshared > part) || this.index.isSaveDue;
    if (!wait && !this.isAbove(this.maxBytes)) return 0;
    this.#updating = this.update({ wait, evict: true }).finally(() => {
      this.#updating = undefined;
    });
    return this.#updating;
  }

  /**
   * Takes in the others' changes, evicts if asked to and over the cap, and saves. Resolves to the
   * number evicted. Without `wait` it does nothing while another process holds the lock.
   */
  update({ wait, evict }: { wait: boolean; evict: boolean }): Promise<number> {
    return this.exclusively(async () => {
      const { index } = this;
      if (!index.unsaved && !index.isSaveDue && !index.hasCrashed()) {
        this.survey();
        this.unshared = 0;
        if (!evict || !this.isAbove(this.maxBytes)) return 0;
      }
      return this.underLock(wait, (eviction) => (evict ? this.makeRoom(eviction) : undefined));
    });
  }

  /** Measures every file again. O(entries). */
  rescan(): Promise<void> {
    return this.exclusively(() => this.index.rescan());
  }

  stats(): SizeCapStats {
    const { entries, bytes } = this.index;
    return { entries: entries.size, bytes, maxBytes: this.maxBytes, evictions: this.#evictions };
  }

  /** The bytes that count against the cap. */
  protected used(): number {
    return this.index.bytes + this.#settings.overhead(this.index.entries.size);
  }

  /** Measures whatever `used` counts besides the files in the index. */
  protected survey(): void {}

  /** Runs under the lock, on an index that has the others' changes. */
  protected async makeRoom(eviction: Eviction): Promise<void> {
    if (this.isAbove(this.maxBytes)) await this.evictOldest(eviction, this.lowBytes);
  }

  protected isAbove(limit: number): boolean {
    return this.maxBytes > 0 && this.index.entries.size > 0 && this.used() > limit;
  }

  /** Runs work on the loaded index while this process does no other. */
  protected async exclusively<T>(work: () => Promise<T>): Promise<T> {
    await this.open();
    return this.#oneAtATime.run(work);
  }

  /** Merges, does the work and saves. Resolves to the number evicted. Call it `exclusively`. */
  protected async underLock(wait: boolean, work: (eviction: Eviction) => unknown): Promise<number> {
    const { index } = this;
    let claim: Claim | undefined;
    try {
      claim = wait ? await lock(index.folder) : tryLock(index.folder);
      if (!claim && !wait) return 0;
    } catch (error) {
      // A disk that has no room for the lock needs the eviction all the more.
      if (!isFull(error)) throw error;
    }
    try {
      this.unshared = 0;
      await index.merge();
      const before = this.#evictions;
      const eviction: Eviction = { errors: [], patience: new Patience(), running: [] };
      await work(eviction);
      for (let attempt = 1; !index.save() && attempt < SAVE_ATTEMPTS; attempt++) {
        await index.merge();
        await work(eviction);
      }
      if (eviction.errors.length > 0)
        throw aggregate(eviction.errors, "could not evict every entry");
      return this.#evictions - before;
    } finally {
      claim?.release();
    }
  }

  /** Evicts the least recently used until `used` is down to `target`, or only `spared` is left. */
  protected async evictOldest(eviction: Eviction, target: number, spared?: string): Promise<void> {
    const { index } = this;
    const { removeBatch } = this.#settings;
    const oldestFirst = Array.from(index.entries, ([hash, { used }]) => ({ hash, used }));
    oldestFirst.sort((a, b) => a.used - b.used);
    const batch = new Map<string, Usage>();
    for (const { hash, used } of oldestFirst) {
      while (sliceIsOver()) await pause();
      if (this.used() <= target) break;
      const usage = index.entries.get(hash);
      if (!usage || (hash === spared && !this.isAbove(this.maxBytes))) continue;
      // One that was used during a pause is no longer old, but the cap comes first.
      if (usage.used !== used && !this.isAbove(this.maxBytes)) continue;
      if (removeBatch) {
        index.drop(hash);
        batch.set(hash, usage);
      } else await this.evictOne(eviction, hash, usage);
    }
    await Promise.all(eviction.running.splice(0));
    const victims = [...batch.keys()].filter((hash) => !index.entries.has(hash));
    try {
      if (victims.length > 0) await removeBatch?.(victims);
      this.#evictions += victims.length;
    } catch (error) {
      eviction.errors.push(error);
      for (const [hash, usage] of batch) this.#restore(hash, usage);
    }
  }

  protected async evictOne(eviction: Eviction, hash: string, usage: Usage): Promise<void> {
    const { remove } = this.#settings;
    // While the old file was busy, a write may have put a new one in its place.
    const unlink = (): unknown => this.index.entries.has(hash) || this.unlink(hash);
    this.index.drop(hash);
    try {
      await (remove ? remove(hash) : eviction.patience.retry(unlink));
      this.#evictions++;
    } catch (error) {
      eviction.errors.push(error);
      this.#restore(hash, usage);
    }
  }

  protected unlink(hash: string): unknown {
    return removeFile(shardedPath(this.#settings.dir, hash, this.#settings.ext));
  }

  #restore(hash: string, { size, note, used }: Usage): void {
    if (!this.index.entries.has(hash)) this.index.put(hash, size, note, used);
  }
}
