import { main } from "./harness/cli.ts";

process.exitCode = await main(process.argv.slice(2), console);
