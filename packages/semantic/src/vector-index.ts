import { BLOCK, createKernel, type Kernel } from "./kernel.ts";

/** The end of a chain of slots. */
export const NONE = -1;

/** Rows sieved together. Their 4 KiB of candidates stay in the first-level cache. */
const BATCH = 512;
const CANDIDATE_BYTES = 8;
const FACTOR_BYTES = 8;
const LINK_BYTES = 4;

const MAX_CODE = 127;
/** A query's components are multiplied by this. A block's dot product then fits in 29 bits. */
const QUERY_SCALE = 32_767;
/** Parts of a step in which a remainder is kept: half a step either way fits an int16. */
const REMAINDER_SCALE = 65_534;
/** A block whose components are all below this is kept as zeros: its step could underflow. */
const NEGLIGIBLE = 1e-20;
/** Covers float32 rounding in the kernel: 2^-24 for each of at most 1,024 blocks. */
const MARGIN = 1e-4;

/** Standard deviations of room in a gamble. With normal errors, 1 in 30,000 rows at the floor is lost. */
const DEVIATIONS = 4;

/** Rows in one array of remainders. Those arrays are never copied. */
const CHUNK = 32;
/** Addresses stay below 2 GiB, where they are positive as int32. */
const MAX_BYTES = 2 ** 31 - 2 ** 20;

/**
 * Unit vectors in numbered slots, linked into chains, with a lossless filter for those that may
 * reach a similarity. The design is filter and refine, with a bound on the part not yet read.
 *
 * A row is cut into blocks of 64 dimensions. A component is `step * (code + remainder)`: the block's
 * float32 step, an int8 code and an int16 fraction. Those 24 bits are as precise as a float32.
 *
 * The filter reads codes alone, a block at a time. After each block the similarity is at most
 *
 *     sum of step * (dot product of the codes + slack)  +  |query's rest| * |row's rest|
 *
 * where the slack is the most that rounding both sides can hide, and the last term is the
 * Cauchy-Schwarz inequality on the unread blocks. A row is dropped once that is under the floor.
 * At a floor of 0.9 most rows go after one block, so each block has a plane of its own:
 *
 *     candidates | query codes | plane 0 | plane 1 | ... | links
 *     plane: 64 codes for each slot, then the factors (step, length of the rest) of each slot
 */
export class VectorIndex {
  /** The most slots that this index can have. */
  readonly maxSlots: number;
  readonly #kernel: Kernel;
  readonly #dimensions: number;
  readonly #blocks: number;
  readonly #planes: number;
  readonly #remainders: Int16Array[] = [];
  readonly #slack: Int32Array;
  readonly #rest: Float64Array;
  #capacity = 0;
  #int8 = new Int8Array(0);
  #int16 = new Int16Array(0);
  #int32 = new Int32Array(0);
  #float32 = new Float32Array(0);
  /** Where the chain goes on after the last `scan`, or `NONE`. */
  next = NONE;

  constructor(dimensions: number, maxSlots: number, simd: boolean) {
    this.#kernel = createKernel(simd);
    this.#dimensions = dimensions;
    this.#blocks = Math.ceil(dimensions / BLOCK);
    this.#planes = BATCH * CANDIDATE_BYTES + this.#blocks * BLOCK * 2;
    this.#slack = new Int32Array(this.#blocks);
    this.#rest = new Float64Array(this.#blocks);
    const slotBytes = this.#blocks * (BLOCK + FACTOR_BYTES) + LINK_BYTES;
    this.maxSlots = Math.min(maxSlots, Math.floor(MAX_BYTES / slotBytes));
  }

  /** Which kernel scans. */
  get kernel(): Kernel["name"] {
    return this.#kernel.name;
  }

  /** Stores a unit vector in a used slot or the first unused one. O(dimensions), amortised. */
  write(slot: number, unit: Float64Array): void {
    if (slot >= this.#capacity) this.#grow();
    const chunk = Math.floor(slot / CHUNK);
    this.#remainders[chunk] ??= new Int16Array(CHUNK * this.#dimensions);
    const remainders = this.#remainders[chunk];
    const row = (slot % CHUNK) * this.#dimensions;
    const int8 = this.#int8;
    let rest = 0;
    for (let block = this.#blocks - 1; block >= 0; block--) {
      const start = block * BLOCK;
      const end = Math.min(start + BLOCK, this.#dimensions);
      const factor = (this.#factors(block) >> 2) + 2 * slot;
      this.#float32[factor + 1] = Math.sqrt(rest);

      let largest = 0;
      for (let i = start; i < end; i++) {
        const size = Math.abs(unit[i]!);
        if (size > largest) largest = size;
        rest += size * size;
      }
      const step = largest < NEGLIGIBLE ? 0 : Math.fround(largest / MAX_CODE);
      this.#float32[factor] = step;
      const perStep = step === 0 ? 0 : 1 / step;
      const codes = this.#codes(block) + slot * BLOCK - start;
      for (let i = start; i < end; i++) {
        const steps = unit[i]! * perStep;
        const code = Math.floor(steps + 0.5);
        int8[codes + i] = code;
        remainders[row + i] = Math.floor((steps - code) * REMAINDER_SCALE + 0.5);
      }
    }
  }

  /** Makes `next`, a slot or `NONE`, follow `slot` in its chain. */
  link(slot: number, next: number): void {
    this.#int32[(this.#links() >> 2) + slot] = next;
  }

  /** Sets the unit vector that `scan` looks for. Call it after at least one `write`. */
  aim(unit: Float64Array): void {
    const int16 = this.#int16;
    const query = (BATCH * CANDIDATE_BYTES) >> 1;
    let rest = 0;
    for (let block = this.#blocks - 1; block >= 0; block--) {
      this.#rest[block] = Math.sqrt(rest) * QUERY_SCALE;
      const end = Math.min((block + 1) * BLOCK, this.#dimensions);
      let magnitude = 0;
      for (let i = block * BLOCK; i < end; i++) {
        const code = Math.floor(unit[i]! * QUERY_SCALE + 0.5);
        int16[query + i] = code;
        magnitude += Math.abs(code);
        rest += unit[i]! * unit[i]!;
      }
      // Each of the row's codes is off by at most a half, and so is each of the query's.
      this.#slack[block] = Math.ceil((magnitude + BLOCK * MAX_CODE) / 2);
    }
  }

  /**
   * Filters one batch of the chain that starts at `slot`, and sets `next`. No row that reaches
   * `floor` is dropped, unless `gamble` allows it for one whose unread part is unusually close.
   *
   * @returns The number of candidates, which are in the chain's order.
   */
  scan(slot: number, floor: number, gamble = false): number {
    const links = this.#links();
    let count = this.#kernel.gather(links, slot, BATCH);
    this.next = this.#int32[(links >> 2) + this.candidate(count - 1)]!;
    for (let block = 0; block < this.#blocks && count > 0; block++) {
      count = this.#kernel.sieve(
        count,
        BATCH * CANDIDATE_BYTES + block * BLOCK * 2,
        this.#codes(block),
        this.#factors(block),
        this.#slack[block]!,
        this.#rest[block]! * (gamble ? this.#likelyCosine(block, floor) : 1),
        (floor - MARGIN) * QUERY_SCALE,
      );
    }
    return count;
  }

  /** The slot of a candidate of the last `scan`. */
  candidate(position: number): number {
    return this.#int32[2 * position]!;
  }

  /**
   * The slots of a chain that may be among the `count` most similar, and within `spread` of the most
   * similar, in the chain's order. It reads codes alone: the floor rises with what the rows seen so
   * far are sure to reach, which is their bound less twice the slack. It gambles, because
   * the sure bound drops few rows early at so low a floor, and the scan would take twice as long.
   */
  shortlist(first: number, least: number, count: number, spread: number): number[] {
    const slots: number[] = [];
    const bounds: number[] = [];
    /** The greatest sure similarities, descending. */
    const sure = new Float64Array(count).fill(least);
    let floor = least;
    for (let slot = first; slot !== NONE; slot = this.next) {
      const found = this.scan(slot, floor, true);
      for (let i = 0; i < found; i++) {
        const bound = this.#float32[2 * i + 1]! / QUERY_SCALE + MARGIN;
        if (bound < floor) continue;
        slots.push(this.candidate(i));
        bounds.push(bound);
        const atLeast = bound - 2 * (this.#slackOf(this.candidate(i)) + MARGIN);
        let place = count;
        for (; place > 0 && sure[place - 1]! < atLeast; place--) {
          if (place < count) sure[place] = sure[place - 1]!;
        }
        if (place < count) sure[place] = atLeast;
        floor = Math.max(sure[count - 1]!, sure[0]! - spread);
      }
    }
    return slots.filter((_, i) => bounds[i]! >= floor);
  }

  /** The cosine similarity of a slot's row and a unit vector, to about seven digits. */
  similarity(slot: number, unit: Float64Array): number {
    const remainders = this.#remainders[Math.floor(slot / CHUNK)]!;
    const row = (slot % CHUNK) * this.#dimensions;
    const int8 = this.#int8;
    let dot = 0;
    for (let block = 0; block < this.#blocks; block++) {
      const start = block * BLOCK;
      const end = Math.min(start + BLOCK, this.#dimensions);
      const codes = this.#codes(block) + slot * BLOCK - start;
      let sum = 0;
      for (let i = start; i < end; i++) {
        sum += unit[i]! * (int8[codes + i]! * REMAINDER_SCALE + remainders[row + i]!);
      }
      dot += sum * this.#float32[(this.#factors(block) >> 2) + 2 * slot]!;
    }
    return dot / REMAINDER_SCALE;
  }

  /**
   * The most that the cosine of the parts after `block` is likely to be, for a row at `floor`. A
   * model spreads a similarity over its dimensions, so those parts are a sample of the whole.
   */
  #likelyCosine(block: number, floor: number): number {
    const unread = this.#dimensions - (block + 1) * BLOCK;
    if (unread <= 0 || floor <= 0) return 1;
    const deviation = (1 - floor ** 2) * Math.sqrt(1 / unread - 1 / this.#dimensions);
    return Math.min(1, floor + DEVIATIONS * deviation);
  }

  /** The most that rounding can hide in a row's similarity to the vector aimed at. */
  #slackOf(slot: number): number {
    let slack = 0;
    for (let block = 0; block < this.#blocks; block++) {
      slack += this.#slack[block]! * this.#float32[(this.#factors(block) >> 2) + 2 * slot]!;
    }
    return slack / QUERY_SCALE;
  }

  #codes(block: number, capacity = this.#capacity): number {
    return this.#planes + block * capacity * (BLOCK + FACTOR_BYTES);
  }

  #factors(block: number, capacity = this.#capacity): number {
    return this.#codes(block, capacity) + capacity * BLOCK;
  }

  #links(capacity = this.#capacity): number {
    return this.#codes(this.#blocks, capacity);
  }

  /**
   * Grows by half, to a multiple of 8 slots so that planes start on a cache line. Old bytes stay in
   * the padding of a row's last block, where the query's codes are zero.
   */
  #grow(): void {
    const old = this.#capacity;
    const capacity = Math.ceil(Math.min(Math.max(old * 1.5, CHUNK), this.maxSlots) / 8) * 8;
    const buffer = this.#kernel.reserve(this.#links(capacity) + capacity * LINK_BYTES);
    this.#int8 = new Int8Array(buffer);
    this.#int16 = new Int16Array(buffer);
    this.#int32 = new Int32Array(buffer);
    this.#float32 = new Float32Array(buffer);

    const move = (to: number, from: number, bytesPerSlot: number): void => {
      this.#int8.copyWithin(to, from, from + old * bytesPerSlot);
    };
    move(this.#links(capacity), this.#links(), LINK_BYTES);
    for (let block = this.#blocks - 1; block >= 0; block--) {
      move(this.#factors(block, capacity), this.#factors(block), FACTOR_BYTES);
      move(this.#codes(block, capacity), this.#codes(block), BLOCK);
    }
    this.#capacity = capacity;
  }
}
