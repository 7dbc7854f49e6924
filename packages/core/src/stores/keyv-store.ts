import { EventEmitter } from "node:events";
import { deletePrefixOrClear, STORE_METHODS, type Store } from "../contracts/store.ts";
import { checkMethods, checkString } from "../support/arguments.ts";

/** A store, and its `close` if it has one. */
export type ClosableStore = Store<unknown> & { close?(): unknown };

/**
 * A Keyv 5 storage adapter over a Store: `new Keyv({ store: new KeyvStore(store) })`. Keyv writes
 * its namespace onto its adapter, so give each Keyv an adapter of its own; they can share a store.
 * Keys are stored as `keyv:{namespace as JSON}:{key}`. There is no iterator.
 */
export class KeyvStore extends EventEmitter {
  /** Keyv requires the property; the adapter has no options. */
  opts: Record<string, unknown> = {};
  /** Set by Keyv. */
  namespace: string | undefined;
  readonly #store: ClosableStore;

  constructor(store: ClosableStore) {
    super();
    // Other adapters take a URL here, and the check below would quote its password.
    if (typeof store === "string") throw new TypeError("store must be a store, not a string");
    this.#store = checkMethods("store", store, STORE_METHODS);
  }

  /** What Keyv stored, or `undefined`. */
  async get<Value>(key: string): Promise<Value | undefined> {
    return (await this.#store.get(this.#keyOf(key))) as Value | undefined;
  }

  /** As in Keyv, a `ttl` of zero means for ever, and a negative one has already passed. */
  async set(key: string, value: unknown, ttl?: number): Promise<boolean> {
    return this.#store.set(this.#keyOf(key), value, ttl ? { ttl: Math.max(0, ttl) } : {});
  }

  /** Resolves to whether the key was held. */
  async delete(key: string): Promise<boolean> {
    return this.#store.delete(this.#keyOf(key));
  }

  /** Removes this namespace's entries, or all entries from a store without `deletePrefix`. */
  async clear(): Promise<void> {
    await deletePrefixOrClear(this.#store, this.#keyOf(""));
  }

  /** Closes the store, for every adapter that shares it. */
  async disconnect(): Promise<void> {
    await this.#store.close?.();
  }

  /** Keyv's own prefix would not do: it can be turned off, and that of `a` covers `a:b`. */
  #keyOf(key: string): string {
    return `keyv:${JSON.stringify(this.namespace ?? "")}:${checkString("key", key)}`;
  }
}
