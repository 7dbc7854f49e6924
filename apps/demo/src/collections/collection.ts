import { setImmediate } from "node:timers/promises";
import type { Document } from "../documents/document.ts";
import { type EngineResult, isWebUrl, PAGE_SIZE } from "../engines/engine.ts";
import { shorten, snippet } from "./snippet.ts";
import { indexTerms, queryTerms } from "./terms.ts";
import { TextIndex } from "./text-index.ts";

/** How long indexing may hold the event loop, in milliseconds. */
const INDEXING_SLICE = 20;

/** Documents and their full-text index. */
export class Collection {
  readonly name: string;
  readonly #documents = new Map<string, Document>();
  readonly #index = new TextIndex<Document>({
    fields: ["title", "text"],
    tokenize: indexTerms,
    processTerm: (term) => term,
    searchOptions: { tokenize: (terms) => terms.split(" ") },
  });

  constructor(name: string) {
    this.name = name;
  }

  get size(): number {
    return this.#documents.size;
  }

  get(id: string): Document | undefined {
    return this.#documents.get(id);
  }

  documents(): IterableIterator<Document> {
    return this.#documents.values();
  }

  /** Adds the document, or replaces the one with its id. */
  put(document: Document): void {
    this.remove(document.id);
    this.#documents.set(document.id, document);
    this.#index.add(document);
  }

  remove(id: string): void {
    const document = this.#documents.get(id);
    if (!document) return;
    this.#documents.delete(id);
    this.#index.remove(document);
  }

  /** Adds many documents, and between slices calls `onPause` and lets requests and signals through. */
  async putAll(documents: readonly Document[], onPause: (done: number) => void): Promise<void> {
    let sliceEnd = performance.now() + INDEXING_SLICE;
    for (const [index, document] of documents.entries()) {
      this.put(document);
      if (performance.now() < sliceEnd) continue;
      await setImmediate();
      onPause(index + 1);
      sliceEnd = performance.now() + INDEXING_SLICE;
    }
  }

  /** One page by relevance (BM25). A document needs only one of the query's words. */
  search(query: string, pageno: number): EngineResult[] {
    const terms = queryTerms(query);
    if (terms.length === 0) return [];
    const found = this.#index.search(terms.join(" "));
    return found.slice((pageno - 1) * PAGE_SIZE, pageno * PAGE_SIZE).map(({ id }) => {
      const { title, text, url } = this.#documents.get(id) as Document;
      const own = `/document?${new URLSearchParams({ collection: this.name, id })}`;
      return {
        url: url && isWebUrl(url) ? url : own,
        title: shorten(title),
        content: snippet(text, terms),
      };
    });
  }
}
