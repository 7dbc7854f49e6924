#!/usr/bin/env node
// Outside dist, so that a workspace can link the command before the first build.
import { runCommand } from "./dist/cli.js";

const { status, stdout, stderr } = await runCommand(process.argv.slice(2));
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = status;
