import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { addManual, removeManual } from "../../scripts/manual.js";
import { members } from "../../scripts/members.js";
import { root } from "../../scripts/workspace.js";
import { blocksOf, expectExample } from "../src/examples.ts";
import { deadLinks, pagesIn } from "../src/links.ts";
import { Project } from "../src/project.ts";
import { libraries } from "../src/workspace.ts";

const folders = [".", ...members(root).map(({ folder }) => folder)].filter((folder) =>
  existsSync(join(root, folder, "README.md")),
);
const readmeOf = (folder) => readFileSync(join(root, folder, "README.md"), "utf8");

/** Has every built package, as if installed. */
let project: Project;

beforeAll(() => {
  project = new Project();
  mkdirSync(project.path("node_modules/@cache"), { recursive: true });
  for (const { name, folder } of libraries) {
    symlinkSync(join(root, folder), project.path("node_modules", name));
  }
});
afterAll(() => project.close());

function emptyProject() {
  const empty = new Project();
  onTestFinished(() => empty.close());
  return empty;
}

it("compiles every README's examples under strict TypeScript", async () => {
  const files = folders.flatMap((folder) => {
    const dir = `examples/${folder === "." ? "root" : folder}`;
    mkdirSync(project.path(dir), { recursive: true });
    // An example may import what its package's tests may.
    symlinkSync(join(root, folder, "node_modules"), project.path(dir, "node_modules"));
    return blocksOf(readmeOf(folder)).map(({ code, line }) => {
      const file = `${dir}/README-${line}.mts`;
      // Padded, so that an error names the README's own line.
      project.write(file, "\n".repeat(line) + code);
      return file;
    });
  });
  // The benchmark's examples are files of a suite, which lies two folders below its harness.
  symlinkSync(join(root, "apps/bench/src/harness"), project.path("examples/harness"));
  project.write("examples/package.json", '{ "type": "module" }');
  expect(files.length).toBeGreaterThan(libraries.length);
  const compilerOptions = {
    module: "NodeNext",
    target: "ES2023",
    strict: true,
    // The tarballs' check compiles the declarations themselves.
    skipLibCheck: true,
    noEmit: true,
    allowImportingTsExtensions: true,
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
  };
  project.write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
  expect(await project.run("node", join(root, "node_modules/typescript/bin/tsc"))).toBe("");
});

it.each(blocksOf(readmeOf(".")))("runs the root README's example at line $line", ({ code }) =>
  expectExample(project, "root.mjs", code),
);

it("has no dead link in the repository's pages", () => {
  const docs = pagesIn(join(root, "docs")).map((page) => `docs/${page}`);
  expect(deadLinks(root, [...folders.map((folder) => `${folder}/README.md`), ...docs])).toEqual([]);
});

it("takes a missing file, a missing heading and a way out of the folder for dead links", () => {
  const pages = emptyProject();
  pages.write("a.md", "# The `top`\n[1](#the-top) [2](b.md) [3](a.md#end) [4](..) `[5](code)`\n");
  expect(deadLinks(pages.dir)).toEqual(["a.md: b.md", "a.md: a.md#end", "a.md: .."]);
});

it.each(libraries)("packs $name with its manual, and leaves its README as it was", (library) => {
  const { folder, manifest, readme } = library;
  expect(manifest.scripts.prepack).toMatch(/ && node \.\.\/\.\.\/scripts\/manual\.js add$/);
  expect(manifest.scripts.postpack).toBe("node ../../scripts/manual.js remove");

  const copy = emptyProject();
  cpSync(join(root, folder, "README.md"), copy.path("README.md"));
  addManual(folder, copy.dir);
  // As after a pack that was cut short.
  addManual(folder, copy.dir);
  expect(deadLinks(copy.dir)).toEqual([]);
  removeManual(folder, copy.dir);
  expect(pagesIn(copy.dir)).toEqual(["README.md"]);
  expect(copy.read("README.md")).toBe(readme);
});
