import { hash } from "node:crypto";
import { checkNumber, checkString, undefinedValue, wrongType } from "@cache/core/arguments";
import {
  checkDestination,
  Dependencies,
  type Destination,
  namesOf,
} from "@cache/core/dependencies";
import { expiryAfter, hasExpired, NEVER } from "@cache/core/expiry-queue";
import { ExpirySweeper } from "@cache/core/expiry-sweeper";
import { checkLoad, LOAD_OPTIONS, type Loader, type LoadOptions, Loads } from "@cache/core/loads";
import { knownOptions } from "@cache/core/unknown-option";
import type { Watermarks } from "@cache/core/watermarks";
import { type Entry, EntryTable } from "./entry-table.ts";
import { englishGuard, numberDigest } from "./guard/english-guard.ts";
import { type SemanticOptions, type Settings, settingsOf } from "./semantic-options.ts";
import { checkThreshold, unitVector, type Vector } from "./vector.ts";
import { NONE } from "./vector-index.ts";

const LOOKUP_OPTIONS: readonly string[] = [...LOAD_OPTIONS, "threshold", "text"];

/** Options of a lookup. */
export interface LookupOptions {
  /** Replaces the cache's `threshold`. */
  threshold?: number;
  /** What the vector stands for. Without it the guard is not asked. */
  text?: string;
}

/** An entry that answered a lookup. */
export interface SemanticHit<V> {
  value: V;
  /** The cosine similarity of the entry's vector and the lookup's. */
  similarity: number;
  /** For `delete`. A cache never gives an id out twice. */
  id: number;
  /** The text that the entry was stored with, if any. */
  text?: string;
}

/** A value, and where it came from. */
export interface Answer<V> {
  value: V;
  /** The entry that was reused. Absent when the value was loaded. */
  hit?: SemanticHit<V>;
}

/** Counters since construction, and the present size. */
export interface SemanticStats {
  hits: number;
  /** Lookups with no hit, callers who joined a load included. */
  misses: number;
  /** Entries pushed out by `maxEntries`. */
  evictions: number;
  /** Loads started. */
  loads: number;
  /** Candidates that reached the threshold and that the guard turned down. */
  refusals: number;
  entries: number;
  /** Scopes that hold an entry. */
  scopes: number;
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
  #table: EntryTable<V> | undefined;
  /** A buffer that no call is using. A callback that calls back in finds none, and makes its own. */
  #spare: Float64Array | undefined;
  #lastDependencies: Dependencies | undefined;
  #lastId = 0;
  #hits = 0;
  #misses = 0;
  #evictions = 0;
  #refusals = 0;

  constructor(options: SemanticOptions = {}) {
    this.#settings = settingsOf(options);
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
   * that is met is freed. O(entries in the scope).
   */
  get(
    scope: string,
    vector: Vector,
    destination: Destination,
    options: LookupOptions = {},
  ): SemanticHit<V> | undefined {
    const { threshold = this.#settings.threshold, text } = knownOptions("SemanticCache", options, [
      "threshold",
      "text",
    ]);
    checkThreshold(threshold);
    const unit = this.#check(scope, vector, destination, text);
    const table = this.#table;
    let digest: number | undefined;
    const match = table?.search(
      scope,
      unit,
      threshold,
      this.#settings.match === "best",
      (entry) => {
        if (
          hasExpired(table.expiries.at(entry.slot), this.#settings.now) ||
          !this.#isCurrent(entry)
        ) {
          table.delete(entry.id);
          return false;
        }
        if (!entry.dependencies.cover(destination)) return false;
        if (text === undefined || entry.text === undefined) return true;
        if (this.#settings.guard === englishGuard && text !== entry.text) {
          // Thousands of texts may differ in a number alone. This refuses each without reading it.
          digest ??= numberDigest(text);
          entry.digest ??= numberDigest(entry.text);
        }
        const differs = digest !== undefined && digest !== (entry.digest ?? digest);
        if (!differs && this.#passesGuard(text, entry.text)) return true;
        this.#refusals++;
        return false;
      },
    );
    this.#spare = unit;

    // The guard may have removed or invalidated an entry that was already accepted.
    if (!match || table !== this.#table || !this.#isCurrent(match.entry)) {
      this.#misses++;
      return undefined;
    }
    this.#hits++;
    const { entry, similarity } = match;
    const hit: SemanticHit<V> = { value: entry.value, similarity, id: entry.id };
    if (entry.text !== undefined) hit.text = entry.text;
    return hit;
  }

  /**
   * Adds an entry, as current now; it replaces none. For a value that took time to read use
   * `getOrLoad`, which notices a write made meanwhile. O(dimensions).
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
    const stored = this.#store(scope, unit, dependencies, value, text, ttl);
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
    const hit = this.get(scope, vector, destination, options);
    if (hit) return { value: hit.value, hit };

    const { text } = options;
    const unit = unitVector(vector, this.dimensions);
    // Fixes the dimensions now, so that no other vector can make this load's store fail.
    this.#tableFor(unit);
    const key = JSON.stringify([scope, text, hash("sha256", unit)]);
    const value = await this.#loading.load(key, load, options, {
      destination,
      keep: (loaded, ttl, dependencies) =>
        this.#store(scope, unit, dependencies, loaded, text, ttl ?? this.#settings.ttl),
    });
    return { value };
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
      refusals: this.#refusals,
      entries: this.size,
      scopes: this.#table?.scopes ?? 0,
    };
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

  #isCurrent(entry: Entry<V>): boolean {
    return entry.slot !== NONE && entry.dependencies.areCurrent(this.watermarks);
  }

  #passesGuard(query: string, candidate: string): boolean {
    const { guard } = this.#settings;
    const verdict = guard === undefined || guard(query, candidate);
    // A promise is truthy, so an async guard would pass everything.
    if (typeof verdict !== "boolean") throw wrongType("guard's result", "a boolean", verdict);
    return verdict;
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
  ): boolean {
    const expiry = expiryAfter(ttl, this.#settings.now);
    if (ttl === 0 || this.#settings.maxEntries <= 0) return false;
    this.#sweeper.sweep(1);
    // Runs of entries mostly have the same dependencies, which take as much heap as the entry.
    if (!this.#lastDependencies?.equals(dependencies)) this.#lastDependencies = dependencies;
    const id = ++this.#lastId;
    const content = { id, value, text, dependencies: this.#lastDependencies };
    if (this.#tableFor(unit).add(scope, unit, content, expiry)) this.#evictions++;
    if (expiry !== NEVER) this.#sweeper.watch();
    return true;
  }
}
