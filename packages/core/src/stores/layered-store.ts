import type { Logger } from "../contracts/logger.ts";
import {
  checkWrite,
  type DeletePrefixOptions,
  deletePrefixOrClear,
  type Store,
  type StoreEntry,
  type StoreSetOptions,
} from "../contracts/store.ts";
import { MAX_WRITES } from "../read-through/guard/write-window.ts";
import { type Activity, KeyActivities } from "../read-through/invalidation/key-activities.ts";
import { checkString } from "../support/arguments.ts";
import { attempt } from "../support/deadline.ts";

type Reload<V> = (key: string, accept: (value: V) => boolean) => Promise<StoreEntry<V> | undefined>;

/** Whether a store has others below its first. A wrapper shows that by passing `reload` on. */
export function isLayered<V>(store: Store<V>): store is Store<V> & { reload: Reload<V> } {
  return typeof (store as { reload?: unknown }).reload === "function";
}

/** `reload` for any store: a plain one is its own lowest. */
export async function reloadFrom<V>(
  store: Store<V>,
  key: string,
  accept: (value: V) => boolean,
): Promise<StoreEntry<V> | undefined> {
  if (isLayered(store)) return store.reload(key, accept);
  const entry = await store.getEntry(key);
  return entry !== undefined && accept(entry.value) ? entry : undefined;
}

/** A fast store on a larger or more lasting one. A read falls through, and a change goes to both. */
export class LayeredStore<V> implements Store<V> {
  readonly #upper: Store<V>;
  readonly #lower: Store<V>;
  readonly #now: () => number;
  readonly #logger: Logger;
  readonly #activities = new KeyActivities();
  /** The number of changes under way, for each key's activity, and under `undefined` for prefixes. */
  readonly #changing = new Map<Activity | undefined, number>();
  /** Calls of `setUpper` that have not settled. */
  #copies = 0;

  constructor(upper: Store<V>, lower: Store<V>, now: () => number, logger: Logger) {
    this.#upper = upper;
    this.#lower = lower;
    this.#now = now;
    this.#logger = logger;
  }

  async get(key: string): Promise<V | undefined> {
    return (await this.getEntry(key))?.value;
  }

  async getEntry(key: string): Promise<StoreEntry<V> | undefined> {
    checkString("key", key);
    try {
      const entry = await this.#upper.getEntry(key);
      if (entry !== undefined) return entry;
    } catch (error) {
      this.#logger.warn({ err: error, key }, "the upper store failed a read");
    }
    return this.#readLower(key, () => this.#lower.getEntry(key));
  }

  /** Reads the lowest store. An entry that `accept` takes replaces the copies above it. */
  async reload(key: string, accept: (value: V) => boolean): Promise<StoreEntry<V> | undefined> {
    return this.#readLower(checkString("key", key), () => reloadFrom(this.#lower, key, accept));
  }

  async set(key: string, value: V, options: StoreSetOptions = {}): Promise<boolean> {
    checkWrite(key, value, options);
    const write = async (store: Store<V>): Promise<boolean> => {
      try {
        return await store.set(key, value, options);
      } catch (error) {
        // The older value must not resurface once the other store evicts the new one.
        await attempt(() => store.delete(key)).catch(() => false);
        throw error;
      }
    };
    return (await this.#change(key, write)).includes(true);
  }

  /** Writes to the upper store alone, in the background, unless that has stopped answering. */
  setUpper(key: string, value: V, options: StoreSetOptions): void {
    this.#activities.supersede(key);
    if (this.#copies >= MAX_WRITES) return;
    this.#copies++;
    this.#copyUp(key, value, options).then(() => this.#copies--);
  }

  async delete(key: string): Promise<boolean> {
    checkString("key", key);
    return (await this.#change(key, (store) => store.delete(key))).includes(true);
  }

  async deletePrefix(prefix: string, options?: DeletePrefixOptions): Promise<void> {
    checkString("prefix", prefix);
    await this.#change(undefined, (store) => deletePrefixOrClear(store, prefix, options));
  }

  async clear(): Promise<void> {
    await this.#change(undefined, (store) => store.clear());
  }

  async #readLower(
    key: string,
    read: () => Promise<StoreEntry<V> | undefined>,
  ): Promise<StoreEntry<V> | undefined> {
    const activity = this.#activities.enter(key);
    const { version } = activity;
    try {
      const entry = await read();
      // A read that overlaps a change may return the value being replaced. Copied upward, that
      // value would outlive the change.
      const isChanging = this.#changing.has(activity) || this.#changing.has(undefined);
      if (entry === undefined || isChanging || activity.version !== version) return entry;
      const { value, expiresAt } = entry;
      const options =
        expiresAt === undefined ? {} : { expiresAt, ttl: Math.max(1, expiresAt - this.#now()) };
      void this.#copyUp(key, value, options);
      return entry;
    } finally {
      this.#activities.leave(activity);
    }
  }

  #copyUp(key: string, value: V, options: StoreSetOptions): Promise<unknown> {
    return attempt(() => this.#upper.set(key, value, options)).catch((error: unknown) => {
      this.#logger.warn({ err: error, key }, "the upper store failed to take a copy");
    });
  }

  /** Applies a change of one key, or of many, to both stores, and settles only when both have. */
  async #change<T>(key: string | undefined, apply: (store: Store<V>) => Promise<T>): Promise<T[]> {
    const activity = key === undefined ? undefined : this.#activities.enter(key);
    this.#countChange(activity, 1);
    const results = [this.#upper, this.#lower].map((store) => attempt(() => apply(store)));
    await Promise.allSettled(results);
    this.#countChange(activity, -1);
    if (activity === undefined) this.#activities.supersedeAll();
    else {
      activity.version++;
      this.#activities.leave(activity);
    }
    return Promise.all(results);
  }

  #countChange(activity: Activity | undefined, step: number): void {
    const count = (this.#changing.get(activity) ?? 0) + step;
    if (count === 0) this.#changing.delete(activity);
    else this.#changing.set(activity, count);
  }
}
