import { setMaxListeners } from "node:events";
import type { DiskCaches } from "./caches/disk-caches.ts";
import { ExtractionCache } from "./caches/extraction-cache.ts";
import type { Collection } from "./collections/collection.ts";
import type { FileCollection } from "./collections/file-collection.ts";
import { readFileCollections } from "./collections/file-collections.ts";
import { countOf, indexingProgress } from "./collections/indexing.ts";
import { NOTES, Notes } from "./collections/notes.ts";
import type { Config } from "./config.ts";
import type { Document } from "./documents/document.ts";
import { HeapFull } from "./documents/heap.ts";
import type { SearchEngine } from "./engines/engine.ts";
import { BUILT_IN, createWebEngines } from "./engines/web-engines.ts";
import type { Flags } from "./flags.ts";
import type { Log } from "./log.ts";
import { UserError } from "./user-error.ts";

/** All that can be searched: the collections from files, the notes and the web engines. */
export class Catalogue {
  /** In the order that breaks ties between results. */
  readonly engines: SearchEngine[] = [];
  readonly collections = new Map<string, Collection>();
  readonly notes: Notes;
  /** Hears a collection's name in the same tick as a change to its index. */
  onChange: (name: string) => void = () => {};
  readonly #extractions: ExtractionCache;
  #files: FileCollection[] = [];
  #unindexedNotes: Document[] = [];
  #following: Promise<void>[] = [];

  private constructor(notes: Notes, extractions: ExtractionCache) {
    this.notes = notes;
    this.#extractions = extractions;
    notes.onChange = () => this.onChange(NOTES);
  }

  /** Reads every file, so that a bad path stops the service before it listens. It indexes nothing. */
  static async read(flags: Flags, config: Config, disk: DiskCaches, log: Log): Promise<Catalogue> {
    const web = createWebEngines(config, flags.web);
    const reserved = [NOTES, ...BUILT_IN, ...web.map(({ name }) => name)];
    const notes = new Notes(flags.dataDir);
    const extractions = new ExtractionCache(disk, log);
    const catalogue = new Catalogue(notes, extractions);
    const remember = config.cache.enabled ? extractions.remember : undefined;
    catalogue.#unindexedNotes = await notes.read(log.warn);
    try {
      catalogue.#files = await readFileCollections(flags, reserved, { warn: log.warn, remember });
    } catch (error) {
      await catalogue.close();
      throw error;
    }
    for (const files of catalogue.#files) {
      catalogue.#add(files.collection, "files", () => files.version);
    }
    catalogue.#add(notes.collection, "notes", () => "");
    catalogue.engines.push(...web);
    return catalogue;
  }

  /** Indexes what was read, and from then on follows the files. Both end when `signal` aborts. */
  async index(log: Log, signal: AbortSignal): Promise<void> {
    // The notes first, so that it is a file that gives way when the heap is short.
    const notes = this.#unindexedNotes.splice(0);
    await this.notes.collection
      .putAll(notes, indexingProgress(NOTES, notes.length, log, signal))
      .catch((error) => {
        throw error instanceof HeapFull ? new UserError(`${NOTES}: ${error.message}`) : error;
      });
    for (const files of this.#files) await files.index(log, signal);
    // Each collection listens to the signal, and Node.js warns of more than ten listeners.
    setMaxListeners(0, signal);
    this.#following = this.#files.map((files) =>
      files.follow(log, signal, () => this.onChange(files.collection.name)),
    );
  }

  /** Call it once the signal given to `index` has aborted, and before the disk caches close. */
  async close(): Promise<void> {
    await this.#extractions.close();
    await Promise.all(this.#following);
  }

  /** The engines' names, with the size of each collection. */
  describe(): string {
    const described = this.engines.map(({ name }) => {
      const size = this.collections.get(name)?.size;
      return size === undefined ? name : `${name} (${countOf(size)})`;
    });
    return new Intl.ListFormat("en-GB").format(described);
  }

  #add(collection: Collection, kind: SearchEngine["kind"], version: () => string): void {
    this.collections.set(collection.name, collection);
    this.engines.push({
      kind,
      get version(): string {
        return version();
      },
      name: collection.name,
      categories: ["general", "local"],
      weight: 1,
      search: ({ query, pageno }) => collection.search(query, pageno),
    });
  }
}
