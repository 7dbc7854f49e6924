import { Int64Cache, type Key, ValkeyStore } from "@cache/valkey";
import { Cluster, Valkey } from "iovalkey";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { nanosecondsPer } from "../../harness/meters.ts";

export interface Params {
  url: string;
  /** We set a TTL in both kinds of increment. The plain client does only in `"expiring"`. */
  operation: "read" | "increment" | "expiring" | "response";
  /** Calls per round, each on a key of its own. */
  calls: number;
  inFlight: number;
}

/** Makes the call for one key, and resolves to what it read. */
type Call = (index: number) => Promise<unknown>;

const TTL = 3_600_000;
const TIMEOUT = 30_000;
const FILLERS = 256;
const INCREMENT_AND_EXPIRE =
  "local t=redis.call('INCRBY',KEYS[1],ARGV[1]) redis.call('PEXPIRE',KEYS[1],ARGV[2]) return t";

/** An engine's response of ten results: about 2.5 kB. */
export const RESPONSE = Array.from({ length: 10 }, (_, i) => ({
  title: `Result ${i} about the caching of search responses`,
  url: `https://example.org/articles/${i}/caching`,
  content: "A sentence of the kind that an engine shows below a result. ".repeat(2),
  score: 1 / (i + 1),
}));

async function drive(calls: number, inFlight: number, call: Call): Promise<number> {
  let next = 0;
  let sum = 0;
  const worker = async (): Promise<void> => {
    while (next < calls) {
      const result = await call(next++);
      sum += Array.isArray(result) ? result.length : Number(result);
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
  const script = String(await client.script("LOAD", INCREMENT_AND_EXPIRE));
  const operations: Record<Params["operation"], [Call, Call]> = {
    read: [fill, (i) => client.get(name(i))],
    increment: [fill, (i) => client.incrby(name(i), 1)],
    expiring: [fill, (i) => client.evalsha(script, 1, name(i), 1, TTL)],
    response: [
      (i) => client.set(name(i), JSON.stringify(RESPONSE), "PX", TTL),
      async (i) => JSON.parse(String(await client.get(name(i)))),
    ],
  };
  return contender(params, operations[params.operation], () => client.disconnect());
}

export default {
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
    const increment: Call = (i) => counts.mergeUpdate(key(i), 1, { ttl: TTL });
    const operations: Record<Params["operation"], [Call, Call]> = {
      read: [fill, (i) => counts.get(key(i))],
      increment: [fill, increment],
      expiring: [fill, increment],
      response: [
        (i) => store.set(key(i).entity, RESPONSE, { ttl: TTL }),
        (i) => store.get(key(i).entity),
      ],
    };
    return contender(params, operations[params.operation], () =>
      Promise.all([counts.close(), store.close()]),
    );
  },
  iovalkey: (params) => plain(params, false),
  "iovalkey, auto-pipelining": (params) => plain(params, true),
} satisfies Contenders<Params>;
