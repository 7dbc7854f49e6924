/** What `setStream` reads: a Node.js or web stream, a generator, or a list of chunks. */
export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * A `Readable` from `node:stream`. The type is reached through a method that returns one, because an
 * import would break every project that compiles without `@types/node`. Those get an iterable.
 */
export type ByteStream = typeof globalThis extends {
  process: { stdin: { take(limit: number): infer Readable } };
}
  ? Readable
  : AsyncIterable<Uint8Array>;
