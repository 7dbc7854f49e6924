import { FrequencyOrder } from "@cache/core/frequency-order";
import { copiedInto } from "@cache/core/grow";
import { SlotTable } from "@cache/core/slot-table";

/** Entries in order of frequency. It knows nothing of limits or callbacks. */
export class FrequencyTable<K, V> extends SlotTable<K, V> {
  order = new FrequencyOrder();
  /** When each slot was last used. Only ageing needs it, to order counts that become equal. */
  private usedAt: Float64Array | undefined;
  private clock = 0;

  constructor(ages: boolean) {
    super();
    this.usedAt = ages ? new Float64Array(1) : undefined;
  }

  /** Notes the use of a slot in a table that ages. */
  stamp(slot: number): void {
    if (this.usedAt) this.usedAt[slot] = ++this.clock;
  }

  /** The occupied slots, the next to leave first. */
  ascending(): number[] {
    return [...this.order.descending()].reverse();
  }

  /** Halves every count, rounding up, in a table that ages. O(size). */
  halve(): void {
    const { order: old, usedAt } = this;
    if (!usedAt) return;
    const slots = this.ascending();
    const endOf = (count: number, from: number): number => {
      let end = from;
      while (old.countAt(slots[end] ?? 0) === count) end++;
      return end;
    };
    this.order = new FrequencyOrder();
    this.order.grow(this.capacity);

    // Two neighbouring buckets, an odd count and an even one, merge in order of last use.
    for (let odd = 0; odd < slots.length; ) {
      const half = Math.ceil(old.countAt(slots[odd]!) / 2);
      const oddEnd = endOf(2 * half - 1, odd);
      const evenEnd = endOf(2 * half, oddEnd);
      for (let even = oddEnd; odd < oddEnd || even < evenEnd; ) {
        const takeOdd =
          even === evenEnd || (odd < oddEnd && usedAt[slots[odd]!]! < usedAt[slots[even]!]!);
        this.order.append(slots[takeOdd ? odd++ : even++]!, half);
      }
      odd = evenEnd;
    }
  }

  /** The same entries in a table with no spare slots. */
  compacted(): FrequencyTable<K, V> {
    const table = new FrequencyTable<K, V>(this.usedAt !== undefined);
    table.clock = this.clock;
    for (const from of this.ascending()) {
      const key = this.keyAt(from);
      table.find(key);
      const slot = table.occupy(key, this.values[from] as V, this.size);
      table.order.append(slot, this.order.countAt(from));
      if (table.usedAt && this.usedAt) table.usedAt[slot] = this.usedAt[from]!;
    }
    return table;
  }

  protected override grown(capacity: number): void {
    this.order.grow(capacity);
    this.usedAt &&= copiedInto<Float64Array>(new Float64Array(capacity + 1), this.usedAt);
  }
}
