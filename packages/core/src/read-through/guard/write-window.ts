import { Gate } from "../../support/gate.ts";
import { doubled } from "../backoff.ts";

/** Writes that a store may have in its hands at once. */
export const MAX_WRITES = 1000;
/** Writes past their timeout at which the store counts as jammed. */
const JAM = MAX_WRITES / 2;
/** Milliseconds between the writes that test a jammed store. Each may hang for good, so it doubles. */
const FIRST_TEST = 250;
const LAST_TEST = 60_000;

/** A write's place in the window. */
export interface Place {
  /** The write has timed out, and the store still holds it. */
  overdue(): void;
  /** The store has settled the write, or it was never sent. */
  leave(succeeded: boolean): void;
}

/** Bounds the writes that wait on a store. A timeout does not: it frees the caller, not the value. */
export class WriteWindow {
  readonly #gate = new Gate(MAX_WRITES);
  readonly #maxQueued: number;
  readonly #overdue = new Set<Place>();
  #answered = 0;
  #tests = 0;
  #nextTest = 0;

  /** @param maxQueued Background writes that may wait for a place. */
  constructor(maxQueued: number) {
    this.#maxQueued = maxQueued;
  }

  /** A place, or `undefined` if the write must be dropped. A write that is awaited always queues. */
  enter(isAwaited: boolean): Place | undefined | Promise<Place | undefined> {
    if (this.#overdue.size >= JAM) return this.#test();
    return this.#gate.tryEnter() ? this.#place() : this.#queue(isAwaited);
  }

  async #queue(isAwaited: boolean): Promise<Place | undefined> {
    if (!isAwaited && this.#gate.waiting >= this.#maxQueued) {
      // A store in memory has answered already, and only its promises are still to be seen to.
      const answered = this.#answered;
      await undefined;
      if (this.#answered === answered) return undefined;
    }
    return (await this.#gate.enter()) ? this.#place() : undefined;
  }

  #place(): Place {
    let isHeld = true;
    const place: Place = {
      overdue: () => {
        if (!isHeld || this.#overdue.add(place).size !== JAM) return;
        this.#gate.turnAway();
        this.#tests = 0;
        this.#nextTest = performance.now() + FIRST_TEST;
      },
      leave: () => {
        if (!isHeld) return;
        isHeld = false;
        this.#answered++;
        this.#overdue.delete(place);
        this.#gate.leave();
      },
    };
    return place;
  }

  /** A store that takes a new write has lost the overdue ones, so their places are freed. */
  #test(): Place | undefined {
    const now = performance.now();
    if (now < this.#nextTest) return undefined;
    this.#nextTest = now + doubled(FIRST_TEST, ++this.#tests, LAST_TEST);
    return {
      overdue() {},
      leave: (succeeded) => {
        if (succeeded) for (const lost of this.#overdue) lost.leave(false);
      },
    };
  }
}
