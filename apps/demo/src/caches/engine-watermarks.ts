import { WatermarkStore, type Watermarks } from "@cache/exact";
import type { SearchEngine } from "../engines/engine.ts";

/**
 * One watermark for each engine, by its name. A web engine's is the fleet's, if there is one. A
 * collection's belongs to this instance, and so outlasts an outage of Valkey.
 */
export function engineWatermarks(
  engines: readonly SearchEngine[],
  fleet: Watermarks | undefined,
): Watermarks {
  const local = new WatermarkStore();
  if (!fleet) return local;
  const shared = new Map(
    engines.filter(({ kind }) => kind === "web").map(({ name }) => [name, `results:${name}`]),
  );
  return {
    current(name: string): number {
      const destination = shared.get(name);
      return destination === undefined ? local.current(name) : fleet.current(destination);
    },
    advance(name: string): number {
      const destination = shared.get(name);
      return destination === undefined ? local.advance(name) : fleet.advance(destination);
    },
  };
}
