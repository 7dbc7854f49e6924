import type { Monoid } from "@cache/valkey";

/** Bucket `i` counts times up to `2 ** (i / 2)` times this many milliseconds; the last, all above. */
const FIRST_BOUND = 0.01;
const BUCKETS = 48;

/** Counts of search times. As bytes they are little-endian 64-bit floats. */
export class LatencyHistogram {
  readonly #counts = Array<number>(BUCKETS).fill(0);

  get total(): number {
    return this.#counts.reduce((sum, count) => sum + count);
  }

  record(milliseconds: number): void {
    const bucket = Math.min(
      BUCKETS - 1,
      Math.max(0, Math.ceil(2 * Math.log2(milliseconds / FIRST_BOUND))),
    );
    this.#counts[bucket] = (this.#counts[bucket] ?? 0) + 1;
  }

  add(bytes: Uint8Array): this {
    const view = Buffer.from(bytes);
    for (const [i, count] of this.#counts.entries())
      this.#counts[i] = count + view.readDoubleLE(8 * i);
    return this;
  }

  toBytes(): Uint8Array {
    const bytes = Buffer.alloc(8 * BUCKETS);
    for (const [i, count] of this.#counts.entries()) bytes.writeDoubleLE(count, 8 * i);
    return bytes;
  }

  /** The bound, in milliseconds, of the bucket that holds this share of the searches; `null` with none. */
  quantile(share: number): number | null {
    let left = share * this.total;
    for (const [i, count] of this.#counts.entries()) {
      left -= count;
      if (count > 0 && left <= 0) return FIRST_BOUND * 2 ** (i / 2);
    }
    return null;
  }
}

/** Adds two histograms. */
export const HISTOGRAM_SUM: Monoid = {
  combine: (a, b) => new LatencyHistogram().add(a).add(b).toBytes(),
};
