// Runs after an install in the repository's root, and before npm packs the root, which is how it
// installs a git URL.
import { existsSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { root, runTool } from "./workspace.js";

// The user agent cannot tell the two apart: a pnpm that npx started inherits npm's.
const { npm_execpath: manager = "" } = process.env;

if (basename(manager) === "npm-cli.js") {
  await runTool(["turbo", "run", "//#bundle"], { quiet: true });
} else if (!existsSync(`${root}package-lock.json`)) {
  // Without a lock file, a later `npm install` would start from pnpm's links, and crash on them.
  writeFileSync(`${root}package-lock.json`, '{ "lockfileVersion": 3, "packages": {} }\n');
}
