/** The highest slot number that fits in 16 bits. */
export const MAX_NARROW_SLOT = 0xffff;

/** Slot numbers, in the narrowest array that holds them: more of it stays in the CPU's cache. */
export type SlotArray = Uint16Array | Int32Array;

/** A zeroed array of `length` slot numbers, none above `maxSlot`. */
export function slotArray(length: number, maxSlot: number): SlotArray {
  return maxSlot <= MAX_NARROW_SLOT ? new Uint16Array(length) : new Int32Array(length);
}

/** A copy of `array` with exactly `length` elements. Pushing would over-allocate by half. */
export function grownArray<T>(
  array: readonly (T | undefined)[],
  length: number,
): (T | undefined)[] {
  const grown = new Array<T | undefined>(length).fill(undefined);
  for (let i = 0; i < array.length; i++) grown[i] = array[i];
  return grown;
}

/** Copies `from` to the start of the longer `to`, and returns `to`. */
export function copiedInto<T extends SlotArray | Float64Array>(to: T, from: T): T {
  to.set(from);
  return to;
}
