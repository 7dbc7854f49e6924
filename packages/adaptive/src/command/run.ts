import { accessSync, constants, statSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { getHeapStatistics } from "node:v8";
import { CommanderError } from "commander";
import { curvesSvg } from "../simulator/curves-svg.ts";
import { type SizeResult, simulate } from "../simulator/simulate.ts";
import { type Arguments, commandLine } from "./arguments.ts";
import { readTrace, type Trace } from "./read-trace.ts";

/** Standard output or standard error. */
export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
}

/** The default sizes, as shares of the distinct keys. */
const DEFAULT_SHARES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5];

/** The version of the JSON format. */
const JSON_VERSION = 1;

/** Heap bytes for each entry of a simulated cache while it grows, and of the one before it. */
const ENTRY_HEAP_BYTES = 64;

const CLEAR_LINE = "\r\x1b[K";

/** Runs `cache-sim` with these arguments, and returns its exit code. */
export async function run(args: string[], stdout: Output, stderr: Output): Promise<number> {
  let shown = "";
  const progress = (text: string): void => {
    if (stderr.isTTY && text !== shown) stderr.write(CLEAR_LINE + text);
    shown = text;
  };
  try {
    const command = commandLine()
      .configureOutput({ writeOut: (s) => stdout.write(s), writeErr: (s) => stderr.write(s) })
      .parse(args, { from: "user" });
    const path = command.args[0]!;
    const options = command.opts<Arguments>();
    const { policies, seed, maximize, json, svg } = options;
    checkOutputs(path, [json === "-" ? undefined : json, svg]);

    const trace = await readTrace(path, options, (n) => progress(`Reading: ${count(n)} requests`));
    const { requests, distinctKeys } = trace;
    progress("");
    for (const note of trace.notes) stderr.write(`${note}.\n`);
    const { amounts: sizes = defaultSizes(distinctKeys), inBytes = false } = options.sizes ?? {};
    const bytes = inBytes ? sizesOf(trace, stderr) : undefined;
    if (maximize && !inBytes)
      throw new Error("--maximize needs sizes in bytes, as in --sizes 64MB");
    checkHeap(Math.max(...sizes), distinctKeys, bytes);
    const results = simulate(requests, {
      sizes,
      bytes,
      maximize,
      policies,
      seed,
      onProgress: (done) => progress(`Replaying: ${Math.floor(100 * done)}%`),
    });
    progress("");

    const report = { version: JSON_VERSION, requests: requests.length, distinctKeys, results };
    const jsonText = `${JSON.stringify(report, null, 2)}\n`;
    const heading = `${count(requests.length)} requests, ${count(distinctKeys)} distinct keys`;
    stdout.write(json === "-" ? jsonText : `${heading}\n${tables(results)}`);
    if (json !== undefined && json !== "-") writeFileSync(json, jsonText);
    if (svg !== undefined) writeFileSync(svg, curvesSvg([{ title: basename(path), results }]));
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    progress("");
    stderr.write(`cache-sim: ${(error as Error).message}\n`);
    return 1;
  }
}

/** Fails before the long work, and before a slip of the hand overwrites the trace. */
function checkOutputs(trace: string, outputs: (string | undefined)[]): void {
  const taken = new Set([identityOf(trace)]);
  for (const output of outputs) {
    if (output === undefined) continue;
    if (taken.has(identityOf(output))) throw new Error(`${output}: that file is named twice`);
    taken.add(identityOf(output));
    const existing = statSync(output, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new Error(`${output}: it is a folder`);
    try {
      accessSync(existing ? output : dirname(output), constants.W_OK);
    } catch (cause) {
      throw new Error(`${output}: it cannot be written; does its folder exist?`, { cause });
    }
  }
}

function sizesOf({ sizes }: Trace, stderr: Output): Float64Array {
  if (sizes === undefined) {
    throw new Error(
      "the trace has no sizes: in CSV or JSON lines, name their field with --size-column; or give --sizes in entries",
    );
  }
  if (sizes.guessed > 0)
    stderr.write(`Keys with no size, taken to have the mean: ${count(sizes.guessed)}.\n`);
  return sizes.bytes;
}

/** Fails before the replay if its largest cache would not fit in the JavaScript heap. */
function checkHeap(size: number, distinctKeys: number, bytes: Float64Array | undefined): void {
  const mean = bytes ? bytes.reduce((sum, each) => sum + each, 0) / bytes.length : 1;
  const entries = Math.min(Math.ceil(size / mean), distinctKeys);
  const limit = Math.floor(getHeapStatistics().total_available_size / ENTRY_HEAP_BYTES);
  if (entries <= limit) return;
  throw new Error(
    `a cache of ${count(entries)} entries is over the limit of ${count(limit)} for this heap; give ` +
      "smaller --sizes, or raise --max-old-space-size in NODE_OPTIONS",
  );
}

function identityOf(path: string): string {
  const file = statSync(path, { bigint: true, throwIfNoEntry: false });
  return file ? `${file.dev}:${file.ino}` : resolve(path);
}

function defaultSizes(distinctKeys: number): number[] {
  const rounded = (share: number): number => Number((share * distinctKeys).toPrecision(2));
  return [...new Set(DEFAULT_SHARES.map((share) => Math.ceil(rounded(share))))];
}

function count(amount: number): string {
  return amount.toLocaleString("en-US");
}

function tables(results: SizeResult[]): string {
  const hits = `Hit ratio in percent\n\n${table(results, "hitRatios")}`;
  if (results[0]?.byteHitRatios === undefined) return hits;
  return `${hits}\nBytes served in percent\n\n${table(results, "byteHitRatios")}`;
}

/** A row for each policy and a column for each size. */
function table(results: SizeResult[], figure: "hitRatios" | "byteHitRatios"): string {
  const names = Object.keys(results[0]!.hitRatios);
  const columns = [
    [results[0]!.byteHitRatios ? "bytes" : "entries", ...names],
    ...results.map((result) => [
      count(result.size),
      ...names.map((name) => (100 * result[figure]![name]!).toFixed(2)),
    ]),
  ].map((cells, at) => {
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => (at === 0 ? cell.padEnd(width) : cell.padStart(width + 3)));
  });
  return columns[0]!.map((_, row) => `${columns.map((cells) => cells[row]).join("")}\n`).join("");
}
