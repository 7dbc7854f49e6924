import { hash } from "node:crypto";
import { decodeValueInSteps } from "@cache/core/value-codec";
import { corrupt } from "../errors.ts";
import { pause } from "../pace.ts";
import { packNow } from "../values/pack.ts";
import {
  checkBytes,
  checkLimit,
  compressFrames,
  decompress,
  MAX_VALUE_BYTES,
  type SizeLimit,
  SKIPPABLE_MAGIC,
} from "../values/zstd.ts";

/*
 * zstd frames, then one skippable frame:
 *   magic (4), frame length (4), label, label length (4), version (4), checksum (16)
 * docs/disk-format.md has the whole layout.
 */
const VERSION = 1;
/** The version in the tail of a stream's file, which has another layout before its label. */
export const STREAM_VERSION = 2;
const HEAD_BYTES = 8;
export const CHECKSUM_BYTES = 16;
/** Bytes after the label. */
export const TAIL_BYTES = 8 + CHECKSUM_BYTES;

const NO_LABEL = new Uint8Array(0);

function checksum(file: Buffer): string {
  return hash("sha256", file.subarray(0, -CHECKSUM_BYTES)).slice(0, 2 * CHECKSUM_BYTES);
}

/** Compresses MessagePack bytes, and adds an uncompressed label and a checksum of both. */
export async function seal(packed: Uint8Array, label: Uint8Array): Promise<Buffer> {
  const frames = await compressFrames(packed);
  const framesEnd = frames.reduce((sum, frame) => sum + frame.length, 0);
  const file = Buffer.concat(frames, framesEnd + HEAD_BYTES + label.length + TAIL_BYTES);
  file.writeUInt32LE(SKIPPABLE_MAGIC, framesEnd);
  file.writeUInt32LE(label.length + TAIL_BYTES, framesEnd + 4);
  file.set(label, framesEnd + HEAD_BYTES);
  file.writeUInt32LE(label.length, file.length - TAIL_BYTES);
  file.writeUInt32LE(VERSION, file.length - TAIL_BYTES + 4);
  file.write(checksum(file), file.length - CHECKSUM_BYTES, "hex");
  return file;
}

/** Whether the last bytes of a file say that it holds a stream. */
export function isStream(end: Buffer): boolean {
  return (
    end.length >= TAIL_BYTES && end.readUInt32LE(end.length - TAIL_BYTES + 4) === STREAM_VERSION
  );
}

/** The length of the label, from the last bytes of a sealed file of `fileSize` bytes. */
export function labelLength(end: Buffer, fileSize: number): number {
  if (end.length < TAIL_BYTES) throw corrupt("it is cut short");
  const length = end.readUInt32LE(end.length - TAIL_BYTES);
  if (HEAD_BYTES + length + TAIL_BYTES > fileSize || length > 2 * MAX_VALUE_BYTES)
    throw corrupt("its label does not fit");
  return length;
}

/** Checks a sealed file and splits it. No decoder sees a byte that has not passed this. */
export function unseal(file: Buffer): { frames: Buffer; label: Buffer } {
  const labelEnd = file.length - TAIL_BYTES;
  const labelStart = labelEnd - labelLength(file, file.length);
  if (file.toString("hex", file.length - CHECKSUM_BYTES) !== checksum(file)) {
    throw corrupt("its checksum does not match");
  }
  const version = file.readUInt32LE(labelEnd + 4);
  if (version !== VERSION) throw corrupt(`it has format ${version}, and a value has ${VERSION}`);
  return {
    frames: file.subarray(0, labelStart - HEAD_BYTES),
    label: file.subarray(labelStart, labelEnd),
  };
}

/**
 * Encodes a value as zstd over MessagePack, with a checksum that the `zstd` command skips. The
 * value is copied before this returns.
 *
 * @throws Error with the code `CACHE_UNSUPPORTED_VALUE` or `CACHE_VALUE_TOO_LARGE`.
 */
export async function encode(value: unknown, options: SizeLimit = {}): Promise<Uint8Array> {
  return seal(packNow(value, checkLimit(options)), NO_LABEL);
}

/**
 * Decodes what `encode` wrote, or the value in an entry file of a DiskCache.
 *
 * @throws Error with the code `CACHE_CORRUPT` or `CACHE_VALUE_TOO_LARGE`.
 */
export async function decode(bytes: Uint8Array, options: SizeLimit = {}): Promise<unknown> {
  return decodeValueInSteps(await decompress(unseal(checkBytes(bytes)).frames, options), pause);
}
