import { BentoCache, bentostore } from "bentocache";
import { memoryDriver } from "bentocache/drivers/memory";
import type { Page, Read } from "./hit-loop.ts";

/** `getOrSet` on a memory layer. By default bentocache serializes; without that it is faster. */
export function bentocacheRead(serialize: boolean): Read<string> {
  const memory = bentostore().useL1Layer(memoryDriver({ maxItems: 100_000, serialize }));
  const cache = new BentoCache({ default: "memory", stores: { memory } });
  return (key, factory) => cache.getOrSet<Page>({ key, factory, ttl: 3_600_000 });
}
