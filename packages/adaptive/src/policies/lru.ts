import { Fifo } from "./fifo.ts";

/** Least recently used: a queue in which each use sends the entry to the back. */
export class Lru extends Fifo {
  override hit(slot: number): void {
    this.queues.move(0, slot);
  }
}
