import type { Peeked } from "../decompress.ts";
import type { TraceBuilder } from "../trace-builder.ts";

// Each record starts with a 32-bit time, a 64-bit id and a size, all little-endian.
const ID = 4;
const SIZE = 12;

/** An oracleGeneral record ends with the number of the id's next request. */
const ORACLE_BYTES = 24;
const NEXT_USE = 16;
const NO_NEXT_USE = [-1n, 2n ** 63n - 1n];

/** The share of records whose time may be before the last one's. Among other bytes it is about half. */
const OUT_OF_ORDER = 0.2;

/** An lcs file starts with this number and its version, in a header. Its sizes are 64-bit from version 3. */
const LCS_MAGIC = 0x123456789abcdef0n;
const LCS_HEADER_BYTES = 8192;
const LCS_RECORD_BYTES = [24, 28, 36, 40, 44, 52, 68, 100];

const isLcs = (head: Buffer): boolean => head.length >= 16 && head.readBigUInt64LE() === LCS_MAGIC;

/** An oracleGeneral file has no mark, so each record's next use must be one that a trace could have. */
export function isLibCacheSim(head: Buffer): boolean {
  const uses = Array.from({ length: Math.floor(head.length / ORACLE_BYTES) }, (_, at) =>
    head.readBigInt64LE(at * ORACLE_BYTES + NEXT_USE),
  );
  const isPossible = (use: bigint): boolean =>
    NO_NEXT_USE.includes(use) || (use >= 0n && use < 2n ** 40n);
  return (
    isLcs(head) || (uses.some((use) => use !== 0n) && uses.every(isPossible) && hasRecords(head))
  );
}

/** Whether the start of a file reads as oracleGeneral records: times mostly in order, and some sizes. */
function hasRecords(head: Buffer): boolean {
  const fieldsAt = (offset: number): number[] =>
    Array.from({ length: Math.floor(head.length / ORACLE_BYTES) }, (_, at) =>
      head.readUInt32LE(at * ORACLE_BYTES + offset),
    );
  const times = fieldsAt(0);
  const falls = times.filter((time, at) => time < (times[at - 1] ?? 0)).length;
  return falls <= OUT_OF_ORDER * times.length && fieldsAt(SIZE).some((size) => size > 0);
}

/** Reads libCacheSim's binary formats, and returns which one it was. */
export async function readLibCacheSim(
  [head, bytes]: Peeked,
  trace: TraceBuilder,
  onBatch: () => void,
): Promise<string> {
  const version = isLcs(head) ? Number(head.readBigUInt64LE(8)) : undefined;
  const width = version === undefined ? ORACLE_BYTES : LCS_RECORD_BYTES[version - 1];
  if (width === undefined)
    throw new Error(`it is an lcs trace of version ${version}; only 1 to 8 are read`);
  if (version === undefined && !hasRecords(head))
    throw new Error(
      "its records are neither oracleGeneral nor lcs; libCacheSim's traceConv converts others",
    );
  const isWide = version !== undefined && version >= 3;
  let at = version === undefined ? 0 : LCS_HEADER_BYTES;
  let rest: Buffer = Buffer.alloc(0);
  const name =
    version === undefined ? "libCacheSim's oracleGeneral" : `libCacheSim's lcs, version ${version}`;
  for await (const chunk of bytes) {
    const data = Buffer.concat([rest, chunk]);
    for (; at + width <= data.length; at += width) {
      const size =
        data.readUInt32LE(at + SIZE) + (isWide ? data.readInt32LE(at + SIZE + 4) * 2 ** 32 : 0);
      trace.readNumber(data.readInt32LE(at + ID), data.readInt32LE(at + ID + 4), size);
    }
    rest = data.subarray(at);
    at = Math.max(at - data.length, 0);
    if (trace.isFull) return name;
    onBatch();
  }
  if (rest.length > 0)
    throw new Error(`its last record is cut short; --first ${trace.count} replays the whole ones`);
  return name;
}
