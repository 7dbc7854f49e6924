import { setImmediate } from "node:timers/promises";
import { compress } from "@cache/disk";
import type { Catalogue } from "../catalogue.ts";

/** For each collection: the most sample searches, and the milliseconds after which none starts. */
const SAMPLES = 30;
const BUDGET = 150;

/** In characters. */
const QUERY_LENGTH = 60;

/**
 * Runs once what a search would else be the first to load and compile: the index's search, the disk
 * caches' compressor and Node.js's HTTP client. It touches no cache, and sends nothing.
 */
export async function warmUp({ collections, engines }: Catalogue): Promise<void> {
  await compress(new Uint8Array(1024));
  if (engines.some(({ kind }) => kind === "web")) await (await fetch("data:,")).text();
  for (const collection of collections.values()) {
    const end = performance.now() + BUDGET;
    let left = SAMPLES;
    for (const { text } of collection.documents()) {
      if (left-- === 0 || performance.now() > end) break;
      collection.search(text.slice(0, QUERY_LENGTH), 1);
    }
    await setImmediate();
  }
}
