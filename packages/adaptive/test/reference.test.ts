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
    const caffeine = JSON.parse(readFileSync(`${traces}/caffeine-3.3.1.json`, "utf8"));
    for (const [at, cell] of cells.entries()) cell.caffeine = caffeine[at].caffeine;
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
    expect(adaptive.reduce((a, b) => a + b) / adaptive.length).toBeGreaterThanOrEqual(63.1);
  },
  300_000,
);

it.skipIf(!existsSync(`${traces}/sized-reference.json`)).each([
  ["hits", "hitRatios", 0, 52.5],
  ["bytes", "byteHitRatios", 1, 17.6],
])("agrees with the sized references, and maximizes %s", (aim, figure, column, target) => {
  const cells = JSON.parse(readFileSync(`${traces}/sized-reference.json`, "utf8"));
  const adaptive = cells.map(({ trace, maxBytes, lru, gdsf }) => {
    const args = [
      `${traces}/${trace}.sized.txt.gz`,
      "-s",
      `${maxBytes}B`,
      "-p",
      "lru,gdsf",
      "--maximize",
      aim,
    ];
    const output = execFileSync(process.execPath, ["dist/cache-sim.js", ...args, "--json", "-"], {
      stdio: "pipe",
    });
    const ratios = JSON.parse(output).results[0][figure];
    expect(100 * ratios.lru).toBeCloseTo(lru[column], 1);
    if (aim === "hits") expect(100 * ratios.gdsf).toBeCloseTo(gdsf[column], 1);
    return 100 * ratios.adaptive;
  });
  expect(adaptive.reduce((a, b) => a + b) / 4).toBeGreaterThanOrEqual(target);
});
