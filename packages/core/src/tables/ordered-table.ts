import { ExpiryQueue, NEVER } from "./expiry/expiry-queue.ts";
import { copiedInto } from "./grow.ts";
import { SlotTable } from "./slot-table.ts";

/** A table gives memory back when fewer than one in this many slots is in use. */
const SPARSE_RATIO = 4;

/**
 * Entries with their sizes and expiries, for a subclass that decides which leaves next. Sizes and
 * expiries take no memory until an entry has one. It knows nothing of limits, clocks or callbacks.
 */
export abstract class OrderedTable<K, V> extends SlotTable<K, V> {
  /** Sum of the entries' sizes. */
  bytes = 0;
  expiries: ExpiryQueue | undefined = undefined;
  private sizes: Float64Array | undefined = undefined;

  /** Takes the slot of a new key into the order. */
  abstract list(slot: number): void;
  /** Takes a slot out of the order. */
  abstract unlist(slot: number): void;
  /** Takes the next slot to leave out of the order, and returns it. There is one besides `spared`. */
  abstract takeNext(spared: number): number;
  /** Counts a write to a slot as a use of it. */
  abstract rewritten(slot: number): void;
  /** The occupied slots, the last to leave first. */
  abstract slots(): number[];

  /** Whether a copy would take much less memory. */
  get isSparse(): boolean {
    return this.size * SPARSE_RATIO < this.capacity;
  }

  sizeAt(slot: number): number {
    return this.sizes === undefined ? 0 : this.sizes[slot]!;
  }

  setSize(slot: number, bytes: number): void {
    if (this.sizes === undefined) {
      if (bytes === 0) return;
      this.sizes = new Float64Array(this.capacity + 1);
    }
    this.bytes += bytes - this.sizes[slot]!;
    this.sizes[slot] = bytes;
  }

  expiryAt(slot: number): number {
    return this.expiries === undefined ? NEVER : this.expiries.at(slot);
  }

  setExpiry(slot: number, expiry: number): void {
    if (this.expiries === undefined) {
      if (expiry === NEVER) return;
      this.expiries = new ExpiryQueue();
    }
    this.expiries.set(slot, expiry);
  }

  /** Empties a slot that is out of the order. */
  override vacate(slot: number): void {
    this.setSize(slot, 0);
    this.expiries?.set(slot, NEVER);
    super.vacate(slot);
  }

  /** Copies another table's entry, and returns its slot here, which is not yet in the order. */
  protected copy(from: OrderedTable<K, V>, source: number, maxCapacity: number): number {
    const key = from.keyAt(source);
    this.find(key);
    const slot = this.occupy(key, from.values[source] as V, maxCapacity);
    this.setSize(slot, from.sizeAt(source));
    this.setExpiry(slot, from.expiryAt(source));
    return slot;
  }

  protected override grown(capacity: number): void {
    this.sizes &&= copiedInto<Float64Array>(new Float64Array(capacity + 1), this.sizes);
  }
}
