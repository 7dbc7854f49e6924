import { buildKey, ExactCache } from "@cache/exact";
import { createCache } from "cache-manager";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { bentocacheRead } from "./bentocache.ts";
import { type HitParams, hitLoop, type Page, type Read } from "./hit-loop.ts";

/** Every library gets the same keys, built beforehand. */
function readKeys({ entries, milliseconds }: HitParams, read: Read<string>): Promise<Contender> {
  const keys = Array.from({ length: entries }, (_, i) =>
    buildKey({ source: "shop", destination: "orders", query: `query ${i}` }),
  );
  return hitLoop(keys, milliseconds, read);
}

export default {
  "@cache/exact"(params) {
    const cache = new ExactCache<Page>();
    return readKeys(params, (key, load) => cache.getOrLoad(key, "orders", load));
  },
  "cache-manager"(params) {
    const cache = createCache();
    return readKeys(params, (key, load) => cache.wrap(key, load));
  },
  bentocache: (params) => readKeys(params, bentocacheRead(true)),
  "bentocache by reference": (params) => readKeys(params, bentocacheRead(false)),
} satisfies Contenders<HitParams>;
