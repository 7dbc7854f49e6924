import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { Decompress } from "fzstd";

/** Bytes looked at to recognise the compression, the encoding and a binary format. */
const HEAD_BYTES = 512;

/** Bytes of Zstandard decoded in one step. They expand to 32 MB at the very most. */
const ZSTD_STEP = 1024;

/** A Zstandard frame, or a frame to be skipped, which `pzstd` writes first. */
const ZSTD = /^(28b52ffd|5.2a4d18)/;

/** Formats that are not read, by their first bytes. */
const OTHER_FORMATS: [start: RegExp, name: string][] = [
  [/^504b0304/, "a zip archive or a workbook"],
  [/^fd377a58/, "compressed with xz"],
  [/^425a683.314159/, "compressed with bzip2"],
];

/** The first bytes of a stream, and the whole stream. */
export type Peeked = [head: Buffer, all: AsyncIterable<Buffer>];

/** The content of a file that may be gzipped or in Zstandard. */
export async function decompressed(file: AsyncIterable<Buffer>): Promise<Peeked> {
  const [head, all] = await peek(file);
  const start = head.toString("hex", 0, 8);
  // Errors come out of the last stream, where the reader meets them.
  if (start.startsWith("1f8b08"))
    return peek(pipeline(Readable.from(all), createGunzip(), () => {}));
  if (ZSTD.test(start)) return peek(unzstd(all));
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) throw new Error(`it is ${other[1]}; give it plain, gzipped or in Zstandard`);
  return [head, all];
}

async function* unzstd(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const blocks: Buffer[] = [];
  const decoder = new Decompress((block) => blocks.push(Buffer.from(block)));
  const decode = (bytes: Uint8Array, isLast: boolean): Buffer[] => {
    try {
      decoder.push(bytes, isLast);
    } catch (cause) {
      const state = isLast ? "cut short" : "damaged, or has a window of 2 GiB or more";
      throw new Error(`its Zstandard data is ${state}`, { cause });
    }
    return blocks.splice(0);
  };
  for await (const chunk of source) {
    for (let at = 0; at < chunk.length; at += ZSTD_STEP) {
      yield* decode(chunk.subarray(at, at + ZSTD_STEP), false);
    }
  }
  yield* decode(new Uint8Array(0), true);
}

/** Looks at the start of a stream without using it up. */
export async function peek(source: AsyncIterable<Buffer>): Promise<Peeked> {
  const chunks = source[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < HEAD_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    yield start;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  return [start.subarray(0, HEAD_BYTES), all()];
}
