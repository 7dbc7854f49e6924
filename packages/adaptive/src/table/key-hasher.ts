/** Odd, and near 2^32 over the golden ratio. */
const GOLDEN = 0x9e3779b1 | 0;

/** MurmurHash3's finaliser: one to one, and each bit of the input reaches each bit of the result. */
const mix = (word: number): number => {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
};

/** Repeatable numbers from 0 to just under 1: a counter, mixed. */
export function seededRandom(seed: number): () => number {
  let counter = hashText(`random ${seed}`, 0);
  return () => {
    counter = (counter + GOLDEN) | 0;
    return (mix(counter) >>> 0) / 2 ** 32;
  };
}

/**
 * Hashes any key to 32 bits that depend on the seed alone, so that a run repeats exactly. The hashes
 * choose the sampled keys and stand for evicted ones. They never identify a value, so a collision
 * can cost a hit and nothing more.
 */
export class KeyHasher {
  private readonly seed: number;
  /** Objects are numbered as they are first seen. */
  private readonly objects = new WeakMap<object, number>();
  private objectsSeen = 0;
  // A miss and the write that follows it hash the same string.
  private lastText = "";
  private lastHash: number;

  constructor(seed: number) {
    this.seed = hashText(`keys ${seed}`, 0);
    this.lastHash = hashText("", this.seed);
  }

  hash(key: unknown): number {
    if (typeof key === "number" && (key | 0) === key) return mix(key ^ this.seed);
    if (typeof key !== "string") return this.hashOther(key);
    if (key !== this.lastText) {
      this.lastText = key;
      this.lastHash = hashText(key, this.seed);
    }
    return this.lastHash;
  }

  private hashOther(key: unknown): number {
    if (typeof key === "number") {
      // The bits above the low 32, those below the point, and the low 32.
      return mix(mix(mix((key / 2 ** 32) ^ this.seed) ^ ((key % 1) * 2 ** 31)) ^ key);
    }
    if ((typeof key !== "object" || key === null) && typeof key !== "function") {
      return hashText(String(key), ~this.seed);
    }
    let id = this.objects.get(key);
    if (id === undefined) {
      id = this.objectsSeen = (this.objectsSeen + 1) | 0;
      this.objects.set(key, id);
    }
    return mix(~id ^ this.seed);
  }
}

function hashText(text: string, seed: number): number {
  const length = text.length;
  let at = length & 1;
  let hash = seed ^ length;
  if (at === 1) hash ^= text.charCodeAt(0) << 16;
  for (; at < length; at += 2) {
    hash = Math.imul(hash, GOLDEN);
    hash ^= (hash >>> 15) ^ text.charCodeAt(at) ^ (text.charCodeAt(at + 1) << 16);
  }
  return mix(hash);
}
