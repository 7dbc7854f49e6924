import { readFileSync } from "node:fs";
import { readmeExamples, runModule } from "@cache/core/testing/readme-examples";
import { hasValkey, startValkey } from "@cache/core/testing/valkey-server";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { shared } from "./fixture.ts";

describe.runIf(hasValkey())("the docs", () => {
  const server = shared(startValkey);
  beforeEach(() => void vi.stubEnv("VALKEY_URL", server().url));

  readmeExamples();

  it("come with declarations that do not need iovalkey's, which need @types/node", () => {
    expect(readFileSync("dist/index.d.ts", "utf8")).not.toMatch(/^import .*"(iovalkey|node:)/m);
  });

  it("have a recipe for a fleet that prints what it says", () => {
    const [, code] = /```js\n(.*?)```/s.exec(readFileSync("../../docs/scaling.md", "utf8"));
    const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map((match) => match[1]);
    expect(runModule(code).split("\n")).toEqual(promised);
  });
});
