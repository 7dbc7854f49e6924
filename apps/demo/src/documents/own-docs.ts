import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Document } from "./document.ts";
import { readFile } from "./read-path.ts";

/** The README, the pages under docs/ and each package's README, from the repository at `root`. */
export async function readOwnDocs(
  root: string,
  warn: (message: string) => void,
): Promise<Document[]> {
  const list = (folder: string): string[] =>
    existsSync(join(root, folder)) ? readdirSync(join(root, folder)).sort() : [];
  const names = [
    "README.md",
    ...list("docs").map((name) => `docs/${name}`),
    ...list("packages").map((name) => `packages/${name}/README.md`),
  ].filter((name) => name.endsWith(".md") && existsSync(join(root, name)));
  return (
    await Promise.all(names.map((name) => readFile(join(root, name), name, "", warn)))
  ).flat();
}
