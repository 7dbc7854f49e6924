import { hash } from "node:crypto";
import type { Embedder } from "@cache/semantic";

/** Those of all-MiniLM-L6-v2. */
export const DIMENSIONS = 384;

/** A repeatable source of numbers between 0 and 1: the Park-Miller generator. */
function uniform(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** A copy in a repeatable random order. */
export function shuffled<T>(items: readonly T[], seed: number): T[] {
  const random = uniform(seed);
  const ranked = items.map((item) => ({ item, rank: random() }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ item }) => item);
}

/** Views of the vectors that lie end to end in `packed`. */
export function rowsOf(packed: Float32Array): Float32Array[] {
  return Array.from({ length: packed.length / DIMENSIONS }, (_, i) =>
    packed.subarray(i * DIMENSIONS, (i + 1) * DIMENSIONS),
  );
}

/** The vectors end to end. */
export function pack(rows: readonly Float32Array[]): Float32Array {
  const packed = new Float32Array(rows.length * DIMENSIONS);
  for (const [i, row] of rows.entries()) packed.set(row, i * DIMENSIONS);
  return packed;
}

/** Random unit vectors, end to end. */
export function randomVectors(count: number, seed: number): Float32Array {
  const random = uniform(seed);
  const packed = new Float32Array(count * DIMENSIONS);
  for (const row of rowsOf(packed)) {
    // A sum of three uniform numbers is close to normal.
    for (let i = 0; i < DIMENSIONS; i++) row[i] = random() + random() + random() - 1.5;
    normalise(row);
  }
  return packed;
}

function normalise(row: Float32Array): Float32Array {
  const length = Math.sqrt(row.reduce((sum, component) => sum + component * component, 0));
  for (let i = 0; i < row.length; i++) row[i] = (row[i] as number) / length;
  return row;
}

/** Counts words. It takes the model's place in the smoke test. */
export const wordEmbedder: Embedder = {
  id: "words",
  embed: (texts) =>
    texts.map((text) => {
      const row = new Float32Array(DIMENSIONS);
      for (const word of text.split(" ")) {
        const i = Number.parseInt(hash("sha256", word).slice(0, 6), 16) % DIMENSIONS;
        row[i] = (row[i] as number) + 1;
      }
      return normalise(row);
    }),
};
