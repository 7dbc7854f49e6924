import { seededRandom } from "@cache/core/testing/random";

export function cosine(a, b) {
  let [dot, aa, bb] = [0, 0, 0];
  for (let i = 0; i < a.length; i++) {
    dot += a[i] * b[i];
    aa += a[i] * a[i];
    bb += b[i] * b[i];
  }
  return dot / Math.sqrt(aa * bb);
}

/** A vector at this cosine from [1, 0]. */
export const at = (similarity) => [similarity, Math.sqrt(1 - similarity ** 2)];

/** Draws vectors around a few centres: some dense, some spiky, some zero in most blocks. */
export function clusteredVectors(dimensions, seed) {
  const random = seededRandom(seed);
  const noise = () => random(2e6) / 1e6 - 1 + 1e-7;
  const shapes = [
    () => noise(),
    () => noise() ** 9,
    (i) => (i >= dimensions - 3 ? noise() : 0),
    (i) => (i < 3 ? 50 * noise() : noise()),
  ];
  const centres = shapes.map((shape) => Array.from({ length: dimensions }, (_, i) => shape(i)));
  return () => {
    const centre = centres[random(centres.length)];
    const spread = ([0, 0.02, 0.2, 0.5, 1][random(5)] * Math.hypot(...centre)) / dimensions ** 0.5;
    const scale = 10 ** (random(9) - 4);
    return centre.map((component) => scale * (component + spread * noise()));
  };
}
