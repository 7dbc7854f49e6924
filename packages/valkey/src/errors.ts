/** What a failed call did on the server. */
export type Outcome = "not-applied" | "unknown";

/** The error of a call that failed for any reason but its arguments. It never holds a password. */
export interface ValkeyError extends Error {
  code:
    | "CACHE_TIMEOUT"
    | "CACHE_UNAVAILABLE"
    | "CACHE_REFUSED"
    | "CACHE_OVERFLOW"
    | "CACHE_CORRUPT"
    | "CACHE_SOURCE_FAILED"
    | "CACHE_CLOSED";
  /** After `"unknown"` the write may have been applied, or may still be. It is never sent again. */
  outcome: Outcome;
}

export function valkeyError(
  code: ValkeyError["code"],
  message: string,
  outcome: Outcome = "not-applied",
  cause?: unknown,
): ValkeyError {
  const text = outcome === "unknown" ? `${message}; the outcome is unknown` : message;
  return Object.assign(new Error(text, cause === undefined ? {} : { cause }), { code, outcome });
}

export function closedError(): ValkeyError {
  return valkeyError("CACHE_CLOSED", "the connection to Valkey is closed");
}

/** A bare copy of a client's error. The original lists its command's arguments, AUTH's included. */
export function withoutSecrets(error: unknown, password: string | undefined): Error {
  const { message, code } = error as NodeJS.ErrnoException;
  const text = message || code || String(error);
  const copy = new Error(password ? text.replaceAll(password, "***") : text);
  return code === undefined ? copy : Object.assign(copy, { code });
}
