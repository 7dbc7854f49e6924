import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { members } from "./members.js";

/**
 * For each public package, the workspace packages whose code or types its build copies in. They are
 * found in its source, because its `devDependencies` also name those that only its tests use.
 *
 * @param {string} root
 * @returns {Map<string, Set<string>>}
 */
export function bundledPackages(root) {
  const libraries = members(root).filter(({ folder }) => folder.startsWith("packages/"));
  const direct = new Map(
    libraries.map(({ folder, manifest }) => [manifest.name, importsOf(join(root, folder, "src"))]),
  );
  const bundled = new Map();
  for (const { manifest } of libraries.filter(({ manifest }) => !manifest.private)) {
    const reached = new Set(direct.get(manifest.name));
    // A Set's iterator also visits what is added on the way.
    for (const name of reached) for (const next of direct.get(name) ?? []) reached.add(next);
    reached.delete(manifest.name);
    bundled.set(manifest.name, reached);
  }
  return bundled;
}

/**
 * @param {string} folder
 * @returns {string[]}
 */
function importsOf(folder) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".ts"))
    .flatMap((file) => ts.preProcessFile(readFileSync(join(folder, file), "utf8")).importedFiles)
    .flatMap(({ fileName }) => fileName.match(/^@cache\/[^/]+/) ?? []);
}
