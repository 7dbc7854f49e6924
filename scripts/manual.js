// Usage, in a package's folder: node ../../scripts/manual.js add | remove
// A README's links lead into the repository, which an installed package does not have. So `prepack`
// copies the pages that they reach into the package and points the links there. `postpack` undoes both.
import {
  cpSync,
  existsSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { root } from "./workspace.js";

/** The pages keep the repository's layout in here, so that their own links hold as they are. */
const MANUAL = "dist/manual/";

/** Code, which is passed over, or else the path of a link that is neither a URL nor a bare anchor. */
const LINK = /```.*?```|`[^`\n]*`|(?<=\]\()(?![a-z]+:)([^)#\s]+)/gs;

/** @type {(text: string, change: (path: string) => string) => string} */
const changeLinks = (text, change) =>
  text.replace(LINK, (match, path) => (path ? change(path) : match));

/**
 * @param {string} folder The package's place in the repository, such as `packages/lru`.
 * @param {string} dir The package's folder, or a copy of it.
 * @returns {void}
 */
export function addManual(folder, dir) {
  // A pack that was cut short has left its changes behind.
  removeManual(folder, dir);
  /** @type {Set<string>} */
  const pages = new Set();
  /** @type {(from: string, path: string) => string} */
  const reach = (from, path) => {
    const page = posix.join(posix.dirname(from), path);
    if (!existsSync(join(root, page)) || !statSync(join(root, page)).isFile()) {
      throw new Error(`${from} links to ${path}, which is not a file`);
    }
    pages.add(page);
    return page;
  };
  const readme = changeLinks(
    readFileSync(join(dir, "README.md"), "utf8"),
    (path) => MANUAL + reach(`${folder}/README.md`, path),
  );
  // A Set's iterator also visits what is added on the way.
  for (const page of pages) {
    cpSync(join(root, page), join(dir, MANUAL, page));
    if (!page.endsWith(".md")) continue;
    for (const [, path] of readFileSync(join(root, page), "utf8").matchAll(LINK)) {
      if (path) reach(page, path);
    }
  }
  writeFileSync(join(dir, "README.md"), readme);
}

/**
 * @param {string} folder
 * @param {string} dir
 * @returns {void}
 */
export function removeManual(folder, dir) {
  const readme = changeLinks(readFileSync(join(dir, "README.md"), "utf8"), (path) =>
    path.startsWith(MANUAL) ? posix.relative(folder, path.slice(MANUAL.length)) : path,
  );
  writeFileSync(join(dir, "README.md"), readme);
  rmSync(join(dir, MANUAL), { recursive: true, force: true });
}

const [, script, action] = process.argv;
if (script && existsSync(script) && realpathSync(script) === fileURLToPath(import.meta.url)) {
  if (action !== "add" && action !== "remove") throw new Error("Usage: manual.js add | remove");
  (action === "add" ? addManual : removeManual)(`packages/${basename(process.cwd())}`, ".");
}
