import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Manifest, members } from "../../scripts/members.js";
import { root } from "../../scripts/workspace.js";
import { Project } from "./project.ts";

/** A package that users install. */
export interface Library {
  name: string;
  /** From the repository's root. */
  folder: string;
  manifest: Manifest;
  readme: string;
  /** Each importable subpath, with its declarations from the package's folder. */
  entries: { specifier: string; types: string }[];
}

/** Every package that is not private. */
export const libraries: Library[] = members(root)
  .filter(({ manifest }) => !manifest.private)
  .map(({ folder, manifest }) => ({
    name: manifest.name,
    folder,
    manifest,
    readme: readFileSync(join(root, folder, "README.md"), "utf8"),
    entries: Object.entries(manifest.exports ?? {})
      .filter(([subpath]) => subpath !== "./package.json")
      .map(([subpath, target]) => {
        const specifier = manifest.name + subpath.slice(1);
        if (typeof target === "string") throw new Error(`${specifier} has no "types" condition`);
        return { specifier, types: target.types };
      }),
  }));

/** A new repository whose one commit is the work tree as it is now, uncommitted changes included. */
export async function copyRepository(): Promise<Project> {
  const copy = new Project();
  const list = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const file of (await copy.run("git", "-C", root, ...list)).split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), copy.path(file));
  }
  const settings = ["user.name=check", "user.email=check@localhost", "commit.gpgSign=false"];
  await copy.run("git", "init", "--initial-branch=main");
  await copy.run("git", "add", "--all");
  await copy.run("git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Copy");
  return copy;
}
