import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";

/** Runs a module in a new process, in the package's folder, and returns what it prints. */
export function runModule(code: string, flags: string[] = []) {
  const args = [...flags, "--input-type=module", "--eval", code];
  const env = { ...process.env, FORCE_COLOR: "0" };
  return execFileSync(process.execPath, args, { encoding: "utf8", timeout: 30_000, env }).trim();
}

/**
 * Runs each `js` block of the package's README against the built package. A comment after a
 * `console.log` is what that line must print.
 */
export function readmeExamples() {
  const { name } = JSON.parse(readFileSync("package.json", "utf8"));
  const blocks = [...readFileSync("README.md", "utf8").matchAll(/```js\n(.*?)```/gs)];

  it("has README examples that print what they say", () => {
    expect(blocks.length).toBeGreaterThan(0);
    for (const [, code = ""] of blocks) {
      const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(
        (match) => match[1],
      );
      expect(promised).not.toEqual([]);
      expect(runModule(code).split("\n")).toEqual(promised);
    }
  });

  it("loads through require(), with no workspace import left in the build", () => {
    const code = `import { createRequire } from "node:module";
      console.log(Object.keys(createRequire(process.cwd() + "/")("${name}")).length > 0);`;
    expect(runModule(code)).toBe("true");
    expect(readFileSync("dist/index.js", "utf8")).not.toMatch(/from "(@cache\/|prom-client)/);
  });
}
