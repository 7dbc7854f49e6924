import { checkMethods, checkObject } from "@cache/core/arguments";
import { ignore } from "@cache/core/errors";
import { hasExpired } from "@cache/core/expiry-queue";
import { jittered } from "@cache/core/freshness";
import type { Activity } from "@cache/core/key-activities";
import type { Kept } from "@cache/core/lookup";
import { Marks } from "@cache/core/marks";
import { ReadThrough } from "@cache/core/read-through";
import type { Shared } from "@cache/core/shared-watermarks";
import type { Call } from "../calls.ts";
import type { Entry } from "../entry.ts";
import { Ledger, type Moment } from "../invalidation/ledger.ts";
import { Observer, type TieredStats } from "../observer.ts";
import type { Settings } from "../options.ts";
import type { Scope } from "../scope.ts";
import { Changes } from "./changes.ts";
import { MemoryTier } from "./memory-tier.ts";
import { StoreTier, type TierParts } from "./store-tier.ts";
import { WriteBack } from "./write-back.ts";

/** What a flight's value depends on. Its callers and its loads add to the tags. */
export interface Origin {
  tags: Set<string>;
  /** `undefined` until the first load begins. */
  began: Moment | undefined;
}

/** All that exists only with a store. */
interface Lower {
  store: StoreTier;
  changes: Changes;
  writeBack: WriteBack;
}

interface ReadActivity extends Activity {
  /** The store read under way, for callers who come before the key changes. */
  read?: Promise<Entry | undefined> | undefined;
  readVersion?: number;
}

const NO_STORE_STATS = { storeErrors: 0, storeTimeouts: 0, droppedWrites: 0, storeBypassed: 0 };

/** One cache's memory and store, which all its namespaces share, and the reads through them. */
export class Tiers implements TierParts {
  readonly settings: Settings;
  readonly owner: symbol = Symbol("a TieredCache");
  readonly observer: Observer;
  readonly ledger: Ledger;
  readonly memory: MemoryTier;
  readonly lower: Lower | undefined;
  readonly readThrough: ReadThrough<Entry, Origin>;
  /** For each load that is running, the ids that it awaits through `entry.getOrLoad`. */
  readonly awaiting = new Map<string, string[]>();
  #closed: Promise<void> | undefined;

  constructor(settings: Settings, cache: object) {
    this.settings = settings;
    this.observer = new Observer(cache);
    this.memory = new MemoryTier(settings, this.owner);
    const shared = settings.store?.shared && checkShared(settings.store.shared());
    this.ledger = new Ledger(
      shared?.watermarks ?? new Marks(),
      settings.store !== undefined,
      (id) => this.#hear(id),
    );
    const store = settings.store && new StoreTier(this, settings.store, shared);
    const alone = (error: unknown): void =>
      store?.report(error, "the fleet cannot be reached; loading alone");
    const fleet = shared && store && { ...shared, guard: store.guard, onFailure: alone };
    this.readThrough = new ReadThrough(settings.now, fleet);
    if (store) {
      const changes = new Changes(this, this.memory, store);
      this.lower = {
        store,
        changes,
        writeBack: new WriteBack(store, changes, this.readThrough.activities),
      };
    }
    this.ledger.open();
  }

  /** The entry in memory, unless an invalidation has reached it. It counts as a use. */
  recall(id: string): Entry | undefined {
    // First, because it may take in changes that drop entries from memory.
    const latest = this.ledger.watermarks.latest();
    const entry = this.memory.get(id);
    return entry === undefined || entry.checkedAt === latest ? entry : this.#ifValid(id, entry);
  }

  /** As `recall` with no use counted, and also a `set` that is on its way to the store. */
  peek(id: string): Entry | undefined {
    this.ledger.watermarks.latest();
    const entry = this.memory.peek(id) ?? this.lower?.changes.entryOf(id);
    return entry && this.#ifValid(id, entry);
  }

  /** The store's entry, which is also put in memory, or `undefined` at once if there is no store to ask. */
  readStore(scope: Scope, id: string, key: string): Promise<Entry | undefined> | undefined {
    const { lower } = this;
    if (lower === undefined || lower.store.guard.isBypassed || lower.changes.has(id))
      return undefined;
    const { activities } = this.readThrough;
    const activity: ReadActivity = activities.enter(id);
    const { version } = activity;
    if (activity.read !== undefined && activity.readVersion === version) {
      activities.leave(activity);
      return activity.read;
    }
    const promote = (entry: Entry | undefined): Entry | undefined => {
      if (activity.read === read) activity.read = undefined;
      const held = this.peek(id);
      activities.leave(activity);
      if (entry === undefined || activity.version !== version) return undefined;
      // A load here may have ended during the read.
      if (held === undefined || held.isExpired || held.freshUntil < entry.freshUntil)
        this.#remember(id, entry);
      return entry;
    };
    const read = lower.store.read(scope, id, key).then(promote);
    activity.read = read;
    activity.readVersion = version;
    return read;
  }

  /** The last moments at which a value that is ready now is fresh, and is held. */
  lifetimeOf(
    id: string,
    ttl: number,
    call: Call,
    bound: number,
  ): Pick<Entry, "freshUntil" | "keepUntil"> {
    const { now, jitter } = this.settings;
    if (ttl === 0)
      return { freshUntil: Number.NEGATIVE_INFINITY, keepUntil: Number.NEGATIVE_INFINITY };
    const time = now();
    const life = jitter > 0 ? jittered(ttl, jitter, `${time}:${id}:jitter`) : ttl;
    const freshUntil = Math.min(time + life, bound);
    const window = Math.max(call.staleFor, call.staleIfError);
    return {
      freshUntil,
      keepUntil: freshUntil === Number.NEGATIVE_INFINITY ? freshUntil : freshUntil + window,
    };
  }

  /** Stores a loaded entry in both tiers, each if no invalidation has beaten the load. */
  keep(id: string, entry: Entry): Kept | undefined {
    if (hasExpired(entry.keepUntil, this.settings.now)) return undefined;
    if (this.ledger.isValid(entry)) this.#remember(id, entry);
    // A fleet's stamp can outlast the mark, as when a long load kept this process from polling.
    else if (!this.lower?.store.isShared) return undefined;
    return this.lower?.writeBack.keep(id, entry);
  }

  stats(): TieredStats {
    const { counts } = this.observer;
    const stats = {
      ...counts,
      ...(this.lower?.store.stats() ?? NO_STORE_STATS),
      ...this.memory.stats(),
    };
    return { hits: counts.memoryHits + counts.storeHits, ...stats };
  }

  close(): Promise<void> {
    this.#closed ??= (async () => {
      this.readThrough.close();
      await Promise.all([this.lower?.changes.settled(), this.lower?.writeBack.settled()]);
      await this.lower?.store.close().catch(ignore);
      this.ledger.close();
    })();
    return this.#closed;
  }

  #ifValid(id: string, entry: Entry): Entry | undefined {
    if (this.ledger.isValid(entry)) return entry;
    this.memory.delete(id);
    return undefined;
  }

  /** A `sizeOf` that throws costs the entry its place in memory, and not its callers their value. */
  #remember(id: string, entry: Entry): void {
    try {
      this.memory.put(id, entry);
    } catch (error) {
      this.memory.delete(id);
      this.settings.logger.warn(
        { err: error, key: entry.key },
        "a value could not be kept in memory",
      );
    }
  }

  /** Another cache has changed an entry, or with no id may have changed any. */
  #hear(id: string | undefined): void {
    const { activities } = this.readThrough;
    if (id === undefined) {
      activities.supersedeAll();
      return;
    }
    activities.supersede(id);
    this.lower?.changes.overtake(id);
    this.memory.delete(id);
  }
}

function checkShared(shared: Shared): Shared {
  const { watermarks, lease } = checkObject("the result of store.shared()", shared);
  checkMethods("store.shared().lease", lease, ["acquire"]);
  checkMethods("store.shared().watermarks", watermarks, [
    ...(["current", "advance", "stamp", "isCurrent", "flush"] as const),
    ...(["latest", "stampAll", "announce", "watch"] as const),
  ]);
  return { watermarks, lease };
}
