import { hash } from "node:crypto";
import { TieredCache } from "@cache/tiered";
import type { Reading } from "../documents/read-file.ts";
import type { Extracted } from "../documents/visible-html.ts";
import { type Log, libraryLogger } from "../log.ts";
import type { DiskCaches } from "./disk-caches.ts";

/** Raise it when a reader would give another title, text or HTML for the same bytes. */
const EXTRACTION_VERSION = "2";

/** Keeps what was extracted from Markdown, MDX, HTML and PDF on disk, by the file's content. */
export class ExtractionCache {
  readonly #open: () => Promise<TieredCache<Extracted>>;
  #cache: Promise<TieredCache<Extracted>> | undefined;

  constructor(disk: DiskCaches, log: Log) {
    this.#open = async () =>
      new TieredCache({
        store: await disk.open("extracted"),
        // The collections hold the documents already.
        memory: false,
        version: EXTRACTION_VERSION,
        // A long PDF takes minutes, and parsing one file holds up the disk's answer for another.
        timeout: "10m",
        storeTimeout: "30s",
        logger: libraryLogger(log),
      });
  }

  /** The first call opens the cache, so a service with no such files has no folder for it. */
  readonly remember: NonNullable<Reading["remember"]> = async (format, bytes, extract) => {
    this.#cache ??= this.#open();
    return (await this.#cache).getOrLoad(`${format}:${hash("sha256", bytes)}`, extract);
  };

  /** Waits for its writes, and leaves the disk open. */
  async close(): Promise<void> {
    await (await this.#cache)?.close();
  }
}
