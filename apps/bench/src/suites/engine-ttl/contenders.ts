import { EngineCache, queryHash, type SearchRequest } from "@cache/engine-ttl";
import type { Contender, Contenders } from "../../harness/contender.ts";
import { bentocacheRead } from "../exact/bentocache.ts";
import { type HitParams, hitLoop, type Page } from "../exact/hit-loop.ts";

function requests(count: number): SearchRequest[] {
  return Array.from({ length: count }, (_, i) => ({
    query: `effects of treatment ${i}`,
    pageno: 1,
    safesearch: 0,
    language: "en",
  }));
}

/** bentocache gets its keys already hashed; only our side pays for hashing. */
function bentocache({ entries, milliseconds }: HitParams, serialize: boolean): Promise<Contender> {
  return hitLoop(requests(entries).map(queryHash), milliseconds, bentocacheRead(serialize));
}

export default {
  "@cache/engine-ttl"({ entries, milliseconds }) {
    const cache = new EngineCache<Page>();
    return hitLoop(requests(entries), milliseconds, async (request, search) => {
      const { responses } = await cache.search(request, [{ name: "wikipedia", search }]);
      return responses[0]?.response as Page;
    });
  },
  bentocache: (params) => bentocache(params, true),
  "bentocache by reference": (params) => bentocache(params, false),
} satisfies Contenders<HitParams>;
