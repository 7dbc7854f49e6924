const DAY = 24 * 60 * 60 * 1000;

/** The days that each `time_range` reaches back. */
export const RANGE_DAYS: Readonly<Record<string, number>> = {
  day: 1,
  week: 7,
  month: 31,
  year: 365,
};

/** The moments between which results must be dated. */
export interface Period {
  from: Date;
  to: Date;
}

/** The period that ends at `now`, in epoch milliseconds, or `undefined` with no range. */
export function periodOf(timeRange: string | undefined, now: number): Period | undefined {
  const days = RANGE_DAYS[timeRange ?? ""];
  return days ? { from: new Date(now - days * DAY), to: new Date(now) } : undefined;
}

/** The last millisecond of the UTC day that `now` is in. */
export function endOfDay(now: number): number {
  return now - (now % DAY) + DAY - 1;
}
