import { performance } from "node:perf_hooks";
import type { Lease } from "@cache/core/lease";
import { LogMarks } from "@cache/core/log-marks";
import type { Shared } from "@cache/core/shared-watermarks";
import type { DiskSettings } from "../disk-options.ts";
import { isFull } from "../errors.ts";
import { FolderLease } from "./folder-lease.ts";
import { FolderLog } from "./folder-log.ts";

/** Milliseconds between looks at the log. One look takes some tens of microseconds. */
const POLL_PAUSE = 100;
/** Milliseconds after which a process that was too busy to poll reads the log before it answers. */
const MAX_STALENESS = 250;

/** A process that stores nothing has no result to give the others, so it takes no turn. */
const NO_LEASE: Lease = { acquire: async () => ({ release: async () => {} }) };

/** How the log takes part in the cache's cap. */
export interface LogRoom {
  /** This process has added so many bytes to the log. */
  logGrew(bytes: number): void;
  /** Evicts, because the disk has no room for the log. Never rejects. */
  logIsStuck(): Promise<unknown>;
}

/** The watermarks and the lease of the processes that share a folder. */
export class FolderFleet {
  readonly shared: Shared;
  readonly #watermarks: LogMarks;
  readonly #lease: FolderLease | undefined;

  constructor(settings: DiskSettings, room: LogRoom) {
    const { dir, logger, readOnly } = settings;
    let isFailing = false;
    this.#lease = readOnly ? undefined : new FolderLease(dir);
    const log = new FolderLog(settings, (bytes) => room.logGrew(bytes));
    this.#watermarks = new LogMarks({
      log: {
        peek: (cursor) => log.peek(cursor),
        exchange(cursor, changes) {
          try {
            return log.exchange(cursor, changes);
          } catch (error) {
            if (!isFull(error)) throw error;
            return room.logIsStuck().then(() => log.exchange(cursor, changes));
          }
        },
      },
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
    this.shared = { watermarks: this.#watermarks, lease: this.#lease ?? NO_LEASE };
  }

  /** Releases the leases, and tries once more to write what is pending. Never rejects. */
  close(): Promise<unknown> {
    this.#lease?.close();
    return this.#watermarks.close();
  }
}
