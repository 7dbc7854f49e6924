import { randomBytes } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { DiskCache } from "@cache/disk";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { nanosecondsPer } from "../../harness/meters.ts";
import { loadCacache } from "./workload.ts";

export interface StreamParams {
  dir: string;
  chunks: number;
}

/** What `fs.createReadStream` gives. */
const CHUNK_BYTES = 64 * 1024;

interface Subject {
  write(source: Readable): Promise<unknown>;
  read(): Promise<AsyncIterable<Buffer> | undefined>;
  close?(): Promise<void>;
}

/** Each round writes one stream of random bytes to a new folder, and reads it back. */
function writeThenRead(params: StreamParams, open: (dir: string) => Promise<Subject>): Contender {
  const noise = randomBytes(CHUNK_BYTES + params.chunks);
  // A new buffer for each chunk, as from a file or a socket, so that the memory figure has their garbage.
  function* chunks(): Generator<Buffer> {
    for (let i = 0; i < params.chunks; i++) yield Buffer.from(noise.subarray(i, i + CHUNK_BYTES));
  }
  return {
    async round() {
      const dir = await mkdtemp(join(params.dir, "streams-"));
      const cache = await open(dir);
      let bytes = 0;
      const write = await nanosecondsPer(1e6, () => cache.write(Readable.from(chunks())));
      const read = await nanosecondsPer(1e6, async () => {
        for await (const chunk of (await cache.read()) ?? []) bytes += chunk.length;
      });
      await cache.close?.();
      await rm(dir, { recursive: true });
      return { write, read, bytes, rss: process.resourceUsage().maxRSS / 1024 };
    },
  };
}

export default {
  "@cache/disk": (params) =>
    writeThenRead(params, async (dir) => {
      const cache = await DiskCache.open({ dir, maxBytes: 2 ** 31 });
      return {
        write: (source) => cache.setStream("key", source),
        read: () => cache.getStream("key"),
        close: () => cache.close(),
      };
    }),
  cacache(params) {
    const cacache = loadCacache();
    return writeThenRead(params, async (dir) => ({
      write: (source) => pipeline(source, cacache.put.stream(dir, "key")),
      read: async () => cacache.get.stream(dir, "key"),
    }));
  },
} satisfies Contenders<StreamParams>;
