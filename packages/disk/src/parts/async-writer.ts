import { checkCount, checkNumber, wrongType } from "@cache/core/arguments";
import { aggregate } from "../errors.ts";
import { PacedGate, pause } from "../pace.ts";

/** Errors kept for the next `flush`. A full disk fails every write, and nobody may be flushing. */
const MAX_ERRORS = 100;

/** Counts since the writer was made. */
export interface AsyncWriterStats {
  /** Tasks accepted. */
  queued: number;
  completed: number;
  failed: number;
  /** The `bytes` of the completed tasks. */
  bytes: number;
  /** Tasks waiting or running now. */
  pending: number;
}

/** Runs writes in the background, starting them in order, with a bounded queue. */
export class AsyncWriter {
  readonly #workers: PacedGate;
  readonly #capacity: number;
  readonly #pending = new Set<Promise<void>>();
  readonly #counts = { queued: 0, completed: 0, failed: 0, bytes: 0 };
  #errors: unknown[] = [];
  #reported = 0;
  #closing = false;

  /**
   * @param workers Tasks that run at once, raised to at least 1. Default: 4.
   * @param queueSize Tasks that may wait for a worker, raised to at least 1. Default: 1,024.
   */
  constructor(workers = 4, queueSize = 1024) {
    const width = Math.max(1, checkCount("workers", workers));
    this.#workers = new PacedGate(width);
    this.#capacity = width + Math.max(1, checkCount("queueSize", queueSize));
  }

  /**
   * Queues a task, which starts on a later turn of the event loop. Returns false when the queue is
   * full or the writer is closing: the task will not run, so write directly.
   *
   * @param bytes What the task adds to `stats().bytes` if it succeeds.
   */
  submit(task: () => unknown, bytes = 0): boolean {
    if (typeof task !== "function") throw wrongType("task", "a function", task);
    checkNumber("bytes", bytes);
    if (this.#closing || this.#pending.size >= this.#capacity) return false;
    this.#counts.queued++;
    const done: Promise<void> = pause()
      .then(() => this.#workers.run(task))
      .then(
        () => {
          this.#pending.delete(done);
          this.#counts.completed++;
          this.#counts.bytes += bytes;
        },
        (error: unknown) => {
          this.#pending.delete(done);
          this.#counts.failed++;
          if (this.#errors.length < MAX_ERRORS) this.#errors.push(error);
        },
      );
    this.#pending.add(done);
    return true;
  }

  /**
   * Waits for the tasks submitted so far. If any failed since the last report, it rejects with an
   * AggregateError of the first 100 errors, which has the `code` of the first.
   */
  async flush(): Promise<void> {
    await Promise.all(this.#pending);
    const failures = this.#counts.failed - this.#reported;
    if (failures === 0) return;
    this.#reported = this.#counts.failed;
    throw aggregate(this.#errors.splice(0), `${failures} of the background writes failed`);
  }

  /** Refuses new tasks, and then does as `flush`. Idempotent. */
  close(): Promise<void> {
    this.#closing = true;
    return this.flush();
  }

  /** O(1). */
  stats(): AsyncWriterStats {
    return { ...this.#counts, pending: this.#pending.size };
  }
}
