import type { Logger } from "@cache/engine-ttl";
import { causeOf } from "./user-error.ts";

/** Where the service reports to its operator, one line at a time. */
export interface Log {
  info(message: string): void;
  warn(message: string): void;
}

/** Text from files and engines must not break a line or steer the terminal. */
export function oneLine(message: string): string {
  return message.replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, " ").trim();
}

/** Writes to standard output and, for warnings, standard error. */
export const consoleLog: Log = {
  info: (message) => console.log(oneLine(message)),
  warn: (message) => console.error(`Warning: ${oneLine(message)}`),
};

/** Milliseconds before a library's warning is repeated. An outage raises one for every request. */
const REPEAT_AFTER = 30_000;

/** The logger that the cache packages take. */
export function libraryLogger(log: Log): Logger {
  const quietUntil = new Map<string, number>();
  return {
    warn({ engine, err }: { engine?: unknown; err?: unknown }, message: string): void {
      const subject = engine ? `${engine}: ${message}` : message;
      if (performance.now() < (quietUntil.get(subject) ?? 0)) return;
      quietUntil.set(subject, performance.now() + REPEAT_AFTER);
      log.warn(err ? `${subject}: ${causeOf(err)}` : subject);
    },
  };
}
