import { setImmediate } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Array buffers are freed off the main thread, and counted as free only by a later collection. */
const COLLECTIONS = 3;

/** Nanoseconds per operation of `work`, which does `operations` of them and may be async. */
export async function nanosecondsPer(operations: number, work: () => unknown): Promise<number> {
  const start = process.hrtime.bigint();
  await work();
  return Number(process.hrtime.bigint() - start) / operations;
}

/** Bytes of heap, array buffers and WebAssembly memory in use, after full garbage collection. */
export async function liveBytes(): Promise<number> {
  setFlagsFromString("--expose-gc");
  const collect: () => void = runInNewContext("gc");
  for (let i = 0; i < COLLECTIONS; i++) {
    await setImmediate();
    collect();
  }
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** Keeps what `bytesPer` weighs from being collected. */
const weighed = new Set<unknown>();

/** Bytes per entry that the result of `build` keeps alive. What existed before is not counted. */
export async function bytesPer(entries: number, build: () => unknown): Promise<number> {
  const before = await liveBytes();
  weighed.add(await build());
  const after = await liveBytes();
  weighed.clear();
  return (after - before) / entries;
}
