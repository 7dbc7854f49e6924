/** The capacity is changed when it is wrong by this factor. A full cache then loses its shadows' evidence. */
const TOLERANCE = 2;
const TOLERANCE_WHILE_FILLING = 1.25;

/** While a cache fills, it is taken to hold at most this many times its entries, and at least this many. */
const MAX_PROJECTION = 8;
const MIN_PROJECTION = 256;

/** Turnovers over which the entries of a full cache are averaged. One large value must not decide. */
const SMOOTHING = 2;

/** How many entries fit under `maxBytes`, for policies that size their queues and ghosts in entries. */
export class CapacityGauge {
  capacity: number;
  private readonly maxEntries: number;
  private readonly maxBytes: number;
  private estimate: number;
  private insertions = 0;

  constructor(maxEntries: number, maxBytes: number, entries: number) {
    this.maxEntries = maxEntries;
    this.maxBytes = maxBytes;
    this.capacity = Math.min(Math.max(entries, MIN_PROJECTION), maxEntries);
    this.estimate = this.capacity;
  }

  /** Hears of a new entry of so many bytes, and returns whether that changed `capacity`. */
  outgrown(table: { size: number; bytes: number; filled: boolean }, bytes: number): boolean {
    const entries = table.size + 1;
    const fit = Math.min(
      (entries * this.maxBytes) / (table.bytes + bytes),
      Math.max(entries * MAX_PROJECTION, MIN_PROJECTION),
      this.maxEntries,
    );
    this.estimate +=
      (fit - this.estimate) /
      (table.filled ? SMOOTHING * Math.min(this.capacity, entries + MIN_PROJECTION) : 1);
    const error = Math.max(this.estimate / this.capacity, this.capacity / this.estimate);
    // A change is O(size), so it waits for insertions in proportion.
    if (++this.insertions < table.size / 4) return false;
    if (error < (table.filled ? TOLERANCE : TOLERANCE_WHILE_FILLING)) return false;
    const before = this.capacity;
    this.capacity = Math.max(Math.round(this.estimate), 1);
    this.insertions = 0;
    return this.capacity !== before;
  }
}
