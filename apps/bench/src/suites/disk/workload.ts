import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { nanosecondsPer } from "../../harness/meters.ts";

/** Calls in flight at once. */
const IN_FLIGHT = 32;

export interface Abstract {
  id: string;
  title: string;
  text: string;
}

/** The part of cacache that is used here; it ships no types. */
interface Cacache {
  put: {
    (dir: string, key: string, data: string): Promise<unknown>;
    stream(dir: string, key: string): NodeJS.WritableStream;
  };
  get: {
    (dir: string, key: string): Promise<{ data: Buffer }>;
    stream(dir: string, key: string): AsyncIterable<Buffer>;
  };
}

export function loadCacache(): Cacache {
  return createRequire(import.meta.url)("cacache");
}

export function readAbstracts(path: string): Abstract[] {
  const lines = readFileSync(path, "utf8").trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** Microseconds per call, of `count` calls with 32 in flight. */
export async function microsecondsPerCall(
  count: number,
  call: (index: number) => Promise<unknown>,
): Promise<number> {
  let next = 0;
  const caller = async (): Promise<void> => {
    while (next < count) await call(next++);
  };
  const run = (): Promise<unknown> => Promise.all(Array.from({ length: IN_FLIGHT }, caller));
  return (await nanosecondsPer(count, run)) / 1000;
}
