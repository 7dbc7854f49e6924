import { existsSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { examplesOf, expectCommand, expectExample } from "../src/examples.ts";
import { Project } from "../src/project.ts";
import { copyRepository, libraries } from "../src/workspace.ts";

let repository: Project;
let url: string;

beforeAll(async () => {
  repository = await copyRepository();
  url = `git+file://${repository.dir}`;
});
afterAll(() => repository.close());

function emptyProject() {
  const project = new Project();
  onTestFinished(() => project.close());
  return project;
}

describe.each(libraries.map((library) => [library.name, library]))("%s, from git", (_, library) => {
  it("is installed by pnpm once its build is approved, and works", async () => {
    const project = emptyProject();
    const commit = await repository.run("git", "rev-parse", "HEAD");
    const key = `${library.name}@${url}#${commit}&path:${library.folder}`;
    project.write("pnpm-workspace.yaml", `onlyBuiltDependencies:\n  - "${key}"\n`);
    await project.run("pnpm", "add", `${url}#path:${library.folder}`);

    await expectExample(project, "example.mjs", examplesOf(library)[0]);
    for (const { types } of library.entries) {
      expect(existsSync(project.path("node_modules", library.name, types)), types).toBe(true);
    }
    for (const command of Object.keys(library.manifest.bin ?? {})) {
      await expectCommand(project, command);
    }
  });
});
