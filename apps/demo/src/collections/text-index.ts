import MiniSearch, { type Options } from "minisearch";

/** What MiniSearch needs of its radix tree of terms when no search is by prefix or fuzzy. */
class TermMap<T> extends Map<string, T> {
  fetch(term: string, initial: () => T): T {
    let postings = this.get(term);
    if (postings === undefined) {
      postings = initial();
      this.set(term, postings);
    }
    return postings;
  }
}

/**
 * A MiniSearch for whole terms only. The original's tree tries a node's children one by one, and
 * Chinese text gives its root thousands. This replaces a protected member, so the
 * version of minisearch is pinned.
 */
export class TextIndex<T> extends MiniSearch<T> {
  constructor(options: Options<T>) {
    super(options);
    this._index = new TermMap() as unknown as typeof this._index;
  }
}
