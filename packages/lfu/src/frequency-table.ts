import { FrequencyOrder } from "@cache/core/frequency-order";
import { copiedInto } from "@cache/core/grow";
import { OrderedTable } from "@cache/core/ordered-table";

/** Entries in order of frequency, and of last use among equal frequencies. */
export class FrequencyTable<K, V> extends OrderedTable<K, V> {
  order = new FrequencyOrder();
  /** Gives the number of uses between two halvings, in a table that ages. */
  readonly period: (() => number) | undefined;
  /** When each slot was last used. Only ageing needs it, to order counts that become equal. */
  private usedAt: Float64Array | undefined;
  private clock = 0;
  private halvedAt = 0;

  constructor(period: (() => number) | undefined) {
    super();
    this.period = period;
    this.usedAt = period && new Float64Array(1);
  }

  /** Notes the use of a slot in a table that ages, and halves the counts when that is due. */
  age(slot: number): void {
    if (!this.usedAt || !this.period) return;
    this.usedAt[slot] = ++this.clock;
    if (this.clock - this.halvedAt < this.period()) return;
    this.halvedAt = this.clock;
    this.halve(this.usedAt);
  }

  list(slot: number): void {
    this.order.add(slot);
    this.age(slot);
  }

  unlist(slot: number): void {
    this.order.remove(slot);
  }

  takeNext(spared: number): number {
    const first = this.order.first();
    const slot = first === spared ? this.order.after(first) : first;
    this.order.remove(slot);
    return slot;
  }

  rewritten(slot: number): void {
    this.order.increment(slot);
    this.age(slot);
  }

  slots(): number[] {
    return [...this.order.descending()];
  }

  /** Halves every count, rounding up. O(size). */
  private halve(usedAt: Float64Array): void {
    const old = this.order;
    const slots = this.slots().reverse();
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
    const table = new FrequencyTable<K, V>(this.period);
    table.clock = this.clock;
    table.halvedAt = this.halvedAt;
    for (const from of this.slots().reverse()) {
      const slot = table.copy(this, from, this.size);
      table.order.append(slot, this.order.countAt(from));
      if (table.usedAt && this.usedAt) table.usedAt[slot] = this.usedAt[from]!;
    }
    return table;
  }

  protected override grown(capacity: number): void {
    super.grown(capacity);
    this.order.grow(capacity);
    this.usedAt &&= copiedInto<Float64Array>(new Float64Array(capacity + 1), this.usedAt);
  }
}
