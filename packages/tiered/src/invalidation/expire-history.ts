import { RecentMap } from "@cache/core/recent-map";
import { expiredOf, PREFIX } from "../scope.ts";

/** Tags whose history is kept, and the calls kept for each. */
const MAX_TAGS = 10_000;
const MAX_CALLS = 32;

const EXPIRED_AT = `${PREFIX}expired-at:`;

/** One call of `expire` on one tag. */
export interface ExpireCall {
  /** The clock of the instance that made it. */
  time: number;
  /** The destination that announced it, for comparing with a stamp. */
  announcement: string;
  /** The watermarks' `latest()` when it was heard, for comparing with a mark. */
  mark: number;
}

/** The destination that announces when a tag's name was expired. `unique` has no colon. */
export function expiredAtOf(name: string, time: number, unique: string): string {
  return `${EXPIRED_AT}${time}:${unique}:${name}`;
}

/**
 * When each tag was expired. A watermark says only that it was, and the stale windows start at the
 * first such call after an entry was loaded: a later one must not open them again.
 */
export class ExpireHistory {
  /** By the watermark that the call advanced, in the order heard. */
  readonly #calls = new RecentMap<string, ExpireCall[]>(MAX_TAGS);

  /** Whether a destination is one that `hear` takes. */
  static concerns(destination: string): boolean {
    return destination.startsWith(EXPIRED_AT);
  }

  hear(announcement: string, mark: number): void {
    const [time, , ...name] = announcement.slice(EXPIRED_AT.length).split(":");
    const watermark = expiredOf(name.join(":"));
    const calls = this.#calls.get(watermark) ?? [];
    if (calls.some((call) => call.announcement === announcement)) return;
    calls.push({ time: Number(time), announcement, mark });
    if (calls.length > MAX_CALLS) mergeClosest(calls);
    this.#calls.set(watermark, calls);
  }

  /**
   * The earliest time among the calls that came after an entry. If none is remembered it is
   * `-Infinity`, so that the entry is not served stale at all.
   */
  firstTime(watermark: string, isAfterEntry: (call: ExpireCall) => boolean): number {
    const times = (this.#calls.get(watermark) ?? []).filter(isAfterEntry).map(({ time }) => time);
    return times.length > 0 ? Math.min(...times) : Number.NEGATIVE_INFINITY;
  }
}

/** Lets one call stand for itself and the one before, with the earlier time, which only shortens a window. */
function mergeClosest(calls: ExpireCall[]): void {
  const gaps = calls.slice(1).map((call, i) => Math.abs(call.time - (calls[i] as ExpireCall).time));
  const first = gaps.indexOf(Math.min(...gaps));
  const [earlier, later] = calls.slice(first, first + 2) as [ExpireCall, ExpireCall];
  calls.splice(first, 2, { ...later, time: Math.min(earlier.time, later.time) });
}
