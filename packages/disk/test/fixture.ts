import { spawn } from "node:child_process";
import { createHash, hash } from "node:crypto";
import { once } from "node:events";
import fs, {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, onTestFinished, vi } from "vitest";
import { hashOf } from "../src/entries/entry-file.ts";
import { DiskCache, shardedPath } from "../src/index.ts";

const folders = [];
afterAll(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

export function temporaryFolder() {
  folders.push(mkdtempSync(join(tmpdir(), "cache-disk-")));
  return folders.at(-1);
}

/** A cache that is closed when the test ends. */
export async function openCache(options = {}) {
  const dir = options.dir ?? temporaryFolder();
  const warn = vi.fn();
  const cache = await DiskCache.open({ logger: { warn }, ...options, dir });
  onTestFinished(() => cache.close());
  return { cache, dir, warn };
}

export const entryPath = (dir, key) => shardedPath(join(dir, "entries"), hashOf(key), ".zst");

export const filesIn = (dir) =>
  readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();

export const sizeOf = (paths) => paths.reduce((sum, path) => sum + statSync(path).size, 0);
export const entriesIn = (dir) => filesIn(dir).filter((path) => path.endsWith(".zst"));
export const debrisIn = (dir) => filesIn(dir).filter((p) => /\.(tmp|lock|dirty|sweep)$/.test(p));

const pathsIn = (dir) => [
  dir,
  ...readdirSync(dir, { recursive: true }).map((name) => join(dir, name)),
];

/** The bytes that a folder takes on the disk, counted as `du` does. */
export const du = (dir) =>
  pathsIn(dir).reduce(
    (sum, path) => sum + (lstatSync(path, { throwIfNoEntry: false })?.blocks ?? 0) * 512,
    0,
  );

/** Everything about a folder that a write would change. */
export const stateOf = (dir) =>
  pathsIn(dir).map((path) => {
    const { uid, size, mtimeMs } = lstatSync(path);
    return { path, uid, size, mtimeMs };
  });

export const failure = (code) => Object.assign(new Error(`injected ${code}`), { code });

/** Calls `before` ahead of each call of an `fs` function, until the test ends or the result is called. */
export function intercept(name, before) {
  const real = fs[name];
  const restore = () => {
    fs[name] = real;
    syncBuiltinESMExports();
  };
  fs[name] = (...args) => {
    before(...args);
    return real(...args);
  };
  syncBuiltinESMExports();
  onTestFinished(restore);
  return restore;
}

export const bytesOf = async (stream) => Buffer.concat(await stream.toArray());

export function put(path, content = "x", modified = undefined) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  if (modified) utimesSync(path, modified, modified);
  return path;
}

/** Repeatable bytes that do not compress. */
export const noise = (length, seed = "") =>
  createHash("shake256", { outputLength: length }).update(String(seed)).digest();

/** A copy with one to three random flips, overwrites, cuts or insertions. */
export function damage(whole, random) {
  let bytes = Buffer.from(whole);
  for (let count = 1 + random(3); count > 0; count--) {
    const at = random(bytes.length);
    const [head, tail] = [bytes.subarray(0, at), bytes.subarray(at)];
    const kind = random(6);
    if (kind < 2) bytes[at] ^= 1 << random(8);
    else if (kind === 2) tail.subarray(0, 4).fill(random(2) * 255);
    else if (kind === 3) bytes = Buffer.concat([head, tail.subarray(1 + random(8))]);
    else if (kind === 4) bytes = Buffer.concat([head, Buffer.of(random(256)), tail]);
    else bytes = head;
  }
  return bytes;
}

/** Gives a changed entry file the checksum that docs/disk-format.md describes. */
export function reseal(bytes) {
  const body = bytes.subarray(0, -16);
  return Buffer.concat([body, hash("sha256", body, "buffer").subarray(0, 16)]);
}

/** The same for an index file. */
export function restamp(bytes) {
  const body = bytes.subarray(79);
  return Buffer.concat([Buffer.from(`cache-index 1 ${hash("sha256", body)}\n`), body]);
}

/**
 * Starts a module in a process of its own, with the built package as `disk`. `ulimit` is passed to
 * the shell's command of that name.
 */
export function startProcess(code, { ulimit } = {}) {
  const source = `import * as disk from "@cache/disk"; import fs from "node:fs"; ${code}`;
  const command = [process.execPath, "--input-type=module", "--eval", source];
  const [file, ...args] = ulimit
    ? ["sh", "-c", `ulimit ${ulimit} && exec "$@"`, "sh", ...command]
    : command;
  const child = spawn(file, args, { stdio: ["pipe", "pipe", "inherit"], timeout: 50_000 });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (data) => {
    output += data;
  });
  const ended = once(child, "close").then(([status, signal]) => ({ status, signal, output }));
  return { child, ended, spoke: Promise.race([once(child.stdout, "data"), ended]) };
}

/** Runs the body of an async function in a process of its own, and gives what it returns. */
export async function runProcess(body, options) {
  const code = `console.log(JSON.stringify(await (async () => { ${body} })() ?? null));`;
  const { status, signal, output } = await startProcess(code, options).ended;
  if (status !== 0) throw new Error(`the process ended with ${status ?? signal}`);
  return JSON.parse(output);
}
