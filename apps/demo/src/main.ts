import { maintainCaches } from "./caches/maintenance.ts";
import { parseFlags } from "./flags.ts";
import type { Log } from "./log.ts";
import { start } from "./start.ts";

/** Runs the command until `stopped` resolves. */
export async function main(
  args: readonly string[],
  log: Log,
  stopped: Promise<unknown>,
): Promise<void> {
  const flags = parseFlags(args, (text) => process.stdout.write(text));
  if (!flags) return;
  if (flags.clearCaches || flags.cacheStats) return maintainCaches(flags, log);
  const { url, service, stop } = await start(flags, log);
  try {
    await Promise.race([service.ready, stopped]);
    if (service.isReady) {
      log.info(`Searching ${service.catalogue.describe()}`);
      log.info(`Ready at ${url}`);
      const { semantic } = service;
      if (semantic) void installRuntime(log).then(() => semantic.load());
    }
    await stopped;
  } finally {
    await stop();
  }
}

/**
 * A first `npm start` leaves out the model's runtime, so that searches need not wait for it, and
 * scripts/launch.js leaves a function that installs it. That function never rejects.
 */
async function installRuntime(log: Log): Promise<void> {
  await Reflect.get(globalThis, Symbol.for("@cache/demo.installRuntime"))?.(log);
}
