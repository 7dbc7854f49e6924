// Runs before anything is installed, so it may import only from Node.js.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** @type {{ packageManager: string }} */
export const { packageManager } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

/**
 * Runs the pinned pnpm through npx, and ends this process if it fails.
 *
 * @param {string[]} args
 * @param {boolean} quiet Show the output only on failure.
 * @returns {void}
 */
function pnpm(args, quiet) {
  const { status, error, stdout, stderr } = spawnSync("npx", ["-y", packageManager, ...args], {
    cwd: root,
    stdio: quiet ? ["ignore", "pipe", "pipe"] : "inherit",
    encoding: "utf8",
    maxBuffer: Number.POSITIVE_INFINITY,
    // On Windows npx is a batch file, which only a shell can start.
    shell: process.platform === "win32",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1" },
  });
  if (status === 0) return;
  process.stderr.write(
    error ? `Cannot run npx: ${error.message}\n` : `${stdout ?? ""}${stderr ?? ""}`,
  );
  process.exit(status ?? 1);
}

/**
 * Installs the locked dependencies, then runs one of the installed tools.
 *
 * @param {string[]} command
 * @param {{ quiet?: boolean }} [options]
 * @returns {void}
 */
export function runTool(command, { quiet = false } = {}) {
  // After an `npm install`, pnpm would take what is left of its own layout for the whole.
  if (existsSync(`${root}node_modules/.package-lock.json`)) {
    rmSync(`${root}node_modules`, { recursive: true, force: true });
  }
  pnpm(
    ["install", "--frozen-lockfile", "--prod=false", "--config.confirmModulesPurge=false"],
    true,
  );
  pnpm(["exec", ...command], quiet);
}
