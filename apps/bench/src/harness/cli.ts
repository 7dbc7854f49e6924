import { writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { Command, CommanderError, InvalidArgumentError } from "commander";
import { dataDir } from "./data.ts";
import { formatResults } from "./markdown.ts";
import { suiteNames } from "./modules.ts";
import type { SuiteResults } from "./results.ts";
import { loadSuite, runSuite } from "./suite.ts";

/** The report goes to `log`; progress and errors go to `error`. */
type Output = Pick<Console, "log" | "error">;

interface Flags {
  only?: string[];
  rounds?: number;
  json?: string;
  list?: boolean;
}

/** Runs the command line and returns its exit code. A missed target is a result, not a failure. */
export async function main(args: string[], output: Output): Promise<number> {
  const command = new Command("npm run bench --")
    .description("Measures the packages beside their peers, and prints Markdown.")
    .argument("[suite...]", `any of ${suiteNames().join(", ")} (default: all)`)
    .option("--only <case...>", "run only these cases")
    .option("--rounds <n>", "measured rounds per case", parseRounds)
    .option("--json <file>", "also write the results to this file")
    .option("--list", "list the cases and run nothing")
    .configureOutput({
      writeOut: (text) => output.log(text.trimEnd()),
      writeErr: (text) => output.error(text.trimEnd()),
    })
    .exitOverride();
  try {
    command.parse(args, { from: "user" });
    const flags = command.opts<Flags>();
    const cases = await selectCases(command.args, flags.only);
    if (!flags.list) return await run(cases, flags, output);
    for (const [suite, names] of cases) output.log(`${suite}: ${names.join(" ")}`);
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    output.error(`error: ${(error as Error).message}`);
    return 1;
  }
}

function parseRounds(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number of at least 1.");
}

/** The cases to run, by suite. */
async function selectCases(suites: string[], only?: string[]): Promise<Map<string, string[]>> {
  checkKnown("suite", suites, suiteNames());
  const selected = new Map<string, string[]>();
  const known: string[] = [];
  for (const suite of suites.length > 0 ? suites : suiteNames()) {
    const names = Object.keys(await loadSuite(suite));
    const wanted = names.filter((name) => only?.includes(name) ?? true);
    known.push(...names);
    if (wanted.length > 0) selected.set(suite, wanted);
  }
  checkKnown("case", only ?? [], known);
  return selected;
}

function checkKnown(kind: string, names: string[], known: string[]): void {
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new Error(`there is no ${kind} "${unknown}"; choose from ${known.join(", ")}`);
}

async function run(cases: Map<string, string[]>, flags: Flags, output: Output): Promise<number> {
  const machine = describeMachine();
  const suites: SuiteResults[] = [];
  const save = (): void => {
    if (flags.json) writeFileSync(flags.json, `${JSON.stringify({ machine, suites }, null, 2)}\n`);
  };
  // Once now, so that a path that cannot be written fails before the run, not after it.
  save();
  output.log(`${machine}\n`);
  for (const [suite, only] of cases) {
    const results = await runSuite(suite, {
      dataDir: dataDir(),
      rounds: flags.rounds,
      only,
      onCase: (name) => output.error(`Running ${suite} ${name}`),
    });
    output.log(formatResults(results));
    suites.push(results);
    save();
  }
  return suites.some(({ failures }) => failures.length > 0) ? 1 : 0;
}

function describeMachine(): string {
  const processor = `${availableParallelism()} cores of ${cpus()[0]?.model ?? "an unknown CPU"}`;
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB of memory`;
  return `Node.js ${process.versions.node} on ${process.platform} ${process.arch}, ${processor}, ${memory}.`;
}
