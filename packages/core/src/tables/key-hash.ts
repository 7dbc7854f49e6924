/** Longest string hashed here, in UTF-16 code units. Hashing costs per character; `Map` pays once. */
export const MAX_HASHED_LENGTH = 20;

/**
 * Code units at the end of a string that are hashed for as long as they tell the keys apart, as they
 * do in `user:1234567` or a random id. On the oltp replay with 15-character keys it saves a tenth.
 */
export const SUFFIX_LENGTH = 8;

/** A random odd 32-bit integer. `Math.random` will do, because no hash is ever shown to anyone. */
export const randomSeed = (): number => (Math.random() * 2 ** 32) | 1;

/**
 * The bucket of `word` in a table of `2 ** (32 - shift)` buckets: its low bits, rotated by a
 * multiply-shift hash of its high bits under the odd `seed`. Words with equal high bits, such as
 * consecutive ids, never collide and stay near in memory. Any other two collide under at most two seeds
 * in as many as there are buckets, so keys chosen without the seed make short chains.
 */
export const bucketOf = (word: number, seed: number, shift: number): number =>
  (word + (Math.imul(word >>> (32 - shift), seed) >>> shift)) & (-1 >>> shift);

/**
 * Hashes a string's length and its last `span` code units (an even number), two a round.
 * The seeds are the factors, and each code unit is
 * multiplied by one before it meets another. With fixed factors, or with two code units packed in
 * one word, there are sets of strings that collide under every seed.
 */
export const hashString = (key: string, span: number, first: number, second: number): number => {
  const length = key.length;
  let i = length - span;
  let hash = second ^ length;
  if (i < 0) {
    i = length & 1;
    if (i === 1) hash = Math.imul(hash ^ key.charCodeAt(0), first);
  }
  for (; i < length; i += 2) {
    hash =
      (Math.imul(hash ^ key.charCodeAt(i), first) + Math.imul(key.charCodeAt(i + 1), second)) | 0;
    hash ^= hash >>> 15;
  }
  return hash;
};
