import { join } from "node:path";
import { type Budget, CacheRegistry, DiskCache } from "@cache/disk";
import { type Log, libraryLogger } from "../log.ts";
import { causeOf, UserError } from "../user-error.ts";

const MIB = 1024 * 1024;

/** Each cache's cap in bytes. A collection's response is quick to make again; a web engine's is not. */
const CAPS = { collections: 50 * MIB, web: 150 * MIB };

/** Raise it when `EngineResult` changes in a way that older entries do not fit. */
const TOKENS = { results: "1" };

/** The engine responses on disk. They are all under `cache/` in the data folder, and nothing else is. */
export class DiskCaches {
  readonly registry = new CacheRegistry();
  readonly stores: Partial<Record<keyof typeof CAPS, DiskCache<unknown>>> = {};

  /** @param onFailure Hears of a cache that cannot be opened, and may throw. */
  static async open(
    dataDir: string,
    log: Log,
    onFailure: (error: UserError) => void,
  ): Promise<DiskCaches> {
    const caches = new DiskCaches();
    for (const name of ["collections", "web"] as const) {
      const dir = join(dataDir, "cache", name);
      try {
        const cache = await DiskCache.open({
          dir,
          maxBytes: CAPS[name],
          tokens: TOKENS,
          logger: libraryLogger(log),
        });
        caches.stores[name] = cache;
        caches.registry.register(name, cache);
      } catch (error) {
        onFailure(new UserError(`Cannot open the cache ${dir}: ${causeOf(error)}`));
      }
    }
    return caches;
  }

  budget(): Budget {
    return this.registry.budget(CAPS.collections + CAPS.web);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.stores).map((cache) => cache.close()));
  }
}
