import { statfsSync } from "node:fs";
import { unlink } from "node:fs/promises";
import { join } from "node:path";
import { ignore } from "@cache/core/errors";
import { hasExpired } from "@cache/core/expiry-queue";
import type { DiskSettings } from "../disk-options.ts";
import { WORK_FOLDER } from "../entries/cache-tag.ts";
import { EXTENSION, entryPath, hashOf, type Label, peekLabel } from "../entries/entry-file.ts";
import { isMissing } from "../errors.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { ENTRIES } from "../parts/versioned-dir.ts";
import { removeAbandoned } from "../processes/owned-file.ts";
import { Cap, DEFAULT_LOW_WATER, type Eviction } from "./cap.ts";
import { blockSizeAt, Footprint, inBlocks } from "./footprint.ts";
import { NOTED_KEY_LENGTH, type Note, type Usage } from "./index-file.ts";

/** A cap below this many bytes would go to the folders alone, so it counts the files' sizes. */
const MIN_BLOCK_CAP = 64 * 1024;
/** Bytes of the tag and of the index's first line and id, rounded up. */
const FIXED_OVERHEAD = 256;
/** The most that one entry adds to the index, in bytes, and that its note adds besides the key. */
const INDEX_BYTES = { entry: 62, note: 40 };
/**
 * The part of the cap that files may take while they are being written, before entries are evicted
 * for them. A stream that fails, or turns out too large, then costs a cache that is half full nothing.
 */
const DRAFT_PART = 0.5;
/** No live entry is evicted if the expired ones bring the folder down to this part of the cap. */
const ENOUGH_ROOM = 0.95;
/** Expired entries from which a save removes them, even in a folder that is under its cap. */
const MANY_EXPIRED = 256;
/** The least part of the cache that goes when the disk is full, so that the next writes find room too. */
const FULL_DISK_PART = 0.2;

/**
 * Entries above which an eviction removes several files at once, on the thread pool. The oldest files
 * of a large cache have reached the disk, and on ext4 with `discard` each then took 400 µs alone and
 * 130 µs in company. Below it, shards fall empty, and each one changes how much more has to go.
 */
const MANY_ENTRIES = 2048;
const PARALLEL_REMOVALS = 32;

/** The index's note of a label. */
export function noteOf({ key, expiresAt, fingerprint }: Label, identity: number): Note {
  // A slice of a string would keep all of it in memory.
  const start =
    key.length <= NOTED_KEY_LENGTH
      ? key
      : Buffer.from(key.slice(0, NOTED_KEY_LENGTH), "utf16le").toString("utf16le");
  return { key: start, expiresAt, fingerprint, identity };
}

/** The cap of a `DiskCache`: it counts what the disk spends, and evicts expired entries first. */
export class FolderCap extends Cap {
  readonly #settings: DiskSettings;
  readonly #entries: string;
  readonly #block: number;
  readonly #footprint: Footprint;
  readonly #mayCountBlocks: boolean;
  /** The bytes of the files that this process is writing, by their paths. */
  readonly #drafts = new Map<string, number>();
  /** The removals on the thread pool, by hash. They never reject. */
  readonly #removals = new Map<string, Promise<void>>();
  #draftBytes = 0;
  #hasWritten = false;
  /** The latest entry that takes more than an eviction leaves. Only a stream can. */
  #largest: string | undefined;
  #freeing: Promise<boolean> | undefined;

  constructor(settings: DiskSettings) {
    const { dir, tokens, maxBytes } = settings;
    const block = blockSizeAt(dir);
    const mayCountBlocks = maxBytes <= 0 || maxBytes >= MIN_BLOCK_CAP;
    const fixed = FIXED_OVERHEAD + Buffer.byteLength([...tokens.values()].join(""));
    super({
      dir: join(dir, ENTRIES),
      ext: EXTENSION,
      maxBytes,
      lowWater: DEFAULT_LOW_WATER,
      overhead: (entries) => fixed + entries * INDEX_BYTES.entry,
      costOf: ({ size, note }) =>
        mayCountBlocks ? inBlocks(size, block) + indexBytes(note) : size,
      savesNotes: mayCountBlocks,
      trustIndex: false,
      now: Date.now,
    });
    this.#settings = settings;
    this.#entries = join(dir, ENTRIES);
    this.#block = block;
    this.#mayCountBlocks = mayCountBlocks;
    this.#footprint = new Footprint(dir, block);
  }

  /** What the folder takes on the disk, without the files being written. O(1). */
  get diskBytes(): number {
    if (!this.#mayCountBlocks) return super.used();
    return this.index.cost + this.#footprint.base + this.#footprint.shards;
  }

  override record(hash: string, size: number, note: Note): void {
    const isNew = !this.index.entries.has(hash);
    super.record(hash, size, note);
    if (isNew && this.#mayCountBlocks) this.unshared += this.#footprint.add(hash);
    if (!this.fits(size)) this.#largest = hash;
    this.#hasWritten = true;
    this.index.countsBlocks = true;
  }

  /** @param limit What it may take with the folder's own needs. Default: what an eviction leaves. */
  override fits(size: number, limit: number = this.lowBytes): boolean {
    if (this.maxBytes <= 0) return true;
    if (!this.#mayCountBlocks) return super.fits(size - (limit - this.lowBytes));
    // One block more for its shard, and one for its place in the index.
    const needed = inBlocks(size, this.#block) + 2 * this.#block + this.#footprint.base;
    // Under a small cap, the folders and the log can take nearly all that an eviction leaves.
    return needed <= (size <= this.#block ? this.maxBytes : limit);
  }

  /**
   * Notes that a file which is being written will have this size. Returns false, and notes nothing,
   * if such files would then take more room than evicting every entry can make.
   */
  reserve(path: string, size: number): boolean {
    const growth = size - (this.#drafts.get(path) ?? 0);
    const isTooMuch = (): boolean =>
      this.maxBytes > 0 &&
      this.#draftBytes + this.#footprint.drafts + growth > this.maxBytes * (1 + DRAFT_PART);
    // The others' files may have landed since they were measured.
    if (isTooMuch()) this.survey();
    if (isTooMuch()) return false;
    this.#drafts.set(path, size);
    this.#draftBytes += growth;
    this.unshared += growth;
    return true;
  }

  /** The eviction of a hash, while that could still remove a new file of the same name. */
  removalOf(hash: string): Promise<void> | undefined {
    return this.#removals.get(hash);
  }

  /** Call it when a file that was reserved has landed or gone. */
  release(path: string): void {
    this.#draftBytes -= this.#drafts.get(path) ?? 0;
    this.#drafts.delete(path);
  }

  /** Counts bytes that were added to the log of changes, until the folder is next measured. */
  logGrew(bytes: number): void {
    this.#footprint.base += bytes;
    this.unshared += bytes;
  }

  /**
   * Evicts because the disk has no room for `bytes` more. Resolves to whether another try is worth
   * making. Calls that overlap share one eviction.
   *
   * @param spared The entry that is being replaced, which must stay if the write fails.
   */
  free(bytes: number, spared?: string): Promise<boolean> {
    this.#freeing ??= this.exclusively(() => this.#free(bytes, spared)).finally(() => {
      this.#freeing = undefined;
    });
    return this.#freeing;
  }

  /**
   * The files whose keys may start with `prefix`, whoever wrote them. It reads only the files that
   * the index has no note of. One that has no note even then is damaged, or out of reach.
   */
  matching(prefix: string): Promise<[hash: string, note: Note | undefined][]> {
    const start = prefix.slice(0, NOTED_KEY_LENGTH);
    return this.exclusively(async () => {
      await this.index.refresh();
      const found: [string, Note | undefined][] = [];
      this.index.entries.forEach(({ note }, hash) => {
        if (!note || note.key.startsWith(start)) found.push([hash, note]);
      });
      for (const pair of found) {
        if (pair[1]) continue;
        while (sliceIsOver()) await pause();
        pair[1] = this.#learn(pair[0]);
      }
      return found.filter(([, note]) => !note || note.key.startsWith(start));
    });
  }

  override survey(): void {
    const { dir, readOnly } = this.#settings;
    if (!readOnly) removeAbandoned(join(dir, WORK_FOLDER));
    this.#footprint.measure(this.index.entries.keys(), (path) => this.#drafts.has(path));
    if ((this.#countsBlocks || !this.#mayCountBlocks) && !readOnly) this.#footprint.prune();
  }

  protected override used(): number {
    const drafts = this.#draftBytes + this.#footprint.drafts;
    const excess = this.maxBytes > 0 ? Math.max(0, drafts - this.maxBytes * DRAFT_PART) : 0;
    return (this.#countsBlocks ? this.diskBytes : super.used()) + excess;
  }

  protected override async makeRoom(eviction: Eviction): Promise<void> {
    const { index } = this;
    // The first finds files that were removed from outside, and the second a stopped writer's.
    if (index.isSaveDue || index.hasOtherWriters()) await index.refresh();
    this.survey();
    if (!this.isAbove(this.maxBytes)) {
      if (this.#hasWritten) await this.#evictExpired(eviction, MANY_EXPIRED);
      return;
    }
    await this.#learnAll();
    const hadExpired = await this.#evictExpired(eviction, 1);
    if (hadExpired && !this.isAbove(this.maxBytes * ENOUGH_ROOM)) return;
    const largest = this.#largest;
    this.#largest = undefined;
    await this.evictOldest(eviction, this.lowBytes, largest);
  }

  protected override async evictOne(eviction: Eviction, hash: string, usage: Usage): Promise<void> {
    const evicted = super.evictOne(eviction, hash, usage).then(() => {
      if (!this.index.entries.has(hash)) this.#footprint.remove(hash);
    });
    const width = this.index.entries.size > MANY_ENTRIES ? PARALLEL_REMOVALS : 1;
    if (eviction.running.push(evicted) >= width) await Promise.all(eviction.running.splice(0));
  }

  protected override unlink(hash: string): unknown {
    if (this.index.entries.size <= MANY_ENTRIES) return super.unlink(hash);
    const removal = unlink(entryPath(this.#entries, hash)).finally(() =>
      this.#removals.delete(hash),
    );
    this.#removals.set(hash, removal.catch(ignore));
    return removal.catch((error: unknown) => {
      if (!isMissing(error)) throw error;
    });
  }

  /**
   * Earlier releases counted the files' sizes, and filled folders that are far over their cap in
   * blocks. Such a folder is counted their way until its first write, so opening it removes nothing.
   */
  get #countsBlocks(): boolean {
    return this.#mayCountBlocks && this.index.countsBlocks;
  }

  async #free(bytes: number, spared: string | undefined): Promise<boolean> {
    const { index } = this;
    let hasEvicted = false;
    const evict = async (eviction: Eviction): Promise<void> => {
      await index.refresh();
      this.survey();
      if (hasEvicted || bytes > index.cost + this.#freeBytes()) return;
      const before = this.stats().evictions;
      const target = this.used() - Math.max(bytes, this.used() * FULL_DISK_PART);
      await this.#learnAll();
      await this.#evictExpired(eviction, 1);
      await this.evictOldest(eviction, target, spared);
      hasEvicted = this.stats().evictions > before;
    };
    // The index may find no room either, and the write reports the full disk in any case.
    await this.underLock(true, evict).catch(ignore);
    return hasEvicted;
  }

  #freeBytes(): number {
    const { bavail, bsize } = statfsSync(this.#settings.dir);
    return bavail * bsize;
  }

  /** Evicts the expired entries if there are `least` or more, and returns whether there were. */
  async #evictExpired(eviction: Eviction, least: number): Promise<boolean> {
    const time = this.#settings.now();
    const isExpired = (note: Note | undefined): boolean => hasExpired(note?.expiresAt, () => time);
    const expired: string[] = [];
    this.index.entries.forEach(({ note }, hash) => {
      if (isExpired(note)) expired.push(hash);
    });
    if (expired.length < least) return false;
    for (const hash of expired) {
      while (sliceIsOver()) await pause();
      const usage = this.index.entries.get(hash);
      // Another process may have replaced the file, so its own label decides.
      if (usage && isExpired(this.#learn(hash))) await this.evictOne(eviction, hash, usage);
    }
    await Promise.all(eviction.running.splice(0));
    return true;
  }

  async #learnAll(): Promise<void> {
    for (const [hash, { note }] of this.index.entries) {
      if (note) continue;
      while (sliceIsOver()) await pause();
      this.#learn(hash);
    }
  }

  /** Reads a file's label into the index. */
  #learn(hash: string): Note | undefined {
    try {
      const label = peekLabel(entryPath(this.#entries, hash));
      // `peekLabel` skips the checksum, so the file's name has to vouch for the key.
      if (typeof label !== "object" || hashOf(label.key) !== hash) return undefined;
      const note = noteOf(label, label.identity);
      const usage = this.index.entries.get(hash);
      if (usage) this.index.put(hash, label.size, note, usage.used);
      return note;
    } catch {
      // A file that cannot be read can still be evicted in its turn.
      return undefined;
    }
  }
}

function indexBytes(note: Note | undefined): number {
  const key = note ? Buffer.byteLength(JSON.stringify(note.key)) : 0;
  return INDEX_BYTES.entry + INDEX_BYTES.note + key;
}
