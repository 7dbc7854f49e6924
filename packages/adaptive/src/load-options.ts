/** Options of `getOrLoad`. */
export interface LoadOptions {
  /** Replaces the cache's `ttl`. That of the caller who starts the load counts. */
  ttl?: number;
  /** Rejects this call with the signal's reason. Other callers of the same load go on waiting. */
  signal?: AbortSignal;
  /**
   * Milliseconds after which the load fails with the code `CACHE_TIMEOUT`. Until then it goes on,
   * and is stored, even if every caller has left. Default: none.
   */
  timeout?: number;
}
