import { readdir, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Listing } from "./listing.ts";

/** The README, the pages under docs/ and each package's README, from the repository at `root`. */
export async function listOwnDocs(root: string): Promise<Listing> {
  const list = async (folder: string): Promise<string[]> =>
    (await readdir(join(root, folder)).catch(() => [])).sort();
  const names = [
    "README.md",
    ...(await list("docs")).map((name) => `docs/${name}`),
    ...(await list("packages")).map((name) => `packages/${name}/README.md`),
  ].filter((name) => name.endsWith(".md"));
  const files: Listing["files"] = [];
  for (const name of names) {
    const path = join(root, name);
    const stats = await stat(path).catch(() => undefined);
    if (stats) files.push({ path, name, idPrefix: "", stats });
  }
  const folders = new Set(files.map(({ path }) => dirname(path)));
  return { files, folders, warnings: [], isNamed: false };
}
