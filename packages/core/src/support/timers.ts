/** The longest delay of a timer, in milliseconds. A longer one would fire at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** A timer of `setTimeout`. In a browser it is a number, which has no `ref` or `unref`. */
export type Timer = ReturnType<typeof setTimeout>;

/** Chooses whether a timer keeps the process alive. */
export function holdProcess(timer: Timer | undefined, hold: boolean): void {
  if (hold) timer?.ref?.();
  else timer?.unref?.();
}

/** As `setTimeout`, but the timer does not keep the process alive. */
export function backgroundTimer(callback: () => void, milliseconds: number): Timer {
  const timer = setTimeout(callback, Math.min(milliseconds, MAX_DELAY));
  holdProcess(timer, false);
  return timer;
}

/** Resolves after a pause that does not keep the process alive. */
export function backgroundPause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => backgroundTimer(resolve, milliseconds));
}

/** Taken now, so that fake timers which a test installs later do not hold it back. */
const afterIo: (callback: () => void) => unknown = globalThis.setImmediate ?? setTimeout;

/** The timers that make up one countdown. A stall of any length uses up only one of them. */
const STEPS = 5;

/**
 * A time limit that does not count the program's own work. While the event loop is blocked, no
 * request is sent and no reply is read, so one long timer would blame whoever is being waited for.
 */
export class Countdown {
  readonly #step: number;
  readonly #onEnd: () => void;
  #left: number;
  #timer: Timer | undefined;
  #holds = false;

  /** It starts at once, and does not keep the process alive until `hold` says so. */
  constructor(milliseconds: number, onEnd: () => void) {
    this.#left = milliseconds;
    this.#step = Math.min(Math.ceil(milliseconds / STEPS), MAX_DELAY);
    this.#onEnd = onEnd;
    this.#next();
  }

  /** Chooses whether it keeps the process alive. */
  hold(holds: boolean): void {
    this.#holds = holds;
    holdProcess(this.#timer, holds);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #next(): void {
    const delay = Math.min(this.#left, this.#step);
    this.#left -= delay;
    this.#timer = setTimeout(() => {
      if (this.#left > 0) this.#next();
      // Timers run before sockets are read, so a reply may have arrived and still be unread.
      else afterIo(() => this.#timer !== undefined && this.#onEnd());
    }, delay);
    holdProcess(this.#timer, this.#holds);
  }
}
