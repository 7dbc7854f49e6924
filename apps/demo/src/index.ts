#!/usr/bin/env node
import { consoleLog, oneLine } from "./log.ts";
import { main } from "./main.ts";
import { keepTickShape } from "./tick-shape.ts";
import { UserError } from "./user-error.ts";

keepTickShape();

// The listeners stay, because npm passes on a signal that the terminal has already sent.
const stopped = new Promise((resolve) => {
  process.on("SIGTERM", resolve).on("SIGINT", resolve);
});

// A log that nobody reads any more is no reason to stop serving.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

main(process.argv.slice(2), consoleLog, stopped)
  .catch((error) => {
    console.error(error instanceof UserError ? oneLine(error.message) : error);
    process.exitCode = 1;
  })
  // Everything is closed by now but a download of the model, which must not hold the exit up.
  .finally(() => setTimeout(() => process.exit(), 200).unref());
