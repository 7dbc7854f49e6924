import { startValkey } from "@cache/core/testing/valkey-server";
import { expect } from "vitest";
import type { Project } from "./project.ts";
import type { Library } from "./workspace.ts";

const IMPORT = /^import ([^;]+?) from (".+");\n/gm;

/** A page's JavaScript and TypeScript blocks, each with the line of its opening fence. */
export function blocksOf(page: string): { code: string; line: number }[] {
  return [...page.matchAll(/```(?:js|ts|javascript|typescript)\n(.*?)```/gs)].map(
    ({ 1: code = "", index }) => ({ code, line: page.slice(0, index).split("\n").length }),
  );
}

/** The `js` blocks of a package's README. The first needs nothing but the package. */
export function examplesOf({ name, readme }: Library): [string, ...string[]] {
  const [first, ...rest] = [...readme.matchAll(/```js\n(.*?)```/gs)].map(([, code = ""]) => code);
  if (first === undefined) throw new Error(`the README of ${name} has no example`);
  return [first, ...rest];
}

/** An example as a CommonJS user would write it. */
export function withRequire(code: string): string {
  const requires = [...code.matchAll(IMPORT)].map(
    ([, names = "", from]) => `const ${names.replaceAll(" as ", ": ")} = require(${from});\n`,
  );
  return `${requires.join("")}(async () => {\n${code.replace(IMPORT, "")}})();\n`;
}

/**
 * Runs an example, which must print what the comment after each `console.log` says.
 *
 * @param built What to run in its place, such as its bundle.
 */
export async function expectExample(
  project: Project,
  file: string,
  code: string,
  built: string = code,
): Promise<void> {
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
  const server = code.includes("VALKEY_URL") ? await startValkey() : undefined;
  try {
    Object.assign(project.env, { VALKEY_URL: server?.url, TMPDIR: project.dir });
    project.write(file, built);
    expect((await project.run("node", file)).split("\n")).toEqual(promised);
  } finally {
    Object.assign(project.env, { VALKEY_URL: undefined, TMPDIR: process.env.TMPDIR });
    await server?.stop();
  }
}

const COMMANDS: Record<string, (project: Project) => Promise<void>> = {
  async "cache-sim"(project) {
    project.write("trace.csv", `time,url\n${"1,/a\n2,/b\n3,/c\n".repeat(50)}`);
    const args = ["trace.csv", "--column", "url", "--sizes", "2"];
    expect(await project.run("npx", "cache-sim", ...args)).toMatch(/belady/i);
  },
  async "cache-disk"(project) {
    const fill = `const cache = await (await import("@cache/disk")).DiskCache.open({ dir: "kept" });
      await cache.set("key", "value".repeat(10_000));
      await cache.close();`;
    await project.run("node", "--input-type=module", "--eval", fill);
    const stats = await project.run("npx", "cache-disk", "stats", "kept", "--json");
    expect(JSON.parse(stats)).toMatchObject({ entries: 1 });
  },
};

/** Gives an installed command some real work. */
export async function expectCommand(project: Project, command: string): Promise<void> {
  const use = COMMANDS[command];
  if (use === undefined) throw new Error(`no check is written for the command ${command}`);
  await use(project);
}
