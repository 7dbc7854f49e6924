import { NO_TAGS } from "./calls.ts";
import { expiredOf, invalidatedOf, type Scope } from "./scope.ts";

/** What an entry is made of. */
export interface EntryFields {
  owner: symbol;
  key: string;
  value: unknown;
  tags: Iterable<string>;
  freshUntil: number;
  keepUntil: number;
  mark: number;
  stamp: string | undefined;
}

/** A value in this process, with all that is needed to judge it. */
export class Entry {
  /** Tells this cache's entries from another's, in a `MemoryCache` that the two share. */
  readonly owner: symbol;
  /** As its caller gave it. */
  readonly key: string;
  readonly value: unknown;
  readonly tags: readonly string[];
  /** The watermarks that invalidate it, and those that expire it. */
  readonly invalidatedBy: readonly string[];
  readonly expiredBy: readonly string[];
  /** The last moment at which it is fresh. An `expire` lowers it. */
  freshUntil: number;
  /** Whether an `expire` has reached it. It is then never fresh again, whatever the clocks say. */
  isExpired = false;
  /** The last moment at which it is held. `-Infinity` for a value that is not to be stored. */
  keepUntil: number;
  /** The watermarks' `latest()` when the load began, or when the entry was read from the store. */
  mark: number;
  /** Their `latest()` when it was last found valid. While that stands, a hit checks no watermark. */
  checkedAt: number;
  /** The fleet's equal of `mark`. Only a cache with a store takes one. */
  stamp: string | undefined;
  /** Whether it came from the store, so that only `stamp` tells its age. */
  isCopy = false;
  /** Whether a call may have been given it. */
  wasRead = false;
  /** A promise of the value, from the first hit on. Making one for each hit took a third of its time. */
  promise: Promise<unknown> | undefined = undefined;

  constructor(scope: Scope, fields: EntryFields) {
    const given = [...fields.tags];
    const tags = given.length > 1 ? [...new Set(given)] : given;
    const names = tags.length === 0 ? NO_TAGS : scope.namesOf(tags);
    this.owner = fields.owner;
    this.key = fields.key;
    this.value = fields.value;
    this.tags = tags.length === 0 ? NO_TAGS : tags;
    this.invalidatedBy =
      tags.length === 0 ? scope.clearedAbove : scope.clearedAbove.concat(names.map(invalidatedOf));
    this.expiredBy = tags.length === 0 ? NO_TAGS : names.map(expiredOf);
    this.freshUntil = fields.freshUntil;
    this.keepUntil = fields.keepUntil;
    this.mark = fields.mark;
    this.checkedAt = fields.mark;
    this.stamp = fields.stamp;
  }

  /** Ends its freshness, as of the time at which its stale windows open. */
  expire(time: number): void {
    this.isExpired = true;
    this.freshUntil = Math.min(this.freshUntil, time - 1);
  }

  /** Whether it has all of these tags. Callers mostly repeat the same list, so the place is tried first. */
  hasTags(tags: readonly string[]): boolean {
    for (let i = 0; i < tags.length; i++) {
      if (this.tags[i] !== tags[i] && !this.tags.includes(tags[i] as string)) return false;
    }
    return true;
  }
}
