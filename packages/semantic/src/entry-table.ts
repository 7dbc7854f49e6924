import type { Dependencies } from "@cache/core/dependencies";
import { ExpiryQueue, NEVER } from "@cache/core/expiry-queue";
import type { AnswerGroup } from "./learning/answer-group.ts";
import { NONE, VectorIndex } from "./vector-index.ts";

/**
 * How far under the threshold a computed similarity may fall and still count as at it: the rounding
 * of 24-bit components. Without it a vector could miss itself at a threshold of 1.
 */
const ROUNDING = 2 ** -22;

/** What the cache keeps with a vector. */
export interface Content<V> {
  id: number;
  value: V;
  text: string | undefined;
  dependencies: Dependencies;
  /** In a cache that learns, the entries with the same answer. */
  group: AnswerGroup | undefined;
}

/** A member of two chains: the whole table's, for eviction, and its scope's, for lookups. */
export interface Entry<V> extends Content<V> {
  scope: string;
  /** `NONE` once removed. */
  slot: number;
  /** The guard's digest of the numbers in `text`, from the first time it is needed. */
  digest: number | undefined;
  older: Entry<V> | undefined;
  newer: Entry<V> | undefined;
  olderInScope: Entry<V> | undefined;
  newerInScope: Entry<V> | undefined;
}

/** An entry that a search chose. */
export interface Match<V> {
  entry: Entry<V>;
  similarity: number;
}

/**
 * Entries of one dimension, by scope and in order of arrival. All scopes share one index, so a scope
 * costs one item of a `Map`, and a search walks its own scope's chain alone.
 */
export class EntryTable<V> {
  readonly index: VectorIndex;
  readonly dimensions: number;
  readonly expiries = new ExpiryQueue();
  readonly #newestInScope = new Map<string, Entry<V>>();
  readonly #byId = new Map<number, Entry<V>>();
  readonly #bySlot: (Entry<V> | undefined)[] = [];
  readonly #freeSlots: number[] = [];
  #oldest: Entry<V> | undefined;
  #newest: Entry<V> | undefined;

  constructor(dimensions: number, maxEntries: number, simd: boolean) {
    this.dimensions = dimensions;
    this.index = new VectorIndex(dimensions, maxEntries, simd);
  }

  get size(): number {
    return this.#byId.size;
  }

  get scopes(): number {
    return this.#newestInScope.size;
  }

  /** Adds an entry whose id is above all earlier ones. Returns whether the oldest had to go. */
  add(scope: string, unit: Float64Array, content: Content<V>, expiry: number): boolean {
    const full = this.size >= this.index.maxSlots;
    if (full) this.delete(this.#oldest!.id);
    const slot = this.#freeSlots.pop() ?? this.#bySlot.length;
    this.index.write(slot, unit);
    this.expiries.set(slot, expiry);

    const olderInScope = this.#newestInScope.get(scope);
    const entry: Entry<V> = {
      id: content.id,
      value: content.value,
      text: content.text,
      dependencies: content.dependencies,
      group: content.group,
      // A scope's entries share one copy of its key.
      scope: olderInScope?.scope ?? scope,
      slot,
      digest: undefined,
      older: this.#newest,
      newer: undefined,
      olderInScope,
      newerInScope: undefined,
    };
    this.index.link(slot, olderInScope?.slot ?? NONE);
    if (olderInScope) olderInScope.newerInScope = entry;
    this.#newestInScope.set(scope, entry);
    if (this.#newest) this.#newest.newer = entry;
    else this.#oldest = entry;
    this.#newest = entry;
    this.#bySlot[slot] = entry;
    this.#byId.set(entry.id, entry);
    return full;
  }

  /** Removes the entry in an occupied slot. */
  vacate(slot: number): void {
    this.delete(this.#bySlot[slot]!.id);
  }

  /** Removes an entry in O(1), or O(log n) if it has an expiry. Returns whether it was there. */
  delete(id: number): boolean {
    const entry = this.#byId.get(id);
    if (entry === undefined) return false;
    const { older, newer, olderInScope, newerInScope } = entry;
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;

    if (olderInScope) olderInScope.newerInScope = newerInScope;
    if (newerInScope) {
      newerInScope.olderInScope = olderInScope;
      this.index.link(newerInScope.slot, olderInScope?.slot ?? NONE);
    } else if (olderInScope) this.#newestInScope.set(entry.scope, olderInScope);
    else this.#newestInScope.delete(entry.scope);

    this.#byId.delete(id);
    this.expiries.set(entry.slot, NEVER);
    this.#bySlot[entry.slot] = undefined;
    this.#freeSlots.push(entry.slot);
    entry.slot = NONE;
    return true;
  }

  /**
   * Up to `count` of the scope's entries that reach the threshold and are accepted: the most similar
   * first, and the newest of equals. With a `count` of `"newest"`, the newest one alone.
   *
   * `accept` may change the table or search it. So a batch is copied out before the first call, the
   * index is aimed again afterwards, and the place in the chain is kept as an entry, not a slot.
   */
  search(
    scope: string,
    unit: Float64Array,
    threshold: number,
    count: number | "newest",
    accept: (entry: Entry<V>) => boolean,
  ): Match<V>[] {
    const index = this.index;
    const matches: Match<V>[] = [];
    let floor = threshold - ROUNDING;
    let aimed = false;
    let cursor = this.#newestInScope.get(scope);
    while (cursor !== undefined) {
      if (!aimed) index.aim(unit);
      aimed = true;
      const found = index.scan(cursor.slot, floor);
      cursor = index.next === NONE ? undefined : this.#bySlot[index.next];
      if (found === 0) continue;

      const candidates: Entry<V>[] = [];
      for (let i = 0; i < found; i++) candidates.push(this.#bySlot[index.candidate(i)]!);
      for (const entry of candidates) {
        if (entry.slot === NONE) continue;
        const similarity = index.similarity(entry.slot, unit);
        if (similarity <= floor) continue;
        aimed = false;
        if (!accept(entry)) continue;
        let place = matches.length;
        for (; place > 0 && matches[place - 1]!.similarity < similarity; place--) {
          matches[place] = matches[place - 1]!;
        }
        matches[place] = { entry, similarity };
        if (count === "newest") return rounded(matches, threshold);
        if (matches.length > count) matches.pop();
        if (matches.length === count) floor = matches[count - 1]!.similarity;
      }
      // A removed entry still points to the one that was next when it went.
      while (cursor?.slot === NONE) cursor = cursor.olderInScope;
    }
    return rounded(matches, threshold);
  }

  /**
   * What `search` finds, less the entries that are more than `spread` under the most similar. It is
   * faster at a low threshold, as it compares only the last few rows in full, and may lose a far one.
   */
  nearest(
    scope: string,
    unit: Float64Array,
    threshold: number,
    count: number,
    spread: number,
    accept: (entry: Entry<V>) => boolean,
  ): Match<V>[] {
    const newest = this.#newestInScope.get(scope);
    if (newest === undefined) return [];
    const { index } = this;
    const floor = threshold - ROUNDING;
    const within = (matches: Match<V>[]): Match<V>[] =>
      matches.filter(({ similarity }) => similarity >= matches[0]!.similarity - spread);
    index.aim(unit);
    const shortlist = index
      .shortlist(newest.slot, floor, count, spread)
      .map((slot) => ({ entry: this.#bySlot[slot]!, similarity: index.similarity(slot, unit) }))
      .filter(({ similarity }) => similarity > floor)
      .sort((a, b) => b.similarity - a.similarity);
    const matches = within(shortlist.slice(0, count));
    if (matches.every(({ entry }) => accept(entry))) return rounded(matches, threshold);
    // An entry that does not count has crowded others out.
    return within(this.search(scope, unit, threshold, count, accept));
  }
}

/** Hides the rounding: a vector is at 1 from itself, and no match is under the threshold. */
function rounded<V>(matches: Match<V>[], threshold: number): Match<V>[] {
  for (const match of matches) {
    match.similarity = Math.max(match.similarity > 1 - ROUNDING ? 1 : match.similarity, threshold);
  }
  return matches;
}
