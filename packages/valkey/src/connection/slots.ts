import calculateSlot from "cluster-key-slot";

/** The hash slots of a cluster. */
export const SLOTS = 16384;

/** The slot of a key: that of the text between its first braces if there is any, or else its own. */
export function slotOf(key: string): number {
  const open = key.indexOf("{");
  if (open < 0 || key[open + 1] !== "}") return calculateSlot(key);
  // After empty braces the server hashes the whole key, but the library looks for another "}". It
  // hashes only the low byte of each item, so a ninth bit hides the braces and changes nothing else.
  return calculateSlot(Uint16Array.from(Buffer.from(key), (byte) => byte | 0x100) as never);
}

/** For each slot, the least positive number whose digits hash to it. Filled as far as needed. */
let tags: Uint32Array | undefined;
let searched = 0;

/** A hash tag that puts any key that has it first in the slot of `key`. */
export function tagOf(key: string): string {
  const slot = slotOf(key);
  tags ??= new Uint32Array(SLOTS);
  while (tags[slot] === 0) {
    const found = slotOf(String(++searched));
    tags[found] ||= searched;
  }
  return `{${tags[slot]}}`;
}
