// pnpm hooks that narrow an install to what builds and runs the search service. `--prod` would
// leave out the compiler, and `--no-optional` its native part, so pnpm's own flags cannot say this.
// The manifests and the lock file change only in memory, and the locked versions are kept.
const { createHash } = require("node:crypto");
const { existsSync, readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

/** @typedef {"dependencies" | "devDependencies" | "optionalDependencies" | "peerDependencies"} Field */
/** @typedef {Partial<Record<Field | "specifiers", Record<string, string>>>} Dependencies */
/**
 * @typedef {object} Lockfile
 * @property {Record<string, Dependencies>} importers
 * @property {Record<string, Dependencies>} [packages]
 * @property {string} [pnpmfileChecksum]
 */

const ROOT = join(__dirname, "..");
const BUILD_TOOLS = ["turbo", "tsdown"];
/** Most of the download, so it waits until the service is up. */
const MODEL_RUNTIME = "@huggingface/transformers";
/**
 * What other packages bring and the service never loads: the runtime for browsers, of which the
 * build for Node.js has its own copy, and tsdown's optional tools for declarations.
 */
const UNUSED = ["onnxruntime-web", "typescript", "@arethetypeswrong/core", "publint"];
/** @type {Field[]} */
const FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "peerDependencies"];

/** @type {(folder: string) => Dependencies & { name: string }} */
const manifestOf = (folder) => JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));

const folders = [
  ".",
  "apps/demo",
  ...readdirSync(join(ROOT, "packages")).map((name) => `packages/${name}`),
].filter((folder) => existsSync(join(ROOT, folder, "package.json")));
const folderOf = new Map(folders.map((folder) => [manifestOf(folder).name, folder]));

/**
 * Whether a package's source names another package for more than types, which its build then has to find.
 *
 * @param {string} folder
 * @param {string} name
 * @returns {boolean}
 */
function isImported(folder, name) {
  const source = join(ROOT, folder, "src");
  return readdirSync(source, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => readFileSync(join(source, file), "utf8"))
    .map((code) => code.replace(/^import type [^;]*;/gm, ""))
    .some((code) => new RegExp(`(from |\\()"${name}["/]`).test(code));
}

/**
 * @param {string} folder
 * @param {string} name
 * @returns {boolean}
 */
function isNeeded(folder, name) {
  // The root's other dependencies are for those who install the service with npm.
  if (folder === ".") return BUILD_TOOLS.includes(name);
  if (name === MODEL_RUNTIME) return process.env.CACHE_INSTALL === "model";
  const { dependencies, optionalDependencies, devDependencies = {} } = manifestOf(folder);
  return (
    name in { ...dependencies, ...optionalDependencies } ||
    folderOf.has(name) ||
    // A peer that the service supplies. A linked package finds it only among its own.
    name in { ...manifestOf("apps/demo").dependencies } ||
    (name in devDependencies && isImported(folder, name))
  );
}

/**
 * @param {string} folder
 * @param {Dependencies} listed A manifest, or its part of the lock file.
 * @returns {void}
 */
function narrow(folder, listed) {
  for (const names of [...FIELDS.map((field) => listed[field]), listed.specifiers]) {
    for (const name of Object.keys(names ?? {})) if (!isNeeded(folder, name)) delete names?.[name];
  }
}

exports.hooks = {
  /** @type {(manifest: Dependencies & { name: string }) => Dependencies} */
  readPackage(manifest) {
    const folder = folderOf.get(manifest.name);
    if (folder) narrow(folder, manifest);
    return manifest;
  },
  /** @type {(context: { wantedLockfile: Lockfile }) => void} */
  preResolution({ wantedLockfile: lockfile }) {
    for (const folder of folders) narrow(folder, lockfile.importers[folder] ?? {});
    for (const locked of Object.values(lockfile.packages ?? {})) {
      for (const field of FIELDS) for (const name of UNUSED) delete locked[field]?.[name];
    }
    // Once it has any hooks, pnpm expects a checksum of the project's own pnpmfiles. There are none.
    lockfile.pnpmfileChecksum = `sha256-${createHash("sha256").digest("base64")}`;
  },
};
