import { setImmediate } from "node:timers/promises";
import type { Document } from "../documents/document.ts";
import { needRoom, room } from "../documents/heap.ts";
import { type EngineResult, isWebUrl, PAGE_SIZE } from "../engines/engine.ts";
import { shorten, snippet } from "./snippet.ts";
import { indexTerms, queryTerms, termCounter, termsByPart } from "./terms.ts";
import { TextIndex } from "./text-index.ts";

/** How long indexing may hold the event loop, in milliseconds. */
const INDEXING_SLICE = 20;

/** The heap that a new term takes in the index, and that any term takes on its way there, in bytes. */
const [NEW_TERM_BYTES, TERM_BYTES] = [500, 20];

/** In characters. A shorter text cannot fill the heap's reserve by itself. */
const LONG_TEXT = 50_000;

/** Documents and their full-text index. */
export class Collection {
  readonly name: string;
  readonly #documents = new Map<string, Document>();
  readonly #index = new TextIndex<Document>({
    fields: ["title", "text"],
    tokenize: indexTerms,
    processTerm: (term) => term,
  });

  #sliceEnd = 0;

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
    const old = this.#documents.get(document.id);
    const isIndexed = old?.title === document.title && old.text === document.text;
    if (!isIndexed) this.remove(document.id);
    this.#documents.set(document.id, document);
    if (!isIndexed) this.#index.add(document);
  }

  remove(id: string): void {
    const document = this.#documents.get(id);
    if (!document) return;
    this.#documents.delete(id);
    this.#index.remove(document);
  }

  /**
   * Adds many documents, and between slices calls `onPause` and lets requests and signals through.
   * It throws `HeapFull` before the heap runs out.
   */
  async putAll(documents: readonly Document[], onPause: (done: number) => void): Promise<void> {
    for (const [index, document] of documents.entries()) {
      needRoomFor(document.title);
      needRoomFor(document.text);
      this.put(document);
      if (performance.now() < this.#sliceEnd) continue;
      await this.#pause();
      onPause(index + 1);
      needRoom();
    }
  }

  /** Removes many documents, and between slices lets requests through. */
  async removeAll(ids: readonly string[]): Promise<void> {
    for (const id of ids) {
      this.remove(id);
      if (performance.now() >= this.#sliceEnd) await this.#pause();
    }
  }

  async #pause(): Promise<void> {
    await setImmediate();
    this.#sliceEnd = performance.now() + INDEXING_SLICE;
  }

  /** One page by relevance (BM25). A document needs only one of the query's words. */
  search(query: string, pageno: number): EngineResult[] {
    const terms = queryTerms(query);
    if (terms.length === 0) return [];
    const found = this.#index.best(terms, pageno * PAGE_SIZE);
    const countTerms = termCounter(terms);
    return found.slice((pageno - 1) * PAGE_SIZE).map((id) => {
      const { title, text, url } = this.#documents.get(id) as Document;
      const own = `/document?${new URLSearchParams({ collection: this.name, id })}`;
      return {
        url: url && isWebUrl(url) ? url : own,
        title: shorten(title),
        content: snippet(text, countTerms),
      };
    });
  }
}

/** One text is indexed in one step, so the room for a long one is made sure of beforehand. */
function needRoomFor(text: string): void {
  if (text.length < LONG_TEXT || text.length * NEW_TERM_BYTES < room()) return;
  const distinct = new Set<string>();
  let count = 0;
  for (const terms of termsByPart(text)) {
    for (const term of terms) distinct.add(term);
    count += terms.length;
    needRoom(distinct.size * NEW_TERM_BYTES + count * TERM_BYTES);
  }
}
