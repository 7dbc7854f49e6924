import { TieredCache } from "@cache/tiered";
import { ValkeyStore } from "@cache/valkey";
import { createCache } from "cache-manager";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { bentocacheRead } from "../exact/bentocache.ts";
import { type HitParams, hitLoop, type Page, type Read } from "../exact/hit-loop.ts";

export interface TieredParams extends HitParams {
  /** A Valkey server, for the contender that is part of a fleet. */
  url?: string;
}

/** The same as `bentocacheRead` gives its entries, so that every library reads the clock. */
const TTL = 3_600_000;

/** Every library gets the same keys, built beforehand. */
function readKeys({ entries, milliseconds }: HitParams, read: Read<string>): Promise<Contender> {
  const keys = Array.from({ length: entries }, (_, i) => `product:${i}`);
  return hitLoop(keys, milliseconds, read);
}

export default {
  "@cache/tiered"(params) {
    const cache = new TieredCache<Page>({ ttl: TTL });
    return readKeys(params, (key, load) => cache.getOrLoad(key, load));
  },
  async "@cache/tiered in a fleet"(params) {
    const store = new ValkeyStore({ url: params.url, keyPrefix: "bench", timeout: 10_000 });
    const cache = new TieredCache<Page>({ store, storeTimeout: 10_000 });
    const { round } = await readKeys(params, (key, load) =>
      cache.getOrLoad(key, load, { ttl: "1h", tags: ["products"] }),
    );
    return { round, close: () => cache.close().then(() => store.close()) };
  },
  "cache-manager"(params) {
    const cache = createCache({ ttl: TTL });
    return readKeys(params, (key, load) => cache.wrap(key, load));
  },
  bentocache: (params) => readKeys(params, bentocacheRead(true)),
  "bentocache by reference": (params) => readKeys(params, bentocacheRead(false)),
} satisfies Contenders<TieredParams>;
