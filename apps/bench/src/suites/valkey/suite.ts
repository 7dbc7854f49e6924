import {
  startValkey,
  startValkeyCluster,
  type ValkeyServer,
} from "@cache/core/testing/valkey-server";
import {
  HllCache,
  Int64Cache,
  ValkeyConnection,
  ValkeyStore,
  ValkeyWatermarks,
} from "@cache/valkey";
import type { Bench } from "../../harness/bench.ts";
import type { Figures } from "../../harness/contender.ts";
import { Samples } from "../../harness/samples.ts";
import { quantile } from "../../harness/statistics.ts";
import type { Suite } from "../../harness/suite.ts";
import clients, { type Params, RESPONSE } from "./contenders.ts";
import { measureDelays } from "./delay.ts";
import { type Kind, VALUES } from "./values.ts";

const IN_FLIGHT = 512;
const VALUES_IN_FLIGHT = 256;
const KINDS = Object.keys(VALUES) as Kind[];
const OURS = "@cache/valkey";
const PLAIN = "iovalkey";
const PIPELINED = "iovalkey, auto-pipelining";
/** "At most 15% slower", as a ratio. */
const LONE_TARGET = 1 / 1.15;

async function serve(bench: Bench): Promise<ValkeyServer> {
  const server = await startValkey();
  bench.defer(() => server.stop());
  return server;
}

async function throughput(
  bench: Bench,
  label: string,
  load: Pick<Params, "url" | "operation" | "calls" | "kind">,
  target?: number,
): Promise<void> {
  const inFlight = load.kind ? VALUES_IN_FLIGHT : IN_FLIGHT;
  const params = { ...load, calls: bench.size(load.calls, 600), inFlight };
  const contenders = [OURS, PLAIN, PIPELINED];
  const samples = await bench.measure<Params>({ contenders, params, rounds: 9 });
  samples.checkAgreement("sum");
  const ratio = { figure: "perSecond", unit: "calls/s", better: "higher" } as const;
  bench.ratio(samples, { ...ratio, label, peers: [PLAIN], target });
  bench.ratio(samples, { ...ratio, label: `${label}, beside auto-pipelining`, peers: [PIPELINED] });
}

/**
 * Both clients in this process, in short turns. A lone call's time depends most on whether the kernel
 * runs client and server on one core, and only in one process is that the same for both.
 */
async function inTurns(
  bench: Bench,
  operation: Params["operation"],
  kind?: Kind,
): Promise<Samples> {
  const params = { url: (await serve(bench)).url, operation, kind, calls: 50, inFlight: 1 };
  const running = await Promise.all(
    ([OURS, PLAIN] as const).map(async (name) => {
      const contender = await clients[name](params);
      bench.defer(() => contender.close?.());
      return { name, contender, rounds: [] as Figures[] };
    }),
  );
  for (let round = -bench.size(100, 0); round < bench.size(200, 1); round++) {
    for (const { contender, rounds } of round % 2 ? running : running.toReversed()) {
      const figures = await contender.round();
      if (round >= 0) rounds.push(figures);
    }
  }
  return new Samples(new Map(running.map(({ name, rounds }) => [name, rounds])));
}

async function twoTiers(
  bench: Bench,
  operation: "hit" | "miss",
  label: string,
  target: number,
): Promise<void> {
  const { url } = await serve(bench);
  const params = { url, operation, calls: bench.size(3000, 800), inFlight: VALUES_IN_FLIGHT };
  const ours = ["@cache/tiered", "@cache/tiered, bounded by bytes"];
  const samples = await bench.measure<Params>({
    contenders: [...ours, "bentocache"],
    params,
    rounds: 9,
    // V8 is still compiling both libraries until then.
    warmups: 6,
  });
  samples.checkAgreement("sum");
  samples.checkAgreement("loads");
  const ratio = { figure: "µs", peers: ["bentocache"], target };
  bench.ratio(samples, { ...ratio, label });
  bench.ratio(samples, { ...ratio, label: `${label}, with sizes estimated`, subject: ours[1] });
}

export default {
  async reads(bench) {
    const { url } = await serve(bench);
    await throughput(
      bench,
      "Counter reads, 512 in flight",
      { url, operation: "read", calls: 30_000 },
      3,
    );
  },

  async increments(bench) {
    const { url } = await serve(bench);
    const label = "Increments with a TTL against bare INCRBY, 512 in flight";
    await throughput(bench, label, { url, operation: "increment", calls: 30_000 }, 1.25);
  },

  async lone(bench) {
    for (const [operation, label] of [
      ["read", "A lone read"],
      ["expiring", "A lone increment with a TTL against the same by EVALSHA"],
      ["increment", "A lone increment with a TTL against bare INCRBY"],
    ] as const) {
      const samples = await inTurns(bench, operation);
      samples.checkAgreement("sum");
      bench.ratio(samples, { label, figure: "µs", target: LONE_TARGET });
    }
  },

  async values(bench) {
    for (const kind of KINDS) {
      const load = { url: (await serve(bench)).url, operation: "get", kind, calls: 5000 } as const;
      await throughput(bench, `ValkeyStore.get of ${kind} against GET and JSON.parse`, load, 1.3);
    }
  },

  async sets(bench) {
    for (const kind of ["rows", "20 bytes"] as const) {
      const load = { url: (await serve(bench)).url, operation: "set", kind, calls: 5000 } as const;
      await throughput(bench, `ValkeyStore.set of ${kind} against JSON.stringify and SET`, load);
    }
  },

  async "lone-values"(bench) {
    for (const [operation, kind] of [
      ["get", "rows"],
      ["get", "prose"],
      ["get", "20 bytes"],
      ["set", "rows"],
    ] as const) {
      const samples = await inTurns(bench, operation, kind);
      samples.checkAgreement("sum");
      bench.ratio(samples, { label: `A lone ${operation} of ${kind}`, figure: "µs" });
    }
  },

  "tiered-hit": (bench) => twoTiers(bench, "hit", "TieredCache, a hit in Valkey", 2.5),
  "tiered-miss": (bench) => twoTiers(bench, "miss", "TieredCache, a miss", 1.5),

  async cluster(bench) {
    const cluster = await startValkeyCluster();
    bench.defer(() => cluster.stop());
    const load = { url: cluster.url, operation: "read", calls: 10_000 } as const;
    await throughput(bench, "Counter reads on three nodes, 512 in flight", load);
  },

  async watermarks(bench) {
    const { seen, flushed } = await measureDelays((await serve(bench)).url, bench.size(500, 5));
    const row = (name: string, delays: number[]): (string | number)[] => [
      name,
      ...[0.5, 0.99].map((share) => quantile(delays, share)),
    ];
    bench.table({
      title: "Milliseconds from an advance",
      columns: ["Until", "p50", "p99"],
      rows: [row("another process sees it", seen), row("flush resolves", flushed)],
    });
  },

  async memory(bench) {
    const server = await serve(bench);
    const connection = new ValkeyConnection({ url: server.url, timeout: 30_000 });
    const shared = { connection, keyPrefix: "search" };
    const [counts, hll, store] = [
      new Int64Cache(shared),
      new HllCache(shared),
      new ValkeyStore(shared),
    ];
    const watermarks = new ValkeyWatermarks(shared);
    bench.defer(() => watermarks.close().then(() => connection.close()));
    const ttl = 3_600_000;
    const elements = Array.from({ length: 5000 }, (_, i) => `query ${i}`);
    const name = (i: number): string => `cache:resp:wikipedia:${String(i).padStart(16, "0")}`;
    const used = async (): Promise<number> => {
      const info = await server.cli("info", "memory");
      const field = (label: string): number =>
        Number(new RegExp(`^${label}:(\\d+)`, "m").exec(info)?.[1]);
      return field("used_memory") - field("mem_clients_normal");
    };
    const kinds: [label: string, count: number, add: (i: number) => Promise<unknown>][] = [
      [
        "a counter with a TTL",
        20_000,
        (i) => counts.mergeUpdate({ entity: "wikipedia", bucket: i }, 1e6, { ttl }),
      ],
      [
        "a full HyperLogLog",
        200,
        (i) => hll.addMany({ entity: "queries", bucket: i }, elements, { ttl }),
      ],
      ["a response of ten results", 5000, (i) => store.set(name(i), RESPONSE, { ttl })],
      ["a watermark", 20_000, async (i) => watermarks.advance(name(i)) && watermarks.flush()],
    ];
    for (const [label, full, add] of kinds) {
      const count = bench.size(full, 20);
      await add(count);
      const before = await used();
      await Promise.all(Array.from({ length: count }, (_, i) => add(i)));
      bench.value({
        label: `Server memory for ${label}`,
        value: ((await used()) - before) / count,
        unit: "bytes",
      });
    }
  },
} satisfies Suite;
