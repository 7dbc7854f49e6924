import { startValkey } from "@cache/core/testing/valkey-server";
import type { Bench } from "../../harness/bench.ts";
import type { Suite } from "../../harness/suite.ts";
import type { TieredParams } from "./contenders.ts";

const BENTOCACHE = ["bentocache", "bentocache by reference"];

async function memoryHit(bench: Bench, ours: string, label: string, url?: string): Promise<void> {
  const samples = await bench.measure<TieredParams>({
    contenders: [ours, "cache-manager", ...BENTOCACHE],
    params: { entries: bench.size(1000, 10), milliseconds: bench.size(100, 1), url },
  });
  bench.ratio(samples, { label: `${label}, to wrap`, peers: ["cache-manager"], target: 7 });
  bench.ratio(samples, { label: `${label}, to getOrSet`, peers: BENTOCACHE, target: 30 });
}

export default {
  hit: (bench) => memoryHit(bench, "@cache/tiered", "Memory hit with a TTL"),

  async "fleet-hit"(bench) {
    const server = await startValkey();
    bench.defer(() => server.stop());
    const label = "Memory hit over Valkey, with a TTL and a tag in each call";
    await memoryHit(bench, "@cache/tiered in a fleet", label, server.url);
  },
} satisfies Suite;
