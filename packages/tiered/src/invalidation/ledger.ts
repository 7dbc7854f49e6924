import { randomId } from "@cache/core/random-id";
import type { ChangeListener, StoreWatermarks } from "@cache/core/shared-watermarks";
import type { Entry } from "../entry.ts";
import { changedIdOf, expiredOf, invalidatedOf, PREFIX, type Scope } from "../scope.ts";
import { ExpireHistory, expiredAtOf } from "./expire-history.ts";

/** A moment among the invalidations: in this process's marks, and for the fleet if there is a store. */
export interface Moment {
  mark: number;
  stamp: string | undefined;
}

/** One cache's view of the watermarks: it judges entries by them, and hears of other caches' changes. */
export class Ledger {
  readonly watermarks: StoreWatermarks;
  readonly #history = new ExpireHistory();
  readonly #listener: ChangeListener;
  readonly #takesStamps: boolean;
  #unwatch: (() => void) | undefined;
  /** Set while this cache advances a watermark, which tells every listener. */
  #isAdvancing = false;

  /** @param onChange Hears the id of an entry that another cache has changed, or `undefined` for any. */
  constructor(
    watermarks: StoreWatermarks,
    takesStamps: boolean,
    onChange: (id: string | undefined) => void,
  ) {
    this.watermarks = watermarks;
    this.#takesStamps = takesStamps;
    this.#listener = (destination) => {
      if (this.#isAdvancing) return;
      if (destination === undefined) return onChange(undefined);
      const id = changedIdOf(destination);
      if (id !== undefined) onChange(id);
      else if (ExpireHistory.concerns(destination))
        this.#history.hear(destination, watermarks.latest());
    };
  }

  /** Starts to listen. `onChange` may be called before this returns. */
  open(): void {
    this.#unwatch = this.watermarks.watch(this.#listener);
  }

  close(): void {
    this.#unwatch?.();
  }

  now(): Moment {
    const mark = this.watermarks.latest();
    return { mark, stamp: this.#takesStamps ? this.watermarks.stampAll() : undefined };
  }

  advance(destination: string): void {
    // Taken first, because it may read the log, and what that finds is not this cache's own.
    this.watermarks.latest();
    this.#isAdvancing = true;
    try {
      this.watermarks.advance(destination);
    } finally {
      this.#isAdvancing = false;
    }
  }

  /** Tells the other caches, and not this one. */
  announce(destination: string): Promise<void> {
    return this.watermarks.announce(destination, this.#listener);
  }

  /** Expires a tag's name here at once. Returns the destination that tells the others when. */
  expire(name: string, time: number): string {
    this.advance(expiredOf(name));
    const announcement = expiredAtOf(name, time, randomId());
    this.#history.hear(announcement, this.watermarks.latest());
    return announcement;
  }

  /** Whether no invalidation has reached the entry. An `expire` that has is noted on it. */
  isValid(entry: Entry): boolean {
    const latest = this.watermarks.latest();
    const { checkedAt } = entry;
    if (checkedAt === latest) return true;
    if (this.#hasMoved(entry.invalidatedBy, checkedAt)) return false;
    for (const watermark of entry.expiredBy) {
      if (this.watermarks.current(watermark) <= checkedAt) continue;
      const time = this.#history.firstTime(watermark, ({ mark }) => mark > checkedAt);
      entry.expire(time);
    }
    entry.checkedAt = latest;
    return true;
  }

  /**
   * As `isValid`, by the stamp, for an entry from the store or on its way there.
   *
   * @param others More destinations that void it.
   */
  isStampValid(entry: Entry, others: readonly string[]): boolean {
    const { watermarks } = this;
    const { stamp = "" } = entry;
    if (!watermarks.isCurrent(stamp, [...entry.invalidatedBy, ...others])) return false;
    for (const watermark of entry.expiredBy) {
      if (watermarks.isCurrent(stamp, watermark)) continue;
      const time = this.#history.firstTime(
        watermark,
        (call) => !watermarks.isCurrent(stamp, call.announcement),
      );
      entry.expire(time);
    }
    return true;
  }

  /** Whether the scope has not been cleared since a mark, nor any of these tags invalidated or expired. */
  isUntouched(scope: Scope, tags: Iterable<string>, mark: number): boolean {
    return this.watermarks.latest() === mark || !this.#hasMoved(watermarksOf(scope, tags), mark);
  }

  /** Whether everything has counted as advanced since a mark, as it does when a connection is first made. */
  hasLostTrack(mark: number): boolean {
    // Nothing advances this name by itself.
    return this.watermarks.current(PREFIX) > mark;
  }

  /** Whether the entry will do for a call that names tags of its own: it predates no change of those. */
  suits(entry: Entry, scope: Scope, tags: readonly string[]): boolean {
    if (entry.hasTags(tags)) return true;
    const lacking = tags.filter((tag) => !entry.tags.includes(tag));
    return entry.isCopy
      ? this.watermarks.isCurrent(entry.stamp ?? "", watermarksOf(scope, lacking))
      : this.isUntouched(scope, lacking, entry.mark);
  }

  #hasMoved(destinations: readonly string[], mark: number): boolean {
    for (const name of destinations) if (this.watermarks.current(name) > mark) return true;
    return false;
  }
}

/** Every watermark that concerns an entry with these tags. */
export function watermarksOf(scope: Scope, tags: Iterable<string>): string[] {
  const names = scope.namesOf(tags);
  return [...scope.clearedAbove, ...names.map(invalidatedOf), ...names.map(expiredOf)];
}
