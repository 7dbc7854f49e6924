import type { Collection } from "./collections/collection.ts";
import { readFileCollections } from "./collections/file-collections.ts";
import { countOf, indexWithProgress } from "./collections/indexing.ts";
import { NOTES, Notes } from "./collections/notes.ts";
import type { Config } from "./config.ts";
import type { Document } from "./documents/document.ts";
import type { SearchEngine } from "./engines/engine.ts";
import { BUILT_IN, createWebEngines } from "./engines/web-engines.ts";
import type { Flags } from "./flags.ts";
import type { Log } from "./log.ts";

/** All that can be searched: the collections from files, the notes and the web engines. */
export class Catalogue {
  /** In the order that breaks ties between results. */
  readonly engines: SearchEngine[] = [];
  readonly collections = new Map<string, Collection>();
  readonly notes: Notes;
  readonly #unindexed = new Map<Collection, Document[]>();

  private constructor(notes: Notes) {
    this.notes = notes;
  }

  /** Reads every file, so that a bad one stops the service before it listens. It indexes nothing. */
  static async read(flags: Flags, config: Config, log: Log): Promise<Catalogue> {
    const web = createWebEngines(config, flags.web);
    const reserved = [NOTES, ...BUILT_IN, ...web.map(({ name }) => name)];
    const files = await readFileCollections(flags, reserved, log.warn);
    const catalogue = new Catalogue(new Notes(flags.dataDir));
    for (const { collection, documents, version } of files) {
      catalogue.#add(collection, documents, { kind: "files", version });
    }
    const { notes } = catalogue;
    catalogue.#add(notes.collection, await notes.read(log.warn), { kind: "notes", version: "" });
    catalogue.engines.push(...web);
    return catalogue;
  }

  /** Indexes what was read. It rejects when `signal` aborts. */
  async index(log: Log, signal: AbortSignal): Promise<void> {
    for (const [collection, documents] of this.#unindexed) {
      await indexWithProgress(collection, documents, log, signal);
    }
    this.#unindexed.clear();
  }

  /** The engines' names, with the size of each collection. */
  describe(): string {
    const described = this.engines.map(({ name }) => {
      const size = this.collections.get(name)?.size;
      return size === undefined ? name : `${name} (${countOf(size)})`;
    });
    return new Intl.ListFormat("en-GB").format(described);
  }

  #add(
    collection: Collection,
    documents: Document[],
    traits: Pick<SearchEngine, "kind" | "version">,
  ): void {
    this.collections.set(collection.name, collection);
    this.#unindexed.set(collection, documents);
    this.engines.push({
      ...traits,
      name: collection.name,
      categories: ["general", "local"],
      weight: 1,
      search: ({ query, pageno }) => collection.search(query, pageno),
    });
  }
}
