import { decodePlain, decodeShaped, encodePlain, encodeShaped } from "@cache/core/value-codec";

/** An entry is its version, its expiry as a big-endian double, and the value in that version. */
const PLAIN = 1;
const SHAPED = 2;
const HEADER_BYTES = 9;
/** The longest string that a server takes by default. */
const MAX_BYTES = 512 * 1024 * 1024;
/** Larger values get version 1, which can refuse a graph of shared objects without writing it out. */
const MAX_SHAPED_BYTES = 16 * 1024 * 1024;

/** An entry whose expiry is still to be set. Throws for a value that would come back changed. */
export function encodeEntry(value: unknown): Buffer {
  const shaped = encodeShaped(value, MAX_SHAPED_BYTES, HEADER_BYTES);
  const entry =
    shaped ??
    Buffer.concat([Buffer.alloc(HEADER_BYTES), encodePlain(value, MAX_BYTES - HEADER_BYTES)]);
  entry[0] = shaped ? SHAPED : PLAIN;
  return entry;
}

/** Sets the last moment at which the entry is served, in epoch milliseconds. */
export function setExpiry(entry: Buffer, expiresAt: number): void {
  entry.writeDoubleBE(expiresAt, 1);
}

/** That moment. Throws for an entry of an unknown version. */
export function expiryOf(entry: Buffer): number {
  if (entry[0] !== SHAPED && entry[0] !== PLAIN) {
    throw new Error(`its format is version ${entry[0]}, not ${PLAIN} or ${SHAPED}`);
  }
  return entry.readDoubleBE(1);
}

/** The value of an entry that `expiryOf` has accepted. Throws if it is damaged. */
export function decodeEntry(entry: Buffer): unknown {
  return entry[0] === SHAPED
    ? decodeShaped(entry, HEADER_BYTES)
    : decodePlain(entry.subarray(HEADER_BYTES));
}
