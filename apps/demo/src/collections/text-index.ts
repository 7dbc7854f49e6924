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

/** MiniSearch's defaults for BM25+: the saturation of a term's count, the weight of length, and the floor. */
const [K, B, D] = [1.2, 0.7, 0.5];

/**
 * A MiniSearch for whole terms only. The original's tree tries a node's children one by one, and
 * Chinese text gives its root thousands. This replaces one protected member and reads others, so the
 * version of minisearch is pinned.
 */
export class TextIndex<T> extends MiniSearch<T> {
  constructor(options: Options<T>) {
    super(options);
    this._index = new TermMap() as unknown as typeof this._index;
  }

  /**
   * The ids of the first `count` results that `search` gives for these distinct terms. That method
   * makes several objects for each document that has a term, and a long query matches most of them.
   */
  best(terms: readonly string[], count: number): string[] {
    const scores = new Float64Array(this._nextId);
    const termCounts = new Uint16Array(this._nextId);
    const lastTerms = new Uint16Array(this._nextId);
    const found: number[] = [];
    for (const [index, term] of terms.entries()) {
      for (const field of Object.values(this._fieldIds)) {
        const postings = this._index.get(term)?.get(field);
        if (postings === undefined) continue;
        const { size } = postings;
        const rarity = Math.log(1 + (this._documentCount - size + 0.5) / (size + 0.5));
        const meanLength = this._avgFieldLength[field]!;
        postings.forEach((uses, id) => {
          const length = this._fieldLength.get(id)![field]!;
          const damping = K * (1 - B + (B * length) / meanLength);
          scores[id]! += rarity * (D + (uses * (K + 1)) / (uses + damping));
          if (lastTerms[id] === index + 1) return;
          lastTerms[id] = index + 1;
          if (termCounts[id]!++ === 0) found.push(id);
        });
      }
    }
    for (const id of found) scores[id]! *= termCounts[id]!;
    // A typed array sorts without callbacks, so it finds the last score that counts much sooner.
    const least =
      Float64Array.from(found, (id) => scores[id]!)
        .sort()
        .at(-count) ?? 0;
    return found
      .filter((id) => scores[id]! >= least)
      .sort((a, b) => scores[b]! - scores[a]!)
      .slice(0, count)
      .map((id) => this._documentIds.get(id));
  }
}
