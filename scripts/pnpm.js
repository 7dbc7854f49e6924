// Usage: node scripts/pnpm.js TOOL [ARGUMENT...]
import { runTool } from "./workspace.js";

await runTool(process.argv.slice(2));
