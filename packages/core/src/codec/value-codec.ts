import { Decoder, Encoder, ExtData, type ExtensionCodecType } from "@msgpack/msgpack";
import { decodeExtension, raise } from "./value-extensions.ts";
import { Lowering, tooLarge } from "./value-lowering.ts";

/** Bytes: Valkey's own limit on a string, and about V8's. */
const MAX_BYTES = 512 * 1024 * 1024;
/** The fewest bytes decoded in one step: about 5 ms of small objects. */
const STEP_BYTES = 256 * 1024;
/** The library copies an unfinished string at each step, so their number must be bounded. */
const MAX_STEPS = 8;
/**
 * Encodes a value as MessagePack, so that `decodeValue` gives an equal one of the same type: plain
 * data with any property name, any string or number, undefined, bigint, Date, Map, Set, Buffer,
 * ArrayBuffer and its views, sparse arrays and objects without a prototype. An object that appears
 * twice comes back as two, and only enumerable properties count.
 *
 * @throws TypeError with code `CACHE_UNSUPPORTED_VALUE` for any other value or a cycle, and
 * RangeError with code `CACHE_VALUE_TOO_LARGE` past `maxBytes` (512 MiB) or 500 levels.
 */
export function encodeValue(value: unknown, maxBytes: number = MAX_BYTES): Uint8Array {
  const lowering = new Lowering(maxBytes);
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
  if (bytes.length <= STEP_BYTES) return decodeValue(bytes);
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
