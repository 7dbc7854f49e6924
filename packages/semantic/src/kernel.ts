import { KERNEL_BINARY } from "./kernel-binary.ts";

/** Dimensions in one block: a cache line of int8 codes. kernel.wat is unrolled for this number. */
export const BLOCK = 64;

const PAGE_BYTES = 65_536;

/**
 * The loops of a scan, and the memory they work on. Addresses are in bytes. The candidates lie at
 * address 0, each a slot (int32) and its sum so far (float32).
 */
export interface Kernel {
  readonly name: "simd" | "javascript";
  /** Grows the memory to at least this size and keeps its content. Earlier buffers become void. */
  reserve(bytes: number): ArrayBuffer;
  /** Makes candidates of `slot` and those it links to, `limit` at most. Returns their number. */
  gather(links: number, slot: number, limit: number): number;
  /**
   * Adds one block to the sums of one or more candidates, and keeps in order those for which
   * `sum + rest * (the row's rest)` reaches `floor`. Returns their number.
   */
  sieve(
    count: number,
    query: number,
    codes: number,
    factors: number,
    slack: number,
    rest: number,
    floor: number,
  ): number;
}

/** The part of the global that is used here. It is absent under `node --jitless`. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): number };
  Instance: new (module: object, imports: object) => { exports: Pick<Kernel, "gather" | "sieve"> };
};

let compiled: object | undefined;
/** A failure is final, since V8 collects garbage for seconds before it refuses a memory. */
let usable = true;

/** The SIMD kernel if it is wanted and can run here, or else the JavaScript one. */
export function createKernel(simd: boolean): Kernel {
  try {
    if (simd && usable) return simdKernel();
  } catch {
    // No WebAssembly, no SIMD, or no address space left for another memory.
    usable = false;
  }
  return new JavaScriptKernel();
}

function simdKernel(): Kernel {
  compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNEL_BINARY), (byte) => byte.charCodeAt(0)),
  );
  const memory = new WebAssembly.Memory({ initial: 1 });
  const { gather, sieve } = new WebAssembly.Instance(compiled, { scan: { memory } }).exports;
  function reserve(bytes: number): ArrayBuffer {
    const missing = bytes - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    return memory.buffer;
  }
  return { name: "simd", reserve, gather, sieve };
}

class JavaScriptKernel implements Kernel {
  readonly name = "javascript";
  #int8 = new Int8Array(0);
  #int16 = new Int16Array(0);
  #int32 = new Int32Array(0);
  #float32 = new Float32Array(0);

  reserve(bytes: number): ArrayBuffer {
    const grown = new Int8Array(bytes);
    grown.set(this.#int8);
    this.#int8 = grown;
    this.#int16 = new Int16Array(grown.buffer);
    this.#int32 = new Int32Array(grown.buffer);
    this.#float32 = new Float32Array(grown.buffer);
    return grown.buffer;
  }

  gather(links: number, first: number, limit: number): number {
    const int32 = this.#int32;
    let count = 0;
    for (let slot = first; slot >= 0 && count < limit; slot = int32[(links >> 2) + slot]!) {
      int32[2 * count] = slot;
      int32[2 * count++ + 1] = 0;
    }
    return count;
  }

  sieve(
    count: number,
    query: number,
    codes: number,
    factors: number,
    slack: number,
    rest: number,
    floor: number,
  ): number {
    const int8 = this.#int8;
    const int16 = this.#int16;
    const int32 = this.#int32;
    const float32 = this.#float32;
    const first = query >> 1;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const slot = int32[2 * i]!;
      const row = codes + slot * BLOCK;
      let dot = slack;
      for (let j = 0; j < BLOCK; j++) dot = (dot + int16[first + j]! * int8[row + j]!) | 0;
      const factor = (factors >> 2) + 2 * slot;
      const sum = float32[2 * i + 1]! + float32[factor]! * dot;
      if (sum + rest * float32[factor + 1]! < floor) continue;
      int32[2 * kept] = slot;
      float32[2 * kept++ + 1] = sum;
    }
    return kept;
  }
}
