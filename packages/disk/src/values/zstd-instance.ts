import { ZSTD_BINARY } from "./zstd-binary.ts";

/** On 5 KB of prose, level 3 takes half as long again to save 1%, and level -1 is 35% larger. */
const LEVEL = 1;
const PAGE_BYTES = 64 * 1024;

type Call = (...numbers: number[]) => number;

/**
 * The binary's exports, whose names its compiler has shortened. The `zstd.js` beside it pairs them
 * with zstd's own. They may differ in another version, so package.json pins this one.
 */
const CALLS = {
  initialise: "g",
  isError: "h",
  compressBound: "i",
  createCCtx: "j",
  compressUsingDict: "l",
  createDCtx: "n",
  decompressUsingDict: "q",
  malloc: "s",
  free: "t",
} as const;
const MEMORY = "f";

interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}

/** Node.js has it, but only the DOM's types declare it. */
declare const WebAssembly: {
  instantiate(binary: Uint8Array, imports: object): Promise<{ instance: { exports: object } }>;
};

/** One frame at a time. Both throw for what zstd refuses. */
export interface Zstd {
  compress(bytes: Uint8Array): Uint8Array;
  /** @param size The bytes of content that the frame states. */
  decompress(frame: Uint8Array, size: number): Uint8Array;
}

let loading: Promise<Zstd> | undefined;

/** The one instance of this module, made at the first call. No other code can reach it. */
export function loadZstd(): Promise<Zstd> {
  loading ??= instantiate().catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

async function instantiate(): Promise<Zstd> {
  const abort = (): never => {
    throw new Error("zstd has aborted");
  };
  const resizeHeap = (bytes: number): void => {
    memory.grow(Math.ceil(((bytes >>> 0) - memory.buffer.byteLength) / PAGE_BYTES));
  };
  // The other four imports serve `abort` and `exit`.
  const imports = { a: abort, b: abort, c: abort, d: abort, e: succeeds(resizeHeap) };
  const binary = Buffer.from(ZSTD_BINARY, "base64");
  const { exports } = (await WebAssembly.instantiate(binary, { a: imports })).instance;
  const memory: Memory = Reflect.get(exports, MEMORY);
  const zstd = Object.fromEntries(
    Object.entries(CALLS).map(([name, short]) => [name, Reflect.get(exports, short)]),
  ) as Record<keyof typeof CALLS, Call>;
  zstd.initialise();

  /** Only the dictionary functions reuse a context, which saves a third on small values. */
  const run = (call: Call, context: number, input: Uint8Array, room: number): Uint8Array => {
    const source = zstd.malloc(input.length + room) >>> 0;
    if (source === 0) throw new RangeError("zstd is out of memory");
    const target = source + input.length;
    try {
      new Uint8Array(memory.buffer).set(input, source);
      const size = call(context, target, room, source, input.length, 0, 0, LEVEL);
      if (zstd.isError(size)) throw new Error(`zstd failed with the code ${-size}`);
      return new Uint8Array(memory.buffer, target, size).slice();
    } finally {
      zstd.free(source);
    }
  };
  const [writer, reader] = [zstd.createCCtx(), zstd.createDCtx()];
  return {
    compress: (bytes) =>
      run(zstd.compressUsingDict, writer, bytes, zstd.compressBound(bytes.length)),
    decompress: (frame, size) => run(zstd.decompressUsingDict, reader, frame, size),
  };
}

/** A function for C to call, which gives 0 where this one throws. */
function succeeds(call: (argument: number) => void): Call {
  return (argument = 0) => {
    try {
      call(argument);
      return 1;
    } catch {
      return 0;
    }
  };
}
