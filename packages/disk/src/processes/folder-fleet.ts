import { performance } from "node:perf_hooks";
import { LogMarks } from "@cache/core/log-marks";
import type { Logger } from "@cache/core/logger";
import type { Shared } from "@cache/core/shared-watermarks";
import { FolderLease } from "./folder-lease.ts";
import { FolderLog } from "./folder-log.ts";

/** Milliseconds between looks at the log. One look takes some tens of microseconds. */
const POLL_PAUSE = 100;
/** Milliseconds after which a process that was too busy to poll reads the log before it answers. */
const MAX_STALENESS = 250;

/** The watermarks and the lease of the processes that share a folder. */
export class FolderFleet {
  readonly shared: Shared;
  readonly #watermarks: LogMarks;
  readonly #lease: FolderLease;

  constructor(dir: string, logger: Logger) {
    let isFailing = false;
    this.#lease = new FolderLease(dir);
    this.#watermarks = new LogMarks({
      log: new FolderLog(dir, logger),
      maxStaleness: MAX_STALENESS,
      pollPause: POLL_PAUSE,
      now: () => performance.now(),
      onRound(failure): void {
        if (failure && !isFailing) {
          logger.warn({ err: failure.error, dir }, "the watermarks cannot be shared");
        }
        isFailing = failure !== undefined;
      },
    });
    this.shared = { watermarks: this.#watermarks, lease: this.#lease };
  }

  /** Releases the leases, and tries once more to write what is pending. Never rejects. */
  close(): Promise<unknown> {
    this.#lease.close();
    return this.#watermarks.close();
  }
}
