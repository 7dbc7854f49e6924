import { createHash } from "node:crypto";
import { CHECKSUM_BYTES, labelLength, STREAM_VERSION, TAIL_BYTES } from "../entries/codec.ts";
import { corrupt } from "../errors.ts";
import type { OpenFile } from "../files/open-file.ts";

/*
 * Blocks of bytes, each followed by its checksum, and then a trailer:
 *   id (16), content length (8), label, label length (4), version (4), checksum (16)
 * From the label on, that is how a value's file ends too. docs/disk-format.md has the whole layout.
 */

/** Bytes of content in each block but the last. */
export const BLOCK_BYTES = 256 * 1024;
export const ID_BYTES = 16;
const HEAD_BYTES = ID_BYTES + 8;

/** What a stream's trailer says. */
export interface Trailer {
  /** Random for each file. It is in every checksum, so no block passes in another file. */
  id: Buffer;
  /** Bytes of content. */
  length: number;
  label: Buffer;
}

/** The checksum of a block, which holds only at its own place in its own file. */
export function blockChecksum(id: Buffer, index: number, content: Uint8Array): Buffer {
  const place = Buffer.allocUnsafe(8);
  place.writeDoubleLE(index);
  const digest = createHash("sha256").update(id).update(place).update(content).digest();
  return digest.subarray(0, CHECKSUM_BYTES);
}

/** Where a block starts in its file. */
export function blockStart(index: number): number {
  return index * (BLOCK_BYTES + CHECKSUM_BYTES);
}

/** The size of the file for this many bytes of content and of label. */
export function streamFileSize(length: number, labelBytes: number): number {
  const checksums = Math.ceil(length / BLOCK_BYTES) * CHECKSUM_BYTES;
  return length + checksums + HEAD_BYTES + labelBytes + TAIL_BYTES;
}

function trailerChecksum(trailer: Buffer): Buffer {
  const digest = createHash("sha256").update(trailer.subarray(0, -CHECKSUM_BYTES)).digest();
  return digest.subarray(0, CHECKSUM_BYTES);
}

export function formatTrailer({ id, length, label }: Trailer): Buffer {
  const bytes = Buffer.alloc(HEAD_BYTES + label.length + TAIL_BYTES);
  bytes.set(id);
  bytes.writeDoubleLE(length, ID_BYTES);
  bytes.set(label, HEAD_BYTES);
  bytes.writeUInt32LE(label.length, bytes.length - TAIL_BYTES);
  bytes.writeUInt32LE(STREAM_VERSION, bytes.length - TAIL_BYTES + 4);
  bytes.set(trailerChecksum(bytes), bytes.length - CHECKSUM_BYTES);
  return bytes;
}

/** Reads and checks a stream's trailer, and the file's size against it. `end` is the file's last bytes. */
export function readTrailer(file: OpenFile, end: Buffer): Trailer {
  const { size } = file.status;
  const labelBytes = labelLength(end, size);
  const bytes = file.last(HEAD_BYTES + labelBytes + TAIL_BYTES);
  if (!trailerChecksum(bytes).equals(bytes.subarray(-CHECKSUM_BYTES))) {
    throw corrupt("its checksum does not match");
  }
  const length = bytes.readDoubleLE(ID_BYTES);
  if (!Number.isSafeInteger(length) || length < 0 || streamFileSize(length, labelBytes) !== size) {
    throw corrupt("it has lost or gained bytes");
  }
  return {
    id: bytes.subarray(0, ID_BYTES),
    length,
    label: bytes.subarray(HEAD_BYTES, -TAIL_BYTES),
  };
}
