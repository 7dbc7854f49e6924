import type { AsyncWriter } from "../parts/async-writer.ts";
import type { KeyOrder } from "./key-order.ts";

/** Bytes of values that may wait in memory. Past that, `set` writes directly. */
const MAX_QUEUED_BYTES = 64 * 1024 * 1024;

/** An encoded value on its way to its file. */
export interface Write {
  packed: Uint8Array;
  expiresAt: number;
}

/** The two halves of a queued write. */
export interface WriteSteps {
  /** Removes the key's older value from the disk. */
  clear(): Promise<unknown>;
  perform(): Promise<unknown>;
}

interface Queued extends Write {
  cleared: Promise<unknown>;
  /** `replaced`: a later write came before this one's turn, so it need not be performed. */
  state: "waiting" | "running" | "replaced";
}

/**
 * The writes that `set` has accepted and that have not reached the disk. `set` resolves only once
 * the older value is gone, so a write that fails or is killed leaves a miss, and never that value.
 */
export class WriteBehind {
  readonly #writer: AsyncWriter;
  readonly #order: KeyOrder;
  /** Only those that are still the last word on their key. */
  readonly #queued = new Map<string, Queued>();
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
   * Hands a write to the background, or returns undefined if there is no room. The result resolves
   * when the older value is gone; if it rejects, nothing is written. The write takes its place in
   * the key's order now, and is performed when a worker reaches it too. Workers go in the order of
   * the calls, so none waits for a write that has no worker.
   */
  enqueue(key: string, write: Write, { clear, perform }: WriteSteps): Promise<unknown> | undefined {
    const size = write.packed.length;
    if (this.#bytes + size > MAX_QUEUED_BYTES) return undefined;

    let start!: () => void;
    const started = new Promise<void>((resolve) => {
      start = resolve;
    });
    const task = (): Promise<void> => {
      start();
      return landed;
    };
    if (!this.#writer.submit(task, size)) return undefined;
    // Taking over from a write that still waits spares a key that is set often from waiting for the disk.
    const earlier = this.#queued.get(key);
    const replaced = earlier?.state === "waiting" ? earlier : undefined;
    if (replaced) replaced.state = "replaced";
    const cleared = replaced?.cleared ?? this.#order.onKey(key, clear);
    const queued: Queued = { ...write, cleared, state: "waiting" };
    const leave = (): void => {
      if (this.#queued.get(key) === queued) this.#queued.delete(key);
    };
    this.#queued.set(key, queued);
    this.#bytes += size;
    const isCleared = cleared.then(() => true, leave);
    const landed = this.#order.onKey(key, async () => {
      try {
        await started;
        if (!(await isCleared) || queued.state === "replaced") return;
        queued.state = "running";
        await perform();
      } finally {
        this.#bytes -= size;
        leave();
      }
    });
    return cleared;
  }
}
