/** What is stored under `{keyPrefix}:resp:{engine}:{hash}`: version 1 of the format. */
export interface CachedResponse<R = unknown> {
  engine: string;
  response: R;
  /** Epoch milliseconds. */
  storedAt: number;
  /** The state of the shared watermarks before the fetch, when the cache has any. */
  stamp?: string;
}

/** Whether a stored value has that shape, and is this engine's. */
export function isResponseOf<R>(engine: string, value: unknown): value is CachedResponse<R> {
  const entry = value as Partial<CachedResponse<R>> | null | undefined;
  return (
    entry?.engine === engine && entry.response !== undefined && Number.isFinite(entry.storedAt)
  );
}
