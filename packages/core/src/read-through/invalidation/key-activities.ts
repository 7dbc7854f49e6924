/** What the reads, loads and writes of one key share while any of them runs. */
export interface Activity {
  readonly key: string;
  users: number;
  /** Rises at each change of the key. What was read or loaded under an older one must not be kept. */
  version: number;
}

/**
 * Tells work in flight that its key was set or deleted meanwhile. Unlike a watermark for each key,
 * it takes memory only while there is such work.
 */
export class KeyActivities {
  readonly #byKey = new Map<string, Activity>();

  /** Joins the key's activity. Each call needs one `leave`. */
  enter(key: string): Activity {
    let activity = this.#byKey.get(key);
    if (activity === undefined) {
      activity = { key, users: 0, version: 0 };
      this.#byKey.set(key, activity);
    }
    activity.users++;
    return activity;
  }

  leave(activity: Activity): void {
    if (--activity.users === 0) this.#byKey.delete(activity.key);
  }

  /** Notes a change of one key. */
  supersede(key: string): void {
    const activity = this.#byKey.get(key);
    if (activity) activity.version++;
  }

  /** Notes a change of the keys that match, or of all. O(keys in flight). */
  supersedeAll(matches?: (key: string) => boolean): void {
    for (const activity of this.#byKey.values()) {
      if (matches?.(activity.key) ?? true) activity.version++;
    }
  }
}
