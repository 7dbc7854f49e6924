import { grownArray } from "./grow.ts";
import { KeyIndex } from "./key-index.ts";

/** Slots allocated by the first insertion. */
const FIRST_CAPACITY = 16;

/** Keys and values in integer slots, for a subclass that keeps their order somewhere else. */
export abstract class SlotTable<K, V> extends KeyIndex<K> {
  /** Entries held. */
  size = 0;
  /** Slots allocated. */
  capacity = 0;
  /** The value in each slot; `undefined` in slot 0 and in vacant ones. */
  values = grownArray<V>([], 1);
  private readonly vacated: number[] = [];

  /** Adds the key that `find` last missed. Growth stops at `maxCapacity`, which exceeds `size`. */
  occupy(key: K, value: V, maxCapacity: number): number {
    if (this.size === this.capacity) this.grow(maxCapacity);
    const { vacated } = this;
    const slot = vacated.length === 0 ? this.size + 1 : vacated[vacated.length - 1]!;
    // The key goes in first: a Map at its size limit throws, and nothing else has changed by then.
    this.addMissedKey(key, slot);
    vacated.pop();
    this.values[slot] = value;
    this.size++;
    return slot;
  }

  /** Hands an occupied slot to the key that `find` last missed. */
  reassign(slot: number, key: K, value: V): void {
    this.replaceKey(slot, key);
    this.values[slot] = value;
  }

  /** Empties an occupied slot. */
  vacate(slot: number): void {
    this.removeKey(slot);
    this.values[slot] = undefined;
    this.vacated.push(slot);
    this.size--;
  }

  /** Called when slots 1 to `capacity` have become usable. */
  protected abstract grown(capacity: number): void;

  private grow(maxCapacity: number): void {
    const capacity = Math.min(Math.max(2 * this.capacity, FIRST_CAPACITY), maxCapacity);
    this.growKeys(capacity);
    this.values = grownArray(this.values, capacity + 1);
    this.grown(capacity);
    this.capacity = capacity;
  }
}
