import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Bench } from "../src/harness/bench.ts";
import { main } from "../src/harness/cli.ts";
import { forkContender } from "../src/harness/contender-process.ts";
import { readTrace } from "../src/harness/data.ts";
import { formatResults } from "../src/harness/markdown.ts";
import { bytesPer } from "../src/harness/meters.ts";
import { ratioOf } from "../src/harness/results.ts";
import { Samples } from "../src/harness/samples.ts";
import { dataFolder, generatedTrace } from "./smoke.ts";

afterEach(() => vi.unstubAllEnvs());

const samplesOf = (times) =>
  new Samples(
    new Map(Object.entries(times).map(([name, all]) => [name, all.map((ns) => ({ ns }))])),
  );

function newBench() {
  const results = { suite: "x", ratios: [], values: [], tables: [], notes: [], failures: [] };
  return { bench: new Bench({ dataDir: "" }, results), results };
}

async function cli(args, files = {}) {
  vi.stubEnv("CACHE_DATA_DIR", dataFolder(files));
  const [out, err] = [[], []];
  const code = await main(args, { log: (s) => out.push(s), error: (s) => err.push(s) });
  return { code, out: out.join("\n"), err: err.join("\n") };
}

describe("ratios", () => {
  const samples = samplesOf({ ours: [10, 20, 40], slow: [90, 90, 90], fast: [40, 30, 80] });

  test("are the median of per-round ratios to the best peer", () => {
    expect(ratioOf(samples, { label: "a", target: 2 })).toMatchObject({
      peer: "fast",
      ratio: 2,
      spread: [1.75, 3],
      met: true,
    });
  });

  test("turn over when higher is better", () => {
    const ratio = ratioOf(samples, { label: "a", better: "higher", target: 1 });
    expect(ratio).toMatchObject({ peer: "slow", ratio: 20 / 90, met: false });
  });

  test("refuse a missing figure, and contenders that did different work", () => {
    expect(() => ratioOf(samples, { label: "a", figure: "ms" })).toThrow('undefined for "ms"');
    expect(() => samples.checkAgreement("ns")).toThrow('disagree on "ns"');
  });
});

test("the report marks what is met and what is short", () => {
  const { bench, results } = newBench();
  bench.ratio(samplesOf({ ours: [10], peer: [25] }), { label: "Get", target: 3 });
  bench.value({ label: "Start", value: 1.234, unit: "s", atMost: 5 });
  bench.value({ label: "Found", value: 72, atLeast: 73 });
  bench.table({ title: "Hits", columns: ["Trace", "Requests"], rows: [["a|b", 12345.6]] });
  bench.note("A note.");
  expect(formatResults(results).split("\n")).toEqual(
    expect.arrayContaining([
      "| Get | 10 ns | peer 25 ns | 2.5x | 2.5 to 2.5 | 3x | **short** |",
      "| Start | 1.23 s | at most 5 s | met |",
      "| Found | 72 | at least 73 | **short** |",
      "| a\\|b | 12,346 |",
      "A note.",
    ]),
  );
});

test("a failed cleanup does not stop the others", async () => {
  const { bench } = newBench();
  const dir = await bench.tempDir();
  bench.defer(() => Promise.reject(new Error("stuck")));
  await expect(bench.close()).rejects.toThrow("stuck");
  expect(existsSync(dir)).toBe(false);
});

test.each([
  ["heap", () => new Array(2 ** 21).fill(0.5)],
  ["array buffers", () => new Float64Array(2 ** 21)],
  ["WebAssembly memory", () => new WebAssembly.Memory({ initial: 256 })],
])("memory per entry counts %s", async (_, build) => {
  expect(await bytesPer(2 ** 21, build)).toBeCloseTo(8, 0);
});

test("a trace is read, and a bad line is named", () => {
  const dir = dataFolder({ good: gzipSync("3\r\n0\r\n"), bad: gzipSync("1\nx\n") });
  expect([...readTrace(join(dir, "good"))]).toEqual([3, 0]);
  expect(() => readTrace(join(dir, "bad"))).toThrow("line 2");
});

test("an error in a contender's process reaches the suite", async () => {
  const spec = { suite: "lru", module: "replay", name: "nobody", params: {} };
  await expect(forkContender(spec)).rejects.toThrow('no contender "nobody"');
});

describe("the command line", () => {
  test("runs one case in child processes and writes JSON", async () => {
    const json = join(dataFolder(), "out.json");
    const { code, out } = await cli(
      ["lru", "--only", "integers", "--rounds", "2", "--json", json],
      {
        "traces/oltp.txt.gz": generatedTrace(),
      },
    );
    expect(code).toBe(0);
    expect(out).toContain(`Node.js ${process.versions.node}`);
    expect(out).toContain("| Integer keys |");
    expect(JSON.parse(readFileSync(json, "utf8")).suites[0].ratios).toHaveLength(1);
  });

  test("names CACHE_DATA_DIR when data is missing", async () => {
    const result = await cli(["lru", "--only", "integers"]);
    expect(result).toMatchObject({ code: 1, out: expect.stringContaining("set CACHE_DATA_DIR") });
  });

  test("lists the cases", async () => {
    expect((await cli(["lru", "--list"])).out).toMatch(/^lru: integers .* memory-bytes$/);
  });

  test.each([
    [["nope"], 'no suite "nope"'],
    [["lru", "--only", "nope"], 'no case "nope"'],
    [["--rounds", "0"], "at least 1"],
  ])("refuses %j", async (args, message) => {
    expect(await cli(args)).toMatchObject({ code: 1, err: expect.stringContaining(message) });
  });
});
