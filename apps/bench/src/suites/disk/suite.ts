import type { Suite } from "../../harness/suite.ts";
import type { ThroughputParams } from "./contenders.ts";
import type { ScaleParams } from "./scale.ts";
import type { StallParams } from "./stalls.ts";

const CORPUS = "scifact/corpus.jsonl";

export default {
  async throughput(bench) {
    const samples = await bench.measure<ThroughputParams>({
      contenders: ["@cache/disk", "cacache"],
      params: {
        dir: await bench.tempDir(),
        corpus: bench.dataPath(CORPUS),
        count: bench.size(5000, 20),
      },
      rounds: 3,
      warmups: 0,
    });
    samples.checkAgreement("characters");
    for (const figure of ["set", "get"]) {
      bench.ratio(samples, { label: `${figure}, 5 KB values`, figure, unit: "µs", target: 2.5 });
    }
  },

  async scale(bench) {
    const entries = bench.size(100_000, 200);
    const samples = await bench.measure<ScaleParams>({
      module: "scale",
      contenders: ["larger", "smaller"],
      params: { dir: await bench.tempDir(), entries },
      rounds: 3,
      warmups: 0,
    });
    bench.ratio(samples, {
      label: `set when full, ${entries} entries to ${entries / 10}`,
      figure: "set",
      unit: "µs",
    });
    bench.value({
      label: `open after a clean close, ${samples.median("larger", "held")} entries`,
      value: samples.median("larger", "open"),
      unit: "ms",
      atMost: 500,
    });
    bench.value({
      label: "deletePrefix among them, matching none",
      value: samples.median("larger", "sweep"),
      unit: "ms",
    });
  },

  async stalls(bench) {
    const shapes = ["random bytes", "abstracts", "small records", "small integers"];
    const samples = await bench.measure<StallParams>({
      module: "stalls",
      contenders: shapes,
      params: {
        dir: await bench.tempDir(),
        corpus: bench.dataPath(CORPUS),
        bytes: bench.size(8e6, 2000),
      },
      rounds: 5,
      warmups: 0,
    });
    for (const shape of shapes) {
      for (const figure of ["set", "get"]) {
        const value = samples.median(shape, figure);
        bench.value({
          label: `longest stall, ${figure} of ${shape}`,
          value,
          unit: "ms/MB",
          atMost: 20,
        });
      }
    }
  },
} satisfies Suite;
