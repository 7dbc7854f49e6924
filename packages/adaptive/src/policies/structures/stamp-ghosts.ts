/** Least cells for each entry of the cache. Twice as many gained 0.04 points on the reference traces. */
const CELLS_PER_ENTRY = 3;

/** Odd, and near 2^32 over the golden ratio. */
const SPREAD = 0x9e3779b1 | 0;

/** The low bits of a stamp that a ghost keeps. */
export const GHOST_STAMP = 2 ** 20 - 1;

/**
 * The stamps of evicted keys, in one word each. A hash has a pair of cells, with the newer ghost
 * first, and pushes the older out. Twelve bits of the hash tell ghosts apart, so one new key in 2,048 is taken for an
 * old one, which can cost a hit and nothing more. An empty cell is 0.
 */
export class StampGhosts {
  readonly cells: Int32Array;
  private readonly shift: number;

  constructor(capacity: number) {
    this.shift = Math.clz32(Math.min(capacity * CELLS_PER_ENTRY, 2 ** 28) - 1);
    this.cells = new Int32Array(2 ** (32 - this.shift));
  }

  /** Remembers a key, and returns the ghost that it replaced, or 0. */
  add(hash: number, stamp: number): number {
    const { cells } = this;
    const first = (Math.imul(hash, SPREAD) >>> this.shift) & ~1;
    const replaced = cells[first | 1]!;
    cells[first | 1] = cells[first]!;
    cells[first] = (hash << 20) | (stamp & GHOST_STAMP);
    return replaced;
  }

  /** Forgets a key, and returns its ghost, or 0. */
  take(hash: number): number {
    const { cells } = this;
    const first = (Math.imul(hash, SPREAD) >>> this.shift) & ~1;
    const newer = cells[first]!;
    const older = cells[first | 1]!;
    const isNewer = (newer ^ (hash << 20)) >>> 20 === 0;
    if (!isNewer && (older ^ (hash << 20)) >>> 20 !== 0) return 0;
    cells[first] = isNewer ? older : newer;
    cells[first | 1] = 0;
    return isNewer ? newer : older;
  }
}
