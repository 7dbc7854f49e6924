import { KeyvStore as StoreAdapter, splitKey } from "@cache/core/keyv-store";
import { RecentMap } from "@cache/core/recent-map";
import { Backstage } from "./adapters/backstage.ts";
import type { TieredCache } from "./tiered-cache.ts";

/** Namespaces whose objects are kept for reuse. */
const MAX_NAMESPACES = 100;

/**
 * A storage adapter for Keyv 5 and 6: `new Keyv({ store: new KeyvStore(cache) })`. Give each Keyv an
 * adapter of its own; they can share a cache. `disconnect` closes the cache, and not its store.
 */
export class KeyvStore<V = unknown> extends StoreAdapter {
  constructor(cache: TieredCache<V>) {
    const all = new Backstage(cache, "keyv").cache;
    const parts = new RecentMap<string, Backstage>(MAX_NAMESPACES);
    // Each of Keyv's namespaces is one of the cache's, so clearing it is one step for the whole fleet.
    const locate = (stored: string): [part: Backstage, key: string, prefix: string] => {
      const [prefix, key] = splitKey(stored);
      const part = parts.get(prefix) ?? new Backstage(all, prefix);
      parts.set(prefix, part);
      return [part, key, prefix];
    };
    const get = (stored: string): Promise<unknown> => {
      const [part, key] = locate(stored);
      return part.cache.get(key);
    };
    super({
      get,
      getEntry: (stored) =>
        get(stored).then((value) => (value === undefined ? undefined : { value })),
      set(stored, value, options) {
        const [part, key] = locate(stored);
        return part.cache.set(key, value, options);
      },
      delete(stored) {
        const [part, key] = locate(stored);
        return part.cache.delete(key);
      },
      async *keys(start) {
        const [part, rest, prefix] = locate(start);
        for await (const key of part.keys()) if (key.startsWith(rest)) yield prefix + key;
      },
      deletePrefix: (prefix) => locate(prefix)[0].cache.clear(),
      clear: () => all.clear(),
      close: () => cache.close(),
    });
  }
}
