// Usage: node scripts/launch.js APP [ARGUMENT...]
// Builds apps/APP and runs it in this process, so that signals and the exit code are the app's own.
import { exec, exitWith, install, installedExtent } from "./workspace.js";

const [app] = process.argv.splice(2, 1);
const extent = app === "demo" ? installedExtent() : "all";

console.error("Installing and building...");
await install(extent, (progress) => console.error(`Installing: ${progress}`)).catch(exitWith);
await exec(
  ["turbo", "run", "build", `--filter=@cache/${app}`, "--log-order=stream"],
  (line) => {
    const [, name] = /(@cache\/[\w-]+):build: .*cache miss/.exec(line) ?? [];
    if (name) console.error(`Building ${name}`);
  },
  // Only the whole install has TypeScript.
  extent === "all" ? {} : { CACHE_NO_TYPES: "1" },
).catch(exitWith);

/**
 * The service calls this once it answers searches, unless its semantic stage is off.
 *
 * @param {{ info(message: string): void, warn(message: string): void }} log
 * @returns {Promise<void>}
 */
async function installRuntime(log) {
  log.info("Keyword search works now. Installing the model's runtime in the background");
  await install("model", (progress) => log.info(`Installing the model's runtime: ${progress}`), {
    background: true,
  }).catch(({ message }) => {
    const cause = /ERR_.*/.exec(message)?.[0] ?? message.trim().split("\n").at(-1);
    log.warn(`cannot install the model's runtime, so the next start will try again: ${cause}`);
  });
}
if (extent === "service") {
  Reflect.set(globalThis, Symbol.for("@cache/demo.installRuntime"), installRuntime);
}

// npm moves to the repository's root; paths on the command line are relative to where it was typed.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import(`../apps/${app}/dist/index.js`);
