/** The longest delay of a Node.js timer, in milliseconds. A longer one would fire at once. */
const MAX_TIMER_DELAY = 2 ** 31 - 1;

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
  return (error as { code?: unknown } | null | undefined)?.code === "CACHE_TIMEOUT";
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
 * Gives `work` until `milliseconds` from now. Work that has already settled costs no timer.
 *
 * @param what The subject of the timeout's message.
 */
export function deadline<T>(work: Promise<T>, milliseconds: number, what: string): Deadline<T> {
  let timer: NodeJS.Timeout | undefined;
  let settled = false;
  let awaited = false;
  const result = new Promise<T>((resolve, reject) => {
    const settle =
      <A>(finish: (outcome: A) => void) =>
      (outcome: A): void => {
        settled = true;
        clearTimeout(timer);
        finish(outcome);
      };
    work.then(settle(resolve), settle(reject));
    // Queued behind the reaction above, which therefore runs first for settled work.
    void Promise.resolve().then(() => {
      if (settled) return;
      const expire = (): void => {
        const error = new Error(`${what} took more than ${milliseconds} ms`);
        reject(Object.assign(error, { code: "CACHE_TIMEOUT" }));
      };
      timer = setTimeout(expire, Math.min(milliseconds, MAX_TIMER_DELAY));
      if (!awaited) timer.unref();
    });
  });
  return {
    result,
    wait(): Promise<T> {
      awaited = true;
      timer?.ref();
      return result;
    },
  };
}
