import { holdProcess, now, onTick, setImmediate } from "./clock.ts";

/** Something that is given up on at a time. */
export interface Timed {
  /** On the clock of `now`. */
  readonly deadline: number;
  /** Set while `Deadlines` watches it, to be told when it has ended. */
  watcher: { forget(timed: Timed): void } | undefined;
  expire(): void;
}

/** Expires unanswered requests, with no timer for each. */
export class Deadlines {
  /** Requests that ran out of time. */
  expired = 0;
  readonly #holds: boolean;
  readonly #pending = new Set<Timed>();
  /** No deadline is earlier. Infinity while it is not listening to the clock. */
  #due = Number.POSITIVE_INFINITY;
  #drains: { left: Set<Timed>; resolve(): void }[] = [];

  /** @param holds Whether a request keeps the process alive while it waits. */
  constructor(holds: boolean) {
    this.#holds = holds;
  }

  watch(request: Timed): void {
    request.watcher = this;
    if (this.#pending.add(request).size === 1 && this.#holds) holdProcess(1);
    if (request.deadline >= this.#due) return;
    this.#due = request.deadline;
    onTick(this.#tick);
  }

  forget(request: Timed): void {
    if (!this.#pending.delete(request)) return;
    if (this.#pending.size === 0 && this.#holds) holdProcess(-1);
    if (this.#drains.length === 0) return;
    this.#drains = this.#drains.filter(({ left, resolve }) => {
      left.delete(request);
      if (left.size === 0) resolve();
      return left.size > 0;
    });
  }

  /** Resolves when the requests pending now have settled. */
  async drain(): Promise<void> {
    const left = new Set(this.#pending);
    if (left.size > 0) await new Promise<void>((resolve) => this.#drains.push({ left, resolve }));
  }

  readonly #tick = (time: number): boolean => {
    if (this.#pending.size === 0) this.#due = Number.POSITIVE_INFINITY;
    // Timers run before sockets are read. The immediate lets waiting replies in first.
    else if (time >= this.#due) setImmediate(this.#sweep);
    return this.#pending.size > 0;
  };

  readonly #sweep = (): void => {
    const time = now();
    this.#due = Number.POSITIVE_INFINITY;
    for (const request of this.#pending) {
      if (request.deadline > time) {
        this.#due = Math.min(this.#due, request.deadline);
      } else {
        this.expired++;
        this.forget(request);
        request.expire();
      }
    }
  };
}
