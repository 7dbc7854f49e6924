// Time is counted in ticks, and passes only when a key is inserted, since only that takes up room.
// A *class* sums up a key's past, and a *cell* is `class << 5 | bucket of its age`.

/** Ticks that pass while as many keys are inserted as the cache holds. */
export const TURNOVER = 128;

/** There are two buckets for each doubling of the age. The last is for all from 32 turnovers on. */
const BUCKETS = 23;

/** Uses closer together than this many ticks are one burst, which says little about later ones. */
const BURST = 3;

/** The gaps between a key's last two uses, in ticks, that divide the classes. */
const GAP_LIMITS = [TURNOVER / 4, TURNOVER, 4 * TURNOVER];
const GAPS = GAP_LIMITS.length + 1;
const MAX_RETURNS = 7;

/** Class 0 is a new key, and 1 a new key's burst. Then comes one for each count of returns and gap. */
const CLASSES = 2 + MAX_RETURNS * GAPS;
export const CELLS = 1 << 10;

/** A class of no key, which ranks above all others. */
export const NO_CLASS = 31;

// What is believed of a cell before it has been seen: the chance of a hit there, the further chance
// if the key's last gap was as long, and how many keys that belief counts as. Halving or doubling
// any of the three moved the mean of the reference traces by under 0.1 points.
const PRIOR = 0.02;
const PRIOR_SAME_GAP = 0.3;
const PRIOR_WEIGHT = 16;

/** What each review keeps of the counts. From 0.7 to 0.95 the mean moved by 0.05 points. */
const DECAY = 0.9;

const firstAgeOf = (bucket: number): number => ((2 + (bucket & 1)) << (bucket >> 1)) - 2;
const gapOf = (bucket: number): number =>
  GAP_LIMITS.filter((gap) => firstAgeOf(bucket) >= gap).length;

const OLDEST = /* @__PURE__ */ firstAgeOf(BUCKETS - 1);
const BUCKET_OF_AGE = /* @__PURE__ */ Uint8Array.from({ length: OLDEST + 1 }, (_, age) => {
  const octave = 30 - Math.clz32(age + 2);
  return (octave << 1) | (((age + 2) >>> octave) & 1);
});

/** The bucket of an age in ticks. */
export const bucketOf = (age: number): number => (age < OLDEST ? BUCKET_OF_AGE[age]! : BUCKETS - 1);

/** How often the keys of a class have come back, bursts aside. */
export const returnsOf = (keyClass: number): number =>
  keyClass < 2 ? 0 : 1 + Math.floor((keyClass - 2) / GAPS);

/** The class of a key that has come back so often, by default after less than a turnover. */
export const classOf = (returns: number, gap = 1): number =>
  returns < 1 ? 0 : 2 + (Math.min(returns, MAX_RETURNS) - 1) * GAPS + gap;

/** The class that a key enters when it is used in a cell. */
export const NEXT_CLASS = /* @__PURE__ */ Uint8Array.from({ length: CELLS }, (_, cell) => {
  const [keyClass, bucket] = [cell >> 5, cell & 31];
  if (firstAgeOf(bucket) < BURST) return Math.max(keyClass, 1);
  return classOf(returnsOf(keyClass) + 1, gapOf(bucket));
});

/** The first belief about each cell of the classes that have no class of fewer returns to go by. */
const PRIORS = /* @__PURE__ */ Float32Array.from({ length: (2 + GAPS) << 5 }, (_, cell) => {
  const [keyClass, bucket] = [cell >> 5, cell & 31];
  const age = firstAgeOf(bucket);
  const isSameGap = keyClass - 2 === gapOf(bucket) && age >= BURST && age < 16 * TURNOVER;
  return (keyClass === 0 ? PRIOR : 1.5 * PRIOR) + (isSameGap ? PRIOR_SAME_GAP : 0);
});

const float = /* @__PURE__ */ new Float32Array(1);
const floatBits = /* @__PURE__ */ new Int32Array(float.buffer);

/** About 64 times the binary logarithm, plus a constant: from 0 to 2^14. Ranks add where amounts multiply. */
export function rankOf(amount: number): number {
  float[0] = amount;
  return floatBits[0]! >> 17;
}

// The working space of a review. `hull` is a stack of stretches of ages, each with its chance of a
// hit, the ticks that a key is expected to spend in it, and the chance of passing it unused.
const hazards = /* @__PURE__ */ new Float32Array(CELLS);
const hull = /* @__PURE__ */ new Float64Array(3 * BUCKETS);

/**
 * Learns the hits per unit of room and time that a key of each class and age will give if it is kept
 * for as long as pays best: a Gittins index. The chance of a hit at each age is estimated as by Kaplan
 * and Meier, so a key that was lost from sight counts only for the ages at which it was watched.
 */
export class HitDensity {
  /** By cell: the keys that were used there, and those that were lost from sight there. */
  readonly used = new Float32Array(CELLS);
  readonly lost = new Float32Array(CELLS);
  /** By cell: the keys that are there now. The owner counts them before a review. */
  readonly waiting = new Float32Array(CELLS);
  /** By cell: `rankOf` the density. */
  readonly ranks = new Int32Array(CELLS).fill(1 << 20);

  constructor() {
    this.review();
  }

  /** Starts from what another has learnt, as of its last review. */
  learnFrom(other: HitDensity): void {
    this.used.set(other.used);
    this.lost.set(other.lost.map((lost, cell) => lost + other.waiting[cell]!));
    this.review();
  }

  /** Works out the ranks afresh, and lets the counts fade. */
  review(): void {
    for (let keyClass = 0; keyClass < CLASSES; keyClass++) this.rankClass(keyClass);
  }

  private rankClass(keyClass: number): void {
    const { used, lost, waiting, ranks } = this;
    let reached = 0;
    let top = 0;
    for (let bucket = BUCKETS - 1; bucket >= 0; bucket--) {
      const cell = (keyClass << 5) | bucket;
      const unseen = lost[cell]! + waiting[cell]!;
      reached += used[cell]! + unseen;
      const prior = cell < PRIORS.length ? PRIORS[cell]! : hazards[cell - (GAPS << 5)]!;
      let hits = (used[cell]! + PRIOR_WEIGHT * prior) / (reached - unseen / 2 + PRIOR_WEIGHT);
      hazards[cell] = hits;
      let ticks = (1 << (bucket >> 1)) * (1 - hits / 2);
      let passes = 1 - hits;
      // The stretch takes in each later one that pays better than it does so far.
      for (; top > 0 && hull[top - 3]! * ticks >= hits * hull[top - 2]!; top -= 3) {
        hits += passes * hull[top - 3]!;
        ticks += passes * hull[top - 2]!;
        passes *= hull[top - 1]!;
      }
      hull[top++] = hits;
      hull[top++] = ticks;
      hull[top++] = passes;
      ranks[cell] = rankOf(hits / ticks);
      used[cell]! *= DECAY;
      lost[cell]! *= DECAY;
    }
  }
}
