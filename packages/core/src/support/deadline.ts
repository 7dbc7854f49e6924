import { codedError, codeOf } from "./errors.ts";
import { Countdown } from "./timers.ts";

const RESOLVED = Promise.resolve();

/** Work that is given up on after a time. */
export interface Deadline<T> {
  /** Settles as the work does, or rejects with the code `CACHE_TIMEOUT`. */
  result: Promise<T>;
  /**
   * Returns `result` for a caller who is waiting. Until then the timer does not keep the process
   * alive; from then it must, or a process with nothing else to do would exit without answering.
   */
  wait(): Promise<T>;
}

/** Whether this is the error of a deadline that passed. */
export function isTimeout(error: unknown): boolean {
  return codeOf(error) === "CACHE_TIMEOUT";
}

/** Calls `work` now, and turns a throw into a rejection. */
export function attempt<T>(work: () => T | PromiseLike<T>): Promise<T> {
  try {
    return Promise.resolve(work());
  } catch (error) {
    return Promise.reject(error);
  }
}

/**
 * Gives `work` `milliseconds`, not counting time for which the program blocks the event loop. Work
 * that has already settled costs no timer.
 *
 * @param what The subject of the timeout's message.
 * @param extend Asked each time that the limit is reached. True gives the work as long again.
 */
export function deadline<T>(
  work: Promise<T>,
  milliseconds: number,
  what: string,
  extend?: () => boolean,
): Deadline<T> {
  let countdown: Countdown | undefined;
  let settled = false;
  let awaited = false;
  const result = new Promise<T>((resolve, reject) => {
    const start = (): void => {
      if (settled) return;
      countdown = new Countdown(milliseconds, () => {
        if (extend?.()) start();
        else reject(codedError("CACHE_TIMEOUT", `${what} took more than ${milliseconds} ms`));
      });
      countdown.hold(awaited);
    };
    const stop = (): void => {
      settled = true;
      countdown?.cancel();
    };
    work.then(
      (value) => {
        stop();
        resolve(value);
      },
      (error: unknown) => {
        stop();
        reject(error);
      },
    );
    // Queued behind the reaction above, which therefore runs first for settled work.
    void RESOLVED.then(start);
  });
  return {
    result,
    wait(): Promise<T> {
      awaited = true;
      countdown?.hold(true);
      return result;
    },
  };
}
