// Usage: node scripts/launch.js APP [ARGUMENT...]
// Builds apps/APP and runs it in this process, so that signals and the exit code are the app's own.
import { runTool } from "./workspace.js";

const [app] = process.argv.splice(2, 1);

console.error("Installing and building...");
runTool(["turbo", "run", "build", `--filter=@cache/${app}`], { quiet: true });

// npm moves to the repository's root; paths on the command line are relative to where it was typed.
if (process.env.INIT_CWD) process.chdir(process.env.INIT_CWD);
await import(`../apps/${app}/dist/index.js`);
