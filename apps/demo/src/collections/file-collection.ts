import { createHash, randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import type { Document } from "../documents/document.ts";
import { FolderWatch } from "../documents/folder-watch.ts";
import { HeapFull } from "../documents/heap.ts";
import type { Listing } from "../documents/listing.ts";
import type { DocumentFile, Reading } from "../documents/read-file.ts";
import { readFiles } from "../documents/read-path.ts";
import type { Log } from "../log.ts";
import { causeOf, UserError } from "../user-error.ts";
import { Collection } from "./collection.ts";
import { indexingProgress } from "./indexing.ts";

/** Raise it when a change to ranking or snippets should outdate the cached responses. */
const RANKING_VERSION = 3;

/** Milliseconds. Within one tick of a file system's clock (2 s on FAT), two writes look alike. */
const CLOCK_TICK = 2000;

/** Milliseconds that a long update may run before what it has done so far is announced. */
const ANNOUNCE_INTERVAL = 500;

interface Indexed {
  ids: string[];
  digest: string;
}

/** A collection that follows a file or a folder. */
export class FileCollection {
  readonly collection: Collection;
  /** A digest of the documents. It changes with any edit, whatever the file's size and time say. */
  version = "";
  readonly #list: () => Promise<Listing>;
  readonly #reading: Reading;
  /** By a file's name: how it looked when it was last read. */
  #stamps = new Map<string, string>();
  readonly #indexed = new Map<string, Indexed>();
  /** Read, and not yet indexed. A removed file has no documents. */
  #pending = new Map<Pick<DocumentFile, "name" | "path">, Document[]>();
  #listing: Listing = { files: [], folders: new Set(), warnings: [], isNamed: false };
  #listingTime = 0;
  /** The warnings of the last look that read anything, which the next does not repeat. */
  #warned = new Set<string>();

  constructor(name: string, list: () => Promise<Listing>, reading: Reading) {
    this.collection = new Collection(name);
    this.#list = list;
    this.#reading = reading;
  }

  /** The first reading, which gives the documents. A named file that cannot be read is an error. */
  async read(): Promise<Document[]> {
    await this.#look();
    return [...this.#pending.values()].flat();
  }

  /** Indexes what `read` found. It rejects when `signal` aborts. */
  index(log: Log, signal: AbortSignal): Promise<void> {
    return this.#apply(log, signal, this.#listing.isNamed, () => {});
  }

  /** Follows the files until `signal` aborts. `onChange` is called in the same tick as an update ends. */
  async follow(log: Log, signal: AbortSignal, onChange: () => void): Promise<void> {
    const watch = new FolderWatch();
    while (!signal.aborted) {
      try {
        watch.follow(this.#listing.folders);
        await watch.next(this.#listingTime, signal);
        await this.#look(signal);
        if (this.#pending.size > 0) await this.#apply(log, signal, false, onChange);
      } catch (error) {
        if (!signal.aborted) log.warn(`${this.collection.name}: ${causeOf(error)}`);
      }
    }
    watch.close();
  }

  /** Reads the files that have changed. Only a look after the first has a `signal`. */
  async #look(signal?: AbortSignal): Promise<void> {
    const [start, now] = [performance.now(), Date.now()];
    const before = this.#listing;
    const listing = await this.#list().catch((error): Listing => {
      if (!signal) throw error;
      return { ...before, files: [], warnings: [causeOf(error)] };
    });
    this.#listingTime = performance.now() - start;

    const stamps = new Map(listing.files.map(({ name, stats }) => [name, stampOf(stats, now)]));
    const changed = listing.files.filter(({ name }) => stamps.get(name) !== this.#stamps.get(name));
    const removed = before.files.filter(({ name }) => !stamps.has(name));
    const warned = new Set<string>();
    const warn = (message: string): void => {
      if (!this.#warned.has(message)) this.#reading.warn(message);
      warned.add(message);
    };
    const isStrict = listing.isNamed && !signal;
    const read = await readFiles(changed, { ...this.#reading, warn, signal }, isStrict);
    if (changed.length > 0) this.#warned = warned;
    for (const warning of listing.warnings) {
      if (!before.warnings.includes(warning)) this.#reading.warn(warning);
    }
    // Once only, or every editor's temporary file would bring it back.
    if (listing.otherTypes && !signal) this.#reading.warn(listing.otherTypes);
    this.#pending = new Map(removed.map((file) => [file, []]));
    for (const [file, documents] of read) this.#pending.set(file, documents);
    this.#stamps = stamps;
    this.#listing = listing;
  }

  async #apply(
    log: Log,
    signal: AbortSignal,
    isStrict: boolean,
    onChange: () => void,
  ): Promise<void> {
    const total = [...this.#pending.values()].reduce((sum, { length }) => sum + length, 0);
    const report = indexingProgress(this.collection.name, total, log, signal);
    let done = 0;
    let isChanged = false;
    let announceAt = performance.now() + ANNOUNCE_INTERVAL;
    const onPause = (inFile: number): void => {
      report(done + inFile);
      if (performance.now() < announceAt) return;
      announceAt = performance.now() + ANNOUNCE_INTERVAL;
      onChange();
    };

    for (const [file, documents] of this.#pending) {
      this.#pending.delete(file);
      const old = this.#indexed.get(file.name);
      const digest = digestOf(documents);
      if (old ? old.digest === digest : documents.length === 0) continue;
      // A response made halfway through must never be found under the digest of whole content.
      if (!isChanged) this.version = randomUUID();
      isChanged = true;
      const ids = documents.map(({ id }) => id);
      const kept = new Set(old && ids);
      this.#indexed.delete(file.name);
      await this.collection.removeAll(old?.ids.filter((id) => !kept.has(id)) ?? []);
      try {
        await this.collection.putAll(documents, onPause);
        if (ids.length > 0) this.#indexed.set(file.name, { ids, digest });
      } catch (error) {
        if (!(error instanceof HeapFull)) throw error;
        if (isStrict) throw new UserError(`Cannot read ${file.path}: ${error.message}`);
        log.warn(`skipped ${file.path}: ${error.message}`);
        await this.collection.removeAll(ids);
      }
      done += ids.length;
    }
    if (!isChanged) return;
    this.version = digestOf([...this.#indexed.values()].map(({ digest }) => digest).sort());
    onChange();
  }
}

/** A file that was written just now gets another stamp once that tick is over, and is read again. */
function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats, now: number): string {
  return `${ino} ${size} ${mtimeMs} ${ctimeMs} ${Math.abs(now - ctimeMs) < CLOCK_TICK}`;
}

function digestOf(parts: readonly (Document | string)[]): string {
  const digest = createHash("sha256").update(String(RANKING_VERSION));
  for (const part of parts) digest.update(JSON.stringify(part));
  return digest.digest("hex");
}
