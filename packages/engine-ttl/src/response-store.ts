import { attempt, deadline, isTimeout } from "@cache/core/deadline";
import type { Logger } from "@cache/core/logger";
import { deletePrefixOrClear, type Store } from "@cache/core/store";
import type { Stamps } from "./stamps.ts";
import { isTiered, reloadFrom } from "./tiered.ts";

/** What is stored under `{keyPrefix}:resp:{engine}:{hash}`: version 1 of the format. */
export interface CachedResponse<R = unknown> {
  engine: string;
  response: R;
  /** Epoch milliseconds. */
  storedAt: number;
  /** The state of the shared watermarks before the fetch, when the cache has any. */
  stamp?: string;
}

interface Settings {
  store: Store<unknown>;
  stamps: Stamps;
  keyPrefix: string;
  /** Milliseconds for a read or a write. */
  storeTimeout: number;
  /** Milliseconds for a removal. */
  timeout: number;
  now: () => number;
  logger: Logger;
}

interface Write {
  engine: string;
  key: string;
  landed: Promise<unknown>;
}

/** A removal that the store has not confirmed. It hides the entries stored up to `time`. */
interface Removal {
  engine: string;
  /** `undefined` for the whole engine. */
  key: string | undefined;
  time: number;
  failed: boolean;
}

const ignore = (): void => {};

/** Reads, writes and removes responses in a store that may be slow, failing, hung or corrupt. */
export class ResponseStore<R> {
  /** Calls to the store that failed or timed out. */
  errors = 0;
  readonly #settings: Settings;
  readonly #writes = new Set<Write>();
  /** Entries whose write is under way, so that a read need not wait for it. */
  readonly #unwritten = new Map<string, CachedResponse<R>>();
  readonly #removals = new Set<Removal>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  keyOf(engine: string, hash: string): string {
    return `${this.#settings.keyPrefix}:resp:${engine}:${hash}`;
  }

  /** Never rejects: a failed, hung or malformed read is a miss. The stamp is the caller's to judge. */
  read(engine: string, key: string): Promise<CachedResponse<R> | undefined> {
    const { store, stamps } = this.#settings;
    const unwritten = this.#unwritten.get(key);
    if (unwritten?.engine === engine) return Promise.resolve(unwritten);
    const read = this.#read(engine, key, () => store.get(key));
    if (!stamps.shared || !isTiered(store)) return read;
    // A copy in memory that was invalidated elsewhere may hide its replacement.
    return read.then((entry) =>
      entry && !stamps.isCurrent(key, entry.stamp) ? this.reload(engine, key, () => true) : entry,
    );
  }

  /** As `read`, from the lowest tier, and only an entry that is current and that `accept` takes. */
  reload(
    engine: string,
    key: string,
    accept: (entry: CachedResponse<R>) => boolean,
  ): Promise<CachedResponse<R> | undefined> {
    const { store, stamps } = this.#settings;
    const usable = (value: unknown): boolean =>
      isResponseOf<R>(engine, value) && stamps.isCurrent(key, value.stamp) && accept(value);
    return this.#read(engine, key, async () => (await reloadFrom(store, key, usable))?.value);
  }

  /**
   * Never rejects: a failed or hung write is a warning and resolves to false.
   *
   * @param awaited Whether a caller is waiting for the outcome.
   */
  async write(
    key: string,
    entry: CachedResponse<R>,
    ttl: number,
    awaited: boolean,
  ): Promise<boolean> {
    const { store, storeTimeout } = this.#settings;
    const stored = attempt(() => store.set(key, entry, Number.isFinite(ttl) ? { ttl } : {}));
    const forget = (): boolean => this.#writes.delete(write);
    const write: Write = { engine: entry.engine, key, landed: stored.then(forget, forget) };
    this.#writes.add(write);
    this.#unwritten.set(key, entry);
    try {
      const limit = deadline(stored, storeTimeout, "a store write");
      return await (awaited ? limit.wait() : limit.result);
    } catch (error) {
      this.#warn(error, entry.engine, key, "store write failed");
      return false;
    } finally {
      if (this.#unwritten.get(key) === entry) this.#unwritten.delete(key);
    }
  }

  /**
   * Hides one entry, or all of an engine's, at once, and resolves when that will last: when the
   * shared watermarks have it or, with none, when the store has removed the entries.
   */
  async invalidate(engine: string, key: string | undefined): Promise<void> {
    const { stamps, timeout } = this.#settings;
    if (!stamps.shared) return this.#remove(engine, key);
    stamps.advance(key ?? this.keyOf(engine, ""));
    const [flushed, removed] = await Promise.allSettled([
      deadline(stamps.flush(), timeout, "a flush of the watermarks").wait(),
      this.#remove(engine, key),
    ]);
    if (flushed.status === "rejected")
      throw unconfirmed("watermarks", key ?? engine, flushed.reason);
    if (removed.status === "rejected") {
      const fields = { err: removed.reason, engine, key };
      this.#settings.logger.warn(
        fields,
        "invalidated entries stay in the store, and are not served",
      );
    }
  }

  async #remove(engine: string, key: string | undefined): Promise<void> {
    const { store, timeout, now } = this.#settings;
    const removal: Removal = { engine, key, time: now(), failed: false };
    const erase = (): Promise<unknown> =>
      attempt<unknown>(() =>
        key === undefined ? deletePrefixOrClear(store, this.keyOf(engine, "")) : store.delete(key),
      );
    this.#removals.add(removal);
    for (const [unwrittenKey, entry] of this.#unwritten) {
      if (concerns(removal, entry.engine, unwrittenKey)) this.#unwritten.delete(unwrittenKey);
    }

    // A write under way may land after the erasure, so erase again once it has.
    const racing = [...this.#writes].filter((write) => concerns(removal, write.engine, write.key));
    const erased = erase();
    const confirmed =
      racing.length === 0
        ? erased
        : Promise.all([erased, ...racing.map((write) => write.landed)]).then(erase);
    confirmed.then(
      () => this.#confirm(removal),
      () => this.#fail(removal),
    );

    try {
      await deadline(erased, timeout, "a store removal").wait();
      // A hung write does not fail the removal: its entry stays hidden until it is erased too.
      await deadline(confirmed, this.#settings.storeTimeout, "a store write")
        .wait()
        .catch((error: unknown) => {
          if (!isTimeout(error)) throw error;
        });
    } catch (cause) {
      this.errors++;
      throw unconfirmed("store", key ?? engine, cause);
    }
  }

  /** Resolves when the writes under way have landed, or have had their time. */
  flush(): Promise<void> {
    const landed = Promise.all([...this.#writes].map((write) => write.landed));
    return deadline(landed, this.#settings.storeTimeout, "a store write")
      .wait()
      .then(ignore, ignore);
  }

  async #read(
    engine: string,
    key: string,
    get: () => Promise<unknown>,
  ): Promise<CachedResponse<R> | undefined> {
    // Taken first: a removal may be confirmed while the read that missed it is on its way back.
    const hiddenUpTo = this.#hiddenUpTo(engine, key);
    try {
      const entry = await deadline(
        attempt(get),
        this.#settings.storeTimeout,
        "a store read",
      ).wait();
      if (entry === undefined) return undefined;
      if (!isResponseOf<R>(engine, entry))
        throw new Error("the entry is not a response of this engine");
      return entry.storedAt > hiddenUpTo ? entry : undefined;
    } catch (error) {
      this.#warn(error, engine, key, "store read failed; treated as a miss");
      return undefined;
    }
  }

  #hiddenUpTo(engine: string, key: string): number {
    let time = Number.NEGATIVE_INFINITY;
    if (this.#removals.size === 0) return time;
    for (const removal of this.#removals) {
      if (concerns(removal, engine, key)) time = Math.max(time, removal.time);
    }
    return time;
  }

  #confirm(removal: Removal): void {
    this.#removals.delete(removal);
    if (removal.key !== undefined) return;
    for (const other of this.#failuresOf(removal.engine)) {
      if (other.time <= removal.time) this.#removals.delete(other);
    }
  }

  /** Failures fold into one removal of the whole engine, so that an outage cannot pile them up. */
  #fail(removal: Removal): void {
    for (const other of this.#failuresOf(removal.engine)) {
      removal.time = Math.max(removal.time, other.time);
      if (other.key !== removal.key) removal.key = undefined;
      this.#removals.delete(other);
    }
    removal.failed = true;
  }

  #failuresOf(engine: string): Removal[] {
    return [...this.#removals].filter((removal) => removal.failed && removal.engine === engine);
  }

  #warn(error: unknown, engine: string, key: string, message: string): void {
    this.errors++;
    this.#settings.logger.warn({ err: error, engine, key }, message);
  }
}

function unconfirmed(by: string, subject: string, cause: unknown): Error {
  const error = new Error(`the ${by} did not confirm the invalidation of ${subject}`, { cause });
  return Object.assign(error, { code: "CACHE_INVALIDATE_FAILED" });
}

function concerns(removal: Removal, engine: string, key: string): boolean {
  return removal.engine === engine && (removal.key === undefined || removal.key === key);
}

function isResponseOf<R>(engine: string, value: unknown): value is CachedResponse<R> {
  const entry = value as Partial<CachedResponse<R>> | null;
  return (
    entry?.engine === engine && entry.response !== undefined && Number.isFinite(entry.storedAt)
  );
}
