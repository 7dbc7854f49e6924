import { randomBytes } from "node:crypto";
import { mkdtemp } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { DiskCache } from "@cache/disk";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { readAbstracts } from "./workload.ts";

export interface StallParams {
  dir: string;
  corpus: string;
  /** The value's size: its length if binary, and otherwise the length of its JSON. */
  bytes: number;
}

/** The longest time, in milliseconds, for which the event loop did not turn during `work`. */
async function longestStall(work: () => Promise<unknown>): Promise<number> {
  let running = true;
  let longest = 0;
  let last = performance.now();
  const done = work().finally(() => {
    running = false;
  });
  const watch = async (): Promise<void> => {
    while (running) {
      await setImmediate();
      longest = Math.max(longest, performance.now() - last);
      last = performance.now();
    }
  };
  await Promise.all([done, watch()]);
  return longest;
}

async function setThenGet({ dir, bytes }: StallParams, value: unknown): Promise<Contender> {
  const cache = await DiskCache.open({ dir: await mkdtemp(join(dir, "stalls-")) });
  const megabytes = bytes / 1e6;
  return {
    async round() {
      let read: unknown;
      const set = await longestStall(() => cache.set("key", value));
      const get = await longestStall(async () => {
        read = await cache.get("key");
      });
      if (!isDeepStrictEqual(read, value)) throw new Error("the value did not come back");
      return { set: set / megabytes, get: get / megabytes };
    },
    close: () => cache.close(),
  };
}

function listOf<T>(bytes: number, item: (index: number) => T): T[] {
  const items: T[] = [];
  for (let size = 0; size < bytes; size += JSON.stringify(items.at(-1)).length + 1) {
    items.push(item(items.length));
  }
  return items;
}

export default {
  "random bytes": (params) => setThenGet(params, randomBytes(params.bytes)),
  abstracts(params) {
    const abstracts = readAbstracts(params.corpus);
    return setThenGet(
      params,
      listOf(params.bytes, (index) => ({ ...abstracts[index % abstracts.length] })),
    );
  },
  "small records": (params) =>
    setThenGet(
      params,
      listOf(params.bytes, (id) => ({ id, name: `user ${id}`, tags: ["a", "b"], score: id / 8 })),
    ),
  "small integers": (params) =>
    setThenGet(
      params,
      listOf(params.bytes, (index) => index % 1000),
    ),
} satisfies Contenders<StallParams>;
