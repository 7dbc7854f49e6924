import { unlessAborted } from "@cache/core/abort";
import {
  checkOptionalFunction,
  checkString,
  checkStrings,
  outOfRange,
  undefinedValue,
} from "@cache/core/arguments";
import { closedError } from "@cache/core/errors";
import { hasExpired } from "@cache/core/expiry-queue";
import {
  type Call,
  callOf,
  checkLoader,
  type Loader,
  type LoadOptions,
  type ManyLoader,
  MEMOIZE_OPTIONS,
  type Memoized,
  type MemoizeOptions,
  SET_OPTIONS,
  type SetOptions,
  type Tags,
  tagsOf,
} from "./calls.ts";
import type { Entry } from "./entry.ts";
import { insides } from "./insides.ts";
import { callKey, snapshot } from "./loads/call-key.ts";
import { EntryLookup, EntryReading } from "./loads/entry-lookup.ts";
import { LoadBatch } from "./loads/load-batch.ts";
import type { TieredStats } from "./observer.ts";
import { checkNames, settingsOf, type TieredOptions } from "./options.ts";
import { Scope } from "./scope.ts";
import { Tiers } from "./tiers/tiers.ts";
import * as writes from "./writes.ts";

/** What `namespace` hands the constructor in place of options. */
class Namespace {
  readonly tiers: Tiers;
  readonly scope: Scope;

  constructor(tiers: Tiers, scope: Scope) {
    this.tiers = tiers;
    this.scope = scope;
  }
}

/**
 * Any function's result, in memory over an optional store. With a store that has `shared()`, every
 * instance on it acts as one cache. Values in memory are held by reference, not copied. Methods
 * that return a promise reject, and never throw.
 */
export class TieredCache<V = unknown> {
  readonly #tiers: Tiers;
  readonly #scope: Scope;
  /** The options of a call that has none. */
  readonly #plain: Call;
  #isClosed = false;

  constructor(options: TieredOptions<V> = {}) {
    const within = options instanceof Namespace ? options : undefined;
    this.#tiers = within?.tiers ?? new Tiers(settingsOf(options), this);
    this.#scope = within?.scope ?? new Scope();
    this.#plain = callOf({}, this.#tiers.settings);
    insides.set(this, { tiers: this.#tiers, scope: this.#scope });
  }

  /**
   * The fresh value, or else the result of `load`, which runs once for all callers on all instances.
   * A failure is not cached, and a failing store does not fail the call. A load that an invalidation
   * overtakes answers the callers it already had, and is neither stored nor handed to later ones.
   */
  getOrLoad<T extends V = V, P = T>(
    key: string,
    load: Loader<T, P>,
    options?: LoadOptions<T>,
  ): Promise<T> {
    try {
      checkString("key", key);
      checkLoader("load", load);
      const call = options === undefined ? this.#plain : callOf(options, this.#plain);
      return this.#getOrLoad(this.#scope.idOf(key), key, load, call);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * As `getOrLoad` for each key, in their order, with one read of the store and one call of `load`
   * for the keys that nobody else is loading. It shares its loads with single calls.
   */
  async getOrLoadMany<T extends V = V>(
    keys: readonly string[],
    load: ManyLoader<T>,
    options: LoadOptions<T> = {},
  ): Promise<T[]> {
    checkStrings("keys", keys);
    const batch = new LoadBatch(checkLoader("load", load), keys.length);
    const call = callOf(options, this.#plain);
    this.#open();
    const values = keys.map((key, index) => {
      const pass = (): void => batch.pass(index);
      const loadOne = (signal: AbortSignal): Promise<T> => batch.load(key, index, signal);
      return this.#getOrLoad(this.#scope.idOf(key), key, loadOne, call, pass).finally(pass);
    });
    return Promise.all(values);
  }

  /**
   * A function that caches the results of `fn` by its arguments. They may be plain data, `undefined`,
   * `bigint`, `Date`, `Map`, `Set`, `RegExp`, `URL` or binary data. With any other, the call rejects
   * with the code `CACHE_UNSUPPORTED_KEY`. `fn` gets copies of them unless there is a `key`, and no `this`.
   */
  memoize<A extends unknown[], T extends V = V>(
    fn: (...args: A) => T | PromiseLike<T>,
    options: MemoizeOptions<A, T>,
  ): Memoized<A, T> {
    checkLoader("fn", fn);
    const { name, key, tags, ...rest } = checkNames("options", options, MEMOIZE_OPTIONS);
    if (checkString("name", name) === "") throw outOfRange("name", "a name", name);
    checkOptionalFunction("key", key);
    const call = callOf(typeof tags === "function" ? rest : { ...rest, tags }, this.#plain);
    const keyOf = (args: A): string => {
      if (key === undefined) return callKey(name, args, "arguments");
      const identity = key(...args);
      // A `key` that forgets to return would give every call the same entry.
      if (identity === undefined) throw new TypeError("key's result must not be undefined");
      return callKey(name, { key: identity }, "the result");
    };
    const memoized = async (...args: A): Promise<T> => {
      const text = keyOf(args);
      const own = typeof tags === "function" ? { ...call, tags: tagsOf(tags(...args)) } : call;
      const id = this.#scope.idOfCall(text);
      const hit = this.#hit(id, text, own);
      if (hit !== undefined) return hit.value as T;
      // `fn` may run long after this call, as a refresh does, and the caller may reuse its objects.
      const kept = key === undefined ? snapshot(args) : args;
      const load = (): T | PromiseLike<T> => {
        if (key === undefined || keyOf(kept) === text) return fn(...kept);
        throw new TypeError(
          `the arguments of ${JSON.stringify(name)} changed before it could be called`,
        );
      };
      return this.#load(id, text, load, own);
    };
    const remove = async (...args: A): Promise<boolean> => {
      const text = keyOf(args);
      return writes.remove(this.#open(), this.#scope.idOfCall(text), text);
    };
    return Object.assign(memoized, { delete: remove });
  }

  /** The fresh value, or `undefined`. It never gives a stale one. A failing store is a miss. */
  async get<T extends V = V>(key: string): Promise<T | undefined> {
    const id = this.#scope.idOf(checkString("key", key));
    const hit = this.#hit(id, key, this.#plain);
    if (hit !== undefined) return hit.value as T;
    const call = { ...this.#plain, staleFor: 0 };
    const reading = new EntryReading(this.#tiers, { scope: this.#scope, id, key, call });
    const entry = await this.#tiers.readThrough.find(reading);
    const isFresh = entry !== undefined && reading.judge(entry) === "fresh";
    reading.count(isFresh ? "hit" : "miss");
    return isFresh ? (entry.value as T) : undefined;
  }

  /** As `get` for each key, in their order, with one read of the store. */
  async getMany<T extends V = V>(keys: readonly string[]): Promise<(T | undefined)[]> {
    this.#open();
    return Promise.all(checkStrings("keys", keys).map((key) => this.get<T>(key)));
  }

  /**
   * Stores a value in place of any other, and of any load in flight, on every instance. Resolves to
   * false if neither tier took it; the older value is then gone. If the store does not confirm it,
   * this rejects with the code `CACHE_WRITE_FAILED`, and the value is in this process's memory alone.
   */
  async set(key: string, value: V, options: SetOptions = {}): Promise<boolean> {
    checkString("key", key);
    if (value === undefined) throw undefinedValue();
    const call = callOf(options, this.#plain, SET_OPTIONS);
    return writes.set(this.#open(), this.#scope, key, value, call);
  }

  /** Removes a key on every instance, and resolves to whether it was held. It rejects as `invalidate` does. */
  async delete(key: string): Promise<boolean> {
    return writes.remove(this.#open(), this.#scope.idOf(checkString("key", key)), key);
  }

  /**
   * Voids every entry and load that has one of these tags, here and in the namespaces inside, on
   * every instance. O(1) for each tag. If the store does not confirm it, this rejects with the code
   * `CACHE_INVALIDATE_FAILED`; it then holds in this process, and is sent when the store is back.
   */
  async invalidate(tags: Tags): Promise<void> {
    return writes.invalidate(this.#open(), this.#scope, tagsOf(tags));
  }

  /** As `invalidate`, but as if the entries' TTL had just ended: `staleFor` and `staleIfError` apply. */
  async expire(tags: Tags): Promise<void> {
    return writes.expire(this.#open(), this.#scope, tagsOf(tags));
  }

  /** As `invalidate`, for every entry here and in the namespaces inside. It also frees the store's space. */
  async clear(): Promise<void> {
    return writes.clear(this.#open(), this.#scope);
  }

  /** The same cache, on keys and tags of its own. It shares the tiers, the options and the stats. */
  namespace<T = V>(name: string): TieredCache<T> {
    const scope = new Scope(this.#scope, checkString("name", name));
    return new TieredCache<T>(new Namespace(this.#tiers, scope) as TieredOptions<T>);
  }

  /** The counters and the present size. O(1). */
  stats(): TieredStats {
    return this.#tiers.stats();
  }

  /**
   * Aborts the loads in flight and waits for the writes under way. Later calls reject with the code
   * `CACHE_CLOSED`. The store stays open. On a namespace it closes only that object. Idempotent.
   */
  async close(): Promise<void> {
    this.#isClosed = true;
    if (this.#scope.isRoot) await this.#tiers.close();
  }

  #getOrLoad<T, P>(
    id: string,
    key: string,
    load: Loader<T, P>,
    call: Call,
    onWait?: () => void,
  ): Promise<T> {
    const hit = this.#hit(id, key, call);
    if (hit === undefined) return this.#load(id, key, load, call, onWait);
    hit.promise ??= Promise.resolve(hit.value);
    return hit.promise as Promise<T>;
  }

  #load<T, P>(
    id: string,
    key: string,
    load: Loader<T, P>,
    call: Call,
    onWait?: () => void,
  ): Promise<T> {
    const lookup = new EntryLookup(
      this.#tiers,
      { scope: this.#scope, id, key, call },
      load as Loader<unknown>,
    );
    lookup.onWait = onWait;
    const served = this.#tiers.readThrough.get(lookup);
    return unlessAborted(served, call.signal).then(({ entry }) => entry.value as T);
  }

  /** The usual case, with no allocation: a fresh entry in memory that has all of the call's tags. */
  #hit(id: string, key: string, call: Call): Entry | undefined {
    const tiers = this.#open();
    const entry = tiers.recall(id);
    if (entry === undefined || entry.isExpired || !entry.hasTags(call.tags)) return undefined;
    if (hasExpired(entry.freshUntil, tiers.settings.now)) return undefined;
    entry.wasRead = true;
    tiers.observer.read("hit", key, "memory");
    return entry;
  }

  #open(): Tiers {
    if (this.#isClosed) throw closedError();
    this.#tiers.readThrough.checkOpen();
    return this.#tiers;
  }
}
