import type { Suite } from "../../harness/suite.ts";
import type { HitParams } from "./hit-loop.ts";

export default {
  async hit(bench) {
    const samples = await bench.measure<HitParams>({
      contenders: ["@cache/exact", "cache-manager", "bentocache", "bentocache by reference"],
      params: { entries: bench.size(1000, 10), milliseconds: bench.size(100, 1) },
    });
    bench.ratio(samples, { label: "getOrLoad hit, to wrap", peers: ["cache-manager"], target: 5 });
    bench.ratio(samples, {
      label: "getOrLoad hit, to getOrSet",
      peers: ["bentocache", "bentocache by reference"],
      target: 30,
    });
  },
} satisfies Suite;
