import type { Suite } from "../../harness/suite.ts";
import type { ThroughputParams } from "./contenders.ts";
import type { ScaleParams } from "./scale.ts";
import type { StallParams } from "./stalls.ts";
import type { StreamParams } from "./streams.ts";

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
    for (const [figure, target] of Object.entries({ set: 2.5, get: 3 })) {
      bench.ratio(samples, { label: `${figure}, 5 KB values`, figure, unit: "µs", target });
    }
  },

  async streams(bench) {
    const samples = await bench.measure<StreamParams>({
      module: "streams",
      contenders: ["@cache/disk", "cacache"],
      params: { dir: await bench.tempDir(), chunks: bench.size(16_384, 9) },
      rounds: 3,
      warmups: 0,
    });
    samples.checkAgreement("bytes");
    for (const figure of ["write", "read"]) {
      bench.ratio(samples, { label: `${figure} a 1 GiB stream`, figure, unit: "ms", target: 1 });
    }
    const value = Math.max(...samples.values("@cache/disk", "rss"));
    bench.value({ label: "peak RSS with those streams", value, unit: "MiB", atMost: 200 });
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
    for (const figure of ["set", "get"]) {
      const label = `${figure} when full, ${entries} entries to ${entries / 10}`;
      bench.ratio(samples, { label, figure, unit: "µs" });
    }
    bench.value({
      label: `open after a clean close, ${samples.median("larger", "held")} entries`,
      value: samples.median("larger", "open"),
      unit: "ms",
      atMost: 500,
    });
    const listings = {
      sweep: "deletePrefix among them, matching none, with every shard changed",
      list: "keys among them, matching ten, with no shard changed",
    };
    for (const [figure, label] of Object.entries(listings)) {
      bench.value({ label, value: samples.median("larger", figure), unit: "ms" });
    }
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
          atMost: 10,
        });
      }
    }
  },
} satisfies Suite;
