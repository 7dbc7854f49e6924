import { TieredCache } from "@cache/tiered";
import { Int64Cache, type Key, ValkeyStore } from "@cache/valkey";
import { BentoCache, bentostore } from "bentocache";
import { memoryDriver } from "bentocache/drivers/memory";
import { redisBusDriver, redisDriver } from "bentocache/drivers/redis";
import { Cluster, Valkey } from "iovalkey";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { nanosecondsPer } from "../../harness/meters.ts";
import { type Kind, VALUES } from "./values.ts";

export interface Params {
  url: string;
  /** We set a TTL in both kinds of increment. The plain client does only in `"expiring"`. */
  operation: "read" | "increment" | "expiring" | "get" | "set" | "hit" | "miss";
  /** What `"get"`, `"set"`, `"hit"` and `"miss"` store. */
  kind?: Kind;
  /** Calls per round, each on a key of its own. */
  calls: number;
  inFlight: number;
}

/** Makes the call for one key, and resolves to what it read. */
type Call = (index: number) => Promise<unknown>;

const TTL = 3_600_000;
const TIMEOUT = 30_000;
const FILLERS = 256;
/** Entries in the memory of a two-tier cache. A round has more keys, so none is ever found there. */
const IN_MEMORY = 500;
const INCREMENT_AND_EXPIRE =
  "local t=redis.call('INCRBY',KEYS[1],ARGV[1]) redis.call('PEXPIRE',KEYS[1],ARGV[2]) return t";

/** An engine's response of ten results: about 2.5 kB. */
export const RESPONSE = Array.from({ length: 10 }, (_, i) => ({
  title: `Result ${i} about the caching of search responses`,
  url: `https://example.org/articles/${i}/caching`,
  content: "A sentence of the kind that an engine shows below a result. ".repeat(2),
  score: 1 / (i + 1),
}));

/** A value of `VALUES`, as against a counter's digits. */
const isText = (result: unknown): result is string =>
  typeof result === "string" && result.length >= 20;

function valuesOf({ kind = "rows", calls, operation }: Params): unknown[] {
  const isCounter = ["read", "increment", "expiring"].includes(operation);
  // Through JSON, so that the strings are flat, as those from a database are.
  return Array.from({ length: isCounter ? 0 : calls }, (_, i) =>
    JSON.parse(JSON.stringify(VALUES[kind](i))),
  );
}

async function drive(calls: number, inFlight: number, call: Call): Promise<number> {
  let next = 0;
  let sum = 0;
  const worker = async (): Promise<void> => {
    while (next < calls) {
      const result = await call(next++);
      sum += Array.isArray(result) || isText(result) ? result.length : Number(result);
    }
  };
  await Promise.all(Array.from({ length: inFlight }, worker));
  return sum;
}

async function contender(
  { calls, inFlight }: Params,
  [fill, call]: [fill: Call, call: Call],
  close: () => unknown,
): Promise<Contender> {
  await drive(calls, FILLERS, fill);
  return {
    async round() {
      let sum = 0;
      const ns = await nanosecondsPer(calls, async () => {
        sum = await drive(calls, inFlight, call);
      });
      return { perSecond: 1e9 / ns, µs: ns / 1000, sum };
    },
    close,
  };
}

async function plain(params: Params, enableAutoPipelining: boolean): Promise<Contender> {
  const { hostname: host, port, search } = new URL(params.url);
  const client = search
    ? new Cluster([{ host, port: Number(port) }], { enableAutoPipelining })
    : new Valkey(Number(port), host, { enableAutoPipelining });
  const prefix = `${enableAutoPipelining ? "auto" : "bare"}:user`;
  const names = Array.from({ length: params.calls }, (_, i) => `${prefix}${i}:20000`);
  const name = (i: number): string => names[i] as string;
  const fill: Call = (i) => client.incrby(name(i), i);
  const values = valuesOf(params);
  const set: Call = (i) => client.set(name(i), JSON.stringify(values[i]), "PX", TTL);
  const script = String(await client.script("LOAD", INCREMENT_AND_EXPIRE));
  const operations: Partial<Record<Params["operation"], [Call, Call]>> = {
    read: [fill, (i) => client.get(name(i))],
    increment: [fill, (i) => client.incrby(name(i), 1)],
    expiring: [fill, (i) => client.evalsha(script, 1, name(i), 1, TTL)],
    get: [set, async (i) => JSON.parse((await client.get(name(i))) as string)],
    set: [set, (i) => set(i).then((reply) => reply === "OK")],
  };
  return contender(params, operations[params.operation] as [Call, Call], () => client.disconnect());
}

/**
 * Reads through memory and Valkey. For a hit the keys are in Valkey alone, and for a miss each call
 * has a new key, whose value is loaded at once and written to both tiers.
 */
async function twoTiers(
  params: Params,
  getOrLoad: (key: string, load: () => unknown) => Promise<unknown>,
  close: () => unknown,
): Promise<Contender> {
  const values = valuesOf(params);
  const counts = { keys: 0, loads: 0 };
  const read = (key: number, i: number): Promise<unknown> =>
    getOrLoad(`page:${key}`, () => {
      counts.loads++;
      return values[i];
    });
  const known: Call = (i) => read(i, i);
  const call: Call = params.operation === "hit" ? known : (i) => read(-++counts.keys, i);
  const { round } = await contender(params, [known, call], close);
  return {
    async round() {
      counts.loads = 0;
      return { ...(await round()), loads: counts.loads };
    },
    close,
  };
}

function tiered(params: Params, keyPrefix: string, memory: object): Promise<Contender> {
  const store = new ValkeyStore({ url: params.url, keyPrefix, timeout: TIMEOUT });
  const cache = new TieredCache({ store, memory, ttl: TTL, storeTimeout: TIMEOUT });
  const close = (): Promise<void> => cache.close().then(() => store.close());
  return twoTiers(params, (key, load) => cache.getOrLoad(key, load), close);
}

export default {
  "@cache/tiered": (params) => tiered(params, "entries", { maxEntries: IN_MEMORY }),
  "@cache/tiered, bounded by bytes": (params) =>
    tiered(params, "bytes", { maxEntries: IN_MEMORY, maxBytes: 64 * 1024 * 1024 }),
  bentocache(params) {
    const { hostname: host, port } = new URL(params.url);
    const connection = { host, port: Number(port) };
    const both = bentostore()
      .useL1Layer(memoryDriver({ maxItems: IN_MEMORY }))
      .useL2Layer(redisDriver({ connection }))
      .useBus(redisBusDriver({ connection }));
    const cache = new BentoCache({ default: "both", stores: { both } });
    return twoTiers(
      params,
      (key, factory) => cache.getOrSet({ key, factory, ttl: TTL }),
      () => cache.disconnectAll(),
    );
  },
  "@cache/valkey"(params) {
    const options = { url: params.url, keyPrefix: "ours", timeout: TIMEOUT };
    const keys = Array.from({ length: params.calls }, (_, i) => ({
      entity: `user${i}`,
      bucket: 20_000,
    }));
    const key = (i: number): Key => keys[i] as Key;
    const counts = new Int64Cache(options);
    const store = new ValkeyStore(options);
    const fill: Call = (i) => counts.mergeUpdate(key(i), i);
    const values = valuesOf(params);
    const set: Call = (i) => store.set(key(i).entity, values[i], { ttl: TTL });
    const increment: Call = (i) => counts.mergeUpdate(key(i), 1, { ttl: TTL });
    const operations: Partial<Record<Params["operation"], [Call, Call]>> = {
      read: [fill, (i) => counts.get(key(i))],
      increment: [fill, increment],
      expiring: [fill, increment],
      get: [set, (i) => store.get(key(i).entity)],
      set: [set, set],
    };
    return contender(params, operations[params.operation] as [Call, Call], () =>
      Promise.all([counts.close(), store.close()]),
    );
  },
  iovalkey: (params) => plain(params, false),
  "iovalkey, auto-pipelining": (params) => plain(params, true),
} satisfies Contenders<Params>;
