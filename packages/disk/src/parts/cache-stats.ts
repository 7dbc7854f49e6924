/** A cache's size, and its counts since it was opened. */
export interface CacheStats {
  entries: number;
  /** The sum of the entries' sizes. */
  bytes: number;
  hits: number;
  misses: number;
  evictions: number;
  /** When the last write landed, in seconds since the epoch; 0 before the first. */
  lastWriteUnix: number;
  /** Writes accepted for write-behind. */
  asyncQueued: number;
  asyncCompleted: number;
  asyncFailed: number;
  /** Bytes, before compression, of the completed write-behind writes. */
  asyncBytes: number;
}

/** The stats of a cache that has done nothing. */
export const NO_STATS: Readonly<CacheStats> = {
  entries: 0,
  bytes: 0,
  hits: 0,
  misses: 0,
  evictions: 0,
  lastWriteUnix: 0,
  asyncQueued: 0,
  asyncCompleted: 0,
  asyncFailed: 0,
  asyncBytes: 0,
};
