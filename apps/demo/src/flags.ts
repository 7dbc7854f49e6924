import { Command, CommanderError, InvalidArgumentError } from "commander";
import { BUILT_IN } from "./engines/web-engines.ts";
import { UserError } from "./user-error.ts";

/** The command line. */
export interface Flags {
  port: number;
  host: string;
  docs: string[];
  dataDir: string;
  config?: string;
  /** The web engines that `--web` turns on. */
  web: string[];
  semantic: boolean;
  /** Takes the place of `[cache] url`. */
  valkey?: string;
  clearCaches?: boolean;
  cacheStats?: boolean;
}

const DEFAULT_PORT = 8080;

/** Reads the arguments. For `--help` it prints the help and returns `undefined`. */
export function parseFlags(
  args: readonly string[],
  print: (text: string) => void,
): Flags | undefined {
  const command = new Command("cache-demo")
    .description("A cached search service over your documents and, if you ask, the web.")
    .option(
      "--docs <path...>",
      "files or folders to search, one engine each (default: this project's docs)",
      collect,
    )
    .option("--port <number>", "the port; 0 picks a free one", port, DEFAULT_PORT)
    .option("--host <address>", "the address to listen on", filled, "127.0.0.1")
    .option("--data-dir <folder>", "where notes and caches are kept", filled, "search-data")
    .option("--config <file>", "a TOML file; see docs/demo.md", filled)
    .option("--web [engines]", `also ask web engines: all, or some of ${BUILT_IN.join(",")}`)
    .option("--no-semantic", "do not reuse the results of similar queries, and load no model")
    .option("--valkey <url>", "share web engines' responses with other instances", filled)
    .option("--clear-caches", "empty the disk caches and exit; notes and documents stay")
    .option("--cache-stats", "print the disk caches' sizes and budget, and exit")
    .configureOutput({ writeOut: print, writeErr: () => {} })
    .exitOverride();
  try {
    command.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return undefined;
    const isStray = error.code === "commander.excessArguments";
    // `npm start --docs PATH`, without the `--`, passes the path alone.
    const stray = `unexpected argument '${command.args[0]}'; to search it: npm start -- --docs PATH`;
    throw new UserError(isStray ? stray : error.message.replace(/^error: /, ""));
  }
  const {
    docs = [],
    web = "",
    ...rest
  } = command.opts<Omit<Partial<Flags>, "web"> & { web?: string | true }>();
  const named =
    web === true || web === "all" ? BUILT_IN : web.split(",").map((name) => name.trim());
  return { ...(rest as Flags), docs, web: named.filter(Boolean) };
}

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

/** An empty host would mean every address, and an empty path the current folder. */
function filled(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It must not be empty.");
  return text;
}

function collect(path: string, earlier: string[] = []): string[] {
  return [...earlier, filled(path)];
}
