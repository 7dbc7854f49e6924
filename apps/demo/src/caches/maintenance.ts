import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Flags } from "../flags.ts";
import type { Log } from "../log.ts";
import { causeOf, UserError } from "../user-error.ts";
import { DiskCaches } from "./disk-caches.ts";

/** `--clear-caches` and `--cache-stats`, in that order when both are given. */
export async function maintainCaches(
  { dataDir, clearCaches, cacheStats }: Flags,
  log: Log,
): Promise<void> {
  const folder = join(dataDir, "cache");
  if (!existsSync(folder)) return log.info(`There are no caches in ${dataDir}`);
  const caches = new DiskCaches(dataDir, log, (error) => {
    throw error;
  });
  try {
    await caches.openResponses();
    if (existsSync(join(folder, "extracted"))) await caches.open("extracted");
    if (clearCaches) {
      await caches.registry.clearAll().catch((error: AggregateError) => {
        throw new UserError(`${folder}: ${error.message}: ${causeOf(error.errors[0])}`);
      });
      log.info(
        `Cleared ${new Intl.ListFormat("en-GB").format(caches.registry.list())} in ${folder}`,
      );
    }
    if (cacheStats) for (const line of describe(caches)) log.info(line);
  } finally {
    await caches.close();
  }
}

function describe(caches: DiskCaches): string[] {
  const { capBytes, usedBytes, perCache } = caches.budget();
  const stats = new Map(caches.registry.stats().map(({ name, stats }) => [name, stats]));
  const bytesText = (bytes: number): string => `${bytes.toLocaleString("en")} bytes`;
  return [
    ...perCache.map(({ name, bytes, pctOfCap }) => {
      const { entries = 0, lastWriteUnix = 0 } = stats.get(name) ?? {};
      const written =
        lastWriteUnix > 0 ? `, last written ${new Date(lastWriteUnix * 1000).toISOString()}` : "";
      return `${name}: ${entries} entries, ${bytesText(bytes)}, ${pctOfCap}% of the budget${written}`;
    }),
    `Budget: ${bytesText(usedBytes)} used of ${bytesText(capBytes)}`,
  ];
}
