/** The hash slots of a cluster. */
export const SLOTS = 16384;

/** CRC-16/XMODEM, which the cluster specification prescribes, by the byte. */
const CRC = Uint16Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 8;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc & 0x8000 ? 0x1021 : 0);
  return crc;
});

/** The slot of a key: that of the text between its first braces if there is any, or else its own. */
export function slotOf(key: string): number {
  const open = key.indexOf("{");
  const close = open < 0 ? -1 : key.indexOf("}", open);
  let crc = 0;
  for (const byte of Buffer.from(close > open + 1 ? key.slice(open + 1, close) : key)) {
    crc = ((crc << 8) & 0xffff) ^ (CRC[(crc >> 8) ^ byte] as number);
  }
  return crc % SLOTS;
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
