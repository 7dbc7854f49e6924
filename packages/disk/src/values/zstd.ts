import zlib from "node:zlib";
import { checkCount, checkObject, outOfRange, wrongType } from "@cache/core/arguments";
import { codedError, codeOf } from "@cache/core/errors";
import { Decompress } from "fzstd";
import { corrupt } from "../errors.ts";
import { pause, sliceIsOver } from "../pace.ts";
import { loadZstd } from "./zstd-instance.ts";

/** The most that a value may take before compression, in bytes. */
export const MAX_VALUE_BYTES = 256 * 1024 * 1024;
/** Frames whose magic number has these upper 28 bits are skipped by readers (RFC 8878). */
export const SKIPPABLE_MAGIC = 0x184d2a50;

const FRAME_MAGIC = 0xfd2fb528;
/** Input bytes per frame: about 3 ms of work, and a bound on the WebAssembly heap. */
const FRAME_BYTES = 256 * 1024;
/** The window that RFC 8878 asks every reader to support. fzstd allocates it before it reads. */
const MAX_WINDOW = 8 * 1024 * 1024;
/** Bytes from which node:zlib reads a frame: it is level at 5 KB, and a third faster at 256 KiB. */
const NATIVE_BYTES = 64 * 1024;

/** Node.js 20 has no zstd. */
const native: typeof zlib & {
  zstdDecompressSync?(frame: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
} = zlib;

/** A bound on what is read or written. */
export interface SizeLimit {
  /** The most bytes before compression. Default and highest value: 256 MiB. */
  maxBytes?: number;
}

/** Accepts bytes, and views them as a Buffer. */
export function checkBytes(bytes: Uint8Array): Buffer {
  if (Buffer.isBuffer(bytes)) return bytes;
  if (!ArrayBuffer.isView(bytes)) throw wrongType("bytes", "a Uint8Array", bytes);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Accepts a size limit, and gives it in bytes. */
export function checkLimit(options: SizeLimit): number {
  const { maxBytes = MAX_VALUE_BYTES } = checkObject("options", options);
  if (checkCount("maxBytes", maxBytes) >= 0 && maxBytes <= MAX_VALUE_BYTES) return maxBytes;
  throw outOfRange("maxBytes", `from 0 to ${MAX_VALUE_BYTES}`, maxBytes);
}

/** Whether the bytes start with zstd's magic number. It says nothing of the rest. */
export function isZstdFrame(bytes: Uint8Array): boolean {
  const buffer = checkBytes(bytes);
  return buffer.length >= 4 && buffer.readUInt32LE(0) === FRAME_MAGIC;
}

/** Compresses into frames that each state their size, letting the event loop turn between them. */
export async function compressFrames(bytes: Uint8Array): Promise<Uint8Array[]> {
  const { compress } = await loadZstd();
  const frames: Uint8Array[] = [];
  for (let start = 0; start === 0 || start < bytes.length; start += FRAME_BYTES) {
    while (sliceIsOver()) await pause();
    frames.push(compress(bytes.subarray(start, start + FRAME_BYTES)));
  }
  return frames;
}

/** Compresses bytes as zstd, with no checksum. Leave them unchanged until it resolves. */
export async function compress(bytes: Uint8Array): Promise<Uint8Array> {
  return Buffer.concat(await compressFrames(checkBytes(bytes)));
}

/**
 * Decompresses zstd from any writer, never to more than `maxBytes`. It can return wrong bytes for
 * damaged input: `encode` and `decode` add the check.
 *
 * @throws Error with the code `CACHE_VALUE_TOO_LARGE` or `CACHE_CORRUPT`.
 */
export async function decompress(bytes: Uint8Array, options: SizeLimit = {}): Promise<Uint8Array> {
  const input = checkBytes(bytes);
  const maxBytes = checkLimit(options);
  const library = await loadZstd();
  const parts: Uint8Array[] = [];
  let total = 0;
  const reserve = (size: number): void => {
    total += size;
    if (total > maxBytes) throw tooLarge(`holds more than ${maxBytes} bytes`);
  };
  try {
    let start = 0;
    do {
      while (sliceIsOver()) await pause();
      const { end, size, window, skippable } = measureFrame(input, start);
      const frame = input.subarray(start, end);
      start = end;
      if (skippable) continue;
      if (size !== undefined) {
        reserve(size);
        parts.push(
          size >= NATIVE_BYTES && native.zstdDecompressSync
            ? native.zstdDecompressSync(frame, { maxOutputLength: size })
            : library.decompress(frame, size),
        );
        continue;
      }
      if (window > MAX_WINDOW) throw tooLarge("states no size and needs a window above 8 MiB");
      new Decompress((block) => {
        reserve(block.length);
        parts.push(block.slice());
      }).push(frame, true);
    } while (start < input.length);
  } catch (error) {
    throw codeOf(error) === "CACHE_VALUE_TOO_LARGE" ? error : corrupt("it is not zstd", error);
  }
  return parts.length === 1 ? (parts[0] as Uint8Array) : Buffer.concat(parts);
}

function tooLarge(reason: string): Error {
  return codedError("CACHE_VALUE_TOO_LARGE", `the compressed data ${reason}`);
}

interface Frame {
  end: number;
  skippable: boolean;
  /** Bytes of content, if the frame states them. */
  size: number | undefined;
  window: number;
}

/** Walks a frame's header and block headers, as in RFC 8878, section 3.1. */
function measureFrame(input: Buffer, start: number): Frame {
  const magic = input.readUInt32LE(start);
  const frame: Frame = { end: start + 5, skippable: false, size: undefined, window: 0 };
  if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) {
    frame.skippable = true;
    frame.end = start + 8 + input.readUInt32LE(start + 4);
  } else if (magic === FRAME_MAGIC) {
    const flags = input.readUInt8(start + 4);
    const singleSegment = (flags >> 5) & 1;
    if (!singleSegment) {
      const descriptor = input.readUInt8(frame.end++);
      frame.window = 2 ** (10 + (descriptor >> 3)) * (1 + (descriptor & 7) / 8);
    }
    frame.end += (1 << (flags & 3)) >> 1;
    const width = flags >> 6 === 0 ? singleSegment : 1 << (flags >> 6);
    if (width === 8) frame.size = Number(input.readBigUInt64LE(frame.end));
    else if (width > 0) frame.size = input.readUIntLE(frame.end, width) + (width === 2 ? 256 : 0);
    frame.end += width;
    for (let last = 0; !last; ) {
      const header = input.readUIntLE(frame.end, 3);
      const repeatsOneByte = ((header >> 1) & 3) === 1;
      frame.end += 3 + (repeatsOneByte ? 1 : header >> 3);
      last = header & 1;
    }
    if (flags & 4) frame.end += 4;
  } else throw new Error("no frame starts here");
  if (frame.end > input.length) throw new Error("a frame is cut short");
  return frame;
}
