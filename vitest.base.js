import { basename, join } from "node:path";
import { defineConfig } from "vitest/config";

/**
 * Parts of core that are tested through the package built on them, whose run holds them to the same 80%.
 *
 * @type {Record<string, string>}
 */
const CORE_TESTED_IN = {
  lru: "tables/{bounded-map,ordered-table}.ts",
  tiered: "read-through/{guard/*,invalidation/*marks,backoff,freshness,read-through,turns}.ts",
};

/** @type {(pattern: string) => string} */
const inCore = (pattern) => join(import.meta.dirname, "packages/core/src", pattern);
const name = basename(process.cwd());
const own = CORE_TESTED_IN[name];
const borrowed = own === undefined ? [] : [inCore(own)];

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    reporters: ["default", "json"],
    outputFile: { json: `reports/tests-node${Number.parseInt(process.versions.node, 10)}.json` },
    coverage: {
      enabled: !process.env.CACHE_NO_COVERAGE,
      include: [join(process.cwd(), "src/**/*.ts"), ...borrowed],
      exclude: name === "core" ? Object.values(CORE_TESTED_IN).map(inCore) : [],
      allowExternal: borrowed.length > 0,
      reporter: ["text-summary", "json"],
      reportsDirectory: "reports/coverage",
      thresholds: { lines: 80 },
    },
  },
});
