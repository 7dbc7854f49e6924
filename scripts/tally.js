// Usage: node scripts/tally.js [FAILED_STEP...]
// Sums every package's test reports. A test file that did not run, a package with no report and a
// failed step each count as a failure, so that the last line never looks better than the run was.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.js";

/**
 * @typedef {object} Report
 * @property {{ name: string, status: string, assertionResults: { fullName: string, status: string }[] }[]} testResults
 */

const failures = process.argv.slice(2).map((step) => `step: ${step}`);
let passed = 0;
let skipped = 0;

const folders = ["packages", "apps"]
  .flatMap((group) => readdirSync(join(root, group)).map((name) => join(group, name)))
  .filter((folder) => existsSync(join(root, folder, "package.json")));

for (const folder of folders) {
  const reports = join(root, folder, "reports");
  const names = existsSync(reports)
    ? readdirSync(reports).filter((name) => /^tests.*\.json$/.test(name))
    : [];
  if (names.length === 0) failures.push(`${folder}: its tests did not run`);
  for (const name of names) {
    /** @type {Report} */
    const report = JSON.parse(readFileSync(join(reports, name), "utf8"));
    for (const file of report.testResults) {
      const failed = file.assertionResults.filter(({ status }) => status === "failed");
      const passes = file.assertionResults.filter(({ status }) => status === "passed").length;
      passed += passes;
      skipped += file.assertionResults.length - passes - failed.length;
      failures.push(...failed.map(({ fullName }) => `${folder} (${name}): ${fullName}`));
      if (file.status === "failed" && failed.length === 0) failures.push(file.name);
    }
  }
}

for (const failure of failures) console.log(`FAILED ${failure}`);
console.log(
  `${passed} passed, ${failures.length} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`,
);
process.exitCode = failures.length > 0 ? 1 : 0;
