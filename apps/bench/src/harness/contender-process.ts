import { fork } from "node:child_process";
import type { Contender, ContenderSpec, Figures } from "./contender.ts";

export type Request = { type: "start"; spec: ContenderSpec } | { type: "round" | "close" };

export interface Reply {
  figures?: Figures;
  error?: string;
}

/** The built worker, whether this module runs from `src` or from `dist`. */
const WORKER = new URL("../../dist/worker.js", import.meta.url);

/**
 * Sets a contender up in a process of its own, so that it shares no heap and no compiled code with
 * its peers. The process lasts until `close`.
 */
export async function forkContender(spec: ContenderSpec): Promise<Contender> {
  // Whatever a library prints goes to standard error, because standard output is the report.
  const child = fork(WORKER, { serialization: "advanced", stdio: ["ignore", 2, 2, "ipc"] });
  const ended = new Promise<Reply>((resolve) => {
    child.on("error", (error) => resolve({ error: error.message }));
    child.on("exit", (code, signal) => resolve({ error: `its process ended (${signal ?? code})` }));
  });

  async function ask(request: Request): Promise<Figures> {
    const replied = new Promise<Reply>((resolve) => child.once("message", resolve));
    child.send(request);
    const { figures = {}, error } = await Promise.race([replied, ended]);
    if (error !== undefined) throw new Error(`${spec.name} failed: ${error}`);
    return figures;
  }

  async function stop(): Promise<void> {
    if (child.connected) child.disconnect();
    await ended;
  }

  try {
    await ask({ type: "start", spec });
  } catch (error) {
    await stop();
    throw error;
  }
  return {
    round: () => ask({ type: "round" }),
    close: () => (child.connected ? ask({ type: "close" }).finally(stop) : stop()),
  };
}
