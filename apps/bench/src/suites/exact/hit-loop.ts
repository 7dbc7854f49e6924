import type { Contender } from "../../harness/contender.ts";

export interface HitParams {
  entries: number;
  /** Least length of a round. Equal times, not equal counts, expose all to the same noise. */
  milliseconds: number;
}

/** The cached value: a small page of results. */
export interface Page {
  records: { id: number; title: string }[];
}

/** A library's read-through call. */
export type Read<K> = (key: K, load: () => Promise<Page>) => Promise<Page>;

/** Loads every key once, then times awaited reads. A round fails if any of them was a miss. */
export async function hitLoop<K>(
  keys: K[],
  milliseconds: number,
  read: Read<K>,
): Promise<Contender> {
  let loads = 0;
  const load = async (): Promise<Page> => ({ records: [{ id: loads++, title: "A result" }] });

  async function readAll(): Promise<void> {
    for (let i = 0; i < keys.length; i++) {
      const page = await read(keys[i] as K, load);
      if (page.records[0]?.id !== i) throw new Error(`key ${i} was not answered from the cache`);
    }
  }

  await readAll();
  return {
    async round() {
      const start = performance.now();
      let reads = 0;
      do {
        await readAll();
        reads += keys.length;
      } while (performance.now() - start < milliseconds);
      return { ns: ((performance.now() - start) * 1e6) / reads };
    },
  };
}
