import type { CachedResponse } from "./response-store.ts";

/** One call to an engine, or the wait for another instance's. */
export interface Fetch<R> {
  /** Settles once the response is on its way to the store. */
  entry: Promise<CachedResponse<R>>;
  /** Returns `entry`, and keeps the process alive until it settles. */
  wait(): Promise<CachedResponse<R>>;
  done: boolean;
  /** Whether an invalidation on any instance has overtaken it. */
  isOvertaken(): boolean;
}

/** What the lookups and the fetch of one key share while any of them runs. */
export interface Activity<R> {
  readonly engine: string;
  readonly key: string;
  users: number;
  /** The latest fetch. It stays after it is done, for lookups whose store read began before that. */
  fetch: Fetch<R> | undefined;
  /** Set by an invalidation or a `set`: what was read or fetched before it must not be kept. */
  superseded: boolean;
}

/** The keys that have a lookup or a fetch running. */
export class KeyActivities<R> {
  readonly #byKey = new Map<string, Activity<R>>();

  /** Joins the key's activity. Each call needs one `leave`. */
  enter(engine: string, key: string): Activity<R> {
    let activity = this.#byKey.get(key);
    if (activity === undefined) {
      activity = { engine, key, users: 0, fetch: undefined, superseded: false };
      this.#byKey.set(key, activity);
    }
    activity.users++;
    return activity;
  }

  leave(activity: Activity<R>): void {
    if (--activity.users === 0 && !activity.superseded) this.#byKey.delete(activity.key);
  }

  /** Cuts off the activity of one key, or of all an engine's keys, from later callers. */
  supersede(engine: string, key: string | undefined): void {
    for (const activity of key === undefined ? this.#byKey.values() : [this.#byKey.get(key)]) {
      if (activity?.engine !== engine) continue;
      activity.superseded = true;
      this.#byKey.delete(activity.key);
    }
  }
}
