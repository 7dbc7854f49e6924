import { deadline } from "@cache/core/deadline";
import type { Activity, KeyActivities } from "@cache/core/key-activities";
import type { Kept } from "@cache/core/lookup";
import type { Entry } from "../entry.ts";
import type { Changes } from "./changes.ts";
import type { StoreTier } from "./store-tier.ts";

/** Milliseconds for which a load's callers wait for its write. A healthy store needs a few. */
const PATIENCE = 100;

/** Writes loaded values to the store, unless a change of their key on any instance has beaten them. */
export class WriteBack {
  readonly #store: StoreTier;
  readonly #changes: Changes;
  readonly #activities: KeyActivities;
  readonly #running = new Set<Promise<unknown>>();
  /** Whether the last write was quick. While the store is slow, nobody waits for it. */
  #isPrompt = true;
  readonly #onPrompt = (): void => {
    this.#isPrompt = true;
  };
  readonly #onSlow = (): void => {
    this.#isPrompt = false;
  };

  constructor(store: StoreTier, changes: Changes, activities: KeyActivities) {
    this.#store = store;
    this.#changes = changes;
    this.#activities = activities;
  }

  /** Never throws, and its promises never reject: a load does not fail because of the store. */
  keep(id: string, entry: Entry): Kept | undefined {
    const store = this.#store;
    if (store.guard.isBypassed) {
      store.skipWrite();
      return undefined;
    }
    const activity = this.#activities.enter(id);
    const { version } = activity;
    const write = store.nextWrite();
    const stored = this.#write(activity, entry, write);
    const end = (): void => {
      this.#activities.leave(activity);
      this.#running.delete(finished);
    };
    const finished = stored.then((wasSent) =>
      wasSent && store.isShared ? this.#retractIfBeaten(activity, version, write, end) : end(),
    );
    this.#running.add(finished);

    const wasPrompt = this.#isPrompt;
    const limit = deadline(stored, PATIENCE, "a store write");
    const awaited = (wasPrompt ? limit.wait() : limit.result).then(this.#onPrompt, this.#onSlow);
    return { stored, awaited: wasPrompt ? awaited : undefined };
  }

  /** Resolves when the writes under way have ended. */
  settled(): Promise<unknown> {
    return Promise.all(this.#running);
  }

  /** Resolves to whether the store may have the entry. */
  async #write(activity: Activity, entry: Entry, write: string): Promise<boolean> {
    const store = this.#store;
    const { key: id, version } = activity;
    let wasSent = false;
    try {
      const value = store.encode(entry.value);
      // Another instance's `set` that has not been heard yet would be overwritten.
      if (store.isShared && !(await store.tryFlush())) {
        store.skipWrite();
        return false;
      }
      if (activity.version !== version || !store.admits(id, entry, false)) return false;
      wasSent = true;
      await store.write(id, entry, { write, isSet: false, value });
    } catch (error) {
      store.report(error, "a loaded value could not be written to the store", entry.key);
    }
    return wasSent;
  }

  /**
   * A change on another instance can reach the store just before this write does. Readers refuse the
   * entry by its stamp, but only while they remember that change, so it is removed too.
   */
  async #retractIfBeaten(
    activity: Activity,
    version: number,
    write: string,
    end: () => void,
  ): Promise<void> {
    const store = this.#store;
    const id = activity.key;
    try {
      await store.flush();
      if (activity.version === version) return;
      const seen = activity.version;
      const isOurs = await store.holds(id, write);
      // A change that is under way, or newer than that read, replaces the entry by itself.
      if (isOurs && activity.version === seen && !this.#changes.has(id)) await store.remove(id);
    } catch {
      this.#changes.disavow(id);
    } finally {
      end();
    }
  }
}
