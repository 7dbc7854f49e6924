/** Options of a lookup. */
export interface LookupOptions {
  /** Replaces the cache's `threshold`. With `learn`, nothing under it is served or learned from. */
  threshold?: number;
  /** What the vector stands for. Without it the guard is not asked. */
  text?: string;
  /** Names the embedding model, whose lessons `learn` keeps apart from any other's. Default: `""`. */
  model?: string;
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
  /** With `learn`: loaded values that were compared with the one that would have been served. */
  lessons?: number;
  /** With `learn`: the lessons that would have been hits. They count as misses. */
  audits?: number;
  /** With `learn`: the audits in which the hit would have been wrong. */
  wrongAudits?: number;
  /** With `learn`: the estimated share of wrong ones among about the last 2,000 hits, from 0 to 1. */
  estimatedWrongShare?: number;
}
