import { Command, InvalidArgumentError } from "commander";
import iconv from "iconv-lite";
import { type PolicyName, resolvePolicies } from "../policies/built-in-policies.ts";
import type { TraceOptions } from "./read-trace.ts";

/** The command's options. */
export interface Arguments extends TraceOptions {
  sizes?: number[];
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
    .argument("<trace>", "one key per line, or CSV; may be gzipped; - is standard input")
    .option(
      "-s, --sizes <list>",
      "entries, as in 500,2k,1m (default: 1% to 50% of the keys)",
      sizes,
    )
    .option("-p, --policies <list>", "the policies to compare (default: all ten)", policies)
    .option("-c, --column <name>", "the CSV column with the keys: its header, or its number from 1")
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

function sizes(list: string, earlier: number[] = []): number[] {
  const given = itemsOf(list).map((item) => {
    // No leading zero, which catches most thousands separators: 1,000.
    const [, digits, unit] = /^([1-9]\d*(?:\.\d+)?)([km])?$/.exec(item) ?? [];
    const size = Number(`${digits}e${unit === "m" ? 6 : unit === "k" ? 3 : 0}`);
    if (Number.isSafeInteger(size)) return size;
    throw new InvalidArgumentError(`"${item}" is not a whole number from 1 up, such as 500 or 2k.`);
  });
  return [...new Set([...earlier, ...given])].sort((a, b) => a - b);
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
