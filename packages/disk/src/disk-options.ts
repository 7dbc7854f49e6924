import {
  checkMilliseconds,
  checkNumber,
  checkObject,
  checkOptionalFunction,
} from "@cache/core/arguments";
import { type Logger, safeLogger } from "@cache/core/logger";
import { knownOptions } from "@cache/core/unknown-option";
import { DEFAULT_MAX_BYTES } from "./cap/cap.ts";
import { checkFlag } from "./cap/size-cap-lru.ts";
import { checkFolder } from "./files/files.ts";
import { AsyncWriter } from "./parts/async-writer.ts";
import { checkTokens, type Tokens } from "./parts/versioned-dir.ts";

const OPTIONS: readonly string[] = [
  "dir",
  "maxBytes",
  "tokens",
  "ttl",
  "writeBehind",
  "readOnly",
  "now",
  "logger",
];

/** Only `dir` is required. */
export interface DiskOptions {
  /** A new or empty folder, or one that a DiskCache made. */
  dir: string;
  /**
   * The cap on what the folder takes on the disk, as `du` counts it. Default: 200 MiB. Zero or less
   * means no cap, and one below 64 KiB counts only the files' sizes.
   */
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
  /**
   * Opens any cache that can be read, and never writes to it. A missing folder is an empty cache.
   * Calls that would change it reject with the code `CACHE_READ_ONLY`. Default: false.
   */
  readOnly?: boolean;
  /** The clock for expiry, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
  /** Hears of damaged entries, of values too large for the cap, and of failures that the cache works around. */
  logger?: Logger;
}

/** Options after their checks. */
export interface DiskSettings {
  dir: string;
  maxBytes: number;
  tokens: Map<string, string>;
  readOnly: boolean;
  now: () => number;
  logger: Logger;
  ttl: number;
  writer: AsyncWriter | undefined;
}

/** Checks the options and fills in the defaults. */
export function checkDiskOptions(options: DiskOptions): DiskSettings {
  const {
    maxBytes = DEFAULT_MAX_BYTES,
    ttl = Number.POSITIVE_INFINITY,
    writeBehind = false,
  } = knownOptions("DiskCache", options, OPTIONS);
  const queue = typeof writeBehind === "boolean" ? {} : checkObject("writeBehind", writeBehind);
  knownOptions("DiskCache's writeBehind", queue, ["workers", "queueSize"]);
  return {
    dir: checkFolder("dir", options.dir),
    maxBytes: checkNumber("maxBytes", maxBytes),
    readOnly: checkFlag("readOnly", options.readOnly),
    tokens: checkTokens(options.tokens),
    ttl: checkMilliseconds("ttl", ttl),
    writer: writeBehind ? new AsyncWriter(queue.workers, queue.queueSize) : undefined,
    now: checkOptionalFunction("now", options.now) ?? (() => Date.now()),
    logger: safeLogger(options.logger),
  };
}
