import type { ConnectionStats } from "./connection/options.ts";
import type { Batchable } from "./requests/batch.ts";

/** Reads that were answered, and the figures of the connection, which others may share. */
export interface ValkeyStats extends ConnectionStats {
  hits: number;
  misses: number;
}

/**
 * Counts an operation's results as hits and misses.
 *
 * @internal
 */
export class Lookups<T> implements Batchable<undefined, T | undefined> {
  readonly effect = "read";
  readonly command: Batchable<undefined, T>["command"];
  readonly result: Batchable<undefined, T | undefined>["result"];
  readonly counts = { hits: 0, misses: 0 };

  constructor({ command, result }: Batchable<undefined, T | undefined>) {
    this.command = command;
    this.result = (reply, key) => {
      const value = result(reply, key);
      if (value === undefined) this.counts.misses++;
      else this.counts.hits++;
      return value;
    };
  }
}
