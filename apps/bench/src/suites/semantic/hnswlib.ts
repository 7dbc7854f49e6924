import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** The part of hnswlib-node that is used. Its own types are absent where it is not installed. */
interface Hnswlib {
  BruteforceSearch: new (
    space: "ip",
    dimensions: number,
  ) => {
    initIndex(capacity: number): void;
    addPoint(point: number[], label: number): void;
    searchKnn(point: number[], neighbours: number): { distances: number[] };
  };
}

const require = createRequire(import.meta.url);
const BUILD_TIMEOUT = 300_000;

/** Throws unless the addon has been built. */
export function loadHnswlib(): Hnswlib {
  return require("hnswlib-node");
}

/**
 * Builds the addon if it does not load. pnpm runs no install scripts, so this is the only thing that
 * needs a compiler.
 *
 * @returns Why it cannot be used, or `undefined` if it can.
 */
export function prepareHnswlib(): string | undefined {
  try {
    loadHnswlib();
    return undefined;
  } catch {
    return build();
  }
}

function build(): string | undefined {
  try {
    const cwd = dirname(require.resolve("hnswlib-node/package.json"));
    console.error("Compiling hnswlib-node, once...");
    // Most installations of Node.js have their headers, which saves node-gyp a download.
    const prefix = dirname(dirname(process.execPath));
    const local = existsSync(join(prefix, "include/node/node_api.h"));
    const env = { ...process.env, ...(local && { npm_config_nodedir: prefix }) };
    const { status } = spawnSync("npm run rebuild", {
      cwd,
      env,
      shell: true,
      stdio: "ignore",
      timeout: BUILD_TIMEOUT,
    });
    if (status !== 0) return "its build failed; it needs a C++ compiler, make and Python";
    loadHnswlib();
    return undefined;
  } catch (error) {
    return (error as Error).message.split("\n")[0];
  }
}
