// Runs before anything is installed, so it may import only from Node.js.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** @type {{ packageManager: string }} */
export const { packageManager } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

/**
 * How much is installed: what the service needs, that and the model's runtime, or everything.
 *
 * @typedef {"service" | "model" | "all"} Extent
 * @typedef {(line: string) => void} Report
 */

/** The file by which npm marks a `node_modules` as its own. */
const NPM_LAYOUT = `${root}node_modules/.package-lock.json`;

/** Milliseconds between lines of progress. */
const PROGRESS_INTERVAL = 2000;

/**
 * Runs the pinned pnpm through npx. If it fails, rejects with the output that was not shown.
 *
 * @param {string[]} args
 * @param {object} options
 * @param {Report} [options.onLine] Takes the output, which otherwise goes to the terminal.
 * @param {Record<string, string>} [options.env]
 * @param {boolean} [options.background] End it when this process exits.
 * @returns {Promise<void>}
 */
async function pnpm(args, { onLine, env, background = false }) {
  const isWindows = process.platform === "win32";
  // npx passes no signal on, so it can only be ended as a process group.
  const detached = background && !isWindows;
  const child = spawn("npx", ["-y", packageManager, ...args], {
    cwd: root,
    stdio: onLine ? ["ignore", "pipe", "pipe"] : "inherit",
    detached,
    // On Windows npx is a batch file, which only a shell can start.
    shell: isWindows,
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", ...env },
  });
  const end = () => {
    try {
      process.kill(detached ? -Number(child.pid) : Number(child.pid));
    } catch {
      // It has just ended by itself.
    }
  };
  if (background) process.once("exit", end);
  let output = "";
  for (const input of [child.stdout, child.stderr]) {
    if (!input) continue;
    createInterface({ input }).on("line", (line) => {
      output += `${line}\n`;
      onLine?.(line);
    });
  }
  const [status] = await once(child, "close")
    .catch((error) => Promise.reject(new Error(`Cannot run npx: ${error.message}\n`)))
    .finally(() => process.off("exit", end));
  if (status !== 0) throw Object.assign(new Error(output), { status });
}

/**
 * Ends this process as a failed pnpm ended.
 *
 * @param {Error & { status?: number }} error
 * @returns {never}
 */
export function exitWith({ message, status }) {
  process.stderr.write(message);
  process.exit(status ?? 1);
}

/**
 * What the last install left. Asking pnpm for less than that would remove the rest.
 *
 * @returns {Extent}
 */
export function installedExtent() {
  if (existsSync(NPM_LAYOUT)) return "service";
  if (existsSync(`${root}node_modules/vitest`)) return "all";
  return existsSync(`${root}apps/demo/node_modules/@huggingface/transformers`)
    ? "model"
    : "service";
}

/**
 * Installs the locked dependencies. It reports nothing when nothing is missing.
 *
 * @param {Extent} extent
 * @param {Report} report Told how far it is, every two seconds.
 * @param {{ background?: boolean }} [options]
 * @returns {Promise<void>}
 */
export async function install(extent, report, { background } = {}) {
  // After an `npm install`, pnpm would take what is left of its own layout for the whole.
  if (existsSync(NPM_LAYOUT)) rmSync(`${root}node_modules`, { recursive: true, force: true });
  const args = [
    "install",
    "--frozen-lockfile",
    "--prod=false",
    "--config.confirmModulesPurge=false",
    "--reporter=append-only",
  ];
  if (extent !== "all") {
    args.push("--filter=@cache/demo...", "--config.global-pnpmfile=scripts/service-only.cjs");
  }
  const started = Date.now();
  let counts = "";
  /** @type {Report} */
  const onLine = (line) => {
    const [, all, done] = /^Progress: resolved (\d+),.* added (\d+)/.exec(line) ?? [];
    // Its first line comes before it has counted, and always says one.
    if (Number(all) > 1) counts = `${done} of ${all} packages`;
  };
  // On a timer, because pnpm is silent for as long as one large package takes.
  const timer = setInterval(() => {
    const seconds = Math.round((Date.now() - started) / 1000);
    if (counts) report(`${counts}, ${seconds} s`);
  }, PROGRESS_INTERVAL);
  try {
    await pnpm(args, { onLine, background, env: { CACHE_INSTALL: extent } });
  } finally {
    clearInterval(timer);
  }
}

/**
 * Runs one of the installed tools.
 *
 * @param {string[]} command
 * @param {Report} [onLine] Takes the output, which is then shown only on failure.
 * @param {Record<string, string>} [env]
 * @returns {Promise<void>}
 */
export function exec(command, onLine, env) {
  return pnpm(["exec", ...command], { onLine, env });
}

/**
 * Installs all the locked dependencies, then runs a tool. It ends this process if either fails.
 *
 * @param {string[]} command
 * @param {{ quiet?: boolean }} [options]
 * @returns {Promise<void>}
 */
export async function runTool(command, { quiet = false } = {}) {
  await install("all", (progress) => console.error(`Installing: ${progress}`)).catch(exitWith);
  await exec(command, quiet ? () => {} : undefined).catch(exitWith);
}
