import { parseArgs } from "node:util";
import { codedError, codeOf } from "@cache/core/errors";
import { checkDiskOptions } from "./disk-options.ts";
import { holdsCache } from "./entries/cache-tag.ts";
import { EntryStore } from "./entries/entry-store.ts";
import { checkFolder } from "./files/files.ts";

const USAGE = `Usage: cache-disk stats | verify | clear DIR [--json]

  stats   Count the entries and their bytes. Changes nothing.
  verify  Read every entry, and remove damaged, expired and abandoned files.
  clear   Remove every entry.

  --json  Print the result, or the error, as one JSON object.

Each is safe while programs use the cache.
Exit status: 0 done, 1 failed, 2 wrong usage.
`;

/** What a run prints, and its exit status. */
export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

type Command = (store: EntryStore) => Promise<object>;

const COMMANDS: Record<string, Command> = {
  async stats({ folder: { cap } }) {
    await cap.rescan();
    const { entries, bytes } = cap.stats();
    return { entries, bytes };
  },
  verify: (store) => store.verify(),
  async clear(store) {
    await store.folder.cap.rescan();
    const { entries, bytes } = store.folder.cap.stats();
    await store.deletePrefix("", undefined);
    await store.close();
    return { removed: entries, bytes };
  },
};

function parse(args: string[]): { command: Command; dir: string } | "help" {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { json: { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  if (values.help) return "help";
  const [name, dir] = positionals;
  if (name === undefined) throw new Error("a command is required");
  const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!command) throw new Error(`unknown command ${JSON.stringify(name)}`);
  if (positionals.length !== 2) throw new Error(`${name} takes one folder`);
  return { command, dir: checkFolder("DIR", dir) };
}

async function execute(command: Command, dir: string): Promise<object> {
  if (!holdsCache(dir)) throw codedError("CACHE_NOT_FOUND", `there is no cache in ${dir}`);
  // The cap and the tokens are the program's to know, so nothing here evicts or compares them.
  const store = new EntryStore(checkDiskOptions({ dir, maxBytes: 0, logger: { warn() {} } }));
  await store.folder.cap.open();
  return { dir, ...(await command(store)) };
}

/** Runs `cache-disk` with these arguments. Never rejects. */
export async function runCommand(args: string[]): Promise<Outcome> {
  const json = args.includes("--json");
  let request: ReturnType<typeof parse> | undefined;
  try {
    request = parse(args);
    if (request === "help") return { status: 0, stdout: USAGE, stderr: "" };
    const result = await execute(request.command, request.dir);
    const lines = json
      ? [JSON.stringify(result)]
      : Object.entries(result).map(([name, value]) => `${name.padEnd(10)} ${value}`);
    return { status: 0, stdout: `${lines.join("\n")}\n`, stderr: "" };
  } catch (error) {
    const { message } = error as Error;
    const code = request ? codeOf(error) : "CACHE_USAGE";
    return {
      status: request ? 1 : 2,
      stdout: json ? `${JSON.stringify({ error: { code, message } })}\n` : "",
      stderr: `cache-disk: ${message}\n${request ? "" : `\n${USAGE}`}`,
    };
  }
}
