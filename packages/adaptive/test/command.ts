import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { run } from "../src/command/run.ts";

export const dir = mkdtempSync(join(tmpdir(), "cache-sim-"));
afterAll(() => rmSync(dir, { recursive: true }));

/** Runs cache-sim on a file of this name and content. */
export async function sim(name, content, args = [], isTTY = false) {
  if (content !== undefined) writeFileSync(join(dir, name), content);
  const seen = { out: "", err: "" };
  const output = (stream) => ({ isTTY, write: (text) => (seen[stream] += text) });
  const code = await run([join(dir, name), ...args], output("out"), output("err"));
  return { code, ...seen };
}
