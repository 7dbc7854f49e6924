import { deadline } from "@cache/core/deadline";
import { codedError, codeOf } from "@cache/core/errors";
import { GuardedStore } from "@cache/core/guarded-store";
import { isLayered, LayeredStore, reloadFrom } from "@cache/core/layered-store";
import type { Logger } from "@cache/core/logger";
import type { Target } from "@cache/core/removals";
import type { Store } from "@cache/core/store";
import type { StoreGuard } from "@cache/core/store-guard";
import { type CachedResponse, isResponseOf } from "./cached-response.ts";
import type { Stamps } from "./stamps.ts";

/** Responses that may wait for a store which has as many writes as it may hold, as in a burst. */
const MAX_QUEUED = 4000;

interface Settings {
  store: Store<unknown>;
  guard: StoreGuard;
  stamps: Stamps;
  keyPrefix: string;
  /** Milliseconds for an invalidation. */
  timeout: number;
  logger: Logger;
}

/** Engine responses in a guarded store: their keys, their shape, and what a failure means. */
export class ResponseStore<R> {
  /** Stored values that were not a response of the engine asked for. */
  malformed = 0;
  readonly guarded: GuardedStore;
  readonly #settings: Settings;
  readonly #prefix: string;

  constructor(settings: Settings) {
    const { store, guard, stamps, keyPrefix } = settings;
    this.#settings = settings;
    this.#prefix = `${keyPrefix}:resp:`;
    this.guarded = new GuardedStore({
      store,
      guard,
      prefix: this.#prefix,
      maxQueued: MAX_QUEUED,
      isStamped: stamps.shared,
      identify: (value) => (value as Partial<CachedResponse> | null)?.storedAt,
      // A lower tier that hangs must not stop the one above it from caching.
      onDropped: store instanceof LayeredStore ? store.setUpper.bind(store) : undefined,
    });
  }

  keyOf(engine: string, hash: string): string {
    return `${this.#prefix}${engine}:${hash}`;
  }

  engineOf(key: string): string {
    return key.slice(this.#prefix.length, key.lastIndexOf(":"));
  }

  /** One entry, or all of an engine's. Those of `a:b` start as those of `a` do, but a hash has no ":". */
  targetOf(engine: string, hash: string | undefined): Target {
    const name = this.keyOf(engine, hash ?? "");
    if (hash !== undefined) return { name, isPrefix: false };
    return { name, isPrefix: true, only: (key) => !key.includes(":", name.length) };
  }

  /** Never rejects: a failed, hung or malformed read is a miss. The stamp is the caller's to judge. */
  read(engine: string, key: string): Promise<CachedResponse<R> | undefined> {
    const { store, stamps } = this.#settings;
    const read = this.#read(engine, key, () => store.get(key));
    if (!stamps.shared || !isLayered(store)) return read;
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

  /** Never rejects: a write that failed, hung or was dropped resolves to false. */
  write(key: string, entry: CachedResponse<R>, ttl: number, isAwaited: boolean): Promise<boolean> {
    const { logger } = this.#settings;
    return this.guarded.write(key, entry, ttl, isAwaited).catch((error: unknown) => {
      // Only the first drop is logged: there may be thousands a second, and `stats()` counts them.
      if (codeOf(error) === "CACHE_WRITE_DROPPED" && this.guarded.dropped > 1) return false;
      logger.warn({ err: error, engine: entry.engine, key }, "store write failed");
      return false;
    });
  }

  /**
   * Hides the target's entries at once, and resolves when that will last: when the shared
   * watermarks have it or, with none, when the store has removed the entries.
   */
  async invalidate(engine: string, target: Target): Promise<void> {
    const { stamps, timeout, logger } = this.#settings;
    const key = target.isPrefix ? undefined : target.name;
    const unconfirmed = (by: string, cause: unknown): never => {
      const message = `the ${by} did not confirm the invalidation of ${key ?? engine}`;
      throw codedError("CACHE_INVALIDATE_FAILED", message, cause);
    };
    stamps.advance(target.name);
    const removed = this.guarded.remove(target, timeout).catch((error: unknown) => {
      if (!stamps.shared) unconfirmed("store", error);
      const fields = { err: error, engine, key };
      logger.warn(fields, "invalidated entries stay in the store, and are not served");
    });
    const flushed = deadline(stamps.flush(), timeout, "a flush of the watermarks").wait();
    const [flush] = await Promise.allSettled([flushed, removed]);
    if (flush.status === "rejected") unconfirmed("watermarks", flush.reason);
    await removed;
  }

  async #read(
    engine: string,
    key: string,
    get: () => Promise<unknown>,
  ): Promise<CachedResponse<R> | undefined> {
    const { guard, logger } = this.#settings;
    try {
      const entry = await this.guarded.read(key, () => guard.call("a store read", get));
      if (entry === undefined || isResponseOf<R>(engine, entry)) return entry;
      this.malformed++;
      throw new Error("the entry is not a response of this engine");
    } catch (error) {
      logger.warn({ err: error, engine, key }, "store read failed; treated as a miss");
      return undefined;
    }
  }
}
