import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { systemProgram } from "./system-program.ts";

const run = promisify(execFile);
const HOST = "127.0.0.1";
/** Milliseconds for a server to start, or for a cluster to agree. */
const PATIENCE = 40_000;
/** Has the kernel end a server whose parent was killed. Without it, only an orderly exit does. */
const SETPRIV = "/usr/bin/setpriv";

/** A Sentinel needs a file, which it rewrites. */
const SENTINEL_FILE = "sentinel.conf";

let found: { path: string | undefined } | undefined;
const running = new Set<ChildProcess>();
process.once("exit", () => {
  for (const child of running) child.kill("SIGKILL");
});

/**
 * Whether there is a server to start, after installing one if that is allowed. Call it at the top
 * of a test file: `describe.runIf(hasValkey())`. In CI it throws instead of returning false.
 */
export function hasValkey(): boolean {
  found ??= {
    path: systemProgram({
      commands: ["valkey-server", "redis-server"],
      debianPackage: "valkey-server",
      backportedTo: ["bookworm"],
      brew: "brew install valkey",
    }),
  };
  return found.path !== undefined;
}

/** All optional. */
export interface ValkeyServerOptions {
  password?: string;
  /** Serves TLS alone, with a certificate for the loopback address. Needs `openssl`. */
  tls?: boolean;
  /** Makes it a Sentinel, with these lines of configuration. */
  sentinel?: readonly string[];
  /** More of the server's own arguments. */
  args?: readonly string[];
}

/** A server process on a free loopback port, with a temporary folder of its own. */
export class ValkeyServer {
  port = 0;
  readonly #dir = mkdtempSync(join(tmpdir(), "valkey-"));
  readonly #options: ValkeyServerOptions;
  readonly #clustered: boolean;
  /** The port on which a cluster's nodes talk. */
  busPort = 0;
  #child: ChildProcess | undefined;

  private constructor(options: ValkeyServerOptions, clustered: boolean) {
    this.#options = options;
    this.#clustered = clustered;
  }

  /** Resolves once the server accepts connections. */
  static async start(options: ValkeyServerOptions = {}, clustered = false): Promise<ValkeyServer> {
    if (!hasValkey()) throw new Error("there is no valkey-server to start");
    const server = new ValkeyServer(options, clustered);
    try {
      if (options.tls) await server.#makeCertificate();
      if (options.sentinel)
        writeFileSync(join(server.#dir, SENTINEL_FILE), options.sentinel.join("\n"));
      for (let attempt = 1; ; attempt++) {
        [server.port, server.busPort] = await Promise.all([freePort(), freePort()]);
        try {
          await server.#launch();
          return server;
        } catch (error) {
          // Another process can take the port between the look and the launch.
          if (attempt === 5) throw error;
        }
      }
    } catch (error) {
      await server.stop();
      throw error;
    }
  }

  /** With the password, if there is one. */
  get url(): string {
    const { tls, password } = this.#options;
    const credentials = password === undefined ? "" : `:${encodeURIComponent(password)}@`;
    return `${tls ? "valkeys" : "valkey"}://${credentials}${HOST}:${this.port}`;
  }

  /** The certificate that a client of a TLS server must trust. */
  get ca(): string {
    return readFileSync(join(this.#dir, "cert.pem"), "utf8");
  }

  /** Runs one command with the server's own command-line client, and returns what that prints. */
  async cli(...command: string[]): Promise<string> {
    const { tls, password } = this.#options;
    const args = ["-h", HOST, "-p", String(this.port)];
    if (tls) args.push("--tls", "--insecure");
    if (password !== undefined) args.push("--no-auth-warning", "-a", password);
    const program = String(found?.path).replace(/server$/, "cli");
    return (await run(program, [...args, ...command], { timeout: PATIENCE })).stdout.trim();
  }

  /** Ends the process as a crash would. */
  async kill(): Promise<void> {
    const child = this.#child;
    if (child === undefined || !running.has(child)) return;
    child.kill("SIGKILL");
    await once(child, "exit");
  }

  /** Stops the process. Its sockets stay open, and nothing is answered. */
  freeze(): void {
    this.#child?.kill("SIGSTOP");
  }

  /** Lets a frozen process go on. */
  thaw(): void {
    this.#child?.kill("SIGCONT");
  }

  /** Kills it and starts it on the same port. It comes back empty, or as it was at a `SAVE`. */
  async restart(): Promise<void> {
    await this.kill();
    await until("the port is free again", () =>
      this.#launch().then(
        () => true,
        () => false,
      ),
    );
  }

  /** Kills it and removes its folder. Idempotent. */
  async stop(): Promise<void> {
    await this.kill();
    rmSync(this.#dir, { recursive: true, force: true, maxRetries: 3 });
  }

  async #makeCertificate(): Promise<void> {
    const key = "-newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem";
    const subject = `-subj /CN=localhost -addext subjectAltName=DNS:localhost,IP:${HOST}`;
    const args = `req -x509 -days 2 -out cert.pem ${key} ${subject}`.split(" ");
    await run("openssl", args, { cwd: this.#dir });
  }

  #arguments(): string[] {
    const { tls, password, sentinel, args = [] } = this.#options;
    const settings: Record<string, string | number> = { bind: HOST, port: this.port };
    if (!sentinel) settings.save = "";
    if (password !== undefined)
      Object.assign(settings, { requirepass: password, masterauth: password });
    if (tls) {
      Object.assign(settings, {
        port: 0,
        "tls-port": this.port,
        "tls-cert-file": "cert.pem",
        "tls-key-file": "key.pem",
        "tls-auth-clients": "no",
      });
    }
    if (this.#clustered) {
      Object.assign(settings, {
        "cluster-enabled": "yes",
        "cluster-port": this.busPort,
        "cluster-node-timeout": 2000,
        "cluster-replica-validity-factor": 0,
        "cluster-require-full-coverage": "no",
        "repl-diskless-sync-delay": 0,
      });
    }
    const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]);
    return [...(sentinel ? [SENTINEL_FILE, "--sentinel"] : []), ...flags, ...args];
  }

  #launch(): Promise<void> {
    const guard = existsSync(SETPRIV) ? [SETPRIV, "--pdeathsig", "KILL"] : [];
    const [program = "", ...args] = [...guard, String(found?.path), ...this.#arguments()];
    const child = spawn(program, args, { cwd: this.#dir, stdio: ["ignore", "pipe", "pipe"] });
    this.#child = child;
    running.add(child);
    child.once("exit", () => running.delete(child));
    return new Promise((resolve, reject) => {
      let log = "";
      const timer = setTimeout(() => child.kill("SIGKILL"), PATIENCE).unref();
      const read = (chunk: Buffer): void => {
        log = (log + chunk).slice(-4000);
        if (!/ready to accept connections|\+monitor/i.test(log)) return;
        clearTimeout(timer);
        resolve();
      };
      child.stdout.on("data", read);
      child.stderr.on("data", read);
      child.once("error", reject);
      child.once("close", () => reject(new Error(`the server did not start:\n${log}`)));
    });
  }
}

/** Three primaries, and a replica of the first. */
export interface ValkeyCluster {
  /** Names the second primary, which outlives a failover of the first. */
  url: string;
  primaries: ValkeyServer[];
  replica: ValkeyServer;
  stop(): Promise<void>;
}

/** Starts a standalone server. */
export function startValkey(options: ValkeyServerOptions = {}): Promise<ValkeyServer> {
  return ValkeyServer.start(options);
}

/** Starts a cluster, and resolves once every node knows the others and the replica is in step. */
export async function startValkeyCluster(): Promise<ValkeyCluster> {
  const nodes: ValkeyServer[] = [];
  const stop = async (): Promise<void> => void (await Promise.all(nodes.map((n) => n.stop())));
  try {
    for (let i = 0; i < 4; i++) nodes.push(await ValkeyServer.start({}, true));
    const [first, second, , replica] = nodes as [ValkeyServer, ValkeyServer, unknown, ValkeyServer];
    const bounds = [0, 5461, 10923, 16384];
    for (const [i, node] of nodes.entries()) {
      const [from = 0, to] = bounds.slice(i);
      await node.cli("cluster", "set-config-epoch", String(i + 1));
      if (to) await node.cli("cluster", "addslotsrange", String(from), String(to - 1));
      for (const other of nodes.slice(0, i)) {
        await node.cli("cluster", "meet", HOST, String(other.port), String(other.busPort));
      }
    }
    const id = await first.cli("cluster", "myid");
    const says = (node: ValkeyServer, command: string, text: string): Promise<void> =>
      until(`${command} says ${text}`, async () =>
        (await node.cli(...command.split(" "))).includes(text),
      );
    await says(replica, `cluster replicate ${id}`, "OK");
    await says(replica, "info replication", "master_link_status:up");
    for (const node of nodes) {
      await says(node, "cluster info", "cluster_slots_ok:16384");
      await says(node, "cluster info", "cluster_state:ok");
      await says(node, "cluster nodes", `slave ${id}`);
    }
    return { url: `${second.url}?cluster=true`, primaries: nodes.slice(0, 3), replica, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

async function until(what: string, holds: () => Promise<boolean>): Promise<void> {
  const end = Date.now() + PATIENCE;
  while (!(await holds())) {
    if (Date.now() > end) throw new Error(`gave up waiting until ${what}`);
    await sleep(100);
  }
}

async function freePort(): Promise<number> {
  const listener = createServer().listen(0, HOST);
  await once(listener, "listening");
  const { port } = listener.address() as AddressInfo;
  await new Promise((resolve) => listener.close(resolve));
  return port;
}
