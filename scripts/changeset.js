// Usage: node scripts/changeset.js [ARGUMENT...]
// The Changesets command, in the current folder. Changesets bumps the packages that depend on a
// changed one, but knows nothing of bundling. So before `version`, each changeset gains a patch for
// every package that bundles one it names, and its summary reaches their changelogs too.
import { readFileSync, writeFileSync } from "node:fs";
import readChangesets from "@changesets/read";
import { bundledPackages } from "./bundled.js";

if (process.argv.slice(2).includes("version")) {
  const bundled = bundledPackages(".");
  for (const { id, releases } of await readChangesets(".")) {
    const named = releases.map(({ name }) => name);
    const changed = releases.filter(({ type }) => type !== "none").map(({ name }) => name);
    const patches = [...bundled]
      .filter(([name, parts]) => !named.includes(name) && changed.some((part) => parts.has(part)))
      .map(([name]) => `\n"${name}": patch`);
    const path = `.changeset/${id}.md`;
    writeFileSync(path, readFileSync(path, "utf8").replace("---", `---${patches.join("")}`));
  }
}

await import(import.meta.resolve("@changesets/cli/bin.js"));
