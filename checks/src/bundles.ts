import { build } from "esbuild";
import { expect } from "vitest";
import { expectExample } from "./examples.ts";
import { Project } from "./project.ts";

/** Work that reaches code which the README's first example does not load. */
const HEAVIER_WORK: Record<string, string> = {
  "@cache/disk": `{
    const cache = await DiskCache.open({ dir: "large" });
    await cache.set("value", "large ".repeat(200_000));
    console.log((await cache.get("value")).length); // 1200000
    await cache.setStream("stream", [Buffer.alloc(600_000)]);
    console.log(Buffer.concat(await (await cache.getStream("stream")).toArray()).length); // 600000
    await cache.close();
  }\n`,
};

/** A package's first example, and whatever else a bundle of it must be able to do. */
export function programOf(name: string, example: string): string {
  return example + (HEAVIER_WORK[name] ?? "");
}

/** A program in a project as one file, from esbuild with no loader, plugin or banner. It may not warn. */
export async function bundle(
  project: Project,
  code: string,
  options: { platform: "node" | "browser"; format: "esm" | "cjs" },
): Promise<string> {
  const { outputFiles, warnings } = await build({
    ...options,
    stdin: { contents: code, resolveDir: project.dir },
    bundle: true,
    write: false,
    logLevel: "silent",
  });
  expect(warnings.map(({ text }) => text)).toEqual([]);
  return outputFiles.map(({ text }) => text).join("");
}

/** Bundles a program, and runs it in a folder where nothing is installed. */
export async function expectBundle(
  project: Project,
  code: string,
  format: "esm" | "cjs",
): Promise<void> {
  const bundled = await bundle(project, code, { platform: "node", format });
  const elsewhere = new Project();
  try {
    await expectExample(elsewhere, format === "esm" ? "one.mjs" : "one.cjs", code, bundled);
  } finally {
    await elsewhere.close();
  }
}
