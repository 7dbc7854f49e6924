/** Counters that one key has. Its estimate is the least of them. */
const DEPTH = 4;

/** A 32-bit word holds eight 4-bit counters; two words an entry keep collisions rare. */
const WORDS_PER_ENTRY = 2;
const MAX_COUNT = 15;

/** Additions between two halvings, per entry: the paper's sample size. */
const SAMPLE_PER_ENTRY = 10;

/** Odd, and near 2^32 over the golden ratio. */
const SPREAD = 0x9e3779b1 | 0;

/**
 * Estimates how often a hash was seen lately: the count-min sketch of TinyLFU, with 4-bit counters
 * that are halved periodically. A key's counters lie in four neighbouring words, one in each, so
 * that an update reads memory once.
 */
export class FrequencySketch {
  private readonly words: Int32Array;
  private readonly shift: number;
  private readonly sampleSize: number;
  private additions = 0;

  constructor(entries: number) {
    const blocks = Math.ceil((entries * WORDS_PER_ENTRY) / DEPTH);
    this.shift = Math.clz32(Math.max(blocks - 1, 1));
    this.words = new Int32Array(DEPTH * 2 ** (32 - this.shift));
    this.sampleSize = SAMPLE_PER_ENTRY * entries;
  }

  estimate(hash: number): number {
    const block = (Math.imul(hash, SPREAD) >>> this.shift) * DEPTH;
    let least = MAX_COUNT;
    for (let row = 0; row < DEPTH; row++) {
      least = Math.min(least, (this.words[block + row]! >>> bitOf(hash, row)) & MAX_COUNT);
    }
    return least;
  }

  add(hash: number): void {
    const words = this.words;
    const block = (Math.imul(hash, SPREAD) >>> this.shift) * DEPTH;
    let added = false;
    for (let row = 0; row < DEPTH; row++) {
      const bit = bitOf(hash, row);
      const word = words[block + row]!;
      if (((word >>> bit) & MAX_COUNT) === MAX_COUNT) continue;
      words[block + row] = word + (1 << bit);
      added = true;
    }
    if (added && ++this.additions >= this.sampleSize) this.halve();
  }

  private halve(): void {
    const words = this.words;
    for (let at = 0; at < words.length; at++) words[at] = (words[at]! >>> 1) & 0x77777777;
    this.additions = Math.floor(this.additions / 2);
  }
}

/** Where in its word a hash's counter for this row starts. */
const bitOf = (hash: number, row: number): number => ((hash >>> (3 * row)) & 7) << 2;
