import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";

it("infers the types of what a user writes", () => {
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2023".split(" ");
  const tsc = ["../../node_modules/typescript/bin/tsc", ...flags, "test/fixtures/inference.ts"];
  expect(spawnSync(process.execPath, tsc, { encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});
