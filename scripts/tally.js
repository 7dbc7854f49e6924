// Usage: node scripts/tally.js [FAILED_STEP...]
// Sums every package's test reports. A test file that did not run, a missing report and a
// failed step each count as a failure, so that the last line never looks better than the run was.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { members } from "./members.js";
import { root } from "./workspace.js";

/**
 * @typedef {object} Report
 * @property {{ name: string, status: string, assertionResults: { fullName: string, status: string }[] }[]} testResults
 */

const failures = process.argv.slice(2).map((step) => `step: ${step}`);
let passed = 0;
let skipped = 0;

/** @type {(major: number) => string} */
const reportOn = (major) => `tests-node${major}.json`;
const here = reportOn(Number.parseInt(process.versions.node, 10));

for (const { folder, manifest } of members(root)) {
  // The checks have no `test` script, and run once.
  for (const name of new Set(manifest.scripts?.test ? [here, reportOn(24)] : [here])) {
    const path = join(root, folder, "reports", name);
    if (!existsSync(path)) {
      failures.push(`${folder} (${name}): its tests did not run`);
      continue;
    }
    /** @type {Report} */
    const report = JSON.parse(readFileSync(path, "utf8"));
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
