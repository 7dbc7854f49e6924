import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { type Manifest, readManifest } from "../../scripts/members.js";

/** Every package under a `node_modules`, in npm's layout or in pnpm's. Links are not followed. */
export function installedIn(modules: string): Manifest[] {
  if (!existsSync(modules)) return [];
  return readdirSync(modules, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) => {
      const folder = join(modules, name);
      if (!existsSync(join(folder, "package.json"))) return installedIn(folder);
      return [readManifest(folder), ...installedIn(join(folder, "node_modules"))];
    });
}

/** The packages that a folder's code and declarations import, require or resolve. */
export function importedIn(folder: string): Set<string> {
  const specifiers = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /\.(js|d\.ts)$/.test(file) && !file.startsWith("node_modules"))
    .map((file) => readFileSync(join(folder, file), "utf8"))
    .map((code) => code.replaceAll("require.resolve(", "require("))
    .flatMap((code) => ts.preProcessFile(code, true, true).importedFiles)
    .map(({ fileName }) => fileName)
    .filter((specifier) => !specifier.startsWith(".") && !isBuiltin(specifier));
  return new Set(specifiers.flatMap((specifier) => specifier.match(/^(?:@[^/]+\/)?[^/]+/) ?? []));
}
