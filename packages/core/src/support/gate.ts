/** Lets a bounded number of tasks in at once, first come first served. */
export class Gate {
  #free: number;
  #arriving: ((admitted: boolean) => void)[] = [];
  /** The oldest waiter is last. */
  #leaving: ((admitted: boolean) => void)[] = [];

  constructor(width: number) {
    this.#free = width;
  }

  /** The number of tasks that wait for a place. */
  get waiting(): number {
    return this.#arriving.length + this.#leaving.length;
  }

  /** Takes a place if one is free. Each place taken needs one `leave`. */
  tryEnter(): boolean {
    if (this.#free === 0) return false;
    this.#free--;
    return true;
  }

  /** Resolves to true with a place taken, or to false after `turnAway`. */
  enter(): Promise<boolean> {
    if (this.tryEnter()) return Promise.resolve(true);
    return new Promise((resolve) => this.#arriving.push(resolve));
  }

  leave(): void {
    if (this.#leaving.length === 0) this.#leaving = this.#arriving.splice(0).reverse();
    const next = this.#leaving.pop();
    if (next) next(true);
    else this.#free++;
  }

  /** Ends every wait without a place. */
  turnAway(): void {
    for (const waiter of [...this.#leaving.splice(0).reverse(), ...this.#arriving.splice(0)]) {
      waiter(false);
    }
  }

  /** Runs a task in a place of its own, on a gate that turns nobody away. */
  async run<T>(task: () => T | Promise<T>): Promise<T> {
    if (!this.tryEnter()) await this.enter();
    try {
      return await task();
    } finally {
      this.leave();
    }
  }
}
