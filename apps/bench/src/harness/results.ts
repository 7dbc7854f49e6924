import type { Samples } from "./samples.ts";
import { median, quantile } from "./statistics.ts";

export interface RatioOptions {
  label: string;
  /** Default: `"ns"`. */
  figure?: string;
  /** Default: the figure's name. */
  unit?: string;
  /** Which way the figure improves. Default: `"lower"`. */
  better?: "lower" | "higher";
  /** Default: the first contender. */
  subject?: string;
  /** The one with the best median is compared. Default: all the other contenders. */
  peers?: string[];
  /** The least ratio that meets the goal. */
  target?: number;
}

/** How many times better than its best peer the subject is: above 1 is a win. */
export interface Ratio {
  label: string;
  unit: string;
  subject: string;
  peer: string;
  /** The median figure of the subject and of each peer. */
  medians: Record<string, number>;
  /** The median of the per-round ratios. */
  ratio: number;
  /** Their first and third quartiles. */
  spread: [low: number, high: number];
  target?: number;
  met?: boolean;
}

/** A figure that stands alone, with its bounds if it has a goal. */
export interface Value {
  label: string;
  value: number;
  unit?: string;
  atLeast?: number;
  atMost?: number;
}

export interface Table {
  title: string;
  columns: string[];
  /** Numbers are shown to three significant digits; pass a string for any other format. */
  rows: (string | number)[][];
}

/** Everything that one suite reported. */
export interface SuiteResults {
  suite: string;
  ratios: Ratio[];
  values: (Value & { met?: boolean })[];
  tables: Table[];
  notes: string[];
  failures: { case: string; message: string }[];
}

/** Pairs the rounds, so that a slow spell of the machine weighs on both sides of a ratio. */
export function ratioOf(samples: Samples, options: RatioOptions): Ratio {
  const { label, figure = "ns", unit = figure, better = "lower", target } = options;
  const subject = options.subject ?? samples.contenders[0] ?? "";
  const peers = options.peers ?? samples.contenders.filter((name) => name !== subject);
  const ranked = peers.toSorted((a, b) => samples.median(a, figure) - samples.median(b, figure));
  const peer = ranked.at(better === "lower" ? 0 : -1);
  if (peer === undefined) throw new Error(`"${label}" has no peer to compare with`);

  const theirs = samples.values(peer, figure);
  const ratios = samples.values(subject, figure).map((own, round) => {
    const other = theirs[round] as number;
    return better === "lower" ? other / own : own / other;
  });
  const ratio = median(ratios);
  return {
    label,
    unit,
    subject,
    peer,
    medians: Object.fromEntries(
      [subject, ...peers].map((name) => [name, samples.median(name, figure)]),
    ),
    ratio,
    spread: [quantile(ratios, 0.25), quantile(ratios, 0.75)],
    target,
    met: target === undefined ? undefined : ratio >= target,
  };
}

/** Whether a value is within its bounds; `undefined` when it has none. */
export function isWithinBounds({ value, atLeast, atMost }: Value): boolean | undefined {
  if (atLeast === undefined && atMost === undefined) return undefined;
  return value >= (atLeast ?? value) && value <= (atMost ?? value);
}
