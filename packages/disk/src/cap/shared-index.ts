import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unlessMissing } from "../errors.ts";
import { discardFile, replaceFile } from "../files.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { listShards, shardedPath } from "../parts/sharded-path.ts";
import { Claim, listOwned, ownedPath, removeAbandoned } from "../processes/owned-file.ts";
import { formatIndex, isIntact, parseIndex, stampOf, type Usage } from "./index-file.ts";

/** Where the files are, and whether to believe the index about them. */
export interface IndexSettings {
  dir: string;
  ext: string;
  trustIndex: boolean;
  now: () => number;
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
  readonly #settings: IndexSettings;
  readonly #path: string;
  /** Hashes added, resized or removed since the last save. */
  readonly #changed = new Set<string>();
  /** Dead owners' dirty files, which go once what they hid has been saved. */
  readonly #recovered = new Set<string>();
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
  put(hash: string, size: number, used: number = this.#tick()): void {
    this.bytes += size - (this.entries.get(hash)?.size ?? 0);
    this.entries.set(hash, { size, used, listedBy: 0 });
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
    this.bytes -= this.entries.get(hash)?.size ?? 0;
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

  /** Writes the index if it has changed. Call it under the lock, after `merge`. */
  save(): void {
    if (this.#unsaved) {
      const bytes = formatIndex(this.entries);
      replaceFile(this.#path, ownedPath(this.folder, "tmp"), bytes);
      this.#stamp = stampOf(bytes);
    }
    this.#unsaved = false;
    this.#changed.clear();
    this.#dirty?.release();
    this.#dirty = undefined;
    for (const path of this.#recovered) discardFile(path);
    this.#recovered.clear();
  }

  /** Believes nothing: the files, the saved index and the dirty file may all have been removed. */
  async rescan(): Promise<void> {
    if (this.#dirty && !existsSync(this.#dirty.path)) this.abandon();
    this.#unsaved = true;
    await this.#scan(true);
  }

  /** Adds the files that the index lacks and drops those that have gone; `all` measures the rest too. */
  async #scan(all: boolean): Promise<void> {
    const scan = ++this.#scans;
    for (const hashes of listShards(this.#settings.dir, this.#settings.ext)) {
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
      if (listedBy !== scan) unlisted.push(hash);
    });
    await this.#measure(unlisted);
  }

  async #measure(hashes: string[]): Promise<void> {
    for (const hash of hashes) {
      while (sliceIsOver()) await pause();
      const path = shardedPath(this.#settings.dir, hash, this.#settings.ext);
      const status = unlessMissing(() => lstatSync(path, { throwIfNoEntry: false }));
      const usage = this.entries.get(hash);
      if (!status?.isFile()) {
        if (usage) this.drop(hash);
      } else if (status.size !== usage?.size) {
        const modified = Math.min(status.mtimeMs, Date.now() + 1);
        this.put(hash, status.size, Math.max(usage?.used ?? 0, Math.floor(modified * 1000)));
      }
    }
  }

  /** Replaces the entries with saved ones, keeping this process's changes and uses. */
  #adopt(bytes: Buffer | undefined): boolean {
    const index = bytes && parseIndex(bytes);
    this.#stamp = index?.stamp;
    if (!index) return false;
    for (const hash of this.#changed) {
      const own = this.entries.get(hash);
      if (own) index.entries.set(hash, own);
      else if (index.entries.delete(hash)) this.#unsaved = true;
    }
    this.bytes = 0;
    for (const { size } of index.entries.values()) this.bytes += size;
    for (const [hash, { used }] of this.entries) {
      const saved = index.entries.get(hash);
      if (saved && saved.used < used) saved.used = used;
    }
    this.entries = index.entries;
    return true;
  }

  /** An index that cannot be read, for whatever reason, can be rebuilt. */
  #read(): Buffer | undefined {
    try {
      return readFileSync(this.#path);
    } catch {
      return undefined;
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
