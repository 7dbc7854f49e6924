import { checkMethods } from "../support/arguments.ts";

/** The part of a pino logger that the packages call. */
export interface Logger {
  warn(fields: Record<string, unknown>, message: string): void;
}

/**
 * A logger that is safe to call from background work, where a throw would end the process. With no
 * logger it does nothing.
 */
export function safeLogger(logger: Logger | undefined): Logger {
  if (logger !== undefined) checkMethods("logger", logger, ["warn"]);
  return {
    warn(fields: Record<string, unknown>, message: string): void {
      try {
        logger?.warn(fields, message);
      } catch {
        // There is nowhere left to report it.
      }
    },
  };
}
