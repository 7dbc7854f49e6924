#!/usr/bin/env node
import { run } from "./command/run.ts";

// A reader such as `head` may leave early; the files are still to be written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

run(process.argv.slice(2), process.stdout, process.stderr).then((code) => {
  process.exitCode = code;
});
