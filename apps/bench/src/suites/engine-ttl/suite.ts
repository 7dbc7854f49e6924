import type { Suite } from "../../harness/suite.ts";
import type { HitParams } from "../exact/hit-loop.ts";

export default {
  async "fresh-hit"(bench) {
    const samples = await bench.measure<HitParams>({
      contenders: ["@cache/engine-ttl", "bentocache", "bentocache by reference"],
      params: { entries: bench.size(1000, 10), milliseconds: bench.size(100, 1) },
    });
    bench.ratio(samples, { label: "Fresh hit for one engine, hashing included", target: 1 });
  },
} satisfies Suite;
