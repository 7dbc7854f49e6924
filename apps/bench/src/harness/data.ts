import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";

const REPOSITORY = fileURLToPath(new URL("../../../..", import.meta.url));

/** The folder that `CACHE_DATA_DIR` names, or else `../shared/data` from the repository's root. */
export function dataDir(): string {
  return resolve(process.env.CACHE_DATA_DIR || resolve(REPOSITORY, "../shared/data"));
}

/** Reads a gzipped trace of one 32-bit integer key per line. */
export function readTrace(path: string): Int32Array {
  const lines = gunzipSync(readFileSync(path)).toString().trimEnd().split("\n");
  return Int32Array.from(lines, (line, index) => {
    const key = Number(line);
    if ((key | 0) === key && line.trim() !== "") return key;
    throw new Error(`${path}, line ${index + 1}: expected a 32-bit integer, got "${line}"`);
  });
}
