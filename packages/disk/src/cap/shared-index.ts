import { existsSync, lstatSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { unlessMissing } from "../errors.ts";
import { discardFile, replaceFile } from "../files/files.ts";
import { OpenFile } from "../files/open-file.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { hashesIn, shardedPath, shardOf, shardsIn } from "../parts/sharded-path.ts";
import { Claim, listOwned, ownedPath, removeAbandoned } from "../processes/owned-file.ts";
import {
  formatIndex,
  identityOf,
  isIntact,
  type Note,
  parseIndex,
  STAMP_BYTES,
  stampOf,
  type Usage,
} from "./index-file.ts";

/** Changes that may stay unsaved, in an index with fewer entries. A larger one allows as many as it has. */
const MIN_UNSAVED_CHANGES = 1024;
/**
 * Milliseconds for which a folder must have been unchanged before its time is believed to show the
 * next change. File systems that keep fractions of a second count in steps of up to 16 ms, and the
 * others in steps of up to two seconds.
 */
const SETTLED = { fine: 100, coarse: 2100 };

/** Where the files are, and whether to believe the index about them. */
export interface IndexSettings {
  dir: string;
  ext: string;
  trustIndex: boolean;
  now: () => number;
  /** What a file adds to `cost`. */
  costOf(usage: Usage): number;
  /** Whether to save version 2 of the index, which has the notes. */
  savesNotes: boolean;
}

/**
 * One process's copy of the index that all processes share.
 *
 * A process notes the hashes it changes. Under the lock, it lays them over the saved index and
 * saves the result. If another process has saved meanwhile, both may have written the same file in
 * either order, so the noted hashes are measured again. Every write is thus followed by a save that
 * has the true size, unless its process dies first. For that case a process keeps a `dirty` file
 * while it has unsaved writes, and whoever finds a dead owner's measures every file.
 */
export class SharedIndex {
  /** Holds the index, the locks and the dirty files. */
  readonly folder: string;
  entries = new Map<string, Usage>();
  bytes = 0;
  /** The sum of the files' `costOf`. */
  cost = 0;
  /** Whether a process that counts the disk's blocks has written here. It never turns false. */
  countsBlocks = false;
  readonly #settings: IndexSettings;
  readonly #path: string;
  /** Hashes added, resized or removed since the last save. */
  readonly #changed = new Set<string>();
  /** Dead owners' dirty files, which go once what they hid has been saved. */
  readonly #recovered = new Set<string>();
  /** For the shards whose files are all in `entries`, the time of their last change. */
  #listed = new Map<string, number>();
  /** The number of changes above which a save is due. */
  #dueAbove = MIN_UNSAVED_CHANGES;
  /** The start of the index file, whole or not, when it was last read. */
  #seen: string | undefined;
  #unsaved = false;
  #stamp: string | undefined;
  #dirty: Claim | undefined;
  #lastTick = 0;
  #scans = 0;

  constructor(settings: IndexSettings) {
    this.#settings = settings;
    this.folder = join(settings.dir, ".lru");
    this.#path = join(this.folder, "index");
  }

  /** Whether `save` has anything to do. */
  get unsaved(): boolean {
    return this.#unsaved || this.#dirty !== undefined || this.#recovered.size > 0;
  }

  /** Whether the unsaved changes are so many that a save costs little for each of them. */
  get isSaveDue(): boolean {
    return this.#changed.size > this.#dueAbove;
  }

  markDirty(): void {
    try {
      this.#dirty ??= new Claim(this.folder, "dirty");
    } catch {
      // A folder that takes no empty file takes no entry either, and that write reports it.
    }
  }

  /** Leaves the unsaved writes for another process to find. */
  abandon(): void {
    this.#dirty?.expire();
    this.#dirty = undefined;
  }

  /** Adds or replaces a hash; `used` defaults to now. */
  put(hash: string, size: number, note?: Note, used: number = this.#tick()): void {
    const usage = { size, used, listedBy: 0, note };
    this.#count(this.entries.get(hash), -1);
    this.#count(usage, 1);
    this.entries.set(hash, usage);
    this.#changed.add(hash);
    this.#unsaved = true;
  }

  touch(hash: string): boolean {
    const usage = this.entries.get(hash);
    if (!usage) return false;
    usage.used = this.#tick();
    this.#unsaved = true;
    return true;
  }

  /** Notes even a hash that is unknown here, because another process may have saved it. */
  drop(hash: string): void {
    this.#count(this.entries.get(hash), -1);
    if (this.entries.delete(hash)) this.#unsaved = true;
    this.#changed.add(hash);
  }

  /** Reads the index and checks it against the files. It writes nothing and needs no lock. */
  async load(): Promise<void> {
    // Listed first: a dirty file that has gone by now has had its changes saved.
    const suspects = listOwned(this.folder, "dirty").filter(({ owner }) => owner !== "alive");
    const found = this.#adopt(this.#read());
    for (const { path, owner } of suspects) if (owner === "dead") this.#recovered.add(path);
    if (found && this.#settings.trustIndex) return;
    await this.#scan(suspects.length > 0);
    this.#postpone();
  }

  /** Takes in what other processes have saved or left behind. Call it under the lock. */
  async merge(): Promise<void> {
    const bytes = this.#read();
    const same = bytes ? stampOf(bytes) === this.#stamp && isIntact(bytes) : !this.#stamp;
    const lost = !same && !this.#adopt(bytes);
    if (lost) this.#unsaved = true;
    const crashed = this.#crashed();
    removeAbandoned(this.folder);
    if (!this.#settings.trustIndex) {
      if (lost || crashed.length > 0) await this.#scan(true);
      else if (!same) await this.#measure([...this.#changed]);
    }
    for (const path of crashed) this.#recovered.add(path);
  }

  /** Whether a process has died holding the lock, or with writes that are not counted here yet. */
  hasCrashed(): boolean {
    const locks = listOwned(this.folder, "lock");
    return locks.some(({ owner }) => owner === "dead") || this.#crashed().length > 0;
  }

  /** Whether another process, running or stopped, has writes that it has not saved. */
  hasOtherWriters(): boolean {
    return listOwned(this.folder, "dirty").some(({ path }) => path !== this.#dirty?.path);
  }

  /**
   * Writes the index if it has changed. Call it after `merge`. Returns false, and writes nothing, if
   * another process has saved since then, which it can once it has stopped waiting for the lock.
   */
  save(): boolean {
    // So that a save which keeps failing is not tried again after every write.
    this.#postpone();
    if (this.#unsaved) {
      const bytes = formatIndex(this.entries, this.#settings.savesNotes ? this : undefined);
      // A saver that was stopped just before its rename must not put an older index over this one.
      for (const { path } of listOwned(this.folder, "tmp")) discardFile(path);
      const isUnchanged = (): boolean => this.#readStamp() === this.#seen;
      if (!replaceFile(this.#path, ownedPath(this.folder, "tmp"), bytes, isUnchanged)) return false;
      this.#stamp = stampOf(bytes);
    }
    this.#unsaved = false;
    this.#changed.clear();
    this.#postpone();
    this.#dirty?.release();
    this.#dirty = undefined;
    for (const path of this.#recovered) discardFile(path);
    this.#recovered.clear();
    return true;
  }

  /** Believes nothing: the files, the saved index and the dirty file may all have been removed. */
  async rescan(): Promise<void> {
    if (this.#dirty && !existsSync(this.#dirty.path)) this.abandon();
    this.#unsaved = true;
    await this.#scan(true);
  }

  /** Takes in the files that have come or gone, whoever did that. It lists only the shards that changed. */
  refresh(): Promise<void> {
    return this.#scan(false);
  }

  /** Adds the files that the index lacks and drops those that have gone; `all` measures the rest too. */
  async #scan(all: boolean): Promise<void> {
    const scan = ++this.#scans;
    const { dir, ext } = this.#settings;
    const unchanged = new Set<string>();
    const listed = new Map<string, number>();
    for (const shard of shardsIn(dir)) {
      const changedAt = settledTimeOf(join(dir, shard));
      if (changedAt !== undefined) listed.set(shard, changedAt);
      if (!all && changedAt !== undefined && changedAt === this.#listed.get(shard)) {
        unchanged.add(shard);
        continue;
      }
      const hashes = hashesIn(dir, shard, ext);
      const doubtful: string[] = [];
      for (const hash of hashes) {
        const usage = this.entries.get(hash);
        if (usage) usage.listedBy = scan;
        if (all || !usage) doubtful.push(hash);
      }
      await this.#measure(doubtful);
      for (const hash of doubtful) {
        const usage = this.entries.get(hash);
        if (usage) usage.listedBy = scan;
      }
      while (sliceIsOver()) await pause();
    }
    // Measured, not dropped: one may have been written since its folder was listed.
    const unlisted: string[] = [];
    this.entries.forEach(({ listedBy }, hash) => {
      if (listedBy !== scan && !unchanged.has(shardOf(hash))) unlisted.push(hash);
    });
    await this.#measure(unlisted);
    this.#listed = listed;
  }

  async #measure(hashes: string[]): Promise<void> {
    for (const hash of hashes) {
      while (sliceIsOver()) await pause();
      const path = shardedPath(this.#settings.dir, hash, this.#settings.ext);
      const status = unlessMissing(() => lstatSync(path, { throwIfNoEntry: false }));
      const usage = this.entries.get(hash);
      if (!status?.isFile()) {
        if (usage) this.drop(hash);
      } else if (
        status.size !== usage?.size ||
        (usage.note && usage.note.identity !== identityOf(status))
      ) {
        const modified = Math.min(status.mtimeMs, Date.now() + 1);
        this.put(
          hash,
          status.size,
          undefined,
          Math.max(usage?.used ?? 0, Math.floor(modified * 1000)),
        );
      }
    }
  }

  /** Replaces the entries with saved ones, keeping this process's changes and uses. */
  #adopt(bytes: Buffer | undefined): boolean {
    const index = bytes && parseIndex(bytes);
    this.#stamp = index?.stamp;
    if (!index) return false;
    this.#listed.clear();
    this.countsBlocks ||= index.countsBlocks;
    for (const hash of this.#changed) {
      const own = this.entries.get(hash);
      if (own) index.entries.set(hash, own);
      else if (index.entries.delete(hash)) this.#unsaved = true;
    }
    for (const [hash, { size, used, note }] of this.entries) {
      const saved = index.entries.get(hash);
      if (saved && saved.used < used) saved.used = used;
      // A writer of version 1 saves no notes.
      if (saved?.size === size) saved.note ??= note;
    }
    this.bytes = 0;
    this.cost = 0;
    for (const usage of index.entries.values()) this.#count(usage, 1);
    this.entries = index.entries;
    return true;
  }

  #postpone(): void {
    this.#dueAbove = this.#changed.size + Math.max(MIN_UNSAVED_CHANGES, this.entries.size);
  }

  #count(usage: Usage | undefined, sign: 1 | -1): void {
    if (!usage) return;
    this.bytes += sign * usage.size;
    this.cost += sign * this.#settings.costOf(usage);
  }

  /** An index that cannot be read, for whatever reason, can be rebuilt. */
  #read(): Buffer | undefined {
    let bytes: Buffer | undefined;
    try {
      bytes = readFileSync(this.#path);
    } catch {
      // As if it were missing.
    }
    this.#seen = bytes && stampOf(bytes);
    return bytes;
  }

  #readStamp(): string | undefined {
    let file: OpenFile | undefined;
    try {
      file = OpenFile.open(this.#path);
      return file && stampOf(file.bytesAt(0, STAMP_BYTES));
    } catch {
      return undefined;
    } finally {
      file?.release();
    }
  }

  #crashed(): string[] {
    return listOwned(this.folder, "dirty")
      .filter(({ path, owner }) => owner === "dead" && path !== this.#dirty?.path)
      .map(({ path }) => path)
      .filter((path) => !this.#recovered.has(path));
  }

  /** Strictly rising, so that uses within one millisecond keep their order. */
  #tick(): number {
    this.#lastTick = Math.max(this.#lastTick + 1, Math.floor(this.#settings.now() * 1000));
    return this.#lastTick;
  }
}

/** When a folder last changed, if any later change is sure to give another time. */
function settledTimeOf(folder: string): number | undefined {
  const status = unlessMissing(() => statSync(folder));
  if (!status) return undefined;
  // An archiver can set the first back, and some file systems keep the second as the time of creation.
  const time = Math.max(status.mtimeMs, status.ctimeMs);
  return Date.now() - time > (time % 1000 === 0 ? SETTLED.coarse : SETTLED.fine) ? time : undefined;
}
