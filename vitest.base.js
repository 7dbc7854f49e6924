import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 60_000,
    hookTimeout: 60_000,
    reporters: ["default", "json"],
    outputFile: { json: `reports/tests-node${Number.parseInt(process.versions.node, 10)}.json` },
    coverage: {
      enabled: true,
      include: ["src/**/*.ts"],
      reporter: ["text-summary", "json"],
      reportsDirectory: "reports/coverage",
      thresholds: { lines: 80 },
    },
  },
});
