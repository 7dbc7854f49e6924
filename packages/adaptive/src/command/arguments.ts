import { Command, InvalidArgumentError, Option } from "commander";
import iconv from "iconv-lite";
import { type PolicyName, resolvePolicies } from "../policies/built-in-policies.ts";
import type { Maximize } from "../selection/objective.ts";
import { FORMATS } from "./formats/detect.ts";
import type { TraceOptions } from "./read-trace.ts";

/** The cache sizes to try, all in entries or all in bytes. */
export interface Capacities {
  amounts: number[];
  inBytes: boolean;
}

const UNITS: Readonly<Record<string, number>> = {
  "": 1,
  k: 1e3,
  m: 1e6,
  b: 1,
  kb: 1e3,
  mb: 1e6,
  gb: 1e9,
  tb: 1e12,
  kib: 2 ** 10,
  mib: 2 ** 20,
  gib: 2 ** 30,
  tib: 2 ** 40,
};

/** The command's options. */
export interface Arguments extends TraceOptions {
  sizes?: Capacities;
  maximize?: Maximize;
  policies?: PolicyName[];
  seed?: number;
  json?: string;
  svg?: string;
}

/** The command line of `cache-sim`. It throws a `CommanderError` where it would exit. */
export function commandLine(): Command {
  return new Command("cache-sim")
    .description(
      "Replays an access log through each eviction policy, the adaptive cache and Belady's optimum.",
    )
    .argument("<trace>", "a log or a trace, plain, gzipped or in Zstandard; - is standard input")
    .option(
      "-s, --sizes <list>",
      "entries, as in 500,2k,1m, or bytes, as in 64MB,1GiB (default: 1% to 50% of the keys)",
      sizes,
    )
    .option(
      "-p, --policies <list>",
      "the policies to compare (default: ten, or twelve by bytes)",
      policies,
    )
    .addOption(
      new Option("--maximize <aim>", "what the policies save under sizes in bytes").choices([
        "hits",
        "bytes",
      ]),
    )
    .addOption(new Option("-f, --format <name>", "the format (default: detected)").choices(FORMATS))
    .option(
      "-c, --column <name>",
      "where the keys are: a CSV header or number from 1, or a JSON field",
    )
    .option("--size-column <name>", "where the sizes are, likewise (default: a name such as size)")
    .option("--first <count>", "replay only so many requests, as in 10m", first)
    .option("--delimiter <text>", "what separates CSV fields (default: detected)", delimiter)
    .option("--header", "a numbered column has a header (default: detected)")
    .option("--no-header", "a numbered column has no header")
    .option("--skip-empty", "skip CSV rows that have no key")
    .option("--encoding <name>", "the file's encoding (default: detected)", encoding)
    .option("--seed <number>", "the seed of sampling and random choices", seed)
    .option("--json <file>", "write the results as JSON; - is standard output")
    .option("--svg <file>", "write the curves as an SVG image")
    .showHelpAfterError("(cache-sim --help lists the options)")
    .exitOverride();
}

const itemsOf = (list: string): string[] =>
  list
    .toLowerCase()
    .trim()
    .split(/\s*,\s*|\s+/);

function amountOf(item: string): number {
  // No leading zero, which catches most thousands separators: 1,000.
  const [, digits, unit = ""] =
    /^((?:[1-9]\d*|0(?=\.))(?:\.\d+)?)([km]?|(?:[kmgt]i?)?b)$/.exec(item) ?? [];
  const exact = Number((Number(digits) * (UNITS[unit] ?? 1)).toPrecision(15));
  const amount = unit.endsWith("b") ? Math.floor(exact) : exact;
  if (Number.isSafeInteger(amount) && amount >= 1) return amount;
  throw new InvalidArgumentError(
    `"${item}" is not a whole number from 1 up, such as 500, 2k or 64MB.`,
  );
}

function sizes(list: string, earlier: Capacities | undefined): Capacities {
  const items = itemsOf(list.replace(/(\d) +(?=[a-z])/gi, "$1"));
  const inBytes = earlier?.inBytes ?? items[0]!.endsWith("b");
  const amounts = [...(earlier?.amounts ?? []), ...items.map(amountOf)];
  if (items.some((item) => item.endsWith("b") !== inBytes)) {
    throw new InvalidArgumentError("Give all in entries, or all in bytes.");
  }
  return { amounts: [...new Set(amounts)].sort((a, b) => a - b), inBytes };
}

function first(text: string): number {
  if (/b$/i.test(text)) throw new InvalidArgumentError("It counts requests, not bytes.");
  return amountOf(text.toLowerCase());
}

function policies(list: string): PolicyName[] {
  const names = [...new Set(itemsOf(list))] as PolicyName[];
  try {
    resolvePolicies(names);
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
  return names;
}

function delimiter(text: string): string {
  if (text === "" || /["\r\n]/.test(text)) {
    throw new InvalidArgumentError("It must not be empty, a quote or a line end.");
  }
  return text === "tab" || text === "\\t" ? "\t" : text;
}

function encoding(name: string): string {
  if (iconv.encodingExists(name)) return name;
  throw new InvalidArgumentError("Use a name such as utf-8, windows-1251 or shift_jis.");
}

function seed(text: string): number {
  if (/^-?\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}
