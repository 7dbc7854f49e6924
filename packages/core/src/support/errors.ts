/** An error that callers tell apart by its `code`, since bundling defeats `instanceof`. */
export function codedError(code: string, message: string, cause?: unknown): Error {
  return Object.assign(new Error(message, cause === undefined ? {} : { cause }), { code });
}

/** The `code` of anything that was thrown. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | null | undefined)?.code;
}

/** The error of a call that came after `close`. */
export function closedError(): Error {
  return codedError("CACHE_CLOSED", "the cache is closed");
}

/** Drops an outcome that is reported elsewhere, or that nobody needs. */
export const ignore = (): void => {};

/** Tells the program of a fault where no logger was given and nobody is there to catch an error. */
export function warnProcess(code: string, message: string): void {
  if (typeof globalThis.process?.emitWarning === "function") process.emitWarning(message, { code });
  else console.warn(message);
}
