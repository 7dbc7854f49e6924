import { wrongType } from "@cache/core/arguments";
import type { Store } from "@cache/core/store";
import type { StoreGuard } from "@cache/core/store-guard";

/** Keys in one call, so that a healthy store answers it well within the timeout. More calls go together. */
const MAX_KEYS = 1000;

interface Batch {
  keys: string[];
  values: Promise<unknown[]>;
}

/** Gathers the reads that are made together into one `getMany`, if the store has that. */
export class ReadBatch {
  readonly #store: Store<unknown>;
  readonly #guard: StoreGuard;
  readonly #onFailure: (error: unknown) => void;
  #open: Batch | undefined;

  constructor(store: Store<unknown>, guard: StoreGuard, onFailure: (error: unknown) => void) {
    this.#store = store;
    this.#guard = guard;
    this.#onFailure = onFailure;
  }

  /** Never rejects: a read that fails is reported, and is a miss. */
  get(key: string): Promise<unknown> {
    if (!this.#store.getMany) return this.#send([key]).then(([value]) => value);
    if (this.#open === undefined || this.#open.keys.length === MAX_KEYS) {
      const keys: string[] = [];
      const values = Promise.resolve().then(() => {
        this.#open = undefined;
        return this.#send(keys);
      });
      this.#open = { keys, values };
    }
    const index = this.#open.keys.push(key) - 1;
    return this.#open.values.then((values) => values[index]);
  }

  #send(keys: string[]): Promise<unknown[]> {
    const store = this.#store;
    const read = async (): Promise<unknown[]> => {
      if (keys.length === 1) return [await store.get(keys[0] as string)];
      const values = await store.getMany?.(keys);
      if (Array.isArray(values) && values.length === keys.length) return values;
      throw wrongType("the result of the store's getMany", "one value for each key", values);
    };
    return this.#guard.call("a store read", read).catch((error: unknown) => {
      this.#onFailure(error);
      return [];
    });
  }
}
