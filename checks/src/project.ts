import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { packageManager } from "../../scripts/workspace.js";

/** What npm, pnpm and vitest tell their children, other than how to reach the registry. */
const INHERITED =
  /^(npm_(?!config_(registry|userconfig|cache|cafile|.*proxy)$)|PNPM_(?!HOME)|pnpm_|VITEST|(INIT_CWD|NODE_ENV|NODE_PATH|FORCE_COLOR)$)/;

/** Characters of a failed command's output that its error keeps. */
const OUTPUT_SHOWN = 6000;

const open = new Set<Project>();
// A signal from the terminal does not reach the commands, which have process groups of their own.
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => {
    void Promise.allSettled([...open].map((project) => project.close())).then(() =>
      process.exit(1),
    );
  });
}

/** A temporary folder outside the repository, whose commands run as in a user's shell. */
export class Project {
  readonly dir = realpathSync(mkdtempSync(join(tmpdir(), "cache-check-")));
  readonly env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !INHERITED.test(name))),
    PATH: process.env.PATH?.split(delimiter)
      .filter((folder) => !folder.includes(join("node_modules", ".bin")))
      .join(delimiter),
    NO_COLOR: "1",
    ONNXRUNTIME_NODE_INSTALL: "skip",
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    // A command that is missing must fail, and not be fetched by its name.
    npm_config_yes: "false",
  };
  readonly #running = new Set<ChildProcessWithoutNullStreams>();

  constructor() {
    open.add(this);
    this.write("package.json", JSON.stringify({ name: "consumer", private: true }));
  }

  /** The absolute path of a file in it. */
  path(...parts: string[]): string {
    return join(this.dir, ...parts);
  }

  /** A file's text. */
  read(file: string): string {
    return readFileSync(this.path(file), "utf8");
  }

  /** Creates or replaces a file. */
  write(file: string, text: string): void {
    writeFileSync(this.path(file), text);
  }

  /** Starts a command that runs until `close()` at the latest. `pnpm` is the pinned version. */
  start(command: string, ...args: string[]): ChildProcessWithoutNullStreams {
    if (command === "pnpm") return this.start("npx", "-y", packageManager, ...args);
    // In a process group of its own, so that its children can be ended with it.
    const child = spawn(command, args, { cwd: this.dir, env: this.env, detached: true });
    child.stdin.end();
    if (child.pid !== undefined) this.#running.add(child);
    return child.once("close", () => this.#running.delete(child));
  }

  /** Resolves to a command's standard output. If it fails, rejects with the end of what it printed. */
  async run(command: string, ...args: string[]): Promise<string> {
    const child = this.start(command, ...args);
    const [stdout, stderr, [status]] = await Promise.all([
      child.stdout.setEncoding("utf8").toArray(),
      child.stderr.setEncoding("utf8").toArray(),
      once(child, "close"),
    ]);
    if (status === 0) return stdout.join("").trim();
    const output = [...stdout, ...stderr].join("").slice(-OUTPUT_SHOWN);
    throw new Error(`${command} ${args.join(" ")} ended with ${status}:\n${output}`);
  }

  /** Ends what still runs, and removes the folder. */
  async close(): Promise<void> {
    open.delete(this);
    await Promise.all(
      [...this.#running].map((child) => {
        process.kill(-Number(child.pid), "SIGKILL");
        return once(child, "close");
      }),
    );
    rmSync(this.dir, { recursive: true, force: true, maxRetries: 3 });
  }
}
