import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished } from "vitest";
import { runSuite } from "../src/harness/suite.ts";

type Files = Record<string, string | Uint8Array>;

/** A folder that holds `files`, by relative path, until the test ends. */
export function dataFolder(files: Files = {}) {
  const dir = mkdtempSync(join(tmpdir(), "cache-bench-data-"));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

/** A gzipped trace that favours the low keys. */
export function generatedTrace(requests = 2000, keys = 300) {
  const trace = Array.from({ length: requests }, (_, i) => Math.floor(Math.sin(i * i) ** 4 * keys));
  return gzipSync(`${trace.join("\n")}\n`);
}

/** Runs one round of a suite in this process, at its tiny sizes, and expects no case to fail. */
export async function smokeRun(suite: string, options: { files?: Files; only?: string[] } = {}) {
  const dataDir = dataFolder(options.files);
  const results = await runSuite(suite, { dataDir, only: options.only, rounds: 1, smoke: true });
  expect(results.failures).toEqual([]);
  return results;
}
