import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { DiskCache } from "@cache/disk";
import type { Contender, Contenders, Figures } from "../../harness/contender.ts";
import { type Abstract, loadCacache, microsecondsPerCall, readAbstracts } from "./workload.ts";

export interface ThroughputParams {
  dir: string;
  corpus: string;
  count: number;
}

interface Subject {
  set(key: string, value: Abstract[]): Promise<unknown>;
  get(key: string): Promise<Abstract[] | undefined>;
  close(): Promise<void>;
}

/** Each round fills a new folder and reads it back. The values differ, since cacache shares equal ones. */
async function setThenGet(
  params: ThroughputParams,
  open: (dir: string) => Promise<Subject>,
): Promise<Contender> {
  const { corpus, count } = params;
  const abstracts = readAbstracts(corpus);
  const values = Array.from({ length: count }, (_, index) =>
    [0, 1, 2].map((offset) => abstracts[(index + offset) % abstracts.length] as Abstract),
  );
  const run = async (calls: number): Promise<Figures> => {
    const cache = await open(await mkdtemp(join(params.dir, "round-")));
    let characters = 0;
    const set = await microsecondsPerCall(calls, (index) =>
      cache.set(`key:${index}`, values[index] as Abstract[]),
    );
    const get = await microsecondsPerCall(calls, async (index) => {
      const value = await cache.get(`key:${index}`);
      for (const { text } of value ?? []) characters += text.length;
    });
    await cache.close();
    return { set, get, characters };
  };
  // A whole round would take the suite past its time, and a fifth is enough to compile the code.
  await run(Math.ceil(count / 5));
  return { round: () => run(count) };
}

export default {
  "@cache/disk": (params) => setThenGet(params, (dir) => DiskCache.open<Abstract[]>({ dir })),
  cacache(params) {
    const cacache = loadCacache();
    return setThenGet(params, async (dir) => ({
      set: (key, value) => cacache.put(dir, key, JSON.stringify(value)),
      get: async (key) => JSON.parse((await cacache.get(dir, key)).data.toString()),
      close: async () => {},
    }));
  },
} satisfies Contenders<ThroughputParams>;
