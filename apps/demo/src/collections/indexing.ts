import type { Log } from "../log.ts";

/** Milliseconds between lines of progress. Quicker indexing prints none. */
const PROGRESS_INTERVAL = 2000;

/** Gives an `onPause` that reports progress if indexing takes long, and throws once `signal` aborts. */
export function indexingProgress(
  name: string,
  total: number,
  log: Log,
  signal: AbortSignal,
): (done: number) => void {
  let nextReport = performance.now() + PROGRESS_INTERVAL;
  return (done) => {
    signal.throwIfAborted();
    if (performance.now() < nextReport) return;
    nextReport = performance.now() + PROGRESS_INTERVAL;
    log.info(`Indexing ${name}: ${Math.floor((100 * done) / total)}% of ${countOf(total)}`);
  };
}

/** "1 document", "5,183 documents". */
export function countOf(documents: number): string {
  return `${documents.toLocaleString("en")} document${documents === 1 ? "" : "s"}`;
}
