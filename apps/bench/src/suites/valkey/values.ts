const WORDS = "amber birch cedar delta ember fjord grove harbor inlet juniper kestrel".split(" ");
const word = (i: number): string => WORDS[i % WORDS.length] as string;

/** Twenty rows of a few numbers, short strings and a small array: about 2.5 kB as JSON. */
function rows(seed: number): unknown {
  return Array.from({ length: 20 }, (_, row) => {
    const id = 20 * seed + row;
    return {
      id,
      name: `${word(id)} ${word(id >> 2)} ${id}`,
      sku: `SKU-${(id * 7919).toString(36)}`,
      price: ((id * 37) % 10_000) / 100 + 0.99,
      stock: (id * 13) % 500,
      active: id % 3 > 0,
      tags: [word(id + 1), word(id + 5)],
    };
  });
}

function prose(seed: number): string {
  return Array.from({ length: 45 }, (_, i) => {
    const n = seed + 3 * i;
    return `The ${word(n)} by the ${word(n + 4)} was quiet for ${n % 97} days, then not.${i % 9 ? " " : "\n"}`;
  }).join("");
}

/** The kinds of value. Each key has a value of its own. */
export const VALUES = {
  rows,
  prose,
  /** Curly quotation marks take the text out of the engine's one-byte strings. */
  "prose with quotes": (seed: number): string => prose(seed).replaceAll("quiet", "“quiet”"),
  "20 bytes": (seed: number): string => `${seed}`.padStart(20, "v"),
};

export type Kind = keyof typeof VALUES;
