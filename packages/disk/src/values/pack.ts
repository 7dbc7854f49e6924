import { encodePlain, encodeValue } from "@cache/core/value-codec";
import { pause, sliceIsOver } from "../pace.ts";
import { hasMoreItems, Snapshot } from "./snapshot.ts";
import { MAX_VALUE_BYTES } from "./zstd.ts";

/** Items that are encoded without letting the event loop turn: about 3 ms of small objects. */
const STEP_ITEMS = 16_384;

/** The first bytes of MessagePack's arrays and maps: for up to 15 items, for 16 bits and for 32. */
const ARRAY = { short: 0x90, wide: 0xdc, widest: 0xdd };
const MAP = { short: 0x80, wide: 0xde, widest: 0xdf };
type Kind = typeof ARRAY;

/** A value's bytes, or a function that encodes a copy of it. */
export type Packed = Uint8Array | (() => Promise<Uint8Array>);

/** Encodes a value as plain MessagePack at once. */
export function packNow(value: unknown, maxBytes: number = MAX_VALUE_BYTES): Uint8Array {
  return encodePlain(value, maxBytes);
}

/**
 * Takes a value as it is now. One of very many items is only copied before this returns, and is
 * encoded later and in steps, so that it holds the event loop for less long.
 */
export function pack(value: unknown): Packed {
  const snapshot = hasMoreItems(value, STEP_ITEMS) ? Snapshot.of(value) : undefined;
  if (!snapshot) return encodeValue(value, MAX_VALUE_BYTES);
  let packing: Promise<Uint8Array> | undefined;
  return () => (packing ??= packInSteps(snapshot));
}

export function bytesOf(packed: Packed): Uint8Array | Promise<Uint8Array> {
  return typeof packed === "function" ? packed() : packed;
}

async function packInSteps(snapshot: Snapshot): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    for (const piece of piecesOf(snapshot.value, snapshot)) {
      pieces.push(piece);
      length += piece.length;
      if (length > MAX_VALUE_BYTES) throw new RangeError("the value is too large");
      while (sliceIsOver()) await pause();
    }
    return Buffer.concat(pieces);
  } catch {
    // Given all of it, the codec takes what could not be cut up, or says where in it the fault is.
    return packNow(snapshot.value);
  }
}

/** In MessagePack an array or a map is a head and then its items, so runs of them can be encoded apart. */
function* piecesOf(part: unknown, snapshot: Snapshot): Generator<Uint8Array> {
  if (snapshot.weightOf(part) <= STEP_ITEMS) {
    yield packNow(part);
    return;
  }
  const whole = part as Record<string, unknown>;
  if (Object.getOwnPropertySymbols(whole).length > 0) throw new TypeError("a name is a symbol");
  const names = Array.isArray(part) ? undefined : Object.keys(whole);
  const items: unknown[] = Array.isArray(part) ? part : Object.values(whole);
  const kind = names ? MAP : ARRAY;
  const run = (start: number, end: number, values = items.slice(start, end)): Uint8Array => {
    const named = names?.slice(start, end).map((name, at) => [name, values[at]]);
    return withoutHead(kind, packNow(named ? Object.fromEntries(named) : values));
  };
  const head = Buffer.of(kind.widest, 0, 0, 0, 0);
  head.writeUInt32BE(items.length, 1);
  yield head;
  let start = 0;
  let weight = 0;
  for (let at = 0; at < items.length; at++) {
    const itemWeight = snapshot.weightOf(items[at]);
    weight += itemWeight;
    if (weight <= STEP_ITEMS) continue;
    yield run(start, at);
    [start, weight] = [at, itemWeight];
    if (itemWeight <= STEP_ITEMS) continue;
    // The item's name, if it has one: a null in its place takes one byte.
    yield run(at, at + 1, [null]).subarray(0, -1);
    yield* piecesOf(items[at], snapshot);
    [start, weight] = [at + 1, 0];
  }
  yield run(start, items.length);
}

function withoutHead({ short, wide, widest }: Kind, bytes: Uint8Array): Uint8Array {
  const first = bytes[0] ?? 0;
  if ((first & 0xf0) === short) return bytes.subarray(1);
  if (first === wide || first === widest) return bytes.subarray(first === wide ? 3 : 5);
  throw new TypeError("the codec has chosen another form, as it does for an unusual name");
}
