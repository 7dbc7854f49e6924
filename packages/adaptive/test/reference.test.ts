import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, it } from "vitest";

// A relative CACHE_DATA_DIR is taken from the repository's root.
const traces = resolve("../..", process.env.CACHE_DATA_DIR || "../shared/data", "traces");

const TOLERANCES = { lru: 0.01, fifo: 0.01, arc: 1, "2q": 1, sieve: 1, s3fifo: 1, lirs: 1 };

it.skipIf(!existsSync(`${traces}/reference.json`))(
  "agrees with the reference hit ratios, and beats them by adapting",
  () => {
    const cells = JSON.parse(readFileSync(`${traces}/reference.json`, "utf8"));
    const adaptive = [];
    for (const name of new Set(cells.map((cell) => cell.trace))) {
      const own = cells.filter((cell) => cell.trace === name);
      const args = [
        ...["dist/cache-sim.js", `${traces}/${name}.txt.gz`, "--json", "-"],
        ...["--sizes", own.map((cell) => cell.capacity).join()],
        ...["--policies", Object.keys(TOLERANCES).join()],
      ];
      const { results } = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
      for (const { trace, capacity, belady, ...columns } of own) {
        const { hitRatios } = results.find((result) => result.size === capacity);
        for (const [policy, points] of Object.entries({ ...TOLERANCES, belady: 0.01 })) {
          const gap = Math.abs(100 * hitRatios[policy] - (columns[policy] ?? belady));
          expect(gap, `${policy} on ${trace} at ${capacity}`).toBeLessThanOrEqual(points);
        }
        const behind = Math.max(...Object.values(columns)) - 100 * hitRatios.adaptive;
        expect(behind, `adaptive on ${trace} at ${capacity}`).toBeLessThanOrEqual(1.5);
        adaptive.push(100 * hitRatios.adaptive);
      }
    }
    expect(adaptive).toHaveLength(14);
    expect(adaptive.reduce((a, b) => a + b) / adaptive.length).toBeGreaterThanOrEqual(62);
  },
  300_000,
);
