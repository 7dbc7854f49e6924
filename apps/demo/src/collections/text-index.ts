import MiniSearch, { type Options } from "minisearch";
import SearchableMap from "minisearch/SearchableMap";

/** MiniSearch's radix tree of terms, with a `Map` in front of the lookup that indexing makes. */
class TermTree<T> extends SearchableMap<T> {
  readonly #fetched = new Map<string, T>();

  override fetch(term: string, initial: () => T): T {
    let postings = this.#fetched.get(term);
    if (postings === undefined) {
      postings = super.fetch(term, initial);
      this.#fetched.set(term, postings);
    }
    return postings;
  }

  override delete(term: string): void {
    this.#fetched.delete(term);
    super.delete(term);
  }
}

/** A MiniSearch that walks its tree once for each distinct term, where the original does for each word. */
export class TextIndex<T> extends MiniSearch<T> {
  constructor(options: Options<T>) {
    super(options);
    // The two entry points of minisearch declare this one class twice.
    this._index = new TermTree() as unknown as typeof this._index;
  }
}
