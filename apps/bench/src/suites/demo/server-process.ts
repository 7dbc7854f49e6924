import { fork } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Bench } from "../../harness/bench.ts";
import { call } from "./client.ts";

/** This suite's built folder and the demo's entry, whether this runs from `src` or from `dist`. */
const BUILT = new URL("../../../dist/suites/demo/", import.meta.url);
const DEMO = new URL("../../../../demo/dist/index.js", import.meta.url);

/** Milliseconds after which a server that is not ready is given up. */
const START_TIMEOUT = 300_000;

/** A server in a process of its own. It is stopped when the case ends, if not before. */
export interface Server {
  url: string;
  /** From the start of the process to an OK from `/healthz`. */
  startSeconds: number;
  /** Heap and buffers in use after garbage collection. */
  liveBytes(): Promise<number>;
  stop(): Promise<void>;
}

/**
 * Starts the built demo on a free port, with an empty data folder and `config` as its TOML. With the
 * semantic stage, which a smoke run leaves off, it also waits for the model.
 */
export async function startDemo(
  bench: Bench,
  docs: string,
  config = "",
  semantic = bench.size(true, false),
): Promise<Server> {
  const dir = await bench.tempDir();
  const file = join(dir, "config.toml");
  await writeFile(file, config);
  const args = ["--port", "0", "--docs", docs, "--data-dir", join(dir, "data"), "--config", file];
  const demo = await startServer(bench, DEMO, semantic ? args : [...args, "--no-semantic"]);
  const giveUpAt = performance.now() + START_TIMEOUT;
  let state = await semanticState(demo.url);
  while (state === "loading" && performance.now() < giveUpAt) {
    await sleep(200);
    state = await semanticState(demo.url);
  }
  if (state !== undefined && state !== "ready")
    bench.note("The model did not load: this ran without the semantic stage.");
  return demo;
}

async function semanticState(url: string): Promise<string | undefined> {
  return JSON.parse((await call(`${url}/stats`)).toString()).semantic?.state;
}

/** Starts a Fastify server that answers every search with `body`. */
export async function startBareServer(bench: Bench, body: Uint8Array): Promise<Server> {
  const file = join(await bench.tempDir(), "body.json");
  await writeFile(file, body);
  return startServer(bench, new URL("bare-server.js", BUILT), [file]);
}

async function startServer(bench: Bench, entry: URL, args: string[]): Promise<Server> {
  const start = performance.now();
  const child = fork(entry, args, {
    execArgv: ["--import", new URL("probe.js", BUILT).href],
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  let lastWarnings = "";
  child.stderr?.on("data", (chunk) => {
    lastWarnings = `${lastWarnings}${chunk}`.slice(-1000);
  });
  const closed = once(child, "close");
  const stop = async (): Promise<void> => {
    child.kill();
    await closed;
  };
  bench.defer(stop);
  const unlessEnded = <T>(work: Promise<T>): Promise<T> =>
    Promise.race([
      work,
      closed.then(() => Promise.reject(new Error(`the server ended: ${lastWarnings.trim()}`))),
    ]);

  const timer = setTimeout(stop, START_TIMEOUT);
  const url = await unlessEnded(announcedUrl(child.stdout as Readable)).finally(() =>
    clearTimeout(timer),
  );
  const health = await fetch(`${url}/healthz`);
  if (!health.ok) throw new Error(`/healthz answered ${health.status} after the server was ready`);
  return {
    url,
    startSeconds: (performance.now() - start) / 1000,
    async liveBytes() {
      child.send("weigh");
      return (await unlessEnded(once(child, "message")))[0];
    },
    stop,
  };
}

function announcedUrl(output: Readable): Promise<string> {
  return new Promise((resolve) => {
    createInterface(output).on("line", (line) => {
      const url = /^Ready at (http:\S+)/.exec(line)?.[1];
      if (url) resolve(url);
    });
  });
}
