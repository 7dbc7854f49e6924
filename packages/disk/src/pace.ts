import { performance } from "node:perf_hooks";
import { setImmediate } from "node:timers/promises";
import { Gate } from "@cache/core/gate";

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

/** A gate whose tasks also let the event loop turn when the slice is over. */
export class PacedGate extends Gate {
  override run<T>(task: () => T | Promise<T>): Promise<T> {
    // Pause once only: a loop would let a later task overtake this one.
    return super.run(() => (turn || sliceIsOver() ? pause().then(task) : task()));
  }
}
