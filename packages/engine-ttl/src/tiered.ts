import {
  checkMethods,
  checkObject,
  checkOptionalFunction,
  checkString,
} from "@cache/core/arguments";
import { attempt } from "@cache/core/deadline";
import { type Logger, safeLogger } from "@cache/core/logger";
import {
  checkWrite,
  deletePrefixOrClear,
  STORE_METHODS,
  type Store,
  type StoreEntry,
  type StoreSetOptions,
} from "@cache/core/store";

/** All optional. */
export interface TieredOptions {
  /** The clock, in epoch milliseconds. Default: `Date.now`. */
  now?: () => number;
  /** Hears of failures that `tiered` works around. */
  logger?: Logger;
}

/** A stack of stores. */
export interface Tiers<V> extends Required<Store<V>> {
  /**
   * Reads the lowest store, where another process may have put something newer. An entry that
   * `accept` takes replaces the copies above it; any other is a miss.
   */
  reload(key: string, accept: (value: V) => boolean): Promise<StoreEntry<V> | undefined>;
}

/** `reload` for any store: a plain one is its own lowest. */
export async function reloadFrom<V>(
  store: Store<V>,
  key: string,
  accept: (value: V) => boolean,
): Promise<StoreEntry<V> | undefined> {
  if (isTiered(store)) return store.reload(key, accept);
  const entry = await store.getEntry(key);
  return entry !== undefined && accept(entry.value) ? entry : undefined;
}

/** Whether a store has others below its first. */
export function isTiered<V>(store: Store<V>): store is Tiers<V> {
  return typeof (store as Partial<Tiers<V>>).reload === "function";
}

/** Counts the changes that concern one key, or all keys. */
interface Changes {
  begun: number;
  ended: number;
}

/**
 * Stacks a fast store on a larger or more lasting one; nest calls for more. A read falls through,
 * and copies the entry upward with its original expiry. A change goes to both, and rejects if
 * either fails. It does not own the stores, so close them yourself.
 */
export function tiered<V>(upper: Store<V>, lower: Store<V>, options: TieredOptions = {}): Tiers<V> {
  return new TieredStore(upper, lower, options);
}

class TieredStore<V> implements Tiers<V> {
  readonly #upper: Store<V>;
  readonly #lower: Store<V>;
  readonly #now: () => number;
  readonly #logger: Logger;
  /** Only keys with a call in flight. */
  readonly #keys = new Map<string, Changes & { users: number }>();
  readonly #sweeps: Changes = { begun: 0, ended: 0 };

  constructor(upper: Store<V>, lower: Store<V>, options: TieredOptions) {
    this.#upper = checkMethods("upper", upper, STORE_METHODS);
    this.#lower = checkMethods("lower", lower, STORE_METHODS);
    const { now, logger } = checkObject("options", options);
    this.#now = checkOptionalFunction("now", now) ?? (() => Date.now());
    this.#logger = safeLogger(logger);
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
    return (await this.#using(key, (changes) => this.#change(changes, write))).includes(true);
  }

  async delete(key: string): Promise<boolean> {
    checkString("key", key);
    const held = await this.#using(key, (changes) =>
      this.#change(changes, (store) => store.delete(key)),
    );
    return held.includes(true);
  }

  async deletePrefix(prefix: string): Promise<void> {
    checkString("prefix", prefix);
    await this.#change(this.#sweeps, (store) => deletePrefixOrClear(store, prefix));
  }

  async clear(): Promise<void> {
    await this.#change(this.#sweeps, (store) => store.clear());
  }

  #readLower(
    key: string,
    read: () => Promise<StoreEntry<V> | undefined>,
  ): Promise<StoreEntry<V> | undefined> {
    return this.#using(key, async (changes) => {
      // A read that overlaps a change may return the value being replaced. Copied upward, that
      // value would outlive the change.
      const endedBefore = changes.ended + this.#sweeps.ended;
      const entry = await read();
      if (entry !== undefined && changes.begun + this.#sweeps.begun === endedBefore) {
        this.#copyUp(key, entry);
      }
      return entry;
    });
  }

  #copyUp(key: string, { value, expiresAt }: StoreEntry<V>): void {
    const options =
      expiresAt === undefined ? {} : { expiresAt, ttl: Math.max(1, expiresAt - this.#now()) };
    attempt(() => this.#upper.set(key, value, options)).catch((error: unknown) => {
      this.#logger.warn({ err: error, key }, "the upper store failed to take a copy");
    });
  }

  /** Applies a change to both stores, and settles only when both have. */
  async #change<T>(changes: Changes, apply: (store: Store<V>) => Promise<T>): Promise<T[]> {
    changes.begun++;
    const results = [this.#upper, this.#lower].map((store) => attempt(() => apply(store)));
    await Promise.allSettled(results);
    changes.ended++;
    return Promise.all(results);
  }

  async #using<T>(key: string, call: (changes: Changes) => Promise<T>): Promise<T> {
    const changes = this.#keys.get(key) ?? { begun: 0, ended: 0, users: 0 };
    this.#keys.set(key, changes);
    changes.users++;
    try {
      return await call(changes);
    } finally {
      if (--changes.users === 0) this.#keys.delete(key);
    }
  }
}
