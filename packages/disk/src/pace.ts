import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers/promises";

/** Milliseconds of synchronous work after which the event loop gets a turn. */
const SLICE = 4;

let sliceEnd = 0;
let turn: Promise<void> | undefined;

/** Whether synchronous work should `pause`. The event loop is one, so all caches share a slice. */
export function sliceIsOver(): boolean {
  return performance.now() > sliceEnd;
}

/** Lets the event loop turn, and starts a new slice. */
export function pause(): Promise<void> {
  turn ??= setImmediate().then(() => {
    turn = undefined;
    sliceEnd = performance.now() + SLICE;
  });
  return turn;
}

/** Runs a bounded number of tasks at once, first come first served, in slices. */
export class Gate {
  #free: number;
  #arriving: (() => void)[] = [];
  /** The oldest waiter is last. */
  #leaving: (() => void)[] = [];

  constructor(width: number) {
    this.#free = width;
  }

  async run<T>(task: () => T | Promise<T>): Promise<T> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#arriving.push(resolve));
    try {
      // Once is enough here, and a loop could let a later task overtake this one.
      if (turn || sliceIsOver()) await pause();
      return await task();
    } finally {
      if (this.#leaving.length === 0) this.#leaving = this.#arriving.splice(0).reverse();
      const next = this.#leaving.pop();
      if (next) next();
      else this.#free++;
    }
  }
}
