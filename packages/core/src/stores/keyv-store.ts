import { EventEmitter } from "node:events";
import { deletePrefixOrClear, STORE_METHODS, type Store } from "../contracts/store.ts";
import { checkMethods, checkString } from "../support/arguments.ts";

/** A store, and its `close` if it has one. */
export type ClosableStore = Store<unknown> & { close?(): unknown };

/** Cuts a stored key into the part that names its namespace, and Keyv's key. */
export function splitKey(stored: string): [prefix: string, key: string] {
  const [prefix = ""] = /^keyv:"(?:[^"\\]|\\.)*":/.exec(stored) ?? [];
  return [prefix, stored.slice(prefix.length)];
}

/** Values that an iterator reads at once. */
const BATCH = 100;

/**
 * A storage adapter for Keyv 5 and 6 over a Store: `new Keyv({ store: new KeyvStore(store) })`. Keyv writes
 * its namespace onto its adapter, so give each Keyv an adapter of its own; they can share a store.
 * Keys are stored as `keyv:{namespace as JSON}:{key}`.
 */
export class KeyvStore extends EventEmitter {
  /** The adapter has no options. Keyv 5 offers an iterator only for a few dialects, of which this is one. */
  opts: Record<string, unknown> = { dialect: "valkey" };
  /** Set by Keyv 5. Keyv 6 starts each key with the namespace instead. */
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

  /** As in Keyv, a `ttl` of zero is none, which leaves it to the store, and a negative one has already passed. */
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

  /**
   * The keys and values of a namespace, in no particular order. Keyv 6 also clears a namespace through
   * it. The store must have `keys`.
   */
  async *iterator<Value>(
    namespace?: string,
  ): AsyncGenerator<[key: string, value: Awaited<Value>], void> {
    const store = this.#store;
    if (store.keys === undefined) throw new TypeError("the store cannot list its keys");
    const start = this.#keyOf(this.namespace === undefined ? (namespace ?? "") : "");
    const batch: string[] = [];
    async function* read(): AsyncGenerator<[string, Awaited<Value>]> {
      const keys = batch.splice(0);
      const values = await Promise.all(keys.map((key) => store.get(key)));
      for (const [at, key] of keys.entries()) {
        if (values[at] !== undefined) yield [splitKey(key)[1], values[at] as Awaited<Value>];
      }
    }
    for await (const key of store.keys(start)) if (batch.push(key) === BATCH) yield* read();
    yield* read();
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
