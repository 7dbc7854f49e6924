import { Decoder, Encoder, ExtData, type ExtensionCodecType } from "@msgpack/msgpack";
import { decodeExtension, MAX_DEPTH, raise } from "./value-extensions.ts";
import { MARK, MAX_SHAPED_DEPTH } from "./value-layout.ts";
import { Lowering, tooLarge } from "./value-lowering.ts";
import { ShapedReader } from "./value-reader.ts";
import { ShapedWriter } from "./value-writer.ts";

/** Bytes: Valkey's own limit on a string, and about V8's. */
const MAX_BYTES = 512 * 1024 * 1024;
/** The fewest bytes decoded in one step: about 5 ms of small objects. */
const STEP_BYTES = 256 * 1024;
/** The library copies an unfinished string at each step, so their number must be bounded. */
const MAX_STEPS = 8;
/** The most bytes that `encodeValue` gives in version 2, which has no steps: about 5 ms of decoding. */
const MAX_SHAPED_BYTES = 1024 * 1024;

/**
 * Encodes a value, so that `decodeValue` gives an equal one of the same type: plain
 * data with any property name, any string or number, undefined, bigint, Date, Map, Set, Buffer,
 * ArrayBuffer and its views, sparse arrays and objects without a prototype. An object that appears
 * twice comes back as two, and only enumerable properties count.
 *
 * It is version 2, the shaped encoding, if two objects have the same names and it takes at most
 * 1 MiB. Otherwise it is version 1, MessagePack, which other programs can read too.
 *
 * @throws TypeError with code `CACHE_UNSUPPORTED_VALUE` for any other value or a cycle, and
 * RangeError with code `CACHE_VALUE_TOO_LARGE` past `maxBytes` (512 MiB) or 500 levels.
 */
export function encodeValue(value: unknown, maxBytes: number = MAX_BYTES): Uint8Array {
  const shaped = tryShaped(value, Math.min(maxBytes, MAX_SHAPED_BYTES), 0, true);
  // A copy, since a small Buffer would keep a whole pool in memory.
  return shaped ? new Uint8Array(shaped) : encodePlain(value, maxBytes);
}

/**
 * Encodes a value in version 2, after `headroom` bytes that are left for the caller. Returns
 * `undefined` for one that is for `encodePlain`: too large, too deep, unsupported or an engine's response.
 */
export function encodeShaped(
  value: unknown,
  maxBytes: number,
  headroom: number,
): Buffer | undefined {
  return tryShaped(value, maxBytes, headroom, false);
}

/** As `encodeValue`, but always in version 1. */
export function encodePlain(
  value: unknown,
  maxBytes: number = MAX_BYTES,
  maxDepth: number = MAX_DEPTH,
): Uint8Array {
  const lowering = new Lowering(maxBytes, maxDepth);
  const wire = lowering.lower(value);
  const bytes = new Encoder({
    extensionCodec: EXTENSIONS,
    maxDepth: Number.POSITIVE_INFINITY,
    initialBufferSize: Math.ceil(lowering.size * 1.125) + 64,
  }).encodeSharedRef(wire);
  if (bytes.length > maxBytes) throw tooLarge(`takes more than ${maxBytes} bytes`);
  return bytes;
}

/**
 * Decodes what `encodeValue` wrote. The result shares no memory with `bytes`.
 *
 * @throws Error with code `CACHE_CORRUPT` when the bytes are not such a value.
 */
export function decodeValue(bytes: Uint8Array): unknown {
  if (bytes[0] !== MARK) return decodePlain(bytes);
  return decodeShaped(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), 0);
}

/** As `decodeValue`, for version 2 alone, in the bytes from `start` on. */
export function decodeShaped(bytes: Buffer, start: number): unknown {
  try {
    return new ShapedReader(bytes, start, decodePlain).read();
  } catch (cause) {
    throw undecodable(cause);
  }
}

/** As `decodeValue`, for version 1 alone. */
export function decodePlain(bytes: Uint8Array): unknown {
  const reading = new Reading(bytes);
  try {
    return reading.finish(reading.decoder.decode(bytes));
  } catch (cause) {
    throw undecodable(cause);
  }
}

/** As `decodeValue`, awaiting `pause` between steps so that a large value holds nothing up. */
export async function decodeValueInSteps(
  bytes: Uint8Array,
  pause: () => Promise<void>,
): Promise<unknown> {
  if (bytes.length <= STEP_BYTES || bytes[0] === MARK) return decodeValue(bytes);
  const step = Math.max(STEP_BYTES, Math.ceil(bytes.length / MAX_STEPS));
  async function* steps(): AsyncGenerator<Uint8Array> {
    for (let start = 0; start < bytes.length; start += step) {
      await pause();
      yield bytes.subarray(start, start + step);
    }
  }
  const reading = new Reading(bytes);
  try {
    return reading.finish(await reading.decoder.decodeAsync(steps()));
  } catch (cause) {
    throw undecodable(cause);
  }
}

function tryShaped(
  value: unknown,
  maxBytes: number,
  headroom: number,
  needsRepeats: boolean,
): Buffer | undefined {
  try {
    if (isEngineResponse(value)) return undefined;
    return new ShapedWriter(maxBytes, needsRepeats).write(value, headroom, (rare) =>
      encodePlain(rare, maxBytes, MAX_DEPTH - MAX_SHAPED_DEPTH),
    );
  } catch {
    // Version 1 takes the value, or meets the same fault and says where in the value it is.
    return undefined;
  }
}

/**
 * Whether a value is an entry of `EngineCache`. Those stay in version 1 in every store, because the
 * first release's instances share them with later ones, and read no other version.
 */
function isEngineResponse(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return "storedAt" in value && "engine" in value && "response" in value;
}

function undecodable(cause: unknown): Error {
  const error = new Error(`stored value cannot be decoded: ${(cause as Error).message}`, { cause });
  return Object.assign(error, { code: "CACHE_CORRUPT" });
}

const EXTENSIONS: ExtensionCodecType<undefined> = {
  tryToEncode: (value) => (value instanceof ExtData ? value : null),
  decode: decodeExtension,
};

/** One use of the library's decoder. */
class Reading {
  readonly decoder: Decoder;
  #marked = false;

  constructor(bytes: Uint8Array) {
    const decode = (data: Uint8Array, type: number): unknown => {
      const value = decodeExtension(data, type);
      this.#marked ||= value instanceof ExtData;
      return value;
    };
    const extensionCodec = { tryToEncode: EXTENSIONS.tryToEncode, decode };
    this.decoder = new Decoder({ extensionCodec, maxArrayLength: bytes.length });
  }

  /** With no container markers, what the library decoded is final. */
  finish(wire: unknown): unknown {
    return this.#marked ? raise(wire, 0) : wire;
  }
}
