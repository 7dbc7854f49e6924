import { mergeConfig } from "vitest/config";
import base from "../vitest.base.js";

/** Milliseconds for an install that starts with empty caches and builds from source. */
const PATIENCE = 15 * 60_000;

export default mergeConfig(base, {
  test: {
    coverage: { enabled: false },
    testTimeout: PATIENCE,
    hookTimeout: PATIENCE,
    maxWorkers: 2,
  },
});
