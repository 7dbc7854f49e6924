import { cpSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { addManual } from "../../scripts/manual.js";
import { readManifest } from "../../scripts/members.js";
import { root } from "../../scripts/workspace.js";
import { BROWSER_USES, chromiumPath, expectInBrowser } from "../src/browser.ts";
import { expectBundle, programOf } from "../src/bundles.ts";
import { examplesOf, expectCommand, expectExample, withRequire } from "../src/examples.ts";
import { importedIn, installedIn } from "../src/installed.ts";
import { deadLinks } from "../src/links.ts";
import { Project } from "../src/project.ts";
import { libraries } from "../src/workspace.ts";

/** Optional peers that an adapter is written for. They call it, so it need not import them. */
const ADAPTED = ["keyv", "next", "undici"];
const TSC = join(root, "node_modules/typescript/bin/tsc");
const ATTW = join(root, "checks/node_modules/.bin/attw");
/** What the later examples and the other subpaths are used with. */
const COMPANIONS = ["@types/node@20", "prom-client@15", "keyv@5"];

/** Compiles a use of each subpath from an ES module and from CommonJS, and every declaration. */
async function expectTypes(project, specifiers, options) {
  for (const extension of ["mts", "cts"]) {
    const uses = specifiers.map((specifier, i) =>
      [
        extension === "mts"
          ? `import * as entry${i} from "${specifier}";`
          : `import entry${i} = require("${specifier}");`,
        "// @ts-expect-error It would compile if the module had no types.",
        `entry${i}.noSuchExport;\n`,
      ].join("\n"),
    );
    project.write(`types.${extension}`, uses.join(""));
  }
  const compilerOptions = {
    module: "NodeNext",
    target: "ES2023",
    strict: true,
    skipLibCheck: false,
    // TypeScript's own lib files, which take most of the time.
    skipDefaultLibCheck: true,
    noEmit: true,
    ...options,
  };
  const files = ["types.mts", "types.cts"];
  project.write("tsconfig.json", JSON.stringify({ compilerOptions, files }));
  expect(await project.run("node", TSC)).toBe("");
}

/** Packs a package into a project's folder, and returns the tarball's path. */
async function pack(project, { folder }) {
  const tarball = project.path(`${folder.replace("/", "-")}.tgz`);
  // `prepack` would rewrite files that other checks are reading. The package is built already,
  // and a copy of it takes the manual.
  const copy = new Project();
  for (const file of ["pnpm-workspace.yaml", "LICENSE"]) cpSync(join(root, file), copy.path(file));
  const modules = join(root, folder, "node_modules");
  cpSync(join(root, folder), copy.path(folder), {
    recursive: true,
    filter: (path) => path !== modules,
  });
  symlinkSync(modules, copy.path(folder, "node_modules"));
  addManual(folder, copy.path(folder));
  const flags = ["--config.ignore-scripts=true", "--out", tarball];
  await copy.run("pnpm", "--dir", folder, "pack", ...flags).finally(() => copy.close());
  return tarball;
}

describe.each(libraries.map((library) => [library.name, library]))(
  "%s, packed",
  (name, library) => {
    const [first, ...later] = examplesOf(library);
    let packs: Project;
    let tarball: string;

    beforeAll(async () => {
      packs = new Project();
      tarball = await pack(packs, library);
      await packs.run("tar", "-xzf", tarball);
    });
    afterAll(() => packs.close());

    it("passes publint", async () => {
      const { messages, pkg } = await publint({ pkgDir: packs.path("package"), pack: false });
      const faults = messages.filter(({ type }) => type !== "suggestion");
      expect(faults.map((message) => formatMessage(message, pkg))).toEqual([]);
    });

    it("passes attw", async () => {
      const args = ["--profile", "esm-only", "--no-definitely-typed", "--format", "json"];
      const { analysis } = JSON.parse(await packs.run(ATTW, tarball, ...args));
      expect(analysis.types).toEqual({ kind: "included" });
    });

    it("holds its licence and README, and no source or tests", () => {
      expect(readdirSync(packs.path("package")).filter((file) => file !== "bin.js")).toEqual([
        "LICENSE",
        "README.md",
        "dist",
        "package.json",
      ]);
    });

    it("has every page and heading that its README's links reach", () => {
      expect(deadLinks(packs.path("package"))).toEqual([]);
    });

    it("declares the packages that it imports, and no others", () => {
      const { dependencies, optionalDependencies, peerDependencies } = readManifest(
        packs.path("package"),
      );
      const declared = Object.keys({
        ...dependencies,
        ...optionalDependencies,
        ...peerDependencies,
      });
      const needed = declared.filter((other) => !ADAPTED.includes(other));
      expect(new Set(needed)).toEqual(importedIn(packs.path("package")));
      expect(declared.filter((other) => other.startsWith("@cache/"))).toEqual([]);
    });

    describe.each(["npm", "pnpm"])("and installed with %s", (manager) => {
      let project: Project;

      beforeAll(async () => {
        project = new Project();
        await project.run(manager, "add", tarball);
      });
      afterAll(() => project.close());

      it("brings its dependencies, and no peer", () => {
        const installed = installedIn(project.path("node_modules"));
        const needed = new Set([name]);
        for (const next of needed) {
          for (const { dependencies = {} } of installed.filter((other) => other.name === next)) {
            for (const dependency of Object.keys(dependencies)) needed.add(dependency);
          }
        }
        expect(new Set(installed.map((other) => other.name))).toEqual(needed);
      });

      it("runs its README example from import", () => expectExample(project, "first.mjs", first));

      it("runs its README example from require", () =>
        expectExample(project, "first.cjs", withRequire(first)));

      for (const command of Object.keys(library.manifest.bin ?? {})) {
        it(`runs ${command}`, () => expectCommand(project, command));
      }

      if (manager === "npm") {
        const program = programOf(name, first);

        it("runs bundled as ESM", () => expectBundle(project, program, "esm"));

        it("runs bundled as CommonJS", () => expectBundle(project, withRequire(program), "cjs"));

        if (name in BROWSER_USES) {
          it.runIf(chromiumPath)("runs bundled in Chromium", () => expectInBrowser(project, name));
        }
      }

      it("type-checks alone", () => expectTypes(project, [name], { types: [] }));

      describe("beside what its other subpaths are for", () => {
        const specifiers = library.entries.map(({ specifier }) => specifier);

        beforeAll(async () => {
          const others = libraries.filter(
            (other) => other !== library && later.join().includes(`from "${other.name}"`),
          );
          const tarballs = await Promise.all(others.map((other) => pack(packs, other)));
          await project.run(manager, "add", ...COMPANIONS, ...tarballs);
        });

        it("loads every subpath from import and from require", async () => {
          const code = `for (const specifier of ${JSON.stringify(specifiers)}) {
          import(specifier).then((imported) => {
            const [key] = Object.keys(imported);
            console.log(key !== undefined && require(specifier)[key] === imported[key]);
          });
        }`;
          const printed = await project.run("node", "--eval", code);
          expect(printed.split("\n")).toEqual(specifiers.map(() => "true"));
        });

        it("type-checks every subpath without the DOM's types", () =>
          expectTypes(project, specifiers, { lib: ["ES2023"], types: ["node"] }));

        for (const [i, code] of later.entries()) {
          it(`runs README example ${i + 2}`, () => expectExample(project, "later.mjs", code));
        }
      });
    });
  },
);
