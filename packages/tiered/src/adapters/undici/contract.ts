import type { Writable } from "node:stream";

type Headers = Record<string, string | string[]>;

/** The request that a response is stored for. */
export interface RequestKey {
  origin: string;
  method: string;
  path: string;
  headers?: Headers;
}

/** A response without its body. Times are in epoch milliseconds. */
export interface ResponseHead {
  statusCode: number;
  statusMessage: string;
  headers: Headers;
  /** The request's value of each header that the response varies by. */
  vary?: Record<string, string | string[] | null>;
  etag?: string;
  cacheControlDirectives?: object;
  cachedAt: number;
  staleAt: number;
  deleteAt: number;
}

/** What undici's cache interceptor takes as its `store`. */
export interface UndiciStore {
  get(
    key: RequestKey,
  ): Promise<(ResponseHead & { cacheControlDirectives: object; body: Buffer[] }) | undefined>;
  createWriteStream(key: RequestKey, head: ResponseHead): Writable;
  delete(key: RequestKey): Promise<void>;
}
