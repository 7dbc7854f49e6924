import { undefinedValue } from "@cache/core/arguments";
import { codeOf } from "@cache/core/errors";
import { hasExpired, NEVER } from "@cache/core/expiry-queue";
import { GuardedStore } from "@cache/core/guarded-store";
import { randomId } from "@cache/core/random-id";
import type { Shared } from "@cache/core/shared-watermarks";
import type { Store } from "@cache/core/store";
import { StoreGuard } from "@cache/core/store-guard";
import { Entry } from "../entry.ts";
import type { Ledger } from "../invalidation/ledger.ts";
import type { Observer } from "../observer.ts";
import type { Settings } from "../options.ts";
import { deletedOf, PREFIX, type Scope, storeKeyOf, writtenOf } from "../scope.ts";
import { ReadBatch } from "./read-batch.ts";
import { isStoredEntry, type StoredEntry, storedOf } from "./stored-entry.ts";

/** Loaded values that may wait for a store which has as many writes as it may hold. */
const MAX_QUEUED = 20_000;
/** Timeouts that removing a prefix may take, since a store may have to look at all its keys. */
const SWEEP_TIMEOUTS = 10;
const INSIST = { insist: true };

/** What the tiers of one cache share. */
export interface TierParts {
  settings: Settings;
  ledger: Ledger;
  observer: Observer;
  owner: symbol;
}

/** The second tier: entries to and from their stored form, through the guard. */
export class StoreTier {
  readonly guard: StoreGuard;
  /** Whether the store's watermarks reach every process on it. */
  readonly isShared: boolean;
  readonly #parts: TierParts;
  readonly #store: Store<unknown>;
  readonly #guarded: GuardedStore;
  readonly #reads: ReadBatch;
  readonly #writer = randomId();
  #writes = 0;
  #unreadable = 0;
  #skipped = 0;

  constructor(parts: TierParts, store: Store<unknown>, shared: Shared | undefined) {
    const { settings, observer } = parts;
    this.#parts = parts;
    this.#store = store;
    this.isShared = shared !== undefined;
    this.guard = new StoreGuard(settings.storeTimeout, {
      probe: () => Promise.all([store.get(`${PREFIX}probe`), shared?.watermarks.flush()]),
      onChange: (failure) => {
        observer.publish(failure ? { type: "store-down", ...failure } : { type: "store-up" });
        if (failure)
          settings.logger.warn({ err: failure.error }, "the store is bypassed until it answers");
        else {
          settings.logger.warn({}, "the store answers again");
          void this.#guarded.removals.retry();
        }
      },
    });
    this.#guarded = new GuardedStore({
      store,
      guard: this.guard,
      prefix: PREFIX,
      maxQueued: MAX_QUEUED,
      isStamped: this.isShared,
      identify: (value) => (value as Partial<StoredEntry> | null)?.write,
    });
    this.#reads = new ReadBatch(store, this.guard, (error) =>
      this.report(error, "a store read failed"),
    );
  }

  /** The store's entry, if it is whole, of this version, and known to be valid. Never rejects. */
  async read(scope: Scope, id: string, key: string): Promise<Entry | undefined> {
    const { settings, ledger, owner } = this.#parts;
    const stored = await this.#readStored(id);
    if (stored === undefined) return undefined;
    try {
      if (!isStoredEntry(stored)) throw new Error("it is not an entry of a TieredCache");
      const keepUntil = stored.keepUntil ?? NEVER;
      if (stored.version !== settings.version || hasExpired(keepUntil, settings.now))
        return undefined;
      const { tags, stamp } = stored;
      const value = settings.codec ? await settings.codec.decode(stored.value) : stored.value;
      if (value === undefined) throw undefinedValue("codec.decode's result");
      const freshUntil = stored.freshUntil ?? NEVER;
      const entry = new Entry(scope, {
        owner,
        key,
        value,
        tags,
        freshUntil,
        keepUntil,
        mark: 0,
        stamp,
      });
      entry.isCopy = true;
      entry.isExpired = stored.isExpired;
      // A stamp also fails when this process is the one that is behind, as it is when it starts.
      const isValid =
        this.admits(id, entry, stored.isSet) ||
        (this.isShared && (await this.tryFlush()) && this.admits(id, entry, stored.isSet));
      entry.mark = entry.checkedAt = ledger.watermarks.latest();
      return isValid ? entry : undefined;
    } catch (error) {
      this.#unreadable++;
      this.report(error, "a stored entry cannot be read; treated as a miss", key);
      return undefined;
    }
  }

  /**
   * Whether the fleet's watermarks let an entry be served. Between two sets the store's own order
   * decides, so only a deletion voids what `set` wrote. With no fleet, tags can be checked only by
   * the cache that wrote the entry, and all else is removed from the store itself.
   */
  admits(id: string, entry: Entry, isSet: boolean): boolean {
    const { ledger } = this.#parts;
    if (!this.isShared) return entry.tags.length === 0 || ledger.isStampValid(entry, []);
    return ledger.isStampValid(entry, isSet ? [deletedOf(id)] : [deletedOf(id), writtenOf(id)]);
  }

  /** The value as the store is to have it. Throws what the codec does. */
  encode(value: unknown): unknown {
    const { codec } = this.#parts.settings;
    const encoded = codec ? codec.encode(value) : value;
    if (encoded === undefined) throw undefinedValue("codec.encode's result");
    return encoded;
  }

  /** A name for one write. */
  nextWrite(): string {
    return `${this.#writer}.${(++this.#writes).toString(36)}`;
  }

  /** Resolves to whether the store took the entry, for the time that it has left. */
  write(
    id: string,
    entry: Entry,
    fields: Pick<StoredEntry, "write" | "isSet" | "value">,
  ): Promise<boolean> {
    const { version, now } = this.#parts.settings;
    const ttl = Math.max(1, Math.ceil(entry.keepUntil - now()));
    return this.#guarded.write(storeKeyOf(id), storedOf(entry, fields, version), ttl, fields.isSet);
  }

  /** Counts a loaded value that was not offered to the store, because that is bypassed. */
  skipWrite(): void {
    this.#skipped++;
  }

  /** Whether the store has this very write. Rejects if it cannot tell. */
  async holds(id: string, write: string): Promise<boolean> {
    const stored = await this.guard.call("a store read", () => this.#store.get(storeKeyOf(id)));
    return isStoredEntry(stored) && stored.write === write;
  }

  remove(id: string): Promise<boolean> {
    return this.#guarded.remove({ name: storeKeyOf(id), isPrefix: false });
  }

  /** Removes a scope's entries. A fleet's are void already, so its store is never cleared for that. */
  async removeScope({ storePrefix }: Scope): Promise<void> {
    if (this.isShared && !this.#store.deletePrefix) return;
    const timeout = SWEEP_TIMEOUTS * this.guard.timeout;
    await this.#guarded.remove({ name: storePrefix, isPrefix: true }, timeout);
  }

  /** Resolves when the fleet has this process's advances, and this process the fleet's. */
  flush(): Promise<void> {
    return this.guard.flush(this.#parts.ledger.watermarks, INSIST);
  }

  /** As `flush` for work that goes on without it. Resolves to whether it succeeded. */
  async tryFlush(): Promise<boolean> {
    if (this.guard.isBypassed) return false;
    try {
      await this.flush();
      return true;
    } catch (error) {
      this.report(error, "the fleet cannot be reached");
      return false;
    }
  }

  /** Tells the fleet. If that is not confirmed, it is not sent again. */
  announce(destination: string): Promise<void> {
    const announce = (): Promise<void> => this.#parts.ledger.announce(destination);
    return this.guard.call("an announcement", announce, INSIST);
  }

  /** Publishes and logs a fault. During a bypass the log has one line for all of them. */
  report(error: unknown, message: string, key?: string): void {
    this.#parts.observer.publish({ type: "store-error", key, error });
    if (this.guard.isBypassed || codeOf(error) === "CACHE_WRITE_DROPPED") return;
    this.#parts.settings.logger.warn({ err: error, key }, message);
  }

  stats(): Record<"storeErrors" | "storeTimeouts" | "droppedWrites" | "storeBypassed", number> {
    const { counts, isBypassed } = this.guard;
    return {
      storeErrors: counts.errors + this.#unreadable,
      storeTimeouts: counts.timeouts,
      droppedWrites: this.#guarded.dropped + this.#skipped,
      storeBypassed: Number(isBypassed),
    };
  }

  /** Waits for the writes under way, for at most the timeout. */
  async close(): Promise<void> {
    await this.#guarded.close();
    this.guard.close();
  }

  #readStored(id: string): Promise<unknown> {
    const key = storeKeyOf(id);
    return this.#guarded.read(key, () => this.#reads.get(key));
  }
}
