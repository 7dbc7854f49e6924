import { setTimeout } from "node:timers/promises";
import { codeOf } from "@cache/core/errors";

/*
 * On Windows a rename or an unlink fails while another process, such as a reader or a virus
 * scanner, has the file open. That passes, so it is tried again. The same code can also mean a
 * refusal that never passes, so the wait has a limit.
 */
const BUSY_CODES = ["EPERM", "EBUSY", ...(process.platform === "win32" ? ["EACCES"] : [])];
/** Milliseconds that an operation on entries may wait in all, with the event loop turning. */
const PATIENCE = 2000;
/** The same for a file of our bookkeeping, which is changed where nothing may be awaited. */
const BLOCKING_PATIENCE = 250;
const LONGEST_PAUSE = 100;

/** The time that is left for waiting. Operations that share one are bounded together. */
export class Patience {
  #left: number;

  constructor(milliseconds: number = PATIENCE) {
    this.#left = milliseconds;
  }

  /** Runs a rename or an unlink, at once, and again while its file is busy. */
  async retry<T>(operation: () => T | Promise<T>): Promise<T> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await operation();
      } catch (error) {
        await setTimeout(this.pauseAfter(error, attempt));
      }
    }
  }

  /** The milliseconds to wait before the next attempt. Throws the error if there is to be none. */
  pauseAfter(error: unknown, attempt: number): number {
    if (this.#left <= 0 || !BUSY_CODES.includes(codeOf(error) ?? "")) throw error;
    const pause = Math.min(2 ** attempt, LONGEST_PAUSE);
    this.#left -= pause;
    return pause;
  }
}

/** As `Patience.retry`, but it blocks, and so gives up sooner. */
export function retryBlocking(operation: () => void): void {
  const patience = new Patience(BLOCKING_PATIENCE);
  for (let attempt = 0; ; attempt++) {
    try {
      operation();
      return;
    } catch (error) {
      const pause = patience.pauseAfter(error, attempt);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}
