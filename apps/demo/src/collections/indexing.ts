import type { Document } from "../documents/document.ts";
import type { Log } from "../log.ts";
import type { Collection } from "./collection.ts";

/** Milliseconds between lines of progress. Quicker indexing prints none. */
const PROGRESS_INTERVAL = 2000;

/** Fills a collection, with progress if that takes long. It stops early when `signal` aborts. */
export async function indexWithProgress(
  collection: Collection,
  documents: readonly Document[],
  log: Log,
  signal: AbortSignal,
): Promise<void> {
  let nextReport = performance.now() + PROGRESS_INTERVAL;
  await collection.putAll(documents, (done) => {
    signal.throwIfAborted();
    if (performance.now() < nextReport) return;
    nextReport = performance.now() + PROGRESS_INTERVAL;
    const percent = Math.floor((100 * done) / documents.length);
    log.info(`Indexing ${collection.name}: ${percent}% of ${countOf(documents.length)}`);
  });
}

/** "1 document", "5,183 documents". */
export function countOf(documents: number): string {
  return `${documents.toLocaleString("en")} document${documents === 1 ? "" : "s"}`;
}
