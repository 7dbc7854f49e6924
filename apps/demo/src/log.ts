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

/** The logger that the cache packages take. */
export function libraryLogger(log: Log): Logger {
  return {
    warn(fields: { engine?: unknown; err?: unknown }, message: string): void {
      const parts = [fields.engine, message, fields.err && causeOf(fields.err)];
      log.warn(parts.filter(Boolean).join(": "));
    },
  };
}
