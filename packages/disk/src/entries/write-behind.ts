import type { AsyncWriter } from "../parts/async-writer.ts";
import type { KeyOrder } from "./key-order.ts";

/** Bytes of values that may wait in memory. Past that, `set` writes directly. */
const MAX_QUEUED_BYTES = 64 * 1024 * 1024;

/** An encoded value on its way to its file. */
export interface Write {
  packed: Uint8Array;
  expiresAt: number;
}

/** The writes that `set` has accepted and that have not reached the disk. */
export class WriteBehind {
  readonly #writer: AsyncWriter;
  readonly #order: KeyOrder;
  /** Only those that are still the last word on their key. */
  readonly #queued = new Map<string, Write>();
  #bytes = 0;

  constructor(writer: AsyncWriter, order: KeyOrder) {
    this.#writer = writer;
    this.#order = order;
  }

  /** The queued write that a read of this key must see. */
  get(key: string): Write | undefined {
    return this.#queued.get(key);
  }

  /** From now on, reads do not see the key's queued write. */
  supersede(key: string): void {
    this.#queued.delete(key);
  }

  /** As `supersede`, for every key that matches. */
  supersedeAll(matches: (key: string) => boolean): void {
    for (const key of this.#queued.keys()) if (matches(key)) this.#queued.delete(key);
  }

  /**
   * Hands a write to the background, or returns false if there is no room. It takes its place in
   * the key's order now, and `perform` runs when a worker reaches it too. Workers go in the order
   * of the calls, so none waits for a write that has no worker.
   */
  enqueue(key: string, write: Write, perform: () => Promise<unknown>): boolean {
    const size = write.packed.length;
    if (this.#bytes + size > MAX_QUEUED_BYTES) return false;

    let start!: () => void;
    const started = new Promise<void>((resolve) => {
      start = resolve;
    });
    const task = (): Promise<void> => {
      start();
      return landed;
    };
    if (!this.#writer.submit(task, size)) return false;
    this.#queued.set(key, write);
    this.#bytes += size;
    const landed = this.#order.onKey(key, async () => {
      try {
        await started;
        await perform();
      } finally {
        this.#bytes -= size;
        if (this.#queued.get(key) === write) this.#queued.delete(key);
      }
    });
    return true;
  }
}
