import { checkMilliseconds, checkObject, checkOptionalFunction } from "@cache/core/arguments";
import { type Logger, safeLogger } from "@cache/core/logger";
import { knownOptions } from "@cache/core/unknown-option";
import type { DirectorySettings } from "./entries/entry-directory.ts";
import { checkFolder } from "./files.ts";
import { AsyncWriter } from "./parts/async-writer.ts";
import { checkTokens, type Tokens } from "./parts/versioned-dir.ts";

const OPTIONS: readonly string[] = [
  "dir",
  "maxBytes",
  "tokens",
  "ttl",
  "writeBehind",
  "now",
  "logger",
];

/** Only `dir` is required. */
export interface DiskOptions {
  /** A new or empty folder, or one that a DiskCache made. */
  dir: string;
  /** The cap on the sizes of the folder's files. Default: 200 MiB. Zero or less means no cap. */
  maxBytes?: number;
  /** Versions of whatever the values depend on. Opening with other tokens empties the cache. */
  tokens?: Tokens;
  /** Milliseconds that an entry lives unless its `set` says otherwise. Default: no limit. */
  ttl?: number;
  /**
   * Makes `set` resolve once its write is queued, and `flush` report the failures. Default: false.
   * True means 4 workers and a queue of 1,024.
   */
  writeBehind?: boolean | { workers?: number; queueSize?: number };
  /** The clock for expiry, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
  /** Hears of damaged entries, and of failures that the cache works around. */
  logger?: Logger;
}

/** Options after their checks. */
export interface DiskSettings extends DirectorySettings {
  ttl: number;
  writer: AsyncWriter | undefined;
}

/** Checks the options and fills in the defaults. `maxBytes` is left to SizeCapLru. */
export function checkDiskOptions(options: DiskOptions): DiskSettings {
  const { ttl = Number.POSITIVE_INFINITY, writeBehind = false } = knownOptions(
    "DiskCache",
    options,
    OPTIONS,
  );
  const queue = typeof writeBehind === "boolean" ? {} : checkObject("writeBehind", writeBehind);
  knownOptions("DiskCache's writeBehind", queue, ["workers", "queueSize"]);
  return {
    dir: checkFolder("dir", options.dir),
    maxBytes: options.maxBytes,
    tokens: checkTokens(options.tokens),
    ttl: checkMilliseconds("ttl", ttl),
    writer: writeBehind ? new AsyncWriter(queue.workers, queue.queueSize) : undefined,
    now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
    logger: safeLogger(options.logger),
  };
}
