import { join } from "node:path";
import { type Budget, CacheRegistry, DiskCache } from "@cache/disk";
import { type Log, libraryLogger } from "../log.ts";
import { causeOf, UserError } from "../user-error.ts";

const MIB = 1024 * 1024;

/** Each cache's cap in bytes. A collection's response is quick to make again; a web engine's is not. */
const CAPS = { collections: 50 * MIB, web: 150 * MIB, extracted: 500 * MIB };

type Name = keyof typeof CAPS;

/** Raise it when `EngineResult` changes in a way that older entries do not fit. */
const TOKENS = { results: "1" };

/** The caches on disk. They are all under `cache/` in the data folder, and nothing else is. */
export class DiskCaches {
  readonly registry = new CacheRegistry();
  readonly stores: Partial<Record<Name, DiskCache<unknown>>> = {};
  readonly #folder: string;
  readonly #log: Log;
  readonly #onFailure: (error: UserError) => void;

  /** @param onFailure Hears of a cache that cannot be opened, and may throw. */
  constructor(dataDir: string, log: Log, onFailure: (error: UserError) => void) {
    this.#folder = join(dataDir, "cache");
    this.#log = log;
    this.#onFailure = onFailure;
  }

  /** Opens the caches of engine responses. */
  async openResponses(): Promise<void> {
    await this.open("collections");
    await this.open("web");
  }

  /** Gives `undefined` for a cache that cannot be opened. */
  async open(name: Name): Promise<DiskCache<unknown> | undefined> {
    const dir = join(this.#folder, name);
    try {
      const cache = await DiskCache.open({
        dir,
        maxBytes: CAPS[name],
        tokens: TOKENS,
        logger: libraryLogger(this.#log),
      });
      this.stores[name] = cache;
      this.registry.register(name, cache);
    } catch (error) {
      this.#onFailure(new UserError(`Cannot open the cache ${dir}: ${causeOf(error)}`));
    }
    return this.stores[name];
  }

  budget(): Budget {
    const extracted = this.stores.extracted ? CAPS.extracted : 0;
    return this.registry.budget(CAPS.collections + CAPS.web + extracted);
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.stores).map((cache) => cache.close()));
  }
}
