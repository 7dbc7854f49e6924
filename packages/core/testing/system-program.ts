import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A program that tests need and that no npm package ships. */
export interface SystemProgram {
  /** The names it may have on PATH, the preferred one first. */
  commands: readonly string[];
  /** The Debian package that has it. */
  debianPackage: string;
  /** Debian releases, by codename, that have the package only in their backports. */
  backportedTo?: readonly string[];
  /** The command that installs it with Homebrew. */
  brew?: string;
}

export const CHROMIUM: SystemProgram = {
  commands: ["chromium", "chromium-browser", "google-chrome"],
  debianPackage: "chromium",
};

/** Keep Chromium from reaching any host by itself. */
export const QUIET_FLAGS: string[] = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
];

/** What the search depends on. */
export interface Machine {
  env: NodeJS.ProcessEnv;
  root: boolean;
  /** Debian's codename, or `undefined` on any other system. */
  debian: string | undefined;
  /** Where the lock files go. */
  lockDir: string;
  print(message: string): void;
}

/** Milliseconds for an installation, the wait for other installations included. */
const INSTALL_TIMEOUT = 15 * 60_000;

/**
 * The path of a program: found on PATH, or else installed when this is root on Debian. Otherwise it
 * prints the command that installs it and returns `undefined`, so that the caller can skip its
 * tests; in CI it throws instead. Any number of processes may ask at once. It blocks, so call it at
 * the top of a test file, where no test's timeout runs.
 */
export function systemProgram(
  program: SystemProgram,
  machine: Machine = thisMachine(),
): string | undefined {
  const failure = machine.root && machine.debian ? installIfMissing(program, machine) : "";
  const path = findOnPath(program.commands, machine.env);
  if (path !== undefined) return path;

  const advice = `${failure}${program.commands[0]} is not on PATH. To install it:\n  ${installCommand(program, machine)}`;
  const { CI = "" } = machine.env;
  if (!["", "0", "false"].includes(CI)) throw new Error(`${advice}\nIn CI a skip is a failure.`);
  machine.print(`${advice}\nWhat needs it is skipped.`);
  return undefined;
}

function thisMachine(): Machine {
  const release = existsSync("/etc/os-release") ? readFileSync("/etc/os-release", "utf8") : "";
  const codename = /^VERSION_CODENAME="?(\w+)/m.exec(release)?.[1] ?? "sid";
  return {
    env: process.env,
    root: process.getuid?.() === 0,
    debian: /^ID="?debian"?$/m.test(release) ? codename : undefined,
    lockDir: "/run",
    print: (message) => process.stderr.write(`${message}\n`),
  };
}

function findOnPath(commands: readonly string[], env: NodeJS.ProcessEnv): string | undefined {
  const folders = (env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  return commands
    .flatMap((command) => folders.map((folder) => join(folder, command)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return statSync(path).isFile();
      } catch {
        return false;
      }
    });
}

/**
 * Looks under the program's own lock, because a half-installed program is already on PATH, and
 * installs under a lock for all programs, because apt refuses to run twice. The kernel frees both
 * if the process dies. Returns what went wrong, or "".
 */
function installIfMissing(program: SystemProgram, machine: Machine): string {
  const lock = (name: string): string => join(machine.lockDir, `cache-install-${name}.lock`);
  const present = program.commands.map((command) => `command -v ${command}`).join(" || ");
  const script = `${present} || flock "$1" sh -c "$2"`;
  const { status, stderr, error } = spawnSync(
    "flock",
    [lock(program.debianPackage), "sh", "-c", script, "sh", lock("apt"), apt(program, machine)],
    {
      env: { ...machine.env, DEBIAN_FRONTEND: "noninteractive" },
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
      timeout: INSTALL_TIMEOUT,
    },
  );
  if (status === 0) return "";
  return `Installing ${program.debianPackage} failed: ${error?.message ?? stderr.trim()}\n`;
}

function installCommand(program: SystemProgram, machine: Machine): string {
  if (process.platform === "darwin" && program.brew) return program.brew;
  return `sudo sh -c '${apt(program, machine).replaceAll("'", "'\\''")}'`;
}

/** A failed update is not final: one unreachable third-party source is enough to fail it. */
function apt({ debianPackage, backportedTo = [] }: SystemProgram, { debian }: Machine): string {
  const install = "apt-get update; apt-get -o DPkg::Lock::Timeout=600 install -y";
  if (debian === undefined || !backportedTo.includes(debian)) {
    return `${install} --no-install-recommends ${debianPackage}`;
  }
  const suite = `${debian}-backports`;
  const mirrorsOf = (release: string): string =>
    `apt-get indextargets --no-release-info --format "\\$(REPO_URI)" "Release: ${release}" "Component: main"`;
  const addSource = `echo "deb $(${mirrorsOf(debian)} | head -n 1) ${suite} main" > /etc/apt/sources.list.d/${suite}.list`;
  return `${mirrorsOf(suite)} | grep -q . || ${addSource}; ${install} --no-install-recommends ${debianPackage}/${suite}`;
}
