import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { root } from "../../scripts/workspace.js";
import { apiReport } from "../src/api-report.ts";
import { Project } from "../src/project.ts";
import { libraries } from "../src/workspace.ts";

const fileOf = (specifier) => `${specifier.replace("@cache/", "").replaceAll("/", ".")}.api.md`;

for (const { folder, entries } of libraries) {
  for (const { specifier, types } of entries) {
    it(`${specifier} has the API in its report; \`npm run api\` records a change`, async () => {
      const report = apiReport(join(root, folder), types).replace(/"@cache\/.*"/, `"${specifier}"`);
      await expect(report).toMatchFileSnapshot(join(root, "api", fileOf(specifier)));
    });
  }
}

it("has no report of a subpath that is gone", () => {
  const files = libraries.flatMap(({ entries }) =>
    entries.map(({ specifier }) => fileOf(specifier)),
  );
  const reports = readdirSync(join(root, "api"));
  expect(reports.filter((file) => !files.includes(file))).toEqual([]);
});

it("reports a change to a type that is not exported, and none to a comment", () => {
  const project = new Project();
  onTestFinished(() => project.close());
  const [before, reworded, changed] = [
    ["Old.", "number"],
    ["New.", "number"],
    ["Old.", "string"],
  ].map(([comment, type]) => {
    const open = `/** ${comment} */\ndeclare function open(options: Options): void;`;
    project.write("index.d.ts", `interface Options { ttl: ${type} }\n${open}\nexport { open };`);
    return apiReport(project.dir, "index.d.ts");
  });
  expect(reworded).toBe(before);
  expect(changed).not.toBe(before);
});
