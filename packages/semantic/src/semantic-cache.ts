import { checkNumber, checkString, undefinedValue } from "@cache/core/arguments";
import {
  checkDestination,
  Dependencies,
  type Destination,
  namesOf,
} from "@cache/core/dependencies";
import { codedError } from "@cache/core/errors";
import { expiryAfter, hasExpired, NEVER } from "@cache/core/expiry-queue";
import { ExpirySweeper } from "@cache/core/expiry-sweeper";
import { checkLoad, LOAD_OPTIONS, type Loader, type LoadOptions, Loads } from "@cache/core/loads";
import { setOwn } from "@cache/core/own-property";
import { knownOptions } from "@cache/core/unknown-option";
import type { Watermarks } from "@cache/core/watermarks";
import { type Entry, EntryTable, type Match } from "./entry-table.ts";
import { EntryGuard } from "./guard/entry-guard.ts";
import type { AnswerGroup } from "./learning/answer-group.ts";
import { NEIGHBOURS, SPREAD } from "./learning/features.ts";
import type { LearnOptions } from "./learning/learn-options.ts";
import { Learner, type Verdict } from "./learning/learner.ts";
import type { SavedLearning } from "./learning/saved-learning.ts";
import type { Answer, LookupOptions, SemanticHit, SemanticStats } from "./lookup.ts";
import { type SemanticOptions, type Settings, settingsOf } from "./semantic-options.ts";
import { bytesOf, checkThreshold, unitVector, type Vector } from "./vector.ts";
import { NONE } from "./vector-index.ts";

const GET_OPTIONS: readonly string[] = ["threshold", "text", "model"];
const LOOKUP_OPTIONS: readonly string[] = [...LOAD_OPTIONS, ...GET_OPTIONS];

/** The least similarity of two vectors of one text. Some servers give it slightly different ones. */
const SAME_VECTOR = 0.999;

/** The outcome of a search. Only a cache that learns has a verdict. */
interface Found<V> {
  match?: Match<V>;
  verdict?: Verdict<V>;
}

/**
 * Query results by the similarity of their embeddings, evicted expired first and then oldest first.
 * A lookup sees its own scope alone, and finds what comparing with every entry would. Vectors are
 * copied; values are held by reference.
 */
export class SemanticCache<V = unknown> {
  readonly #settings: Settings;
  readonly #loading: Loads<V>;
  readonly #sweeper: ExpirySweeper;
  readonly #guard: EntryGuard;
  readonly #learner: Learner<V> | undefined;
  #table: EntryTable<V> | undefined;
  /** A buffer that no call is using. A callback that calls back in finds none, and makes its own. */
  #spare: Float64Array | undefined;
  #lastDependencies: Dependencies | undefined;
  #lastId = 0;
  #hits = 0;
  #misses = 0;
  #evictions = 0;

  /** A cache that learns, whose `sameAnswer` gets values of the cache's type. */
  constructor(options: Omit<SemanticOptions, "learn"> & { learn: LearnOptions<V> });
  constructor(options?: SemanticOptions);
  constructor(options: SemanticOptions = {}) {
    this.#settings = settingsOf(options);
    const { learn, logger } = this.#settings;
    this.#guard = new EntryGuard(this.#settings.guard);
    this.#learner = learn && new Learner<V>(learn, logger);
    this.#loading = new Loads(this.#settings.watermarks);
    this.#sweeper = new ExpirySweeper({
      now: this.#settings.now,
      queue: () => this.#table?.expiries,
      remove: (slot) => this.#table?.vacate(slot),
    });
  }

  /** The number of entries, stale ones that have not been freed yet included. */
  get size(): number {
    return this.#table?.size ?? 0;
  }

  /** The length that vectors must have, or `undefined` until the first one fixes it. */
  get dimensions(): number | undefined {
    return this.#table?.dimensions ?? this.#settings.dimensions;
  }

  /** The default `ttl`, or `Infinity` if there is none. */
  get ttl(): number {
    return this.#settings.ttl;
  }

  /** For a subclass with a `ttl` of its own. It changes nothing in the cache. */
  set ttl(own: number) {
    setOwn(this, "ttl", own);
  }

  /** The watermarks that entries are checked against. */
  get watermarks(): Watermarks {
    return this.#settings.watermarks;
  }

  /** What scans the entries, or `undefined` before the first is stored. */
  get kernel(): "simd" | "javascript" | undefined {
    return this.#table?.index.kernel;
  }

  /**
   * The scope's newest (or most similar) fresh entry that reaches the threshold and passes the
   * guard. An entry that was not stored with all of `destination` is passed over, and a stale one
   * that is met is freed. With `learn` it is the nearest, if that is safe enough; only `getOrLoad`
   * learns and audits. O(entries in the scope).
   */
  get(
    scope: string,
    vector: Vector,
    destination: Destination,
    options: LookupOptions = {},
  ): SemanticHit<V> | undefined {
    knownOptions("SemanticCache.get", options, GET_OPTIONS);
    return this.#serve(this.#find(scope, vector, destination, options));
  }

  /**
   * Adds an entry, as current now; it replaces none. For a value that took time to read use
   * `getOrLoad`, which notices a write made meanwhile. O(dimensions); with `learn`, as a lookup.
   *
   * @returns false when it was not stored.
   */
  set(
    scope: string,
    vector: Vector,
    destination: Destination,
    value: V,
    options: { text?: string; ttl?: number } = {},
  ): boolean {
    const { text, ttl = this.#settings.ttl } = knownOptions("SemanticCache.set", options, [
      "text",
      "ttl",
    ]);
    const unit = this.#check(scope, vector, destination, text);
    if (value === undefined) throw undefinedValue();
    const dependencies = new Dependencies(destination, this.watermarks);
    const group = this.#learner?.groupOf(
      value,
      this.#table?.nearest(scope, unit, -1, NEIGHBOURS, SPREAD, this.#usableFor(destination)) ?? [],
    );
    const stored = this.#store(scope, unit, dependencies, value, text, ttl, group);
    this.#spare = unit;
    return stored;
  }

  /**
   * The value of a hit, or else the result of `load`, which runs once for concurrent callers with
   * the same scope, vector and text. A failure is not cached. A load that began before an
   * invalidation answers the callers it already had, and is neither stored nor joined by later ones.
   */
  async getOrLoad(
    scope: string,
    vector: Vector,
    destination: Destination,
    load: Loader<V>,
    options?: LookupOptions & LoadOptions<V>,
  ): Promise<V> {
    return (await this.answer(scope, vector, destination, load, options)).value;
  }

  /** As `getOrLoad`, and also says which entry was reused. */
  async answer(
    scope: string,
    vector: Vector,
    destination: Destination,
    load: Loader<V>,
    options: LookupOptions & LoadOptions<V> = {},
  ): Promise<Answer<V>> {
    checkLoad(load, options, LOOKUP_OPTIONS);
    const { threshold, text, model, signal } = options;
    const found = this.#learner ? this.#find(scope, vector, destination, options) : {};
    const isAudit = found.verdict !== undefined && this.#learner!.audits(found.verdict);
    // Through `get` where no verdict is needed, because a subclass may refuse some hits there.
    const hit = this.#learner
      ? this.#serve(isAudit ? {} : found)
      : this.get(scope, vector, destination, { threshold, text, model });
    if (hit) return { value: hit.value, hit };

    const unit = unitVector(vector, this.dimensions);
    // Fixes the dimensions now, so that no other vector can make this load's store fail.
    const table = this.#tableFor(unit);
    const key = JSON.stringify([scope, text]) + bytesOf(unit);
    const keep = (loaded: V, ttl: number | undefined, dependencies: Dependencies): void => {
      const group = found.verdict
        ? this.#learner!.learn(found.verdict, loaded)
        : this.#learner?.groupOf(loaded, []);
      // `sameAnswer` may have cleared the cache.
      if (table !== this.#table) return;
      this.#store(scope, unit, dependencies, loaded, text, ttl ?? this.#settings.ttl, group);
    };
    try {
      return { value: await this.#loading.load(key, load, options, { destination, keep }) };
    } catch (error) {
      // The cache chose to load, so its caller is not to fail for that.
      const isIntact = isAudit && !signal?.aborted && table === this.#table;
      if (!isIntact || !this.#usableFor(destination)(found.match!.entry)) throw error;
      this.#misses--;
      const unaudited = this.#serve(found)!;
      return { value: unaudited.value, hit: unaudited };
    }
  }

  /** Makes every entry and load that depends on the destination stale. O(1) per name. */
  invalidate(destination: Destination): void {
    for (const name of namesOf(checkDestination(destination))) this.watermarks.advance(name);
  }

  /** Removes the entry with a hit's `id`. Returns whether it was still there. O(1). */
  delete(id: number): boolean {
    checkNumber("id", id);
    return this.#table?.delete(id) ?? false;
  }

  /** Removes every entry, frees their memory, disowns every load and forgets inferred dimensions. */
  clear(): void {
    this.#loading.disownAll();
    this.#table = undefined;
  }

  /** The counters and the present size. O(1). */
  stats(): SemanticStats {
    return {
      hits: this.#hits,
      misses: this.#misses,
      evictions: this.#evictions,
      loads: this.#loading.started,
      refusals: this.#guard.refusals,
      entries: this.size,
      scopes: this.#table?.scopes ?? 0,
      ...this.#learner?.stats,
    };
  }

  /** What `learn` has found out about the vectors of one `model`, as JSON of up to about 200 kB. */
  saveLearning(model = ""): SavedLearning {
    return this.#learning().save(checkString("model", model));
  }

  /**
   * Replaces what was learned about `model`. Throws with the code `CACHE_OTHER_MODEL`, and changes
   * nothing, if it was saved for another name or other dimensions.
   */
  restoreLearning(saved: SavedLearning, model = ""): void {
    this.#learning().restore(saved, checkString("model", model), this.dimensions);
  }

  #learning(): Learner<V> {
    if (this.#learner) return this.#learner;
    throw codedError("CACHE_NOT_LEARNING", "the cache was made without the option learn");
  }

  /** Checks what lookups and stores have in common, and returns the unit vector. */
  #check(scope: string, vector: Vector, destination: Destination, text?: string): Float64Array {
    checkString("scope", scope);
    checkDestination(destination);
    if (text !== undefined) checkString("text", text);
    const spare = this.#spare;
    this.#spare = undefined;
    return unitVector(vector, this.dimensions, spare);
  }

  /** The entry to serve, if any. It counts neither a hit nor a miss. */
  #find(scope: string, vector: Vector, destination: Destination, options: LookupOptions): Found<V> {
    const learner = this.#learner;
    const { threshold = learner ? -1 : this.#settings.threshold, text, model = "" } = options;
    checkThreshold(threshold);
    checkString("model", model);
    const unit = this.#check(scope, vector, destination, text);
    const table = this.#table;
    const passes = this.#guard.against(text, !learner);
    const isUsable = this.#usableFor(destination);
    let found: Found<V>;
    if (learner) {
      const neighbours = table?.nearest(scope, unit, threshold, NEIGHBOURS, SPREAD, isUsable) ?? [];
      // A model may give any number of texts one vector, which would crowd the very same text out.
      if (text !== undefined && (neighbours[NEIGHBOURS - 1]?.similarity ?? 0) >= SAME_VECTOR) {
        const isSame = (entry: Entry<V>): boolean => entry.text === text && isUsable(entry);
        const [same] = table!.search(
          scope,
          unit,
          Math.max(threshold, SAME_VECTOR),
          "newest",
          isSame,
        );
        if (same) neighbours[0] = same;
      }
      const verdict = learner.judge(neighbours, text, learner.risksOf(model, unit.length), passes);
      found = { match: verdict.match, verdict };
    } else {
      const count = this.#settings.match === "best" ? 1 : "newest";
      const accept = (entry: Entry<V>): boolean => isUsable(entry) && passes(entry);
      found = { match: table?.search(scope, unit, threshold, count, accept)[0] };
    }
    this.#spare = unit;
    // The guard may have removed or invalidated an entry that was already accepted.
    return found.match && (table !== this.#table || !this.#isCurrent(found.match.entry))
      ? {}
      : found;
  }

  #serve({ match, verdict }: Found<V>): SemanticHit<V> | undefined {
    if (match === undefined) {
      this.#misses++;
      return undefined;
    }
    this.#hits++;
    if (verdict) this.#learner!.served(verdict);
    const { entry, similarity } = match;
    const hit: SemanticHit<V> = { value: entry.value, similarity, id: entry.id };
    if (entry.text !== undefined) hit.text = entry.text;
    return hit;
  }

  /** Whether an entry may answer for a destination. One that has expired or is stale is freed. */
  #usableFor(destination: Destination): (entry: Entry<V>) => boolean {
    const table = this.#table!;
    const { now } = this.#settings;
    return (entry) => {
      if (this.#isCurrent(entry) && !hasExpired(table.expiries.at(entry.slot), now)) {
        return entry.dependencies.cover(destination);
      }
      table.delete(entry.id);
      return false;
    };
  }

  #isCurrent(entry: Entry<V>): boolean {
    return entry.slot !== NONE && entry.dependencies.areCurrent(this.watermarks);
  }

  #tableFor(unit: Float64Array): EntryTable<V> {
    this.#table ??= new EntryTable(unit.length, this.#settings.maxEntries, this.#settings.simd);
    return this.#table;
  }

  #store(
    scope: string,
    unit: Float64Array,
    dependencies: Dependencies,
    value: V,
    text: string | undefined,
    ttl: number,
    group: AnswerGroup | undefined,
  ): boolean {
    const expiry = expiryAfter(ttl, this.#settings.now);
    if (ttl === 0 || this.#settings.maxEntries <= 0) return false;
    this.#sweeper.sweep(1);
    // Runs of entries mostly have the same dependencies, which take as much heap as the entry.
    if (!this.#lastDependencies?.equals(dependencies)) this.#lastDependencies = dependencies;
    const id = ++this.#lastId;
    const content = { id, value, text, dependencies: this.#lastDependencies, group };
    if (this.#tableFor(unit).add(scope, unit, content, expiry)) this.#evictions++;
    if (expiry !== NEVER) this.#sweeper.watch();
    return true;
  }
}
