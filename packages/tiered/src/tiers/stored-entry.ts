import { NEVER } from "@cache/core/expiry-queue";
import type { Entry } from "../entry.ts";

/** What the store holds for an entry: version 1 of the format. All but `value` survives JSON. */
export interface StoredEntry {
  /** Unique to one write. */
  write: string;
  /** Whether `set` wrote it, as against a load. */
  isSet: boolean;
  /** The cache's `version`, or `""`. */
  version: string;
  /** After the codec, if there is one. */
  value: unknown;
  tags: readonly string[];
  stamp: string;
  /** Whether an `expire` had reached it, or an entry that it was made from. */
  isExpired: boolean;
  /** Epoch milliseconds, or `null` for no limit. */
  freshUntil: number | null;
  keepUntil: number | null;
}

/** The stored form of an entry as it stands now. */
export function storedOf(
  entry: Entry,
  { write, isSet, value }: Pick<StoredEntry, "write" | "isSet" | "value">,
  version: string,
): StoredEntry {
  // Long past, and yet a number that JSON can hold.
  const freshUntil = Math.max(entry.freshUntil, Number.MIN_SAFE_INTEGER);
  return {
    write,
    isSet,
    value,
    version,
    tags: entry.tags,
    isExpired: entry.isExpired,
    stamp: entry.stamp ?? "",
    freshUntil: freshUntil === NEVER ? null : freshUntil,
    keepUntil: entry.keepUntil === NEVER ? null : entry.keepUntil,
  };
}

/** Whether what a store gave back has that form. */
export function isStoredEntry(value: unknown): value is StoredEntry {
  const stored = value as Partial<StoredEntry> | null | undefined;
  return (
    typeof stored?.write === "string" &&
    typeof stored.isSet === "boolean" &&
    typeof stored.isExpired === "boolean" &&
    typeof stored.version === "string" &&
    typeof stored.stamp === "string" &&
    stored.value !== undefined &&
    Array.isArray(stored.tags) &&
    stored.tags.every((tag) => typeof tag === "string") &&
    isTime(stored.freshUntil) &&
    isTime(stored.keepUntil)
  );
}

function isTime(time: unknown): boolean {
  return time === null || Number.isFinite(time);
}
