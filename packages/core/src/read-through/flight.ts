/**
 * One load and the callers who wait for it. A caller who aborts leaves alone; when the last has
 * left, the load's own signal aborts.
 */
export class Flight<V> {
  readonly #controller = new AbortController();
  readonly #result: Promise<V>;
  #settle!: (result: Promise<V>) => void;
  #callers = 0;

  constructor() {
    this.#result = new Promise((resolve) => {
      this.#settle = resolve;
    });
  }

  /** Runs the load. Call it after the first `join`, so that a failure always has a listener. */
  start(load: (signal: AbortSignal) => Promise<V>): void {
    this.#settle(load(this.#controller.signal));
  }

  /** The load's outcome, or the reason of `signal` if that aborts first. */
  join(signal: AbortSignal | undefined, onAbandoned: () => void): Promise<V> {
    this.#callers++;
    if (signal === undefined) return this.#result;
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        reject(signal.reason);
        if (--this.#callers > 0) return;
        onAbandoned();
        this.#controller.abort(signal.reason);
      };
      signal.addEventListener("abort", leave, { once: true });
      this.#result.finally(() => signal.removeEventListener("abort", leave)).then(resolve, reject);
    });
  }
}
