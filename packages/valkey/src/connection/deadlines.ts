import type { Request } from "./request.ts";

/** Milliseconds between looks, at the least, so that many close deadlines cost few passes. */
const RESOLUTION = 2;
/** The longest delay of a Node.js timer, in milliseconds. */
const MAX_DELAY = 2 ** 31 - 1;

/** Expires unanswered requests with one timer, which keeps the process alive only while any waits. */
export class Deadlines {
  /** Requests that ran out of time. */
  expired = 0;
  readonly #pending = new Set<Request>();
  #timer: NodeJS.Timeout | undefined;
  #due = Number.POSITIVE_INFINITY;
  #drains: { left: Set<Request>; resolve(): void }[] = [];

  watch(request: Request): void {
    request.watcher = this;
    if (this.#pending.add(request).size === 1) this.#timer?.ref();
    if (request.deadline < this.#due) this.#arm(request.deadline);
  }

  forget(request: Request): void {
    this.#pending.delete(request);
    if (this.#pending.size === 0) this.#timer?.unref();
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

  #arm(due: number): void {
    clearTimeout(this.#timer);
    this.#due = due;
    const delay = Math.min(Math.max(due - performance.now(), RESOLUTION), MAX_DELAY);
    // After a stall, timers run before sockets are read. The immediate lets waiting replies in first.
    this.#timer = setTimeout(() => setImmediate(() => this.#sweep()), delay);
  }

  #sweep(): void {
    const now = performance.now();
    let next = Number.POSITIVE_INFINITY;
    this.#due = next;
    for (const request of this.#pending) {
      if (request.deadline > now) {
        next = Math.min(next, request.deadline);
      } else {
        this.expired++;
        request.expire();
      }
    }
    // An expiry that opens a breaker also fails the requests that were still in time.
    if (next < this.#due && this.#pending.size > 0) this.#arm(next);
  }
}
